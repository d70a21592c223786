import BlockEdit.Model.Pruning.Values

/-! The exact step: how Bob turns one level's block hashes into a guess at its values. -/

namespace BlockEdit.Pruning

/-- A window of y that hashes like some block. -/
structure Window where
  start : Nat
  hash : Nat
  value : Symbols
  deriving DecidableEq, Repr

/-- Two windows with one hash and different values. Under a faithful seed, one is novel. -/
structure Conflict where
  first : Nat
  rival : Nat
  deriving DecidableEq, Repr

/-- The windows that are live at first, from left to right. -/
def candidates (reader : Reader) (blockHashes : List Nat) (y : Symbols) : List Window :=
  let wanted := Table.ofKeys blockHashes
  ((reader.read y).mapIdx fun start (hash, value) => Window.mk start hash value).filter
    (wanted.contains ·.hash)

/-- For each hash, the value of the leftmost of these windows that has it. -/
def valuesByHash (live : List Window) : Table Symbols :=
  .ofList (live.map fun window => (window.hash, window.value))

/-- The leftmost window that is in a conflict, with its leftmost rival. -/
def leftmostConflict (live : List Window) : Option Conflict := do
  let values := valuesByHash live
  let dissenting := live.filter fun window => values.find window.hash ≠ some window.value
  let disputed := Table.ofKeys (dissenting.map (·.hash))
  let first ← live.find? (disputed.contains ·.hash)
  let rival ← live.find? fun window => window.hash = first.hash ∧ window.value ≠ first.value
  some ⟨first.start, rival.start⟩

/-- Whether settling the conflict kills the window at `start`. Windows to the left of the first are
spared, since they are in no conflict. -/
def kills (conflict : Conflict) (start size : Nat) : Bool :=
  (conflict.first ≤ start ∧ start < conflict.first + size)
    ∨ (conflict.rival < start + size ∧ start < conflict.rival + size)

/-- `prune`, for at most this many steps. -/
def pruneFor (size : Nat) : (steps : Nat) → List Window → List Window × List Conflict
  | 0, live => (live, [])
  | steps + 1, live =>
    match leftmostConflict live with
    | none => (live, [])
    | some conflict =>
      let rest := pruneFor size steps (live.filter (!kills conflict ·.start size))
      (rest.1, conflict :: rest.2)

/-- The windows that survive, and the conflicts that were settled on the way. Each step kills a
window, so there are enough steps to leave no conflict. -/
def prune (live : List Window) (size : Nat) : List Window × List Conflict :=
  pruneFor size live.length live

/-- Bob's guess at each value of the level. `none` is an erasure, and the tail always is one. -/
def exactStep (reader : Reader) (blockHashes : List Nat) (y : Symbols) : List (Option Row) :=
  let found := valuesByHash (prune (candidates reader blockHashes y) reader.level.size).1
  blockHashes.map (fun hash => (found.find hash).map reader.row)
    ++ List.replicate (reader.level.values - reader.level.blocks) none

end BlockEdit.Pruning
