import BlockEdit.Model.Capacity.Pruning
import BlockEdit.Model.Setup

/-! Which headers are allowed, and how long a body each one calls for. -/

namespace BlockEdit

/-- Whether a copy of this many bits can be within the budget, to judge by its length. -/
def lengthsAgree (header : Header) (copyBits : Nat) : Bool :=
  let bits := header.length * header.symbolBits
  let changed := header.budget.t * header.symbolBits
  bits ≤ copyBits + changed ∧ copyBits ≤ bits + changed

/-- Whether the format covers this length and budget. -/
def withinLimits (length : Nat) (budget : Budget) : Bool :=
  length ≤ maxLength ∧ budget.k ≤ maxEdits ∧ budget.t ≤ maxChanged

/-- How many bytes of the string itself follow the header. -/
def carriedBytes (header : Header) : Nat :=
  if header.scheme = .whole then (header.length * header.symbolBits + 7) / 8 else 0

/-- The rules that a header obeys under every scheme. -/
def Header.allowed (header : Header) : Bool :=
  (header.symbolBits = 1 ∨ header.symbolBits = 8) ∧ withinLimits header.length header.budget
    ∧ (header.sizing = .against → header.budget = ⟨0, 0⟩)

/-- How many field elements follow the header, or `none` if it breaks the format's rules. -/
def elementCount (setup : Setup) (header : Header) : Option Nat :=
  if header.allowed then
    match header.scheme with
    | .whole => if header.parameters = [] then some 0 else none
    | .pruning => (Pruning.declaredPlan header).map (·.elements)
    | scheme =>
      if header.sizing = .guaranteed ∧ header.length * header.symbolBits ≤ maxPaperBits
      then (setup.paper scheme).elementCount header else none
  else none

end BlockEdit
