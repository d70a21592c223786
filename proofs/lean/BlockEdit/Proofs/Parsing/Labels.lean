import BlockEdit.Proofs.Parsing.Positions
import BlockEdit.Proofs.Parsing.Rebuild
import BlockEdit.Statements.Partition

/-! Lemma 4.9: edits carry over to the labels. -/

namespace BlockEdit
namespace Parsing

/-- Block `i` of x starts where block `j` of y does, with its context intact. -/
def Linked (cutter : Cutter) (link : Link) (x y : Symbols) (i j : Nat) : Prop :=
  i < (starts cutter.threshold x).length ∧ j < (starts cutter.threshold y).length ∧
    Intact link (position cutter.threshold y j - position cutter.threshold x i)
      (position cutter.threshold x i - cutter.left) (position cutter.threshold x i + cutter.right)

variable {cutter : Cutter} {link : Link} {x y : Symbols} {i j k grown loose : Nat}

theorem Linked.symm (h : Linked cutter link x y i j) : Linked cutter (flip link) y x j i :=
  ⟨h.2.1, h.1, Int.neg_sub .. ▸ h.2.2.flip.mono (by omega) (by omega)⟩

theorem Linked.start (h : Linked cutter link x y i j) :
    link (position cutter.threshold x i) (position cutter.threshold y j) := by
  have := context_large cutter
  exact (congrArg (link _) (by omega)).mp
    (h.2.2 (position cutter.threshold x i) (by omega) (by omega))

variable (aligned : Aligned link k grown loose x y) (large : 2 ≤ cutter.threshold)
include aligned large

theorem linked_of_intact {steps : Nat} (inside : i + steps < (starts cutter.threshold x).length)
    (whole : ¬Broken link (position cutter.threshold x i - cutter.left)
      (position cutter.threshold x (i + steps) + cutter.right)) :
    ∃ j, ∀ d ≤ steps, Linked cutter link x y (i + d) (j + d) := by
  obtain ⟨shift, intact⟩ := Classical.not_not.1 whole
  obtain ⟨offset, labels, shifted⟩ := blocks_shifted cutter large (by omega) (aligned.agree intact)
  have real (d : Nat) (h : d ≤ steps) := inside_iff (labels (i + d) (by omega) (by omega))
  simp only [length_labelled] at real
  have := real 0 (by omega)
  refine ⟨(i + offset).toNat, fun d near => ?_⟩
  have := real d near
  refine ⟨by omega, by omega, ?_⟩
  rw [show (((i + offset).toNat + d : Nat) : Int) = (i + d : Nat) + offset by omega,
    shifted _ (by omega) (by omega), Int.add_comm _ shift, Int.add_sub_cancel]
  exact intact.mono (Int.sub_le_sub_right (position_le large (by omega)) _)
    (Int.add_le_add_right (position_le large (by omega)) _)

theorem atMost_unlinked : AtMost (cutter.looseLabels (gapBound k) loose)
    fun i => i < (labelled cutter.threshold x).length ∧ ∀ j, ¬Linked cutter link x y i j := by
  have few := ((aligned.forward.covered.labels cutter large x).atMost 0 Nat.one_pos).unspaced
  rw [length_labelled]
  refine (few.mono (by simp [startsWithin]) fun _ => id).comap (fun i : Nat => i)
    (fun i ⟨inside, unlinked⟩ => ⟨by omega, by omega, ?_⟩) (by omega)
  refine Classical.byContradiction fun whole => ?_
  obtain ⟨j, linked⟩ := linked_of_intact aligned large (steps := 0) inside (by simpa using whole)
  exact unlinked j (linked 0 (Nat.le_refl _))

/-- The labels fall into pieces, which end only at the ends of gaps. -/
theorem exists_pieces : ∃ bounds, bounds.length ≤ 2 * gapBound k + 1 ∧
    Pieces (Linked cutter link x y) bounds (labelled cutter.threshold y)
      (labelled cutter.threshold x) := by
  obtain ⟨gaps, few, exact⟩ := aligned.forward.exists_gaps
  have context := context_large cutter
  refine ⟨(labelled cutter.threshold x).length :: (gaps.map (labelGap cutter x)).flatMap fun gap =>
    [gap.start.toNat, (gap.start + gap.size).toNat], ?_,
    fun one two => ?_, fun linked => ?_, by simp, fun i inside inner => ?_⟩
  · have := few.count
    rw [List.length_cons, length_flatMap_of_length (size := 2) (by simp), List.length_map]; omega
  · simpa [position_inj large, Int.natCast_inj] using aligned.forward.oneToOne one.start two.start
  · refine ⟨by simpa using linked.2.1, ?_⟩
    rw [← symbolAt_natCast, ← symbolAt_natCast, symbolAt_labelled large, symbolAt_labelled large,
      aligned.same linked.start]
  rw [length_labelled] at inside
  by_cases broken : Broken link (position cutter.threshold x i - cutter.left)
      (position cutter.threshold x (i + (1 : Nat)) + cutter.right)
  case neg =>
    obtain ⟨j, linked⟩ := linked_of_intact aligned large inside broken
    exact .inr ⟨j, linked 0 (by omega), linked 1 (by omega)⟩
  have := position_le (x := x) large (show (i : Int) ≤ i + (1 : Nat) by omega)
  obtain ⟨gap, member, met⟩ := (exact _ _ (by omega)).1 broken
  obtain ⟨_, _⟩ := meets_labelGap large (by omega) (by omega) met
  have ends := fun h => inner (List.mem_cons_of_mem _
    (List.mem_flatMap_of_mem (List.mem_map_of_mem (f := labelGap cutter x) member) h))
  simp only [List.mem_cons, List.not_mem_nil, or_false, imp_false] at ends
  have unlinked (i j : Nat) (within : (labelGap cutter x gap).Meets i (i + 1)) :
      ¬Linked cutter link x y i j := fun linked =>
    (exact _ _ (by omega)).2 ⟨gap, member, meets_of_labelGap large within⟩ ⟨_, linked.2.2⟩
  exact .inl fun j => ⟨unlinked _ j ⟨by omega, by omega⟩, unlinked _ j ⟨by omega, by omega⟩⟩

/-- Lemma 4.9, with 6k + 2 edits. -/
theorem exists_carried : ∃ carried,
    apply carried (labelled cutter.threshold x) = some (labelled cutter.threshold y) ∧
      carried.length ≤ 6 * k + 2 ∧ deleted carried ≤ cutter.looseLabels (gapBound k) loose ∧
      inserted carried ≤ cutter.looseLabels (gapBound k) grown := by
  obtain ⟨bounds, few, pieces⟩ := exists_pieces aligned.symm large
  obtain ⟨carried, works, short, sizes⟩ := pieces.exists_script
    ((atMost_unlinked aligned large).mono (Nat.le_refl _)
      fun i ⟨inside, unlinked⟩ => ⟨inside, fun j linked => unlinked j linked.symm⟩)
    (atMost_unlinked aligned.symm large)
  exact ⟨carried, works, by unfold gapBound at few; omega, sizes⟩

omit aligned in
theorem looseLabels_le (k t : Nat) :
    cutter.looseLabels (gapBound k) t ≤ t / cutter.threshold + 21 * k * cutter.levels := by
  obtain ⟨height, levels, left, right, -⟩ := context_eq cutter large
  rw [Cutter.looseLabels, startsWithin, ← Nat.add_mul_div_right _ _ (by omega), Nat.add_assoc,
    ← Nat.mul_add, Cutter.levels, levels,
    show 21 * k * (height + 1) * cutter.threshold =
        gapBound k * (7 * ((height + 1) * cutter.threshold)) by
      unfold gapBound; grind]
  refine Nat.div_le_div_right (Nat.add_le_add_left (Nat.mul_le_mul_left _ ?_) _)
  have := Nat.mul_le_mul_left height (Nat.sub_le cutter.threshold 1)
  rw [Nat.succ_mul height]; omega

end Parsing

open Parsing

theorem lemma_4_9 : Statement.lemma_4_9 := by
  intro cutter script x y large edited
  obtain ⟨_, aligned⟩ := exists_aligned edited
  obtain ⟨carried, works, short, lost, added⟩ := exists_carried aligned large
  exact ⟨carried, works, by omega, lost, added, looseLabels_le large _⟩

/-- The bound leaves most labels in place, and a move does change them. -/
theorem Witness.lemma_4_9 :
    let x := List.range 56
    ∃ y, apply [.move 10 21 40] x = some y ∧ labelled 2 x ≠ labelled 2 y ∧
      2 * (Cutter.mk 2 6).looseLabels (gapBound 1) 0 < (labelled 2 x).length :=
  ⟨_, rfl, by decide +kernel⟩

end BlockEdit
