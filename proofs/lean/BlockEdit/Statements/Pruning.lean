import BlockEdit.Model.Pruning.Damage
import BlockEdit.Model.Pruning.Stored
import BlockEdit.Statements.Algebra

/-! What the `pruning` scheme claims. docs/pruning.md gives the argument. -/

namespace BlockEdit
open Pruning

/-- Each window of `text` that hashes like a block of x has that block's value. -/
def Pruning.Faithful (reader : Reader) (x text : Symbols) : Prop :=
  ∀ block ∈ blocks x reader.level.size, ∀ window ∈ windows text reader.level.size,
    reader.hash window = reader.hash block → reader.value window = reader.value block

/-- The reader is for a level of x: its blocks are not empty, and have halves unless it is the
last. -/
structure Pruning.Reader.Reads (reader : Reader) (x : Symbols) : Prop where
  modulus : 0 < reader.hash.field.prime
  length : reader.level.length = x.length
  positive : 0 < reader.level.size
  even : reader.level.last ∨ reader.level.size % 2 = 0

/-- x can be sketched down to `lastSize`: its symbols fit, and each block has a locator. -/
structure Pruning.Sketchable (field : Field) (symbolBits lastSize : Nat) (x : Symbols) : Prop where
  locators : field.HasLocators
  wide : 0 < symbolBits
  fits : Fits symbolBits x
  positive : 0 < lastSize
  room : x.length ≤ lastSize * field.positions

/-- Lemma 1: at most D = 3k + ⌊t_del / b⌋ blocks of x have no home in y, and homes are disjoint. -/
def Statement.pruning_homes : Prop :=
  ∀ (x y : Symbols) (script : Script) (size : Nat), apply script x = some y → 0 < size →
    let places := homes script x.length size
    let housed := places.filterMap id
    places.count none ≤ homelessBound script.length (deleted script) size
      ∧ mostDisjoint housed size = housed.length

/-- Lemma 2: at most W = 3k + ⌊t_in / b⌋ novel windows of y are pairwise disjoint, whether they are
chosen greedily or in any other way. -/
def Statement.pruning_novel : Prop :=
  ∀ (x y : Symbols) (script : Script) (size : Nat), apply script x = some y → 0 < size →
    let novel := novelWindows x y size
    let limit := novelBound script.length (inserted script) size
    mostDisjoint novel size ≤ limit
      ∧ ∀ chosen ⊆ novel, chosen.Pairwise (· + size ≤ ·) → chosen.length ≤ limit

/-- Lemma 3: each step uses a novel window, uses no window that meets one of another step, and
kills at most three homes. There are at most W steps, and they leave no conflict. -/
def Statement.pruning_steps : Prop :=
  ∀ (x y : Symbols) (script : Script) (reader : Reader),
    apply script x = some y → reader.Reads x → isFaithful reader x x →
    let size := reader.level.size
    let live := candidates reader (reader.blockHashes x) y
    let steps := (prune live size).2
    let novel := novelWindows x y size
    let housed := (homes script x.length size).filterMap id
    (∀ step ∈ steps, step.first ∈ novel ∨ step.rival ∈ novel)
      ∧ steps.Pairwise (fun one other => ∀ a ∈ [one.first, one.rival],
          ∀ b ∈ [other.first, other.rival], a + size ≤ b ∨ b + size ≤ a)
      ∧ (∀ step ∈ steps, housed.countP (kills step · size) ≤ 3)
      ∧ steps.length ≤ novelBound script.length (inserted script) size
      ∧ leftmostConflict (live.filter fun each => !steps.any (kills · each.start size)) = none

/-- Lemma 4: under a faithful seed, the exact step leaves at most D + 3W blocks erased or wrong, and
guaranteed sizing sends enough syndromes for them. -/
def Statement.pruning_bad_blocks : Prop :=
  ∀ (x y : Symbols) (script : Script) (reader : Reader),
    apply script x = some y → reader.Reads x → isFaithful reader x x →
    let size := reader.level.size
    let rows := reader.blockRows x
    let guess := exactStep reader (reader.blockHashes x) y
    (List.range reader.level.blocks).countP (fun block => guess[block]? ≠ some rows[block]?)
        ≤ badBound script.length (inserted script) (deleted script) size
      ∧ syndromesNeeded guess rows ≤ guaranteedSyndromes (cost script).k (cost script).t size

/-- Under a faithful seed and guaranteed sizing, Bob recovers x from any y within the budget. No
such y is out of reach. -/
def Statement.pruning_round_trip : Prop :=
  ∀ (x y : Symbols) (budget : Budget) (h : Hash) (symbolBits lastSize : Nat),
    let plan := budgetPlan x.length symbolBits lastSize budget .guaranteed
    Sketchable h.field symbolBits lastSize x → isFaithfulFor plan h x x → Reaches budget x y →
    Stored.recoverInReach plan h (sketch plan h x) y = some x

end BlockEdit
