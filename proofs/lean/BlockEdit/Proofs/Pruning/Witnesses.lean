import BlockEdit.Proofs.Algebra.Goldilocks
import BlockEdit.Proofs.Edits.Scripts
import BlockEdit.Statements.Pulling

/-! Cases that meet the hypotheses of the lemmas on `pruning`, and of the promise of `pull`. -/

namespace BlockEdit
open Pruning

/-- A move cuts three blocks of four. -/
theorem Witness.pruning_homes :
    apply [.move 1 3 5] (List.range 8) = some [0, 3, 4, 1, 2, 5, 6, 7]
      ∧ homes [.move 1 3 5] 8 2 = [none, none, none, some 6] := by decide +kernel

/-- The same move makes three disjoint novel windows. -/
theorem Witness.pruning_novel :
    apply [.move 1 3 5] (List.range 8) = some [0, 3, 4, 1, 2, 5, 6, 7]
      ∧ novelWindows (List.range 8) [0, 3, 4, 1, 2, 5, 6, 7] 2 = [0, 2, 4] := by decide +kernel

namespace Pruning.Forged
def x : Symbols := [0, 2, 3, 3]

/-- Under the seed 2, the inserted 1, 0 hashes like the block 0, 2. -/
def y : Symbols := [0, 2, 3, 3, 1, 0]

def reader : Reader := ⟨⟨⟨17, 3⟩, 2⟩, ⟨4, 2, true⟩, 2⟩

theorem meets : apply [.insert 4 [1, 0]] x = some y ∧ reader.Reads x ∧ isFaithful reader x x :=
  ⟨rfl, ⟨by decide, rfl, by decide, .inl rfl⟩, by decide +kernel⟩
end Pruning.Forged

open Forged in
/-- A forged window makes Bob take a step. -/
theorem Witness.pruning_steps :
    (apply [.insert 4 [1, 0]] x = some y ∧ reader.Reads x ∧ isFaithful reader x x)
      ∧ (prune (candidates reader (reader.blockHashes x) y) 2).2 = [⟨0, 4⟩] :=
  ⟨meets, by decide +kernel⟩

open Forged in
/-- That step erases a block that y holds. -/
theorem Witness.pruning_bad_blocks :
    (apply [.insert 4 [1, 0]] x = some y ∧ reader.Reads x ∧ isFaithful reader x x)
      ∧ exactStep reader (reader.blockHashes x) y = [none, some [15]] :=
  ⟨meets, by decide +kernel⟩

namespace Pruning.Moved
def x : Symbols := (List.range 28).map fun i => i * i % 256
def y : Symbols := applyEdit (.move 3 10 20) x
def h : Hash := ⟨goldilocks, 1000⟩

theorem sketchable : Sketchable h.field 8 1 x :=
  ⟨goldilocks_hasLocators, by decide, by decide +kernel, by decide, by decide +kernel⟩

theorem near : Reaches ⟨1, 0⟩ x y := ⟨[.move 3 10 20], rfl, rfl⟩
end Pruning.Moved

open Moved in
/-- The last level has 28 values and 25 syndromes, so Bob needs his copy. -/
theorem Witness.pruning_round_trip :
    let plan := budgetPlan x.length 8 1 ⟨1, 0⟩ .guaranteed
    Sketchable h.field 8 1 x ∧ Reaches ⟨1, 0⟩ x y ∧ isFaithfulFor plan h x x ∧ y ≠ x
      ∧ plan.matchedLevels = [⟨28, 1, true⟩] :=
  ⟨sketchable, near, by decide +kernel⟩

open Moved Pulling in
/-- The last level has 28 values and hosts 4 syndromes, so a reader needs its copy. -/
theorem Witness.pull_bound :
    Sketchable h.field 8 1 x ∧ Reaches ⟨1, 0⟩ x y ∧ Fits 8 y ∧ y ≠ x
      ∧ (∀ level ∈ levels x.length 1, ¬ collides ⟨h, level, 8⟩ x y)
      ∧ ⟨28, 1, true⟩ ∈ (hostedPlan x.length 8 1 4).matchedLevels :=
  ⟨sketchable, near, by decide +kernel⟩

end BlockEdit
