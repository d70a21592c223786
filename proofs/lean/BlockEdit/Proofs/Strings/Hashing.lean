import BlockEdit.Model.Algebra.Hashing
import BlockEdit.Proofs.Algebra.Field
import BlockEdit.Proofs.Strings.Windows

/-! The hash of a concatenation, and so of a second half and of every window. -/

namespace BlockEdit.Hash
variable {h : Hash}

theorem foldl_extend (h : Hash) (v : Symbols) (front : Nat) :
    v.foldl h.extend (front % h.field.prime)
      = (front * h.seed ^ v.length + v.foldl (· * h.seed + ·) 0) % h.field.prime := by
  suffices general : ∀ low, v.foldl h.extend ((front + low) % h.field.prime)
      = (front * h.seed ^ v.length + v.foldl (· * h.seed + ·) low) % h.field.prime from general 0
  induction v generalizing front with
  | nil => simp
  | cons symbol v ih =>
    intro low
    rw [List.foldl_cons, List.foldl_cons, List.length_cons, Nat.pow_succ', ← Nat.mul_assoc, ← ih,
      extend, ← Nat.mod_add_mod, Nat.mod_mul_mod, Nat.mod_add_mod, Nat.add_mul, Nat.add_assoc]

/-- The hash is the polynomial, reduced. -/
theorem of_eq (h : Hash) (u : Symbols) : h u = u.foldl (· * h.seed + ·) 0 % h.field.prime := by
  simpa [of] using h.foldl_extend u 0

theorem of_mod (h : Hash) (u : Symbols) : h u % h.field.prime = h u := by rw [of_eq, Nat.mod_mod]

theorem of_lt (modulus : 0 < h.field.prime) (u : Symbols) : h u < h.field.prime :=
  h.of_eq u ▸ Nat.mod_lt _ modulus

theorem of_append (h : Hash) (u v : Symbols) :
    h (u ++ v) = (h u * h.seed ^ v.length + h v) % h.field.prime := by
  rw [h.of_eq v, Nat.add_mod_mod, ← foldl_extend, of_mod]
  exact List.foldl_append

theorem ofRest_eq (modulus : 0 < h.field.prime) (u v : Symbols) :
    h.ofRest (h (u ++ v)) (h u) v.length = h v := by
  refine (Field.sub_eq_of modulus ?_).trans (h.of_mod v)
  rw [of_mod, of_append, Field.power_eq, ← Nat.add_mod_mod (h v), Nat.mul_mod_mod, Nat.add_mod_mod,
    Nat.add_comm]

theorem ofWindows_eq (modulus : 0 < h.field.prime) (u : Symbols) (size : Nat) :
    h.ofWindows u size = (windows u size).map h := by
  refine List.ext_getElem (by simp [ofWindows, ofPrefixes]) fun start _ inside => ?_
  have full : (window u size start).length = size :=
    length_window_of_le (by simp at inside; omega)
  have rest := ofRest_eq modulus (u.take start) (window u size start)
  rw [full] at rest
  simp only [ofWindows, ofPrefixes, List.getElem_zipWith, List.getElem_drop, List.getElem_scanl,
    List.getElem_map, getElem_windows, Nat.add_comm size, List.take_add]
  exact rest

end BlockEdit.Hash
