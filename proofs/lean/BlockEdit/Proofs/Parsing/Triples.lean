import BlockEdit.Proofs.Parsing.Blocks

/-! Lemma 4.12: edits change few triples. -/

namespace BlockEdit
namespace Parsing

-- Unfolding these would run Partition on a variable, which is slow and gains nothing.
attribute [local irreducible] cutAt starts

/-- Block `h` of Stage I. -/
def blockAt (shape : Shape) (x : Symbols) (h : Nat) : Symbols :=
  window x (cutAt shape x (h + 1) - cutAt shape x h) (cutAt shape x h)

/-- Its first B bits. -/
abbrev prefixAt (shape : Shape) (x : Symbols) (h : Nat) : Symbols :=
  window x shape.window (cutAt shape x h)

/-- Its triple. -/
def tripleAt (shape : Shape) (x : Symbols) (h : Nat) : Triple :=
  ⟨cutAt shape x (h + 1) - cutAt shape x h, prefixAt shape x h,
    prefixAt shape x (if h + 1 < blockCount shape x then h + 1 else h)⟩

variable {shape : Shape} {link : Link} {x y : Symbols} {h k grown loose : Nat}

theorem blocksAt_parse :
    blocksAt x (parse shape x) = (List.range (blockCount shape x)).map (blockAt shape x) := by
  rw [blocksAt, neighbours_parse, List.map_map]; rfl

theorem XIsDistinct.prefix_inj (given : XIsDistinct shape x) {other : Nat}
    (one : h < blockCount shape x) (two : other < blockCount shape x)
    (same : prefixAt shape x h = prefixAt shape x other) : h = other :=
  cutAt_inj given.cuts one two
    (given.start_eq (cutAt_inside given.cuts one) (cutAt_inside given.cuts two) same)

section
variable (sound : shape.Cuts)
include sound

theorem length_blockAt (inside : h < blockCount shape x) :
    (blockAt shape x h).length = (tripleAt shape x h).length :=
  length_window_of_le (by have := block_bounds sound inside; omega)

theorem take_blockAt (inside : h < blockCount shape x) :
    (blockAt shape x h).take shape.window = prefixAt shape x h :=
  take_window (by have := block_bounds sound inside; omega)

theorem triples_eq :
    triples shape x = (List.range (blockCount shape x)).map (tripleAt shape x) := by
  rw [triples, triplesAt, blocksAt_parse]
  refine List.ext_getElem (by simp) fun h _ inside => ?_
  replace inside : h < blockCount shape x := by simpa using inside
  by_cases more : h + 1 < blockCount shape x <;>
    simp [tripleAt, length_blockAt sound inside, take_blockAt sound, inside, more]

/-- An untouched block is a block of y, with the same triple. -/
theorem exists_twin (aligned : Aligned link k grown loose x y) (inside : h < blockCount shape x)
    (spared : ¬Touched shape link x h) :
    ∃ twin, twin < blockCount shape y ∧ link (cutAt shape x h) (cutAt shape y twin) ∧
      blockAt shape y twin = blockAt shape x h ∧ tripleAt shape y twin = tripleAt shape x h := by
  obtain ⟨shift, intact⟩ := Classical.not_not.1 fun broken => spared ⟨inside, broken⟩
  have agree := aligned.agree intact
  obtain ⟨twin, real, last, start, stop⟩ := block_shifted sound inside agree
  obtain ⟨left, right⟩ := context_holds sound inside
  have := block_bounds sound inside; have := sound.window
  have size : cutAt shape y (twin + 1) - cutAt shape y twin =
      cutAt shape x (h + 1) - cutAt shape x h := by
    omega
  have front : prefixAt shape y twin = prefixAt shape x h := agree.window_eq left (by omega) start
  refine ⟨twin, real, start ▸ intact _ left (by omega), ?_, ?_⟩
  · rw [blockAt, size]; exact agree.window_eq left (by omega) start
  · simp only [tripleAt, size, front, last, Triple.mk.injEq, true_and]
    split
    next more => rw [if_pos more] at right; exact agree.window_eq (by omega) right stop
    next => exact front

theorem atMost_lacking (aligned : Aligned link k grown loose x y) :
    AtMost (shape.lostTriples (gapBound k) loose)
      fun triple => triple ∈ triples shape x ∧ triple ∉ triples shape y := by
  refine (atMost_touched sound aligned.forward x).pull (fun triple h => tripleAt shape x h = triple)
    (fun triple ⟨member, lacks⟩ => ?_) (by rintro _ _ _ _ - - rfl rfl; exact mt (congrArg _))
  simp only [triples_eq sound, List.mem_map, List.mem_range] at member lacks
  obtain ⟨h, inside, rfl⟩ := member
  refine ⟨h, rfl, Classical.byContradiction fun spared => ?_⟩
  obtain ⟨twin, real, -, -, same⟩ := exists_twin sound aligned inside spared
  exact lacks ⟨twin, real, same⟩

end

theorem looseLabels_add (cutter : Cutter) {gaps a b total : Nat} (le : a + b ≤ total) :
    cutter.looseLabels gaps a + cutter.looseLabels gaps b ≤ cutter.looseLabels (2 * gaps) total :=
  Nat.le_trans (div_add_div_le ..) (Nat.div_le_div_right (by simp only [Nat.mul_assoc]; omega))

theorem lostTriples_add {budget : Budget} (le : grown + loose ≤ budget.t) :
    shape.lostTriples (gapBound budget.k) loose + shape.lostTriples (gapBound budget.k) grown ≤
      shape.differenceBound budget := by
  have := looseLabels_add shape.second (gaps := gapBound budget.k) <|
    looseLabels_add shape.first (gaps := gapBound budget.k)
      (a := loose + gapBound budget.k * (shape.window - 1))
      (b := grown + gapBound budget.k * (shape.window - 1))
      (total := budget.t + 2 * gapBound budget.k * (shape.window - 1))
        (by rw [Nat.mul_assoc]; omega)
  simp only [Shape.differenceBound, Shape.lostTriples]; omega

theorem XIsDistinct.lengths_le (given : XIsDistinct shape x) :
    ∀ size ∈ lengths (0 :: parse shape x ++ [x.length]), size ≤ shape.longest := by
  intro _ member
  obtain ⟨_, _, block, rfl⟩ := mem_lengths.1 member
  obtain ⟨i, inside, rfl, rfl⟩ := mem_neighbours.1 block
  have count : (parse shape x).length = blockCount shape x + 1 := by simp [parse_eq]
  have entry (h) (le : h ≤ blockCount shape x) :
      (0 :: parse shape x ++ [x.length]).getD (h + 1) 0 = cutAt shape x h := by
    simp [cutAt, List.getElem?_append_left, count, Nat.lt_succ_of_le le]
  simp only [List.length_append, List.length_cons, List.length_nil] at inside
  cases i with
  | zero => rw [entry 0 (Nat.zero_le _), (cutAt_zero given.cuts given.long).2]; omega
  | succ h =>
    rw [entry h (by omega)]
    by_cases real : h < blockCount shape x
    · have := given.block_le real
      rw [entry (h + 1) real]; omega
    · obtain rfl : h = blockCount shape x := by omega
      rw [cutAt_last, ← count]; simp

end Parsing

open Parsing

theorem lemma_4_12 : Statement.lemma_4_12 := by
  intro shape script x y given edited v own
  obtain ⟨_, aligned⟩ := exists_aligned edited
  have lost : lacking v own ≤ _ :=
    (atMost_lacking given.cuts aligned).countP_le (nodup_eraseDups v)
      (by simp +contextual [v, own])
  have gained : lacking own v ≤ _ := (atMost_lacking given.cuts aligned.symm).countP_le
    (nodup_eraseDups own) (by simp +contextual [v, own])
  exact ⟨lost, gained, Nat.le_trans (Nat.add_le_add lost gained)
    (lostTriples_add (budget := cost script) (Nat.le_refl _)), given.lengths_le⟩

end BlockEdit
