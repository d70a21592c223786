import BlockEdit.Proofs.Algebra.Polynomials

/-! `valueAt`, for any monic polynomial with known roots. -/

namespace BlockEdit.Algebra

variable {field : Field} {F : Type} [Residues field F] {v : Nat → F}

theorem residue_valueAt_of_roots {X : Nat → Nat} {places bad sums : List Nat} {f : Polynomial}
    {degree p : Nat} (distinct : Distinct (fun p => (residue (X p) : F)) places) (nodup : bad.Nodup)
    (inside : ∀ p ∈ bad, p ∈ places) (covers : ∀ p ∈ places, v p ≠ 0 → p ∈ bad)
    (given : ∀ j < sums.length, sequence sums j = powerSum (fun p => residue (X p)) places v j)
    (monic : Monic f degree) (many : degree ≤ bad.length) (few : degree ≤ sums.length)
    (roots : ∀ p ∈ bad, value f (residue (X p) : F) = 0) (member : p ∈ bad) :
    residue (valueAt field sums f (X p)) = v p := by
  have nonempty := Nat.lt_of_lt_of_le (List.length_pos_of_mem member)
    (monic.length_roots_le (distinct.subset nodup inside) roots)
  rw [← Nat.sub_add_cancel nonempty] at monic
  replace monic := monic.withoutRoot (one_lt_prime F) (X p)
  unfold valueAt; extract_lets others
  have otherRoot {q : Nat} (m : q ∈ bad) (differs : q ≠ p) : value others (residue (X q) : F) = 0 :=
    value_withoutRoot_eq_zero (roots p member) (roots q m)
      (mt (distinct.inj (inside q m) (inside p member)) differs)
  have noRoot : evaluate field others (X p) ≠ 0 := fun zero => by
    have := monic.length_roots_le (distinct.subset nodup inside) fun q m =>
      if same : q = p then by rw [same]; exact (evaluate_eq_zero _ _).1 zero
      else otherRoot m same
    omega
  have sum := residue_weightedSum (F := F) others sums 0
  rw [dot_powerSum given _ _ (by rw [monic.length]; omega), powerSum_single distinct
    (inside p member) fun q m differs => mul_eq_zero.2 <|
      (Decidable.em _).imp_right fun nonzero => otherRoot (covers q m nonzero) differs] at sum
  rw [residue_mod, residue_mul, ← List.drop_zero (l := sums), sum, ← residue_evaluate,
    Lean.Grind.Semiring.mul_assoc, residue_inverse (evaluate_lt F _ _) noRoot,
    Lean.Grind.Semiring.mul_one]

end BlockEdit.Algebra
