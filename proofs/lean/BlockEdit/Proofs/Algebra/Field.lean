import BlockEdit.Model.Algebra.Field

/-! The field's operations, in terms of remainders. -/

namespace BlockEdit.Field

theorem power_eq (field : Field) (base exponent : Nat) :
    field.power base exponent = base ^ exponent % field.prime := by
  fun_induction power field base exponent with
  | case1 => rfl
  | case2 base exponent _ even _ ih =>
    rw [show even = _ from ih, ← Nat.pow_mod, ← Nat.pow_two, ← Nat.pow_mul]
    congr 2; omega
  | case3 base exponent _ even _ ih =>
    rw [show even = _ from ih, ← Nat.pow_mod, ← Nat.pow_two, ← Nat.pow_mul, Nat.mod_mul_mod,
      ← Nat.pow_succ]
    congr 2; omega

variable {field : Field}

theorem sub_lt (positive : 0 < field.prime) (a b : Nat) : field.sub a b < field.prime :=
  Nat.mod_lt _ positive

theorem sub_add (positive : 0 < field.prime) (a b : Nat) :
    (field.sub a b + b) % field.prime = a % field.prime := by
  rw [sub, Nat.mod_add_mod, ← Nat.add_mod_mod, Nat.add_assoc,
    Nat.sub_add_cancel (Nat.le_of_lt (Nat.mod_lt _ positive)), Nat.add_mod_right]

theorem sub_eq_of (positive : 0 < field.prime) {a b c : Nat}
    (sum : a % field.prime = (c + b) % field.prime) : field.sub a b = c % field.prime := by
  rw [sub, ← Nat.mod_add_mod, sum, ← Nat.add_mod_mod c, Nat.mod_add_mod, Nat.add_assoc,
    Nat.add_sub_cancel' (Nat.le_of_lt (Nat.mod_lt _ positive)), Nat.add_mod_right]

end BlockEdit.Field
