import BlockEdit.Model.Strings
import BlockEdit.Model.Types

/-! What block edits do to a string, and what they cost (Definitions 2.3 and 2.4). -/

namespace BlockEdit

/-- One block edit (Definition 2.3). -/
inductive Edit (α : Type) where
  /-- Put `symbols` in front of `position`. -/
  | insert (position : Nat) (symbols : List α)
  /-- Remove `length` symbols, from `position` on. -/
  | delete (position length : Nat)
  /-- Exchange the neighbouring ranges [start, middle) and [middle, stop). -/
  | move (start middle stop : Nat)

/-- Edits that are made one after another. -/
abbrev Script := List (Edit Nat)

variable {α : Type}

/-- Whether the edit can be made on a string of this length. -/
def inRange : Edit α → Nat → Bool
  | .insert position _, length => position ≤ length
  | .delete position size, length => position + size ≤ length
  | .move start middle stop, length => start ≤ middle ∧ middle ≤ stop ∧ stop ≤ length

/-- `x` after one edit. -/
def applyEdit : Edit α → List α → List α
  | .insert position symbols, x => x.take position ++ symbols ++ x.drop position
  | .delete position size, x => x.take position ++ x.drop (position + size)
  | .move start middle stop, x =>
    x.take start ++ window x (stop - middle) middle ++ window x (middle - start) start
      ++ x.drop stop

/-- `x` after each edit in turn, or `none` if one is out of range when its turn comes. -/
def apply : List (Edit α) → List α → Option (List α)
  | [], x => some x
  | edit :: rest, x => if inRange edit x.length then apply rest (applyEdit edit x) else none

/-- t_in, the number of symbols that the script inserts. -/
def inserted : List (Edit α) → Nat
  | [] => 0
  | .insert _ symbols :: rest => symbols.length + inserted rest
  | _ :: rest => inserted rest

/-- t_del, the number of symbols that the script deletes. -/
def deleted : List (Edit α) → Nat
  | [] => 0
  | .delete _ size :: rest => size + deleted rest
  | _ :: rest => deleted rest

/-- The least budget that allows the script. A move's length is free (Remark 1.6). -/
def cost (script : List (Edit α)) : Budget := ⟨script.length, inserted script + deleted script⟩

/-- Whether a (k, t) adversary can afford the script (Definition 2.4). -/
def within (script : List (Edit α)) (budget : Budget) : Bool :=
  (cost script).k ≤ budget.k ∧ (cost script).t ≤ budget.t

/-- Some script within the budget turns `x` into `y`. -/
def Reaches (budget : Budget) (x y : List α) : Prop :=
  ∃ script, within script budget ∧ apply script x = some y

end BlockEdit
