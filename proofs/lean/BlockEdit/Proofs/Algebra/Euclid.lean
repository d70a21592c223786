import BlockEdit.Model.Algebra.Roots
import BlockEdit.Proofs.Algebra.Polynomials

/-!
Remainders and common factors. A polynomial is known by the sequences that obey it as a recurrence:
a factor has fewer of them, and a root z has the sequence of its powers.
-/

namespace BlockEdit.Roots
open Algebra
open Lean.Grind.Semiring (pow_succ pow_zero pow_add)

variable {field : Field} {F : Type} [Residues field F] {s : Nat → F} {f g monic : Polynomial}
  {degree : Nat} {z : F}

/-- Σ fⱼ·sᵢ₊ⱼ = 0 for every i. -/
def Obeys (s : Nat → F) (f : Polynomial) : Prop := ∀ i, dot s f i = 0

theorem dot_powers (z : F) (f : Polynomial) (i : Nat) : dot (z ^ ·) f i = z ^ i * value f z := by
  induction f generalizing i with
  | nil => simp only [dot, value]; grind only
  | cons c f ih => simp only [dot, value, ih, pow_succ]; grind only

theorem obeys_powers : Obeys (z ^ ·) f ↔ value f z = 0 := by
  simp only [Obeys, dot_powers]
  exact ⟨fun h => by have := h 0; rw [pow_zero] at this; grind only,
    fun h i => mul_eq_zero.2 (.inr h)⟩

theorem dot_scaled (s : Nat → F) (f : Polynomial) (scale i : Nat) :
    dot s (f.map (· * scale % field.prime)) i = residue scale * dot s f i := by
  induction f generalizing i with
  | nil => simp only [List.map_nil, dot]; grind only
  | cons c f ih => simp only [List.map_cons, dot, ih, residue_mod, residue_mul]; grind only

theorem dot_minusMultiple (s : Nat → F) (f g : Polynomial) (factor i : Nat) :
    dot s (minusMultiple field f factor g) i = dot s f i - residue factor * dot s g i := by
  induction g generalizing f i with
  | nil =>
    have := dot_scaled s f 1 i
    simp only [Nat.mul_one, residue_one] at this
    simp only [minusMultiple, this, dot]; grind only
  | cons b g ih =>
    cases f <;> simp only [minusMultiple, dot, ih, residue_sub, residue_mul, residue_zero,
      List.headD, List.tail] <;> grind only

theorem trimmed_cons (c : Nat) (f : Polynomial) :
    trimmed (c :: f) = if c = 0 ∧ trimmed f = [] then [] else c :: trimmed f := rfl

theorem dot_trimmed (s : Nat → F) (f : Polynomial) (i : Nat) : dot s (trimmed f) i = dot s f i := by
  induction f generalizing i with
  | nil => rfl
  | cons c f ih =>
    rw [trimmed_cons, dot, ← ih]
    split
    next zero => simp only [zero.1, zero.2, dot, residue_zero]; grind only
    next => rfl

/-- Coefficients that are elements, the last of them not 0, and at most `degree` of them. -/
structure Reduced (field : Field) (degree : Nat) (f : Polynomial) : Prop where
  short : f.length ≤ degree
  lead : ∀ c ∈ f.getLast?, c ≠ 0 ∧ c < field.prime

theorem Reduced.cons (rest : Reduced field degree f) {c : Nat} (small : c < field.prime) :
    Reduced field (degree + 1) (if c = 0 ∧ f = [] then [] else c :: f) := by
  split
  · exact ⟨by simp, by simp⟩
  · refine ⟨Nat.succ_le_succ rest.short, ?_⟩
    cases f
    · simp_all
    · exact rest.lead

/-- One step of long division clears the leading coefficient. -/
theorem reduced_step (positive : 0 < field.prime) (h : Monic monic degree)
    (short : f.length ≤ degree + 1) :
    Reduced field degree (trimmed (minusMultiple field f (f.getD degree 0) monic)) := by
  induction h generalizing f with
  | one =>
    have cleared (c : Nat) : field.sub c c = 0 := by
      simpa using Field.sub_eq_of positive (a := c) (b := c) (c := 0) (by simp)
    rcases f with _ | ⟨c, _ | _⟩
    all_goals first | simp at short; done | constructor <;> simp [minusMultiple, trimmed, cleared]
  | @cons c monic degree _ ih =>
    rw [minusMultiple, trimmed_cons, show f.getD (degree + 1) 0 = f.tail.getD degree 0 by simp]
    exact (ih (by rw [List.length_tail]; omega)).cons (Field.sub_lt positive ..)

theorem remainder_cons (c : Nat) (f monic : Polynomial) : remainder field (c :: f) monic =
    trimmed (minusMultiple field (c :: remainder field f monic)
      ((c :: remainder field f monic).getD (monic.length - 1) 0) monic) := rfl

theorem reduced_remainder (positive : 0 < field.prime) (h : Monic monic degree) (f : Polynomial) :
    Reduced field degree (remainder field f monic) := by
  induction f with
  | nil => exact ⟨Nat.zero_le _, nofun⟩
  | cons c f ih =>
    rw [remainder_cons, h.length]
    exact reduced_step positive h (Nat.succ_le_succ ih.short)

theorem dot_remainder (obeys : Obeys s monic) (f : Polynomial) (i : Nat) :
    dot s (remainder field f monic) i = dot s f i := by
  induction f generalizing i with
  | nil => rfl
  | cons c f ih =>
    rw [remainder_cons, dot_trimmed, dot_minusMultiple, obeys, dot, dot, ih]; grind only

theorem value_remainder (root : value monic z = 0) (f : Polynomial) :
    value (remainder field f monic) z = value f z := by
  have := dot_remainder (obeys_powers.2 root) f 0
  simp only [dot_powers, pow_zero] at this; grind only

theorem value_product (f g : Polynomial) (z : F) :
    value (product field f g) z = value f z * value g z := by
  induction f with
  | nil => simp only [product, List.foldr_nil, value]; grind only
  | cons c f ih =>
    rw [product, List.foldr_cons, ← product]
    simp only [value_minusMultiple, value, ih, residue_sub, residue_zero]; grind only

theorem value_power (root : value monic z = 0) (f : Polynomial) (exponent : Nat) :
    value (power field f exponent monic) z = value f z ^ exponent := by
  fun_induction power field f exponent monic with
  | case1 => simp only [value_remainder root, value, residue_one, pow_zero]; grind only
  | case2 exponent _ half square ih =>
    have squared : value square z = value f z ^ (exponent / 2 + exponent / 2) := by
      rw [value_product, ih, pow_add]
    rw [value_remainder root]
    split
    · rw [value_product, squared, ← pow_succ]; congr 1; omega
    · rw [squared]; congr 1; omega

theorem euclid_spec (F : Type) [Residues field F] {fuel : Nat} (h : Monic monic degree)
    (enough : degree < fuel) :
    (∃ degree, Monic (euclid field monic g fuel) degree) ∧
      ∀ s : Nat → F, Obeys s (euclid field monic g fuel) ↔ Obeys s monic ∧ Obeys s g := by
  have large := one_lt_prime F
  induction fuel generalizing monic g degree with
  | zero => omega
  | succ fuel ih =>
    rw [euclid]
    generalize isRest : remainder field g monic = rest
    dsimp only
    generalize isScale : field.inverse (rest.getLastD 0) = scale
    by_cases filled : rest = []
    · rw [if_pos filled]
      exact ⟨⟨_, h⟩, fun s => ⟨fun obeys => ⟨obeys, fun i =>
      (dot_remainder obeys g i).symm.trans (congrArg (dot s · i) (isRest.trans filled))⟩, (·.1)⟩⟩
    rw [if_neg filled]
    have reduced : Reduced field degree rest := isRest ▸ reduced_remainder (by omega) h g
    obtain ⟨front, lead, split⟩ := (List.eq_nil_or_concat rest).resolve_left filled
    rw [List.concat_eq_append] at split
    obtain ⟨nonzero, small⟩ := reduced.lead lead (by simp [split])
    have inverts : (residue lead * residue scale : F) = 1 := by
      simpa [← isScale, split] using residue_inverse (F := F) small nonzero
    have one : lead * scale % field.prime = 1 :=
      (residue_inj (F := F) (mod_prime_lt F _) large).1
        (by rwa [residue_mod, residue_mul, residue_one])
    have next : Monic (rest.map (· * scale % field.prime)) front.length := by
      simpa [split, one] using monic_append_one (front.map (· * scale % field.prime))
    obtain ⟨isMonic, common⟩ :=
      ih (g := monic) next (by have := reduced.short; simp [split] at this; omega)
    refine ⟨isMonic, fun s => ?_⟩
    rw [common, and_comm]
    refine and_congr_right fun obeys => forall_congr' fun i => ?_
    rw [dot_scaled, ← isRest, dot_remainder obeys, mul_eq_zero]
    exact or_iff_right fun zero => one_ne_zero (inverts.symm.trans (mul_eq_zero.2 (.inr zero)))

theorem monic_commonFactor (F : Type) [Residues field F] (h : Monic monic degree) (g : Polynomial) :
    ∃ degree, Monic (commonFactor field monic g) degree :=
  (euclid_spec F h (by rw [h.length]; omega)).1

theorem obeys_commonFactor (h : Monic monic degree) :
    Obeys s (commonFactor field monic g) ↔ Obeys s monic ∧ Obeys s g :=
  (euclid_spec F h (by rw [h.length]; omega)).2 s

theorem value_commonFactor (h : Monic monic degree) :
    value (commonFactor field monic g) z = 0 ↔ value monic z = 0 ∧ value g z = 0 := by
  simp only [← obeys_powers, obeys_commonFactor h]

end BlockEdit.Roots
