import BlockEdit.Proofs.Appendix.Suspects

/-! Theorem A.1. The moves alone give (k log n)/3 bits, and the deletion alone t. -/

namespace BlockEdit.Appendix

variable {n k count : Nat}

theorem perm_mono {more : Nat} (le : count ≤ more) : ∀ r, perm count r ≤ perm more r
  | 0 => Nat.le_refl _
  | r + 1 => by rw [perm_succ, perm_succ]; exact Nat.mul_le_mul (by omega) (perm_mono le r)

/-- All factors are positive, and all but the last `least` are at least `least`. -/
theorem pow_le_perm {least : Nat} (le : k ≤ count) :
    least ^ min k (count - least) ≤ perm count k := by
  induction k with
  | zero => simp [perm]
  | succ k ih =>
    rw [perm_succ]
    rcases Nat.lt_or_ge k (count - least) with large | small
    · rw [show min (k + 1) (count - least) = min k (count - least) + 1 by omega, Nat.pow_succ']
      exact Nat.mul_le_mul (by omega) (ih (by omega))
    · rw [show min (k + 1) (count - least) = min k (count - least) by omega]
      exact Nat.le_trans (ih (by omega)) (Nat.le_mul_of_pos_left _ (by omega))

theorem le_orderBits {bits : Nat} (le : k ≤ count) (many : 2 ^ bits ≤ perm count k) :
    bits ≤ orderBits count k := by
  have := Nat.two_pow_pos bits
  rw [orderBits, frontOrders, Nat.min_eq_left le]
  exact (Nat.le_log2 (by omega)).2 (by omega)

theorem log_bounds (long : 2 ≤ n) : 2 ^ (log n - 1) < n ∧ n ≤ 2 ^ log n := by
  have := Nat.log2_self_le (n := n - 1) (by omega)
  have := Nat.lt_log2_self (n := n - 1)
  rw [log, bitLength, Nat.max_eq_left (by omega), if_neg (by omega), Nat.add_sub_cancel]
  omega

/-- Blocks of log n bits can all differ. -/
theorem le_distinctBlocks (long : 2 ≤ n) : n / log n ≤ (distinctBlocks n 1).1 := by
  have grows (count : Nat → Nat) (sizes : List Nat) (best : Nat × Nat) :
      let last := sizes.foldl (fun best size =>
        if best.1 ≤ count size then (count size, size) else best) best
      best.1 ≤ last.1 ∧ ∀ size ∈ sizes, count size ≤ last.1 := by
    induction sizes generalizing best with
    | nil => exact ⟨Nat.le_refl _, nofun⟩
    | cons size sizes ih =>
      simp only [List.foldl_cons, List.forall_mem_cons]
      split
      · exact ⟨Nat.le_trans ‹_› (ih (count size, size)).1, ih (count size, size)⟩
      · exact ⟨(ih _).1, Nat.le_trans (by omega) (ih _).1, (ih _).2⟩
  have ⟨below, above⟩ := log_bounds long
  have tried : 1 ≤ log n ∧ log n < 1 + (bitLength n + 1) := by
    have := (Nat.le_log2 (by omega)).2 (Nat.le_of_lt below)
    have : log n ≠ 0 := fun zero => by rw [zero] at above; omega
    rw [bitLength, if_neg (by omega)]
    omega
  refine Nat.le_trans ?_
    ((grows (fun size => min (2 ^ (size * 1)) (n / size)) _ (0, 1)).2 _ (List.mem_range'_1.2 tried))
  exact Nat.le_min.2 ⟨Nat.le_trans (Nat.div_le_self ..) (by rwa [Nat.mul_one]), Nat.le_refl _⟩

theorem moves_of_short : ∀ n ≤ 128, 16 ≤ n → ∀ k ≤ n / log n,
    2 ^ ((k * log n + 2) / 3) ≤ perm (distinctBlocks n 1).1 k := by
  decide +kernel

theorem moves_of_middling : ∀ logN ≤ 11, 8 ≤ logN → ∀ k ≤ 2 ^ logN / logN,
    2 ^ ((k * logN + 2) / 3) ≤ perm (max k (2 ^ (logN - 1) / logN)) k := by
  decide +kernel

/-- Most factors are large: from log n = 13 on, three quarters of them are at least n^(4/9). -/
theorem moves_of_long {logN : Nat} (long : 12 ≤ logN) (le : k ≤ count)
    (many : 2 ^ (logN - 1) / logN ≤ count) : k * logN ≤ 3 * orderBits count k := by
  have large (bits : Nat) := le_orderBits le (Nat.pow_mul .. ▸ pow_le_perm (least := 2 ^ bits) le)
  rcases Nat.eq_or_lt_of_le long with rfl | longer
  · have := large 5
    omega
  obtain ⟨bits, spare, enough, tight, sum⟩ : ∃ bits spare, 4 * logN ≤ 9 * bits ∧
      logN ≤ 2 * spare + 16 ∧ logN - 1 = bits + 2 + (spare + 4) :=
    ⟨(4 * logN + 8) / 9, logN - 7 - (4 * logN + 8) / 9, by omega⟩
  have quarter : 2 ^ (bits + 2) ≤ count := by
    have := Nat.lt_two_pow_self (n := spare)
    refine Nat.le_trans ((Nat.le_div_iff_mul_le (by omega)).2 ?_) many
    rw [sum, Nat.pow_add 2 (bits + 2)]
    exact Nat.mul_le_mul_left _ (by rw [Nat.pow_add]; omega)
  rw [Nat.pow_add] at quarter
  have found := large bits
  have := Nat.mul_le_mul enough (show 3 * k ≤ 4 * min k (count - 2 ^ bits) by omega)
  generalize min k (count - 2 ^ bits) = factors at *
  grind

theorem moves_alone (long : 16 ≤ n) (few : k ≤ n / log n) :
    k * log n ≤ 3 * orderBits (distinctBlocks n 1).1 k := by
  have ⟨below, above⟩ := log_bounds (n := n) (by omega)
  have blocks := le_distinctBlocks (n := n) (by omega)
  have le := Nat.le_trans few blocks
  rcases Nat.lt_or_ge 128 n with longer | short
  case inr =>
    have := le_orderBits le (moves_of_short n short long k few)
    omega
  have many := Nat.le_trans (Nat.div_le_div_right (Nat.le_of_lt below)) blocks
  rcases Nat.lt_or_ge 11 (log n) with large | middling
  · exact moves_of_long large le many
  have := le_orderBits le <| Nat.le_trans
    (moves_of_middling _ middling
      ((Nat.pow_lt_pow_iff_right Nat.one_lt_two (n := 7)).1 (Nat.lt_of_lt_of_le longer above)) k
      (Nat.le_trans few (Nat.div_le_div_right above)))
    (perm_mono (Nat.max_le.2 ⟨le, many⟩) k)
  omega

end Appendix

open Appendix

theorem theorem_a_1 : Statement.theorem_a_1 := fun n k t long positive few half => by
  have bound : k * log n + t ≤ 4 * leastSketchBits n ⟨k, t⟩ 1 := by
    have := moves_alone long few
    simp only [leastSketchBits, spendings, if_neg (Nat.ne_of_gt positive), List.map_cons,
      List.map_nil, List.max?_cons', List.foldl, Option.getD_some, Nat.sub_zero]
    omega
  refine ⟨bound, fun alice bob works => ?_⟩
  obtain ⟨x, length, fits, sent⟩ := no_protocol_sends_less n 1 _ alice bob (Nat.le_refl _) works
  exact ⟨x, length, fits, by omega⟩

/-- The budget for which `Witness.no_protocol_sends_less` has a protocol is in the range. -/
theorem Witness.theorem_a_1 : 2 ≤ 16 / log 16 ∧ 2 * 3 < 16 ∧ leastSketchBits 16 ⟨2, 3⟩ 1 = 5 := by
  decide +kernel

end BlockEdit
