import BlockEdit.Model.Pulling.Protocol
import BlockEdit.Statements.Pruning

/-! What `pull` promises. docs/pull.md gives the argument. -/

namespace BlockEdit
open Pruning Pulling

/-- Whether a window of y hashes like a block of x, and has another value. -/
def Pulling.collides (reader : Reader) (x y : Symbols) : Bool :=
  let blocks := (reader.blockHashes x).zip (reader.blockRows x)
  (reader.read y).any fun (hash, value) =>
    blocks.any fun (its, row) => hash = its ∧ reader.row value ≠ row

/-- Barring a collision, a reader lacks at most 3k + ⌊t / b⌋ + 1 values at each level, for every
(k, t) that covers its copy. That many syndromes give it x, unless a level has too few. -/
def Statement.pull_bound : Prop :=
  ∀ (x y : Symbols) (budget : Budget) (h : Hash) (symbolBits lastSize count : Nat),
    Sketchable h.field symbolBits lastSize x → Fits symbolBits y → Reaches budget x y →
    (∀ level ∈ levels x.length lastSize, ¬ collides ⟨h, level, symbolBits⟩ x y) →
    let plan := hostedPlan x.length symbolBits lastSize count
    let pulled := Pulling.descend plan h (indexOf plan h x) y
    (∀ lack level, (lack, level) ∈ pulled.lacks.zip (levels x.length lastSize) →
        lack ≤ compactSyndromes budget.k budget.t level.size)
      ∧ (pulled.string = some x ∨ count < pulled.lacks.getLast?.getD 0)

end BlockEdit
