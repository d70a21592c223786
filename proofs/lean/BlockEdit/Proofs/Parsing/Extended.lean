import BlockEdit.Proofs.Parsing.Rule
import BlockEdit.Proofs.Strings.Windows

/-! A string as a function of all integers, which is `none` outside it. Two strings then agree at
an end only if both end there. -/

namespace BlockEdit.Parsing

/-- The symbol at `p`, if there is one. -/
def symbolAt (x : Symbols) (p : Int) : Option Nat := if p < 0 then none else x[p.toNat]?

variable {x y : Symbols} {p q : Int}

@[simp] theorem symbolAt_natCast (x : Symbols) (i : Nat) : symbolAt x i = x[i]? := by
  simp [symbolAt, Int.not_lt.2]

theorem symbolAt_eq_none : symbolAt x p = none ↔ p < 0 ∨ x.length ≤ p := by
  unfold symbolAt
  split
  · simp [*]
  · rw [List.getElem?_eq_none_iff]; omega

/-- Equal symbols are both inside their strings, or both outside. -/
theorem inside_iff (h : symbolAt y q = symbolAt x p) :
    0 ≤ q ∧ q < y.length ↔ 0 ≤ p ∧ p < x.length := by
  have : symbolAt y q = none ↔ symbolAt x p = none := by rw [h]
  rw [symbolAt_eq_none, symbolAt_eq_none] at this
  omega

theorem symbolAt_append (x y : Symbols) (p : Int) :
    symbolAt (x ++ y) p = if p < x.length then symbolAt x p else symbolAt y (p - x.length) := by
  unfold symbolAt
  rw [List.getElem?_append]
  repeat' split
  all_goals first | rfl | omega | (congr 1; omega)

theorem Agree.window_eq {shift low high : Int} {size start start' : Nat}
    (agree : Agree shift (symbolAt x) (symbolAt y) low high) (left : low ≤ start)
    (right : start + size ≤ high) (shifted : start' = start + shift) :
    window y size start' = window x size start := by
  refine List.ext_getElem? fun i => ?_
  rw [getElem?_window, getElem?_window]
  split
  · rw [← symbolAt_natCast, ← symbolAt_natCast, ← agree (start + i : Nat) (by omega) (by omega)]
    congr 1; omega
  · rfl

end BlockEdit.Parsing
