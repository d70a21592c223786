import BlockEdit.Proofs.Algebra.Residues

/-!
Power sums at distinct points determine a sparse vector, and can be prescribed. Both proofs multiply
the entries by Xᵢ − X₀, which removes one point, and need no polynomials.
-/

namespace BlockEdit.Algebra
open Lean.Grind.Semiring (pow_succ pow_zero)

variable {field : Field} {F : Type} [Residues field F] {X u v : Nat → F} {places : List Nat}

/-- Σ vᵢ·Xᵢʲ over these places. -/
def powerSum (X : Nat → F) (places : List Nat) (v : Nat → F) (j : Nat) : F :=
  match places with
  | [] => 0
  | i :: rest => v i * X i ^ j + powerSum X rest v j

/-- How many entries are not zero. -/
def weight (places : List Nat) (v : Nat → F) : Nat := places.countP (v · ≠ 0)

/-- The points at these places differ. -/
def Distinct (X : Nat → F) (places : List Nat) : Prop := places.Pairwise (X · ≠ X ·)

theorem Distinct.inj (distinct : Distinct X places) {p q : Nat} (hp : p ∈ places)
    (hq : q ∈ places) (same : X p = X q) : p = q := by
  induction distinct with
  | nil => simp at hp
  | cons differs _ ih =>
    rw [List.mem_cons] at hp hq
    rcases hp with hp | hp <;> rcases hq with hq | hq
    · rw [hp, hq]
    · exact absurd (hp ▸ same) (differs q hq)
    · exact absurd (hq ▸ same.symm) (differs p hp)
    · exact ih hp hq

theorem Distinct.subset (distinct : Distinct X places) {some : List Nat} (nodup : some.Nodup)
    (subset : ∀ p ∈ some, p ∈ places) : Distinct X some :=
  nodup.imp_of_mem fun hp hq differ same => differ (distinct.inj (subset _ hp) (subset _ hq) same)

theorem powerSum_congr (same : ∀ i ∈ places, u i = v i) (j : Nat) :
    powerSum X places u j = powerSum X places v j := by
  induction places with
  | nil => rfl
  | cons a rest ih => rw [powerSum, powerSum, ih fun i m => same i (.tail _ m), same a (.head _)]

theorem powerSum_append (front : List Nat) (j : Nat) :
    powerSum X (front ++ places) v j = powerSum X front v j + powerSum X places v j := by
  induction front <;> simp only [List.nil_append, List.cons_append, powerSum, *] <;> grind only

theorem powerSum_zero (zero : ∀ i ∈ places, v i = 0) (j : Nat) : powerSum X places v j = 0 := by
  induction places with
  | nil => rfl
  | cons a rest ih =>
    rw [powerSum, ih fun i m => zero i (.tail _ m), zero a (.head _)]; clear ih zero; grind only

theorem powerSum_strip (a : F) (j : Nat) :
    powerSum X places (fun i => v i * (X i - a)) j
      = powerSum X places v (j + 1) - a * powerSum X places v j := by
  induction places with
  | nil => simp only [powerSum]; grind only
  | cons b rest ih =>
    simp only [powerSum, ih, pow_succ]; generalize X b ^ j = t; clear ih; grind only

theorem powerSum_sub (j : Nat) :
    powerSum X places (fun i => u i - v i) j = powerSum X places u j - powerSum X places v j := by
  induction places with
  | nil => simp only [powerSum]; grind only
  | cons b rest ih => simp only [powerSum, ih]; generalize X b ^ j = t; clear ih; grind only

theorem powerSum_single (distinct : Distinct X places) {p : Nat} (member : p ∈ places)
    (zero : ∀ q ∈ places, q ≠ p → v q = 0) : powerSum X places v 0 = v p := by
  induction distinct with
  | nil => simp at member
  | @cons a rest differs _ ih =>
    rw [powerSum, pow_zero]
    rcases List.mem_cons.1 member with rfl | later
    · rw [powerSum_zero fun q m => zero q (.tail _ m) fun e => differs q m (e ▸ rfl)]
      clear ih zero differs; grind only
    · rw [ih later fun q m => zero q (.tail _ m),
        zero a (.head _) fun e => differs p later (e ▸ rfl)]
      clear ih zero differs; grind only

theorem weight_mul_le (places : List Nat) (v g : Nat → F) :
    weight places (fun p => v p * g p) ≤ weight places v :=
  List.countP_mono_left (by simp +contextual [mul_eq_zero])

/-- At most r entries that are not zero, and r power sums that vanish: the vector is zero. -/
theorem vanish (distinct : Distinct X places) {r : Nat} (sparse : weight places v ≤ r)
    (zero : ∀ j < r, powerSum X places v j = 0) : ∀ i ∈ places, v i = 0 := by
  induction distinct generalizing r v with
  | nil => simp
  | @cons a rest differs _ ih =>
    by_cases first : v a = 0
    · have := ih (r := r) (v := v) (by simpa [weight, first] using sparse) fun j hj => by
        have := zero j hj
        rw [powerSum, first] at this; generalize X a ^ j = t at this; clear ih zero differs
        grind only
      simpa [first] using this
    · have sparser : weight rest v + 1 ≤ r := by simpa [weight, first] using sparse
      have stripped := ih (r := r - 1) (v := fun i => v i * (X i - X a))
        (Nat.le_trans (weight_mul_le ..) (by omega)) fun j hj => by
          have here := zero j (by omega)
          have next := zero (j + 1) (by omega)
          simp only [powerSum, pow_succ] at here next
          rw [powerSum_strip]; generalize X a ^ j = t at here next; clear ih zero differs
          grind only
      have others : ∀ i ∈ rest, v i = 0 := fun i m =>
        (mul_eq_zero.1 (stripped i m)).resolve_right fun e => differs i m (sub_eq_zero.1 e).symm
      have := zero 0 (by omega)
      rw [powerSum, powerSum_zero others, pow_zero] at this
      clear ih zero differs stripped others; grind only

/-- With r distinct points, the first r power sums can be anything. -/
theorem exists_powerSums (distinct : Distinct X places) (s : Nat → F) :
    ∃ v, ∀ j < places.length, powerSum X places v j = s j := by
  induction distinct generalizing s with
  | nil => exact ⟨s, by simp⟩
  | @cons a rest differs _ ih =>
    obtain ⟨w, stripped⟩ := ih fun j => s (j + 1) - X a * s j
    have quotient : ∀ i, ∃ q, i ∈ rest → q * (X i - X a) = w i := fun i => by
      by_cases m : i ∈ rest
      · obtain ⟨b, hb⟩ := exists_inverse fun e => differs i m (sub_eq_zero.1 e).symm
        exact ⟨w i * b, fun _ => by clear ih stripped differs; grind only⟩
      · exact ⟨0, fun h => absurd h m⟩
    obtain ⟨q, divided⟩ := Classical.axiomOfChoice quotient
    refine ⟨fun i => if i = a then s 0 - powerSum X rest q 0 else q i, fun j hj => ?_⟩
    rw [powerSum, if_pos rfl, powerSum_congr (v := q) fun i m =>
      if_neg fun e => differs i m (congrArg X e.symm)]
    clear ih quotient differs
    induction j with
    | zero => rw [pow_zero]; clear stripped divided; grind only
    | succ j previous =>
      have previous := previous (by omega)
      have step := stripped j (by simpa using hj)
      rw [← powerSum_congr divided, powerSum_strip] at step
      rw [pow_succ]; generalize X a ^ j = t at previous; clear stripped divided hj; grind only

end BlockEdit.Algebra
