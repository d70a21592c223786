import BlockEdit.Model.Matching.Protocol

/-! Counting the places at which a guess fails. -/

namespace BlockEdit.Matching

variable {α β : Type} [DecidableEq α] [DecidableEq β] {guess : List (Option α)} {truth : List α}

theorem mem_failures {place : Nat} : place ∈ failures guess truth ↔
    place < guess.length ∧ guess.getD place none ≠ truth[place]? := by
  simp only [failures, List.mem_filter, List.mem_range, decide_eq_true_eq]

theorem length_failures_le : (failures guess truth).length ≤ guess.length :=
  Nat.le_trans (List.length_filter_le ..) (Nat.le_of_eq List.length_range)

theorem length_failures_cons (first : Option α) (value : α) :
    (failures (first :: guess) (value :: truth)).length =
      (failures guess truth).length + if first = some value then 0 else 1 := by
  simp [failures, ← List.countP_eq_length_filter, List.range_succ_eq_map, List.countP_cons,
    Function.comp_def]

omit [DecidableEq α] [DecidableEq β] in
theorem getD_map_map (f : α → β) (place : Nat) :
    (guess.map (·.map f)).getD place none = (guess.getD place none).map f := by
  simp only [List.getD_eq_getElem?_getD, List.getElem?_map]
  cases guess[place]? <;> rfl

/-- What is right stays right under any function. -/
theorem length_failures_map_le (f : α → β) :
    (failures (guess.map (·.map f)) (truth.map f)).length ≤ (failures guess truth).length := by
  simp only [failures, ← List.countP_eq_length_filter, List.length_map, getD_map_map,
    List.getElem?_map]
  exact List.countP_mono_left fun _ _ differ =>
    decide_eq_true fun same => of_decide_eq_true differ (congrArg _ same)

omit [DecidableEq α] [DecidableEq β] in
theorem count_none_map [BEq α] [BEq β] (f : α → β) :
    (guess.map (·.map f)).count none = guess.count none := by
  simp only [List.count, List.countP_map]
  exact List.countP_congr fun value _ => by cases value <;> rfl

omit [DecidableEq α] in
theorem count_none_eq [BEq α] (guess : List (Option α)) : guess.count none =
    (List.range guess.length).countP fun place => (guess.getD place none).isNone := by
  induction guess with
  | nil => rfl
  | cons first rest ih =>
    cases first <;>
      simp [List.range_succ_eq_map, List.count_cons, ih, Function.comp_def]

/-- An erasure costs one syndrome, and any other failure two. -/
theorem syndromesNeeded_eq {guess : List (Option Nat)} {truth : List Nat}
    (same : guess.length = truth.length) :
    syndromesNeeded guess truth + guess.count none = 2 * (failures guess truth).length := by
  induction guess generalizing truth with
  | nil => rfl
  | cons first rest ih =>
    obtain _ | ⟨value, truth⟩ := truth
    · cases same
    have := ih (Nat.succ.inj same)
    simp only [syndromesNeeded, List.zipWith_cons_cons, List.sum_cons, List.count_cons,
      length_failures_cons] at this ⊢
    grind

/-- A failure is an error or an erasure. -/
theorem length_failures_le_add [BEq α] : (failures guess truth).length ≤
    ((failures guess truth).filter (guess.getD · none ≠ none)).length + guess.count none := by
  rw [List.length_eq_countP_add_countP (guess.getD · none ≠ none), List.countP_eq_length_filter,
    count_none_eq]
  refine Nat.add_le_add_left (Nat.le_trans List.filter_sublist.countP_le ?_) _
  exact List.countP_mono_left fun _ _ erased => by simpa using erased

end BlockEdit.Matching
