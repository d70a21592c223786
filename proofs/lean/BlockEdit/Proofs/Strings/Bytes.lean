import BlockEdit.Model.Bytes
import BlockEdit.Proofs.Strings.Bits

/-! Numbers as bytes, and back. -/

namespace BlockEdit

@[simp] theorem length_toBytes (width value : Nat) : (toBytes width value).length = width := by
  induction width <;> simp [toBytes, *]

theorem fits_toBytes (width value : Nat) : Fits 8 (toBytes width value) := by
  induction width with
  | zero => exact nofun
  | succ width ih => exact fits_cons.2 ⟨Nat.mod_lt _ (by decide), ih⟩

theorem fromBytes_toBytes {width value : Nat} (fits : value < 256 ^ width) :
    fromBytes (toBytes width value) = value := by
  have folded (width front : Nat) :
      (toBytes width value).foldl (fun value byte => 256 * value + byte) front
        = front * 256 ^ width + value % 256 ^ width := by
    induction width generalizing front with
    | zero => simp [toBytes, Nat.mod_one]
    | succ width ih =>
      rw [toBytes, List.foldl, ih, Nat.mod_pow_succ, Nat.pow_succ]
      generalize 256 ^ width = weight, value / _ % 256 = byte
      grind only
  rw [fromBytes, folded, Nat.zero_mul, Nat.zero_add, Nat.mod_eq_of_lt fits]

@[simp] theorem length_digest (sha : Sha) (x : Symbols) (width : Nat) :
    (digest sha x width).length = 32 := length_toBytes _ _

theorem fits_digest (sha : Sha) (x : Symbols) (width : Nat) : Fits 8 (digest sha x width) :=
  fits_toBytes _ _

end BlockEdit
