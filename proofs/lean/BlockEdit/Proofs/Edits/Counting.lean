/-! Counting disjoint windows of one size, each given by its start. -/

namespace BlockEdit
variable {α : Type} {size : Nat} {starts : List Nat}

/-- The windows of this size at `i` and at `j` are disjoint. -/
def Apart (size i j : Nat) : Prop := i + size ≤ j ∨ j + size ≤ i

theorem Apart.symm {i j : Nat} (h : Apart size i j) : Apart size j i := Or.symm h

theorem countP_le_add {items : List α} {p q r : α → Bool} (h : ∀ a ∈ items, p a → q a ∨ r a) :
    items.countP p ≤ items.countP q + items.countP r := by
  induction items with
  | nil => simp
  | cons a items ih =>
    rw [List.forall_mem_cons] at h
    have := ih h.2
    have first := h.1
    simp only [List.countP_cons]
    revert first
    cases p a <;> cases q a <;> cases r a <;> simp <;> omega

theorem countP_le_one {items : List α} {p : α → Bool}
    (h : items.Pairwise fun a b => ¬ (p a ∧ p b)) : items.countP p ≤ 1 := by
  induction h with
  | nil => simp
  | @cons a items h _ ih =>
    by_cases first : p a
    · simp [first, show items.countP p = 0 from List.countP_eq_zero.2 fun b m k => h b m ⟨first, k⟩]
    · simpa [first] using ih

/-- A range of count·size positions holds at most `count` starts. -/
theorem packing (disjoint : starts.Pairwise (Apart size)) (low count : Nat) :
    starts.countP (fun start => low ≤ start ∧ start < low + count * size) ≤ count := by
  induction count with
  | zero => simp
  | succ count ih =>
    have one : starts.countP (fun s => low + count * size ≤ s ∧ s < low + count * size + size)
        ≤ 1 :=
      countP_le_one (disjoint.imp (by simp only [Apart, decide_eq_true_eq]; omega))
    refine Nat.le_trans (countP_le_add ?_) (Nat.add_le_add ih one)
    simp only [Nat.succ_mul, decide_eq_true_eq]; omega

/-- A cut between two symbols falls inside at most one window. -/
theorem countP_cut_le (disjoint : starts.Pairwise (Apart size)) (cut : Nat) :
    starts.countP (fun start => start < cut ∧ cut < start + size) ≤ 1 :=
  countP_le_one (disjoint.imp (by simp only [Apart, decide_eq_true_eq]; omega))

/-- A range of `length` symbols meets at most ⌊length / size⌋ + 2 windows. -/
theorem countP_meets_le (positive : 0 < size) (disjoint : starts.Pairwise (Apart size))
    (low length : Nat) :
    starts.countP (fun start => start < low + length ∧ low < start + size) ≤ length / size + 2 := by
  have := Nat.lt_div_mul_add (a := length) positive
  refine Nat.le_trans (List.countP_mono_left ?_) (packing disjoint (low + 1 - size) _)
  simp only [Nat.add_mul, decide_eq_true_eq]; omega

/-- Blocks are disjoint. -/
theorem blocks_apart (size count : Nat) :
    ((List.range count).map (· * size)).Pairwise (Apart size) :=
  List.pairwise_map.2 <| List.pairwise_lt_range.imp fun less =>
    .inl (by rw [← Nat.succ_mul]; exact Nat.mul_le_mul_right size less)

theorem div_add_div_le (a b size : Nat) : a / size + b / size ≤ (a + b) / size := by
  rcases Nat.eq_zero_or_pos size with rfl | positive
  · simp
  · rw [Nat.add_div positive]; omega

end BlockEdit
