import BlockEdit.Model.Algebra.Field
import BlockEdit.Model.Strings

/-! Alphabet reduction and landmarks (Section 4.1), after Cormode and Muthukrishnan. -/

namespace BlockEdit.Parsing

/-- 2l + (bit l of the symbol), for the lowest bit l in which the two differ. Equal neighbours,
which the paper leaves out, take l = 0. -/
def reduceSymbol (previous symbol : Nat) : Nat :=
  let low := twos (previous ^^^ symbol)
  2 * low + (symbol >>> low) % 2

/-- What stands before a string with this first symbol. -/
def inFront (first : Nat) : Nat := if first = 0 then 1 else 0

/-- Each symbol reduced against the one before it. -/
def reduceAlphabet (a : Symbols) : Symbols :=
  List.zipWith reduceSymbol (inFront (a.getD 0 0) :: a) a

/-- A local maximum, from the third symbol to the last but one. -/
abbrev IsMaximum (a : Symbols) (i : Nat) : Prop :=
  2 ≤ i ∧ i + 1 < a.length ∧ a.getD (i - 1) 0 < a.getD i 0 ∧ a.getD (i + 1) 0 < a.getD i 0

/-- A local minimum, from the third symbol to the last but one. -/
abbrev IsMinimum (a : Symbols) (i : Nat) : Prop :=
  2 ≤ i ∧ i + 1 < a.length ∧ a.getD i 0 < a.getD (i - 1) 0 ∧ a.getD i 0 < a.getD (i + 1) 0

/-- A local maximum, or a local minimum next to none. -/
abbrev IsLandmark (a : Symbols) (i : Nat) : Prop :=
  IsMaximum a i ∨ IsMinimum a i ∧ ¬IsMaximum a (i - 1) ∧ ¬IsMaximum a (i + 1)

/-- The positions of the landmarks, in order. -/
def landmarks (a : Symbols) : List Nat := (List.range a.length).filter (IsLandmark a ·)

end BlockEdit.Parsing
