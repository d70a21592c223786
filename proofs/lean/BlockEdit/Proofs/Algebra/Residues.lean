import BlockEdit.Proofs.Algebra.Field
import BlockEdit.Statements.Algebra

/-!
The model computes with `Nat` and remainders. The proofs calculate in a ring `F` of residues, where
`grind` knows the laws.
-/

namespace BlockEdit

/-- The modulus is prime, and the first `length` locators differ. -/
structure Field.Locates (field : Field) (length : Nat) : Prop where
  prime : IsPrime field.prime
  distinct : (locators field length).Nodup

theorem Field.Locates.prime_pos {field : Field} {n : Nat} (sound : field.Locates n) :
    0 < field.prime :=
  Nat.lt_of_lt_of_le Nat.two_pos sound.prime.1

theorem Field.Locates.mono {field : Field} {m n : Nat} (sound : field.Locates n) (le : m ≤ n) :
    field.Locates m :=
  ⟨sound.prime, sound.distinct.sublist ((List.range_sublist.2 le).map _)⟩

namespace Algebra
open Lean.Grind (CommRing)

/-- `F` is the integers modulo the field's prime. -/
class Residues (field : outParam Field) (F : Type) extends CommRing F where
  [decidable : DecidableEq F]
  residue : Nat → F
  prime : IsPrime field.prime
  residue_zero : residue 0 = 0
  residue_one : residue 1 = 1
  residue_add (a b : Nat) : residue (a + b) = residue a + residue b
  residue_mul (a b : Nat) : residue (a * b) = residue a * residue b
  residue_eq_iff {a b : Nat} : residue a = residue b ↔ a % field.prime = b % field.prime
  exists_residue (a : F) : ∃ n < field.prime, residue n = a

attribute [instance_reducible, instance] Residues.decidable
export Residues (residue residue_zero residue_one residue_add residue_mul residue_eq_iff
  exists_residue)

theorem exists_residues {field : Field} (prime : IsPrime field.prime) :
    ∃ F, Nonempty (Residues field F) :=
  have : NeZero field.prime := ⟨by have := prime.1; omega⟩
  ⟨Fin field.prime, ⟨{
    residue := Fin.ofNat _
    prime
    residue_zero := rfl
    residue_one := rfl
    residue_add := fun _ _ => Fin.ext (by simp [Fin.val_add])
    residue_mul := fun _ _ => Fin.ext (by simp [Fin.val_mul])
    residue_eq_iff := Fin.ext_iff
    exists_residue := fun a => ⟨a, a.isLt, by simp⟩ }⟩⟩

variable {field : Field} {F : Type} [Residues field F]

theorem one_lt_prime (F : Type) [Residues field F] : 1 < field.prime := (Residues.prime F).1

theorem mod_prime_lt (F : Type) [Residues field F]
    (a : Nat) : a % field.prime < field.prime :=
  Nat.mod_lt _ (Nat.lt_trans Nat.one_pos (one_lt_prime F))

theorem residue_mod (a : Nat) : (residue (a % field.prime) : F) = residue a :=
  residue_eq_iff.2 (Nat.mod_mod ..)

theorem residue_inj {a b : Nat} (ha : a < field.prime) (hb : b < field.prime) :
    (residue a : F) = residue b ↔ a = b := by
  rw [residue_eq_iff, Nat.mod_eq_of_lt ha, Nat.mod_eq_of_lt hb]

theorem residue_eq_zero {a : Nat} (small : a < field.prime) : (residue a : F) = 0 ↔ a = 0 := by
  rw [← residue_zero, residue_inj small (by omega)]

theorem one_ne_zero : (1 : F) ≠ 0 := by
  rw [← residue_one, Ne, residue_eq_zero (one_lt_prime F)]; omega

theorem residue_sub (a b : Nat) : (residue (field.sub a b) : F) = residue a - residue b := by
  have := (residue_eq_iff (F := F)).2 (Field.sub_add (Nat.zero_lt_of_lt (one_lt_prime F)) a b)
  rw [residue_add] at this
  grind only

theorem residue_inverse {a : Nat} (small : a < field.prime) (nonzero : a ≠ 0) :
    (residue a * residue (field.inverse a) : F) = 1 := by
  fun_induction Field.inverse field a with
  | case1 a large ih =>
    have less := Nat.mod_lt field.prime (Nat.zero_lt_of_lt large)
    have ih := ih (by omega) fun zero => by
      have := (Residues.prime F).2 a (Nat.dvd_of_mod_eq_zero zero); omega
    have division : (residue (a * (field.prime / a) + field.prime % a) : F) = residue 0 := by
      rw [Nat.div_add_mod, residue_eq_iff, Nat.mod_self, Nat.zero_mod]
    simp only [residue_sub, residue_add, residue_mul, residue_zero] at division ⊢
    clear less small nonzero large
    grind only
  | case2 a _ => rw [show a = 1 by omega, residue_one]; grind only

theorem exists_inverse {a : F} (nonzero : a ≠ 0) : ∃ b, a * b = 1 := by
  obtain ⟨n, small, rfl⟩ := exists_residue a
  exact ⟨_, residue_inverse small (mt (residue_eq_zero small).2 nonzero)⟩

theorem mul_eq_zero {a b : F} : a * b = 0 ↔ a = 0 ∨ b = 0 := by
  by_cases zero : a = 0
  · grind only
  · obtain ⟨c, _⟩ := exists_inverse zero
    grind only

theorem sub_eq_zero {a b : F} : a - b = 0 ↔ a = b := Lean.Grind.AddCommGroup.sub_eq_zero_iff

theorem add_sub_cancel (a b : F) : a + (b - a) = b := by grind only

end Algebra
end BlockEdit
