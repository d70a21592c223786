import BlockEdit.Proofs.Algebra.Residues

/-!
2⁶⁴ − 2³² + 1 is prime, and its locators differ. Both follow from root^(2³¹) = −1: modulo any
divisor d of p, the root then has 2³² different powers, so d ≥ 2³² and p < d².
-/

namespace BlockEdit
namespace Algebra

section
open Lean.Grind Lean.Grind.Semiring
variable {R : Type} [CommRing R]

theorem pow_double (w : R) (i : Nat) : w ^ (2 * i) = (w * w) ^ i := by
  rw [Nat.two_mul, pow_add, CommSemiring.mul_pow]

theorem pow_mul (w : R) (i j : Nat) : w ^ (i * j) = (w ^ i) ^ j := by
  induction j with
  | zero => rw [Nat.mul_zero, pow_zero, pow_zero]
  | succ j ih => rw [Nat.mul_succ, pow_add, ih, pow_succ]

theorem neg_one_sq : (-1 : R) * -1 = 1 := by grind only

/-- If w^(2ᵏ) = −1, then no power of w below 2ᵏ⁺¹ is 1. -/
theorem pow_ne_one (odd : (-1 : R) ≠ 1) {k i : Nat} {w : R} (half : w ^ 2 ^ k = -1)
    (positive : 0 < i) (small : i < 2 * 2 ^ k) : w ^ i ≠ 1 := by
  induction k generalizing w i with
  | zero =>
    obtain rfl : i = 1 := by omega
    exact fun one => odd (half.symm.trans one)
  | succ k ih =>
    intro one
    by_cases even : i % 2 = 0
    · refine ih (w := w * w) (i := i / 2) (by rw [← pow_double, ← Nat.pow_succ', half]) (by omega)
        (by omega) ?_
      rw [← pow_double, show 2 * (i / 2) = i by omega, one]
    · have : (w ^ i) ^ 2 ^ (k + 1) = (w ^ 2 ^ (k + 1)) ^ i := by
        rw [← pow_mul, ← pow_mul, Nat.mul_comm]
      rw [one, half, show i = 2 * (i / 2) + 1 by omega, pow_succ (-1), pow_double, neg_one_sq,
        one_pow, one_pow, one_mul] at this
      exact odd this.symm

theorem pow_ne_pow (odd : (-1 : R) ≠ 1) {k i j : Nat} {w : R} (half : w ^ 2 ^ k = -1) (lt : i < j)
    (small : j < 2 * 2 ^ k) : w ^ i ≠ w ^ j := fun same => by
  refine pow_ne_one odd half (i := i + (2 * 2 ^ k - j)) (by omega) (by omega) ?_
  rw [pow_add, same, ← pow_add, show j + (2 * 2 ^ k - j) = 2 ^ k + 2 ^ k by omega, pow_add, half,
    neg_one_sq]

/-- If w^(2ᵏ) ≡ −1 modulo d > 2, then the powers of w below 2ᵏ⁺¹ differ modulo d. -/
theorem pow_mod_ne {d w k i j : Nat} (large : 2 < d) (half : d ∣ w ^ 2 ^ k + 1) (lt : i < j)
    (small : j < 2 * 2 ^ k) : w ^ i % d ≠ w ^ j % d := by
  have : NeZero d := ⟨by omega⟩
  have power (n : Nat) : Fin.ofNat d w ^ n = Fin.ofNat d (w ^ n) := by
    induction n with
    | zero => rfl
    | succ n ih => rw [pow_succ, ih]; exact Fin.ext (by simp [Fin.val_mul, Nat.pow_succ])
  have neg_one (n : Nat) : Fin.ofNat d n = -1 ↔ d ∣ n + 1 := by
    have : Fin.ofNat d n + 1 = Fin.ofNat d (n + 1) := Fin.ext (Nat.add_mod ..).symm
    rw [← AddCommGroup.sub_eq_zero_iff, Ring.sub_eq_add_neg, AddCommGroup.neg_neg, this,
      Fin.ext_iff, Nat.dvd_iff_mod_eq_zero]
    simp
  refine fun same => pow_ne_pow (w := Fin.ofNat d w) (fun even => ?_)
    ((power _).trans ((neg_one _).2 half)) lt small (by rw [power, power]; exact Fin.ext same)
  exact absurd (Nat.le_of_dvd (by omega) ((neg_one 1).1 even.symm)) (by omega)

end

theorem le_modulus {d w k : Nat} (large : 2 < d) (half : d ∣ w ^ 2 ^ k + 1) : 2 * 2 ^ k ≤ d := by
  have nodup : ((List.range (2 * 2 ^ k)).map (w ^ · % d)).Nodup :=
    List.pairwise_map.2 <| List.pairwise_lt_range.imp_of_mem fun _ m lt =>
      pow_mod_ne large half lt (List.mem_range.1 m)
  simpa using nodup.length_le_of_subset (l₂ := List.range d) <|
    List.forall_mem_map.2 fun _ _ => List.mem_range.2 (Nat.mod_lt _ (by omega))

theorem bitReversed_lt (width n : Nat) : bitReversed width n < 2 ^ width := by
  induction width generalizing n with
  | zero => exact Nat.one_pos
  | succ width ih =>
    have := ih (n / 2)
    rw [bitReversed, Nat.shiftLeft_eq]
    rcases Nat.mod_two_eq_zero_or_one n with bit | bit <;> rw [bit] <;> omega

theorem bitReversed_inj {width i j : Nat} (hi : i < 2 ^ width) (hj : j < 2 ^ width)
    (same : bitReversed width i = bitReversed width j) : i = j := by
  induction width generalizing i j with
  | zero => omega
  | succ width ih =>
    have := @ih (i / 2) (j / 2) (by omega) (by omega)
    have := bitReversed_lt width (i / 2)
    have := bitReversed_lt width (j / 2)
    simp only [bitReversed, Nat.shiftLeft_eq] at same
    rcases Nat.mod_two_eq_zero_or_one i with a | a <;>
      rcases Nat.mod_two_eq_zero_or_one j with b | b <;> rw [a, b] at same <;> omega

theorem half_turn {field : Field} {k : Nat} (positive : 0 < field.prime)
    (computed : field.power field.root (2 ^ k) = field.prime - 1) :
    field.prime ∣ field.root ^ 2 ^ k + 1 := by
  rw [Nat.dvd_iff_mod_eq_zero, ← Nat.mod_add_mod, ← Field.power_eq, computed,
    Nat.sub_add_cancel positive, Nat.mod_self]

/-- An odd modulus below 4ᵏ⁺¹ is prime if root^(2ᵏ) = −1. -/
theorem isPrime_of_half_turn {field : Field} {k : Nat} (large : 2 < field.prime)
    (odd : field.prime % 2 = 1) (small : field.prime < 2 * 2 ^ k * (2 * 2 ^ k))
    (computed : field.power field.root (2 ^ k) = field.prime - 1) : IsPrime field.prime := by
  have half := half_turn (by omega) computed
  have divisor {d : Nat} (divides : d ∣ field.prime) (proper : d ≠ 1) : 2 * 2 ^ k ≤ d := by
    refine le_modulus ?_ (Nat.dvd_trans divides half)
    obtain rfl | rfl | _ : d = 0 ∨ d = 2 ∨ 2 < d := by omega
    all_goals omega
  refine ⟨by omega, fun d ⟨e, product⟩ => Decidable.or_iff_not_imp_left.2 fun proper => ?_⟩
  by_cases unit : e = 1
  · rw [product, unit, Nat.mul_one]
  · have := Nat.mul_le_mul (divisor ⟨e, product⟩ proper)
      (divisor (product ▸ Nat.dvd_mul_left e d) unit)
    omega

theorem pow_twos_dvd (n : Nat) : 2 ^ twos n ∣ n := by
  fun_induction twos n with
  | case1 n _ ih => rw [Nat.pow_succ']; exact Nat.mul_dvd_of_dvd_div (by omega) ih
  | case2 => exact Nat.one_dvd _

end Algebra

open Algebra in
theorem Field.HasLocators.locates {field : Field} (sound : field.HasLocators) {n : Nat}
    (room : n ≤ field.positions) : field.Locates n := by
  refine ⟨sound.prime, List.pairwise_map.2 ?_⟩
  refine List.pairwise_lt_range.imp_of_mem fun {i j} _ m lt => ?_
  have inside := Nat.lt_of_lt_of_le (List.mem_range.1 m) room
  obtain ⟨odd, factored⟩ := pow_twos_dvd (field.prime - 1)
  have := sound.prime.1
  rw [positions] at inside
  rcases width : twos (field.prime - 1) with _ | k <;> rw [width] at inside factored
  · omega
  have even : field.prime - 1 = 2 * (odd * 2 ^ k) := by rw [factored, Nat.pow_succ]; ac_rfl
  have half : field.prime ∣ field.root ^ 2 ^ k + 1 := half_turn (by omega) <| by
    rw [root, power_eq, power_eq, ← Nat.pow_mod, ← Nat.pow_mul, ← power_eq, positions, width]
    refine Eq.trans (congrArg _ ?_) sound.noSquare
    rw [Nat.div_eq_of_eq_mul_right (Nat.two_pow_pos _) factored]; omega
  have below (n : Nat) := Nat.pow_succ' ▸ bitReversed_lt (k + 1) n
  simp only [locator, power_eq, width]
  rcases Nat.lt_or_gt_of_ne (mt (bitReversed_inj (Nat.lt_trans lt inside) inside) (by omega))
    with order | order
  · exact pow_mod_ne (by omega) half order (below j)
  · exact (pow_mod_ne (by omega) half order (below i)).symm

theorem goldilocks_positions : goldilocks.positions = 2 ^ 32 := by decide +kernel

theorem goldilocks_columnBits : goldilocks.columnBits = 63 := by decide +kernel

theorem goldilocks_hasLocators : goldilocks.HasLocators where
  prime := Algebra.isPrime_of_half_turn (k := 31) (by decide) (by decide) (by decide)
    (by decide +kernel)
  noSquare := by decide +kernel

theorem goldilocks_locates {n : Nat} (le : n ≤ 2 ^ 32) : goldilocks.Locates n :=
  goldilocks_hasLocators.locates (goldilocks_positions ▸ le)

theorem goldilocks_is_sound : Statement.goldilocks_is_sound :=
  ⟨goldilocks_hasLocators, goldilocks_positions, (goldilocks_locates (Nat.le_refl _)).distinct⟩

/-- The locators are the roots of unity in bit-reversed order: 1, −1, then a root of −1. -/
theorem Witness.goldilocks_is_sound :
    locators goldilocks 3 = [1, goldilocks.prime - 1, 2 ^ 48] := by
  decide +kernel

end BlockEdit
