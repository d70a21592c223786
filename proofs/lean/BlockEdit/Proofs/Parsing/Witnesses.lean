import BlockEdit.Statements.Parsing

/-! One case that meets the hypotheses of Sections 4.2 and 4.3: a shift register's bits, and a
move. -/

namespace BlockEdit
open Parsing

namespace Parsing.Example

def shape : Shape := { length := 216, window := 8, secondThreshold := 2, top := 16 }

def x : Symbols := bitsOf 0x11c4b81926e415b5961f6f5d10d8f398b48a54eecf7e99a8c1d57 216

def y : Symbols := applyEdit (.move 21 90 150) x

theorem edited : apply [.move 21 90 150] x = some y := by decide +kernel

theorem distinct : XIsDistinct shape x := by unfold XIsDistinct; decide +kernel

end Parsing.Example

open Parsing.Example

/-- The move changes V. -/
theorem Witness.lemma_4_12 : XIsDistinct shape x ∧ apply [.move 21 90 150] x = some y ∧
    0 < lacking (triples shape x) (triples shape y) :=
  ⟨distinct, edited, by decide +kernel⟩

/-- Bob's copy is not x. -/
theorem Witness.theorem_4_13 : XIsDistinct shape x ∧ apply [.move 21 90 150] x = some y ∧ y ≠ x :=
  ⟨distinct, edited, by decide +kernel⟩

/-- The move cuts blocks, which the matching then misses. -/
theorem Witness.construction_4_11 : XIsDistinct shape x ∧ apply [.move 21 90 150] x = some y ∧
    0 < mismatched shape x y :=
  ⟨distinct, edited, by decide +kernel⟩

/-- The last level has 26 syndromes for 27 blocks, so Bob needs his copy. -/
theorem Witness.theorem_4_3 : CanBeSketched shape 3 x ∧ Fits 1 y ∧ Reaches ⟨1, 0⟩ x y ∧
    (8, 26) ∈ (budgetPlan shape ⟨1, 0⟩).levels ∧ shape.blocks 8 = 27 :=
  ⟨⟨distinct, by decide +kernel⟩, by decide +kernel, ⟨_, by decide, edited⟩, by decide +kernel⟩

end BlockEdit
