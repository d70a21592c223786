import BlockEdit.Proofs.Edits.Counting
import BlockEdit.Proofs.Edits.Scripts

/-! Following windows through a script: Lemmas 1 and 2 of docs/pruning.md, for any disjoint
windows. Lemma 2 is Lemma 1 for the inverse script. -/

namespace BlockEdit
variable {α : Type} {edit : Edit α} {script : List (Edit α)} {x y : List α}
  {size start other : Nat} {starts : List Nat}

/-- Whether the edit cuts the window at `start`, or deletes from it. -/
def Edit.hits (size : Nat) : Edit α → (start : Nat) → Bool
  | .insert position _, start => start < position ∧ position < start + size
  | .delete position length, start => start < position + length ∧ position < start + size
  | .move first middle stop, start =>
    (start < first ∧ first < start + size) ∨ (start < middle ∧ middle < start + size)
      ∨ (start < stop ∧ stop < start + size)

/-- Where the edit takes a window that it does not hit. -/
def Edit.shift : Edit α → (start : Nat) → Nat
  | .insert position u, start => if start < position then start else start + u.length
  | .delete position length, start => if start < position then start else start - length
  | .move first middle stop, start =>
    if start < first ∨ stop ≤ start then start
    else if start < middle then start + (stop - middle) else start - (middle - first)

theorem Edit.countP_hits_le (positive : 0 < size) (disjoint : starts.Pairwise (Apart size))
    (edit : Edit α) : starts.countP (edit.hits size) ≤ edit.cuts + deleted [edit] / size := by
  have cut := countP_cut_le disjoint
  cases edit with
  | insert position u => exact Nat.le_add_right_of_le (Nat.le_succ_of_le (cut position))
  | delete position length =>
    exact Nat.add_comm _ 2 ▸ countP_meets_le positive disjoint position length
  | move first middle stop =>
    have two : starts.countP (fun s =>
        (s < middle ∧ middle < s + size) ∨ (s < stop ∧ stop < s + size)) ≤ 1 + 1 :=
      Nat.le_trans (countP_le_add (by simp only [decide_eq_true_eq]; exact fun _ _ h => h))
        (Nat.add_le_add (cut middle) (cut stop))
    exact Nat.le_add_right_of_le <|
      Nat.le_trans (countP_le_add (by simp only [hits, decide_eq_true_eq]; exact fun _ _ h => h))
        (Nat.add_le_add (cut first) two)

/-- A window that is not hit keeps its symbols. -/
theorem Edit.shift_window (positive : 0 < size) (valid : inRange edit x.length)
    (inside : start + size ≤ x.length) (spared : edit.hits size start = false) :
    edit.shift start + size ≤ (applyEdit edit x).length
      ∧ window (applyEdit edit x) size (edit.shift start) = window x size start := by
  suffices same : window (applyEdit edit x) size (edit.shift start) = window x size start by
    have := congrArg List.length same
    rw [length_window_of_le inside, length_window] at this
    exact ⟨by omega, same⟩
  refine List.ext_getElem? fun i => ?_
  simp only [getElem?_window]
  split <;> try rfl
  clear inside positive
  cases edit <;>
    simp only [inRange, hits, decide_eq_true_eq, decide_eq_false_iff_not] at valid spared
  case insert =>
    rw [getElem?_insert valid, shift]
    repeat' split
    all_goals first | omega | (congr 1 <;> omega)
  case delete => rw [getElem?_delete (by omega), shift]; congr 1; (repeat' split) <;> omega
  case move => rw [getElem?_move valid, shift]; congr 1; (repeat' split) <;> omega

/-- Disjoint windows that are not hit stay disjoint. -/
theorem Edit.shift_apart {length : Nat} (positive : 0 < size) (valid : inRange edit length)
    (spared : edit.hits size start = false) (otherSpared : edit.hits size other = false)
    (apart : Apart size start other) : Apart size (edit.shift start) (edit.shift other) := by
  cases edit <;>
    simp only [inRange, hits, shift, Apart, decide_eq_true_eq, decide_eq_false_iff_not] at *
  all_goals (repeat' split) <;> omega

/-- Where the window at `start` ends up, if no edit hits it. -/
def follow (size : Nat) : List (Edit α) → (start : Nat) → Option Nat
  | [], start => some start
  | edit :: rest, start =>
    if edit.hits size start then none else follow size rest (edit.shift start)

theorem follow_cons_eq_some {home : Nat} :
    follow size (edit :: script) start = some home ↔
      edit.hits size start = false ∧ follow size script (edit.shift start) = some home := by
  simp [follow]

theorem follow_window {home : Nat} (positive : 0 < size) (edited : apply script x = some y)
    (inside : start + size ≤ x.length) (followed : follow size script start = some home) :
    home + size ≤ y.length ∧ window y size home = window x size start := by
  induction script generalizing x start with
  | nil => cases edited; cases followed; exact ⟨inside, rfl⟩
  | cons edit script ih =>
    rw [apply_cons_eq_some] at edited
    rw [follow_cons_eq_some] at followed
    have kept := Edit.shift_window positive edited.1 inside followed.1
    exact kept.2 ▸ ih edited.2 kept.1 followed.2

theorem follow_apart {home otherHome : Nat} (positive : 0 < size) (edited : apply script x = some y)
    (apart : Apart size start other) (followed : follow size script start = some home)
    (otherFollowed : follow size script other = some otherHome) : Apart size home otherHome := by
  induction script generalizing x start other with
  | nil => cases followed; cases otherFollowed; exact apart
  | cons edit script ih =>
    rw [apply_cons_eq_some] at edited
    rw [follow_cons_eq_some] at followed otherFollowed
    exact ih edited.2 (Edit.shift_apart positive edited.1 followed.1 otherFollowed.1 apart)
      followed.2 otherFollowed.2

/-- Lemma 1: how many disjoint windows a script can hit. -/
theorem countP_lost_le (positive : 0 < size) (edited : apply script x = some y)
    (disjoint : starts.Pairwise (Apart size)) :
    starts.countP (fun start => (follow size script start).isNone)
      ≤ cuts script + deleted script / size := by
  induction script generalizing x starts with
  | nil => simp [follow]
  | cons edit script ih =>
    rw [apply_cons_eq_some] at edited
    have later := ih edited.2 (starts := (starts.filter (!edit.hits size ·)).map edit.shift) <| by
      rw [List.pairwise_map, List.pairwise_filter]
      exact disjoint.imp fun apart one two =>
        Edit.shift_apart positive edited.1 (by simpa using one) (by simpa using two) apart
    rw [List.countP_map, List.countP_filter] at later
    have now := edit.countP_hits_le positive disjoint
    refine Nat.le_trans (Nat.le_trans (countP_le_add ?_) (Nat.add_le_add now later)) ?_
    · intro start _
      cases hit : edit.hits size start <;> simp [follow, hit]
    · have := div_add_div_le (deleted [edit]) (deleted script) size
      rw [cuts_cons, deleted_cons edit script]; omega

/-- y has a window at `start`, and it is no substring of x. -/
def Novel (x y : List α) (size start : Nat) : Prop :=
  start + size ≤ y.length ∧ window y size start ∉ windows x size

/-- Lemma 2: how many disjoint novel windows a script can make. -/
theorem novel_le (positive : 0 < size) (edited : apply script x = some y)
    (disjoint : starts.Pairwise (Apart size)) (novel : ∀ start ∈ starts, Novel x y size start) :
    starts.length ≤ cuts script + inserted script / size := by
  obtain ⟨inverse, back, _, sameCuts, sameSymbols, _⟩ := exists_inverse edited
  rw [← sameCuts, ← sameSymbols, ← List.countP_eq_length.2]
  · exact countP_lost_le positive back disjoint
  · intro start member
    cases followed : follow size inverse start with
    | none => rfl
    | some origin =>
      have kept := follow_window positive back (novel start member).1 followed
      exact absurd (mem_windows.2 ⟨origin, kept⟩) (novel start member).2

end BlockEdit
