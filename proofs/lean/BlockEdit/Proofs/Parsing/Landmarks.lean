import BlockEdit.Proofs.Parsing.Reduction

/-! Landmarks are never adjacent, and in a non-repetitive string never far apart. -/

namespace BlockEdit.Parsing

variable {a : Symbols} {i alphabet : Nat}

theorem IsLandmark.inner (h : IsLandmark a i) : 2 ≤ i ∧ i + 1 < a.length := by
  rcases h with h | ⟨h, _⟩ <;> exact ⟨h.1, h.2.1⟩

theorem mem_landmarks : i ∈ landmarks a ↔ IsLandmark a i := by
  rw [landmarks, List.mem_filter, List.mem_range, decide_eq_true_eq]
  exact ⟨(·.2), fun h => ⟨Nat.lt_of_succ_lt h.inner.2, h⟩⟩

theorem IsLandmark.not_next (h : IsLandmark a i) : ¬IsLandmark a (i + 1) := by
  rintro (next | next) <;> rcases h with h | h
  · exact Nat.lt_asymm next.2.2.1 h.2.2.2
  · exact h.2.2 next
  · exact next.2.1 h
  · exact Nat.lt_asymm next.1.2.2.1 h.1.2.2.2

theorem increasing_landmarks (filled : 0 < a.length) :
    Increasing (0 :: landmarks a ++ [a.length]) := by
  refine List.pairwise_append.2 ⟨List.pairwise_cons.2 ⟨?_, ?_⟩, by simp, ?_⟩
  · intro i member; have := (mem_landmarks.1 member).inner; omega
  · exact List.pairwise_lt_range.filter _
  · simp only [List.mem_cons, List.not_mem_nil, or_false]
    rintro i (rfl | member) _ rfl
    · exact filled
    · have := (mem_landmarks.1 member).inner; omega

variable (varied : isNonRepetitive a)
include varied

/-- A descent ends in a minimum before it falls below zero. -/
theorem exists_minimum (steps : Nat) (late : 1 ≤ i) (down : a.getD (i + 1) 0 < a.getD i 0)
    (low : a.getD i 0 ≤ steps) (room : i + steps + 1 < a.length) :
    ∃ j, i < j ∧ j ≤ i + steps ∧ IsMinimum a j := by
  induction steps generalizing i with
  | zero => omega
  | succ steps ih =>
    by_cases further : a.getD (i + 1 + 1) 0 < a.getD (i + 1) 0
    · obtain ⟨j, _, _, found⟩ := ih (by omega) further (by omega) (by omega)
      exact ⟨j, by omega, by omega, found⟩
    · have := isNonRepetitive_iff.1 varied (i + 1) (by omega)
      exact ⟨i + 1, by omega, by omega, by omega, by omega, down, by omega⟩

variable (over : ∀ symbol ∈ a, symbol < alphabet)
include over

/-- An ascent ends in a maximum before it leaves the alphabet. -/
theorem exists_maximum (steps : Nat) (late : 1 ≤ i) (up : a.getD i 0 < a.getD (i + 1) 0)
    (high : alphabet ≤ a.getD i 0 + steps + 1) (room : i + steps + 1 < a.length) :
    ∃ j, i < j ∧ j ≤ i + steps ∧ IsMaximum a j := by
  induction steps generalizing i with
  | zero => have := over _ (getD_mem (i := i + 1) room 0); omega
  | succ steps ih =>
    by_cases further : a.getD (i + 1) 0 < a.getD (i + 1 + 1) 0
    · obtain ⟨j, _, _, found⟩ := ih (by omega) further (by omega) (by omega)
      exact ⟨j, by omega, by omega, found⟩
    · have := isNonRepetitive_iff.1 varied (i + 1) (by omega)
      exact ⟨i + 1, by omega, by omega, by omega, by omega, up, by omega⟩

/-- A landmark follows within |Σ| symbols, unless a maximum at `i` itself stands in for it. -/
theorem exists_landmark_or_maximum (late : 1 ≤ i) (room : i + alphabet < a.length) :
    (∃ j, i < j ∧ j ≤ i + alphabet ∧ IsLandmark a j) ∨ IsMaximum a i ∧ IsMinimum a (i + 1) := by
  have := over _ (getD_mem (i := i) (by omega) 0)
  have := isNonRepetitive_iff.1 varied i (by omega)
  by_cases up : a.getD i 0 < a.getD (i + 1) 0
  · obtain ⟨j, _, _, found⟩ :=
      exists_maximum varied over (alphabet - 1) late up (by omega) (by omega)
    exact .inl ⟨j, by omega, by omega, .inl found⟩
  obtain ⟨j, _, _, found⟩ :=
    exists_minimum varied (alphabet - 1) late (by omega) (by omega) (by omega)
  by_cases next : j = i + 1 ∧ IsMaximum a i
  · exact .inr ⟨next.2, next.1 ▸ found⟩
  refine .inl ?_
  by_cases after : IsMaximum a (j + 1)
  · exact ⟨j + 1, by omega, by omega, .inl after⟩
  by_cases before : IsMaximum a (j - 1)
  · have : j ≠ i + 1 := by rintro rfl; exact next ⟨rfl, before⟩
    clear next after found
    exact ⟨j - 1, by omega, by omega, .inl before⟩
  · exact ⟨j, ‹_›, by clear next after before found; omega, .inr ⟨found, before, after⟩⟩

/-- Any |Σ| inner positions in a row hold a landmark. -/
theorem exists_inner_landmark (late : 1 ≤ i) (room : i + alphabet + 1 < a.length) :
    ∃ j, i < j ∧ j ≤ i + alphabet ∧ IsLandmark a j := by
  rcases exists_landmark_or_maximum varied over late (by omega) with found | ⟨-, valley⟩
  · exact found
  have := over _ (getD_mem (i := i) (by omega) 0)
  obtain ⟨j, _, _, found⟩ :=
    exists_maximum varied over (alphabet - 1) (by omega) valley.2.2.2 (by omega) (by omega)
  exact ⟨j, by omega, by omega, .inl found⟩

/-- Within |Σ| + 1 symbols of any position comes a landmark, or the end. -/
theorem exists_landmark (room : i + alphabet + 1 < a.length) :
    ∃ j, i < j ∧ j ≤ i + alphabet + 1 ∧ IsLandmark a j := by
  rcases Nat.eq_zero_or_pos i with rfl | late
  · rcases exists_landmark_or_maximum varied over (i := 1) (by omega) (by omega) with
      ⟨j, _, bound, found⟩ | ⟨⟨_, -⟩, -⟩
    · exact ⟨j, Nat.zero_lt_of_lt ‹_›, by clear found; omega, found⟩
    · omega
  · obtain ⟨j, less, bound, found⟩ := exists_inner_landmark varied over late room
    exact ⟨j, less, Nat.le_succ_of_le bound, found⟩

end BlockEdit.Parsing
