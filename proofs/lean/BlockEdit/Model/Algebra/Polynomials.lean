import BlockEdit.Model.Algebra.Field

/-! Polynomials over a prime field, as their coefficients from the constant term up. -/

namespace BlockEdit

/-- The coefficients, from the constant term up. -/
abbrev Polynomial := List Nat

/-- f(point). -/
def evaluate (field : Field) (f : Polynomial) (point : Nat) : Nat :=
  f.foldr (fun coefficient value => (value * point + coefficient) % field.prime) 0

/-- f − factor·g. -/
def minusMultiple (field : Field) (f : Polynomial) (factor : Nat) : Polynomial → Polynomial
  | [] => f.map (· % field.prime)
  | b :: g => field.sub (f.headD 0) (factor * b) :: minusMultiple field f.tail factor g

/-- The product of (z − root). -/
def withRoots (field : Field) (roots : List Nat) : Polynomial :=
  roots.foldr (fun root f => minusMultiple field (0 :: f) root f) [1]

/-- f / (z − root), for a root of f. -/
def withoutRoot (field : Field) (f : Polynomial) (root : Nat) : Polynomial :=
  f.tail.foldr (fun c quotient => (quotient.headD 0 * root + c) % field.prime :: quotient) []

/-- Σ fⱼ·termsⱼ. -/
def weightedSum (field : Field) (f : Polynomial) (terms : List Nat) : Nat :=
  (List.zipWith (· * ·) f terms).sum % field.prime

/-- Sⱼ = Σ valuesᵢ·pointsᵢʲ for j < count. -/
def powerSums (field : Field) (values points : List Nat) : (count : Nat) → List Nat
  | 0 => []
  | count + 1 =>
    values.sum % field.prime ::
      powerSums field (List.zipWith (· * · % field.prime) values points) points count

/-- The value at one of the points behind these power sums, where f has the points as roots. -/
def valueAt (field : Field) (sums : List Nat) (f : Polynomial) (point : Nat) : Nat :=
  let others := withoutRoot field f point
  weightedSum field others sums * field.inverse (evaluate field others point) % field.prime

/-- What Berlekamp–Massey knows after some terms. -/
structure Recurrence where
  /-- The terms so far, the latest first. -/
  seen : List Nat := []
  /-- The minimal polynomial, with its coefficients reversed. -/
  rule : Polynomial := [1]
  /-- The rule before the degree last grew, shifted to the present. -/
  fallback : Polynomial := [1]
  fallbackMiss : Nat := 1
  degree : Nat := 0

/-- One step of Berlekamp–Massey: mend the rule if it misses the next term. -/
def Recurrence.step (field : Field) (state : Recurrence) (term : Nat) : Recurrence :=
  let index := state.seen.length
  let seen := term :: state.seen
  let fallback := 0 :: state.fallback
  let miss := weightedSum field state.rule seen
  if miss = 0 then { state with seen, fallback }
  else
    let rule := minusMultiple field state.rule (miss * field.inverse state.fallbackMiss) fallback
    if 2 * state.degree ≤ index then
      { seen, rule, fallback := state.rule, fallbackMiss := miss,
        degree := index + 1 - state.degree }
    else { state with seen, rule, fallback }

/-- The monic f of least degree with Σ fⱼ·termsᵢ₊ⱼ = 0 for every i (Berlekamp–Massey). -/
def minimalPolynomial (field : Field) (terms : List Nat) : Polynomial :=
  (terms.foldl (Recurrence.step field) {}).rule.reverse

end BlockEdit
