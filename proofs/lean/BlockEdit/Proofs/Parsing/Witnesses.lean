import BlockEdit.Proofs.Parsing.Triples

/-! Cases that meet the hypotheses of Sections 4.2 and 4.3: a shift register's bits, and a move. -/

namespace BlockEdit
open Parsing

namespace Parsing.Example

def shape : Shape := { length := 35, window := 5, secondThreshold := 2, top := 10 }

def x : Symbols := bitsOf 0x4b3e3750 35

def y : Symbols := applyEdit (.move 3 14 26) x

theorem applies : XIsDistinct shape x ∧ apply [.move 3 14 26] x = some y := by
  unfold XIsDistinct; decide +kernel

/-- With this T′, Stage I makes a single block, and the kernel need not run Partition. -/
def longShape : Shape := { length := 216, window := 8, secondThreshold := 27, top := 16 }

def long : Symbols := bitsOf 0x11c4b81926e415b5961f6f5d10d8f398b48a54eecf7e99a8c1d57 216

/-- A test for repeats that the kernel runs in linear time. `seen` has a bit for each number. -/
def allNew (seen : Nat) : List Nat → Bool
  | [] => true
  | a :: rest => !seen.testBit a && allNew (seen ||| 2 ^ a) rest

theorem allNew_spec {seen : Nat} {items : List Nat} (new : allNew seen items) :
    items.Nodup ∧ ∀ a ∈ items, seen.testBit a = false := by
  induction items generalizing seen with
  | nil => simp
  | cons a rest ih =>
    simp only [allNew, Bool.and_eq_true, Bool.not_eq_true'] at new
    obtain ⟨nodup, unseen⟩ := ih new.2
    simp only [Nat.testBit_or, Nat.testBit_two_pow, Bool.or_eq_false_iff] at unseen
    exact ⟨List.nodup_cons.2 ⟨fun again => by simpa using (unseen a again).2, nodup⟩,
      List.forall_mem_cons.2 ⟨new.1, fun b member => (unseen b member).1⟩⟩

theorem long_isDistinct : XIsDistinct longShape long := by
  have numbers := (allNew_spec (seen := 0) (items := windowString long 8) (by decide +kernel)).1
  exact ⟨by decide, by decide, by decide, by decide, (length_bitsOf ..).symm, fits_bitsOf _ _,
    decide_eq_true ((List.pairwise_map.1 numbers).imp (mt (congrArg _)))⟩

attribute [local irreducible] cutAt starts in
theorem long_separates (h : Hash) : separates h (toRows longShape (triples longShape long)) := by
  have sound := long_isDistinct.cuts
  have single : blockCount longShape long = 1 := by
    refine Nat.le_antisymm (Nat.not_lt.1 fun more => ?_) (cutAt_zero sound long_isDistinct.long).1
    have := cutAt_apart sound Nat.one_pos more
    have := cutAt_inside sound more
    have := long_isDistinct.length_eq
    have := sound.window
    have : longShape.shortest = longShape.length := rfl
    omega
  simp [triples_eq sound, single, separates, toRows, List.eraseDups_cons]

end Parsing.Example

open Parsing.Example

/-- The move changes V. -/
theorem Witness.lemma_4_12 : (XIsDistinct shape x ∧ apply [.move 3 14 26] x = some y) ∧
    0 < lacking (triples shape x) (triples shape y) :=
  ⟨applies, by decide +kernel⟩

/-- Bob's copy is not x. -/
theorem Witness.theorem_4_13 : (XIsDistinct shape x ∧ apply [.move 3 14 26] x = some y) ∧ y ≠ x :=
  ⟨applies, by decide +kernel⟩

/-- The move cuts blocks, which the matching then misses. -/
theorem Witness.construction_4_11 : (XIsDistinct shape x ∧ apply [.move 3 14 26] x = some y) ∧
    0 < mismatched shape x y :=
  ⟨applies, by decide +kernel⟩

/-- The last level has 26 syndromes for 27 blocks, so Bob needs his copy. -/
theorem Witness.theorem_4_3 :
    let moved := applyEdit (.move 21 90 150) long
    CanBeSketched longShape 3 long ∧ Reaches ⟨1, 0⟩ long moved ∧ Fits 1 moved ∧ moved ≠ long ∧
      (8, 26) ∈ (budgetPlan longShape ⟨1, 0⟩).levels ∧ longShape.blocks 8 = 27 :=
  ⟨⟨long_isDistinct, by decide +kernel, by decide +kernel, long_separates _⟩,
    ⟨[.move 21 90 150], by decide +kernel⟩, by decide +kernel⟩

end BlockEdit
