import BlockEdit.Proofs.Algebra.PowerSums

/-! What the model's polynomials mean in the ring of residues. -/

namespace BlockEdit.Algebra
open Lean.Grind.Semiring (pow_succ pow_zero)

/-- The polynomial has this degree, and its leading coefficient is 1. -/
inductive Monic : Polynomial → Nat → Prop
  | one : Monic [1] 0
  | cons (c : Nat) {f : Polynomial} {degree : Nat} : Monic f degree → Monic (c :: f) (degree + 1)

theorem Monic.length {f : Polynomial} {degree : Nat} (monic : Monic f degree) :
    f.length = degree + 1 := by
  induction monic <;> simp [*]

theorem monic_append_one (f : Polynomial) : Monic (f ++ [1]) f.length := by
  induction f with
  | nil => exact .one
  | cons c f ih => exact .cons c ih

variable {field : Field}

theorem length_minusMultiple (f g : Polynomial) (factor : Nat) :
    (minusMultiple field f factor g).length = max f.length g.length := by
  induction g generalizing f <;> simp [minusMultiple, *]; omega

theorem Monic.minusMultiple (large : 1 < field.prime) {f g : Polynomial} {degree : Nat}
    (monic : Monic f degree) (factor : Nat) (short : g.length ≤ degree) :
    Monic (minusMultiple field f factor g) degree := by
  induction monic generalizing g with
  | one =>
    obtain rfl : g = [] := by simpa using short
    simpa [BlockEdit.minusMultiple, Nat.mod_eq_of_lt large] using Monic.one
  | cons c _ ih =>
    cases g with
    | nil => exact .cons _ (ih (g := []) (Nat.zero_le _))
    | cons b g => exact .cons _ (ih (by simpa using short))

theorem monic_withRoots (large : 1 < field.prime) (roots : List Nat) :
    Monic (withRoots field roots) roots.length := by
  induction roots with
  | nil => exact .one
  | cons a roots ih => exact (Monic.cons 0 ih).minusMultiple large a (Nat.le_of_eq ih.length)

theorem withoutRoot_cons (c d root : Nat) (f : Polynomial) :
    withoutRoot field (c :: d :: f) root
      = evaluate field (d :: f) root :: withoutRoot field (d :: f) root := by
  induction f generalizing c d with
  | nil => rfl
  | cons e f ih =>
    show ((withoutRoot field (d :: e :: f) root).headD 0 * root + d) % _ :: _ = _
    congr 1; rw [ih]; rfl

theorem Monic.withoutRoot (large : 1 < field.prime) {f : Polynomial} {degree : Nat}
    (monic : Monic f (degree + 1)) (root : Nat) : Monic (withoutRoot field f root) degree := by
  induction degree generalizing f with
  | zero =>
    obtain _ | ⟨c, ⟨⟩⟩ := monic
    simpa [BlockEdit.withoutRoot, Nat.mod_eq_of_lt large] using Monic.one
  | succ degree ih =>
    obtain _ | ⟨c, _ | ⟨d, rest⟩⟩ := monic
    rw [withoutRoot_cons]; exact .cons _ (ih (.cons d rest))

variable {F : Type} [Residues field F]

/-- f(x). -/
def value : Polynomial → F → F
  | [], _ => 0
  | c :: f, x => residue c + x * value f x

/-- Σ fⱼ·sᵢ₊ⱼ. -/
def dot (s : Nat → F) : Polynomial → Nat → F
  | [], _ => 0
  | c :: f, i => residue c * s i + dot s f (i + 1)

/-- The residues of a list's entries, and then zeros. -/
def sequence (terms : List Nat) (i : Nat) : F := residue (terms.getD i 0)

theorem residue_evaluate (f : Polynomial) (x : Nat) :
    (residue (evaluate field f x) : F) = value f (residue x) := by
  induction f with
  | nil => exact residue_zero
  | cons c f ih =>
    show residue ((evaluate field f x * x + c) % _) = _
    rw [residue_mod, residue_add, residue_mul, ih, value]; clear ih; grind only

theorem evaluate_lt (F : Type) [Residues field F]
    (f : Polynomial) (x : Nat) : evaluate field f x < field.prime := by
  cases f with
  | nil => exact Nat.zero_lt_of_lt (one_lt_prime F)
  | cons c f => exact mod_prime_lt F _

theorem evaluate_eq_zero (f : Polynomial) (x : Nat) :
    evaluate field f x = 0 ↔ value f (residue x : F) = 0 := by
  rw [← residue_evaluate, residue_eq_zero (evaluate_lt F f x)]

theorem value_minusMultiple (f g : Polynomial) (factor : Nat) (x : F) :
    value (minusMultiple field f factor g) x = value f x - residue factor * value g x := by
  induction g generalizing f with
  | nil =>
    have : value (f.map (· % field.prime)) x = value f x := by
      induction f <;> simp only [List.map, value, residue_mod, *]
    rw [minusMultiple, this, value]; grind only
  | cons b g ih =>
    rw [minusMultiple, value, ih, residue_sub, residue_mul]; clear ih
    cases f <;> simp only [List.headD, List.tail, value, residue_zero] <;> grind only

theorem value_one (x : F) : value [1] x ≠ 0 := by
  rw [value, value, Lean.Grind.Semiring.mul_zero, Lean.Grind.Semiring.add_zero, residue_one]
  exact one_ne_zero

theorem value_withRoots (roots : List Nat) (x : F) :
    value (withRoots field roots) x = 0 ↔ ∃ root ∈ roots, x = residue root := by
  induction roots with
  | nil => simpa [withRoots] using value_one x
  | cons a roots ih =>
    have : value (withRoots field (a :: roots)) x
        = (x - residue a) * value (withRoots field roots) x := by
      show value (minusMultiple field (0 :: withRoots field roots) a (withRoots field roots)) x = _
      rw [value_minusMultiple, value, residue_zero]; clear ih; grind only
    simp [this, mul_eq_zero, ih, sub_eq_zero]

theorem value_withoutRoot (f : Polynomial) (root : Nat) (x : F) :
    value f x
      = (x - residue root) * value (withoutRoot field f root) x + value f (residue root) := by
  induction f with
  | nil => simp only [withoutRoot, List.tail, List.foldr, value]; grind only
  | cons c f ih =>
    cases f with
    | nil => simp only [withoutRoot, List.tail, List.foldr, value]; clear ih; grind only
    | cons d f =>
      rw [withoutRoot_cons]; generalize d :: f = g at ih ⊢
      simp only [value, residue_evaluate]; grind only

/-- The other roots of f are roots of f / (z − root). -/
theorem value_withoutRoot_eq_zero {f : Polynomial} {root : Nat} {x : F}
    (isRoot : value f (residue root : F) = 0) (other : value f x = 0) (differs : x ≠ residue root) :
    value (withoutRoot field f root) x = 0 := by
  have := value_withoutRoot f root x
  rw [isRoot, other, Lean.Grind.Semiring.add_zero] at this
  exact (mul_eq_zero.1 this.symm).resolve_left (mt sub_eq_zero.1 differs)

/-- A polynomial has no more roots than its degree. -/
theorem Monic.length_roots_le {X : Nat → F} {places : List Nat} (distinct : Distinct X places)
    {f : Polynomial} {degree : Nat} (monic : Monic f degree)
    (roots : ∀ p ∈ places, value f (X p) = 0) : places.length ≤ degree := by
  induction distinct generalizing f degree with
  | nil => exact Nat.zero_le _
  | @cons a rest differs _ ih =>
    have first := roots a (.head _)
    cases degree with
    | zero => cases monic; exact absurd first (value_one _)
    | succ degree =>
      obtain ⟨root, _, same⟩ := exists_residue (X a)
      refine Nat.succ_le_succ (ih (monic.withoutRoot (one_lt_prime F) root) fun p m => ?_)
      exact value_withoutRoot_eq_zero (same ▸ first) (roots p (.tail _ m))
        (same ▸ (differs p m).symm)

theorem residue_weightedSum (f : Polynomial) (terms : List Nat) (i : Nat) :
    (residue (weightedSum field f (terms.drop i)) : F) = dot (sequence terms) f i := by
  rw [weightedSum, residue_mod]
  induction f generalizing i with
  | nil => exact residue_zero
  | cons c f ih =>
    rw [dot, ← ih, sequence, ← residue_mul, ← residue_add]
    by_cases inside : i < terms.length
    · rw [List.drop_eq_getElem_cons inside, List.zipWith_cons_cons, List.sum_cons]; simp [inside]
    · have past : terms.length ≤ i := by omega
      simp [List.drop_of_length_le past, List.drop_of_length_le (Nat.le_succ_of_le past), past]

/-- Weighting power sums with f multiplies each entry by the value of f at its point. -/
theorem dot_powerSum {X v s : Nat → F} {places : List Nat} {count : Nat}
    (sums : ∀ j < count, s j = powerSum X places v j) (f : Polynomial) (i : Nat)
    (room : i + f.length ≤ count) :
    dot s f i = powerSum X places (fun p => v p * value f (X p)) i := by
  induction f generalizing i with
  | nil => exact (powerSum_zero (fun _ _ => Lean.Grind.Semiring.mul_zero _) _).symm
  | cons c f ih =>
    rw [List.length_cons] at room
    rw [dot, ih _ (by omega), sums i (by omega)]; clear ih sums room
    induction places with
    | nil => simp only [powerSum]; grind only
    | cons a places ih =>
      simp only [powerSum, ← ih]; simp only [value, pow_succ]
      generalize X a ^ i = t; clear ih; grind only

theorem sequence_powerSums (places : List Nat) (v X : Nat → Nat) {count j : Nat} (lt : j < count) :
    (sequence (powerSums field (places.map v) (places.map X) count) j : F)
      = powerSum (fun i => residue (X i)) places (fun i => residue (v i)) j := by
  induction count generalizing v j with
  | zero => omega
  | succ count ih =>
    cases j with
    | zero =>
      show residue ((places.map v).sum % _) = _
      rw [residue_mod]; clear ih
      induction places with
      | nil => exact residue_zero
      | cons a rest ih =>
        rw [List.map_cons, List.sum_cons, residue_add, ih, powerSum, pow_zero,
          Lean.Grind.Semiring.mul_one]
    | succ j =>
      rw [powerSums, sequence, List.getD_cons_succ, ← sequence, List.zipWith_map,
        List.zipWith_self, ih _ (by omega)]
      simp only [residue_mod, residue_mul]; clear ih
      induction places with
      | nil => rfl
      | cons a rest ih =>
        simp only [powerSum, ih, pow_succ]
        generalize (residue (X a) : F) ^ j = t; clear ih; grind only

end BlockEdit.Algebra
