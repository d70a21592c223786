import BlockEdit.Proofs.Algebra.Polynomials

/-!
Berlekamp–Massey, on the power sums of a vector. Its degree never passes the vector's weight,
because a rule that fits as many terms as the weight fits them all (`vanish`).
-/

namespace BlockEdit.Algebra

variable {field : Field} {F : Type} [Residues field F]

/-- Σ ruleⱼ·sᵢ₋ⱼ: by how much the rule misses term i. -/
def missAt (s : Nat → F) : Polynomial → Nat → F
  | [], _ => 0
  | c :: rule, i => residue c * s i + missAt s rule (i - 1)

theorem missAt_shift (s : Nat → F) (rule : Polynomial) (i : Nat) :
    missAt s (0 :: rule) i = missAt s rule (i - 1) := by
  rw [missAt, residue_zero]; grind only

theorem missAt_minusMultiple (s : Nat → F) (f g : Polynomial) (factor i : Nat) :
    missAt s (minusMultiple field f factor g) i
      = missAt s f i - residue factor * missAt s g i := by
  induction g generalizing f i with
  | nil =>
    have : missAt s (f.map (· % field.prime)) i = missAt s f i := by
      induction f generalizing i <;> simp only [List.map, missAt, residue_mod, *]
    rw [minusMultiple, this, missAt]; grind only
  | cons b g ih =>
    rw [minusMultiple, missAt, ih, residue_sub, residue_mul]; clear ih
    cases f <;> simp only [List.headD, List.tail, missAt, residue_zero] <;> grind only

theorem missAt_eq_dot (s : Nat → F) (rule : Polynomial) {i j : Nat}
    (aligned : j + rule.length = i + 1) : missAt s rule i = dot s rule.reverse j := by
  have snoc (c : Nat) (f : Polynomial) (j : Nat) :
      dot s (f ++ [c]) j = residue c * s (j + f.length) + dot s f j := by
    induction f generalizing j with
    | nil => rfl
    | cons d f ih =>
      rw [List.cons_append, dot, dot, ih, List.length_cons, Nat.add_right_comm, Nat.add_assoc]
      clear ih aligned; grind only
  induction rule generalizing i with
  | nil => rfl
  | cons c rule ih =>
    rw [List.length_cons] at aligned
    rw [missAt, List.reverse_cons, snoc, List.length_reverse, show j + rule.length = i by omega]
    cases rule with
    | nil => rfl
    | cons d rule => rw [ih (by rw [List.length_cons] at aligned ⊢; omega)]

theorem residue_miss (term : Nat → Nat) (rule : Polynomial) (n : Nat) (short : rule.length ≤ n) :
    (residue (weightedSum field rule ((List.range n).map term).reverse) : F)
      = missAt (fun j => residue (term j)) rule (n - 1) := by
  rw [weightedSum, residue_mod]
  induction rule generalizing n with
  | nil => exact residue_zero
  | cons c rule ih =>
    obtain _ | n := n
    · simp at short
    · simp [List.range_succ, missAt, residue_add, residue_mul, ih n (by simpa using short)]

/-- The invariant of Berlekamp–Massey after n terms of s, which a rule of degree `most` fits. -/
structure Tracks (s : Nat → F) (most n : Nat) (state : Recurrence) : Prop where
  lead : state.rule.head? = some 1
  length : state.rule.length = state.degree + 1
  small : state.degree ≤ most
  early : state.degree ≤ n
  fits : ∀ i, state.degree ≤ i → i < n → missAt s state.rule i = 0
  shifted : state.fallback.length + state.degree = n + 1
  fitted : ∀ i, n ≤ i + state.degree → i + 1 < n → missAt s state.fallback i = 0
  missed : 0 < state.degree → missAt s state.fallback (n - 1) = residue state.fallbackMiss
  invertible : (residue state.fallbackMiss * residue (field.inverse state.fallbackMiss) : F) = 1

variable {s : Nat → F} {most n : Nat} {state : Recurrence}

/-- The mended rule fits the new term too, and all that both old rules fitted. -/
theorem Tracks.mended (old : Tracks s most n state) {miss : Nat}
    (missed : residue miss = missAt s state.rule n) {i : Nat} (late : state.degree ≤ i)
    (later : n < i + state.degree) (seen : i ≤ n) :
    missAt s (minusMultiple field state.rule (miss * field.inverse state.fallbackMiss)
      (0 :: state.fallback)) i = 0 := by
  rw [missAt_minusMultiple, missAt_shift, residue_mul]
  by_cases last : i = n
  · have := old.invertible
    rw [last, old.missed (by omega), ← missed]; clear old late later seen; grind only
  · rw [old.fits i late (by omega), old.fitted _ (by omega) (by omega)]
    clear old late later seen; grind only

theorem Tracks.step (old : Tracks s most n state) (count : state.seen.length = n) {term : Nat}
    (missed : residue (weightedSum field state.rule (term :: state.seen)) = missAt s state.rule n)
    (enough : most + state.degree ≤ n → missAt s state.rule n = 0) :
    Tracks s most (n + 1) (state.step field term) := by
  have ⟨lead, length, small, early, fits, shifted, fitted, missedLast, invertible⟩ := old
  have element := mod_prime_lt F (List.zipWith (· * ·) state.rule (term :: state.seen)).sum
  rw [← weightedSum] at element
  have stillFitted : ∀ i, n + 1 ≤ i + state.degree → i + 1 < n + 1 →
      missAt s (0 :: state.fallback) i = 0 := fun i _ _ => by
    rw [missAt_shift, fitted _ (by omega) (by omega)]
  have stillMissed (positive : 0 < state.degree) := (missAt_shift s _ n).trans (missedLast positive)
  have stillLead (factor : Nat) :
      (minusMultiple field state.rule factor (0 :: state.fallback)).head? = some 1 := by
    simp [minusMultiple, lead, Field.sub, Nat.mod_eq_of_lt (one_lt_prime F)]
  simp only [Recurrence.step, count]
  generalize weightedSum field state.rule (term :: state.seen) = miss at missed element
  split
  next zero =>
    refine ⟨lead, length, small, Nat.le_succ_of_le early, fun i late _ => ?_,
      by simp only [List.length_cons]; omega, stillFitted, stillMissed, invertible⟩
    by_cases last : i = n
    · rw [last, ← missed, zero, residue_zero]
    · exact fits i late (by omega)
  next nonzero =>
    have := mt enough (missed ▸ mt (residue_eq_zero element).1 nonzero)
    split
    · refine ⟨stillLead _, ?_, ?_, ?_, fun i _ _ => old.mended missed ?_ ?_ ?_, ?_,
        fun i _ _ => fits i ?_ ?_, fun _ => missed.symm, residue_inverse element nonzero⟩
      all_goals simp -failIfUnchanged only [length_minusMultiple, List.length_cons] at *; omega
    · refine ⟨stillLead _, ?_, small, ?_, fun i _ _ => old.mended missed ?_ ?_ ?_, ?_,
        stillFitted, stillMissed, invertible⟩
      all_goals simp -failIfUnchanged only [length_minusMultiple, List.length_cons] at *; omega

variable {X v : Nat → F} {places : List Nat} {count : Nat} {term : Nat → Nat}

/-- A rule that fits as many terms as the vector has entries is zero at each of their points. -/
theorem Tracks.annihilates (old : Tracks s most n state) (distinct : Distinct X places)
    (sums : ∀ j < n, s j = powerSum X places v j) (enough : weight places v + state.degree ≤ n) :
    ∀ p ∈ places, v p * value state.rule.reverse (X p) = 0 := by
  have length := old.length
  refine vanish distinct (weight_mul_le ..) fun j _ => ?_
  rw [← dot_powerSum sums _ _ (by rw [List.length_reverse]; omega),
    ← missAt_eq_dot (i := j + state.degree) _ _ (by omega), old.fits _ (by omega) (by omega)]

theorem fits_foldl (distinct : Distinct X places)
    (sums : ∀ j < count, residue (term j) = powerSum X places v j) :
    let state := ((List.range count).map term).foldl (Recurrence.step field) {}
    state.seen = ((List.range count).map term).reverse ∧
      Tracks (fun j => (residue (term j) : F)) (weight places v) count state := by
  induction count with
  | zero =>
    exact ⟨rfl, rfl, rfl, Nat.zero_le _, Nat.le_refl _, by simp, rfl, by simp, by simp,
      residue_inverse (one_lt_prime F) Nat.one_ne_zero⟩
  | succ n ih =>
    have earlier := fun j (hj : j < n) => sums j (Nat.lt_succ_of_lt hj)
    obtain ⟨seen, old⟩ := ih earlier
    have snoc : (List.range (n + 1)).map term = (List.range n).map term ++ [term n] := by
      simp [List.range_succ]
    have missed := fun rule => residue_miss (F := F) term rule (n + 1)
    simp only [snoc, List.foldl_append, List.foldl, List.reverse_append, ← seen] at missed ⊢
    generalize List.foldl (Recurrence.step field) {} _ = state at seen old missed
    have length := old.length
    have early := old.early
    refine ⟨?_, old.step (by simp [seen]) (missed _ (by omega)) fun enough => ?_⟩
    · simp only [Recurrence.step]; repeat' split
      all_goals rfl
    · rw [missAt_eq_dot (j := n - state.degree) _ _ (by omega),
        dot_powerSum sums _ _ (by rw [List.length_reverse]; omega)]
      exact powerSum_zero (old.annihilates distinct earlier enough) _

/-- From twice as many power sums as entries, Berlekamp–Massey finds the entries' points. -/
theorem minimalPolynomial_roots (distinct : Distinct X places)
    (sums : ∀ j < count, residue (term j) = powerSum X places v j)
    (enough : 2 * weight places v ≤ count) :
    let finder := minimalPolynomial field ((List.range count).map term)
    ∃ degree ≤ weight places v, Monic finder degree ∧
      ∀ p ∈ places, v p * value finder (X p) = 0 := by
  have final := (fits_foldl distinct sums).2
  unfold minimalPolynomial
  generalize List.foldl (Recurrence.step field) {} _ = state at final
  refine ⟨_, final.small, ?_, final.annihilates distinct sums (by have := final.small; omega)⟩
  obtain ⟨rest, rule⟩ := List.head?_eq_some_iff.1 final.lead
  have length := final.length
  simp only [rule, List.length_cons, Nat.add_right_cancel_iff] at length
  simpa [rule, length] using monic_append_one rest.reverse

end BlockEdit.Algebra
