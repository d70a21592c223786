/-! The plain data types, as in `blockedit_spec.model`. -/

namespace BlockEdit

/-- At most `k` edits, which insert and delete `t` symbols between them (Definition 2.4). -/
structure Budget where
  k : Nat
  t : Nat
  deriving DecidableEq, Repr

/-- How a sketch describes its string. -/
inductive Scheme where
  /-- It carries the string, because anything else would be longer. -/
  | whole
  | pruning
  /-- Section 3. -/
  | matching
  /-- Section 4. -/
  | parsing
  deriving DecidableEq, Repr

/-- Which copies a sketch promises to serve. -/
inductive Sizing where
  /-- All within the budget. -/
  | guaranteed
  /-- All within the budget, barring a hash collision. -/
  | compact
  /-- Those that Alice was shown. -/
  | against
  deriving DecidableEq, Repr

/-- What every sketch says about its string. `length` and `budget.t` count symbols. -/
structure Header where
  scheme : Scheme
  sizing : Sizing
  symbolBits : Nat
  length : Nat
  budget : Budget
  digest : List Nat
  parameters : List Nat := []
  deriving DecidableEq, Repr

end BlockEdit
