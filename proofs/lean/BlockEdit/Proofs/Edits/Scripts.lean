import BlockEdit.Promises
import BlockEdit.Proofs.Strings.Windows

/-! Lengths and costs of scripts, and the script that undoes another. -/

namespace BlockEdit
variable {α : Type} {edit : Edit α} {script : List (Edit α)} {x y : List α}

/-- At how many places an edit can break a window, apart from those that it deletes whole. -/
def Edit.cuts : Edit α → Nat
  | .move .. => 3
  | _ => 2

/-- Two for each insertion or deletion, and three for each move. -/
def cuts (script : List (Edit α)) : Nat := (script.map Edit.cuts).sum

theorem cuts_cons (edit : Edit α) (script : List (Edit α)) :
    cuts (edit :: script) = edit.cuts + cuts script := rfl

theorem cuts_le (script : List (Edit α)) : cuts script ≤ 3 * script.length := by
  induction script with
  | nil => exact Nat.le_refl _
  | cons edit script ih =>
    cases edit <;> simp only [cuts_cons, Edit.cuts, List.length_cons] <;> omega

theorem inserted_append (first second : List (Edit α)) :
    inserted (first ++ second) = inserted first + inserted second := by
  induction first with
  | nil => simp [inserted]
  | cons edit first ih => cases edit <;> simp [inserted, ih, Nat.add_assoc]

theorem deleted_append (first second : List (Edit α)) :
    deleted (first ++ second) = deleted first + deleted second := by
  induction first with
  | nil => simp [deleted]
  | cons edit first ih => cases edit <;> simp [deleted, ih, Nat.add_assoc]

theorem inserted_cons (edit : Edit α) (script : List (Edit α)) :
    inserted (edit :: script) = inserted [edit] + inserted script := inserted_append [edit] script

theorem deleted_cons (edit : Edit α) (script : List (Edit α)) :
    deleted (edit :: script) = deleted [edit] + deleted script := deleted_append [edit] script

theorem within_iff {budget : Budget} :
    within script budget ↔
      script.length ≤ budget.k ∧ inserted script + deleted script ≤ budget.t :=
  decide_eq_true_iff

theorem within_cost (script : List (Edit α)) : within script (cost script) :=
  within_iff.2 ⟨Nat.le_refl _, Nat.le_refl _⟩

theorem apply_cons_eq_some :
    apply (edit :: script) x = some y ↔
      inRange edit x.length ∧ apply script (applyEdit edit x) = some y := by
  simp [apply]

theorem apply_append (first second : List (Edit α)) (x : List α) :
    apply (first ++ second) x = (apply first x).bind (apply second) := by
  induction first generalizing x with
  | nil => rfl
  | cons edit first ih => simp only [List.cons_append, apply]; split <;> simp [ih]

theorem length_applyEdit (valid : inRange edit x.length) :
    (applyEdit edit x).length + deleted [edit] = x.length + inserted [edit] := by
  cases edit <;> simp [inRange, applyEdit, deleted, inserted, length_window] at * <;> omega

theorem length_apply (edited : apply script x = some y) :
    y.length + deleted script = x.length + inserted script := by
  induction script generalizing x with
  | nil => cases edited; rfl
  | cons edit script ih =>
    rw [apply_cons_eq_some] at edited
    have := ih edited.2
    have := length_applyEdit edited.1
    rw [deleted_cons, inserted_cons]; omega

theorem getElem?_insert {position : Nat} (valid : position ≤ x.length) (u : List α) (i : Nat) :
    (applyEdit (.insert position u) x)[i]? =
      if i < position then x[i]? else if i < position + u.length then u[i - position]?
      else x[i - u.length]? := by
  simp only [applyEdit, List.getElem?_append, List.length_append, List.length_take,
    List.getElem?_take, List.getElem?_drop, Nat.min_eq_left valid]
  repeat' split
  all_goals first | omega | (congr 1 <;> omega)

theorem getElem?_delete {position : Nat} (valid : position ≤ x.length) (size i : Nat) :
    (applyEdit (.delete position size) x)[i]? = x[if i < position then i else i + size]? := by
  simp only [applyEdit, List.getElem?_append, List.length_take, List.getElem?_take,
    List.getElem?_drop, Nat.min_eq_left valid]
  split <;> first | rfl | (congr 1; omega)

theorem getElem?_move {start middle stop : Nat}
    (valid : start ≤ middle ∧ middle ≤ stop ∧ stop ≤ x.length) (i : Nat) :
    (applyEdit (.move start middle stop) x)[i]? =
      x[if i < start ∨ stop ≤ i then i
        else if i < start + (stop - middle) then i + (middle - start)
        else i - (stop - middle)]? := by
  obtain ⟨left, rfl⟩ := Nat.exists_eq_add_of_le valid.1
  obtain ⟨right, rfl⟩ := Nat.exists_eq_add_of_le valid.2.1
  have front : (x.take start).length = start := List.length_take_of_le (by omega)
  have second : (window x right (start + left)).length = right := length_window_of_le valid.2.2
  have first : (window x left start).length = left := length_window_of_le (by omega)
  simp only [applyEdit, Nat.add_sub_cancel_left, List.getElem?_append, getElem?_window,
    List.length_append, front, first, second, List.getElem?_take, List.getElem?_drop]
  clear front first second valid
  repeat' split
  all_goals first | omega | (congr 1 <;> omega)

/-- An edit is undone by one that deletes what it inserted, and inserts what it deleted. -/
theorem exists_inverse_edit (valid : inRange edit x.length) :
    ∃ inverse : Edit α, apply [inverse] (applyEdit edit x) = some x ∧ inverse.cuts = edit.cuts
      ∧ deleted [inverse] = inserted [edit] ∧ inserted [inverse] = deleted [edit] := by
  have length := length_applyEdit valid
  cases edit <;> simp only [inRange, deleted, inserted, decide_eq_true_eq] at valid length
  case insert position u =>
    refine ⟨.delete position u.length, apply_cons_eq_some.2 ⟨?_, congrArg some ?_⟩, rfl, rfl, rfl⟩
    · simp only [inRange, decide_eq_true_eq]; omega
    · rw [applyEdit, applyEdit, List.drop_left' (by simp [valid]), List.append_assoc,
        List.take_left' (List.length_take_of_le valid), List.take_append_drop]
  case delete position size =>
    have full := length_window_of_le valid
    refine ⟨.insert position (window x size position),
      apply_cons_eq_some.2 ⟨?_, congrArg some ?_⟩, rfl, rfl, congrArg (· + 0) full⟩
    · simp only [inRange, decide_eq_true_eq]; omega
    · have front : (x.take position).length = position := List.length_take_of_le (by omega)
      rw [applyEdit, applyEdit, List.take_left' front, List.drop_left' front, window,
        ← List.take_add, List.take_append_drop]
  case move start middle stop =>
    refine ⟨.move start (start + (stop - middle)) stop,
      apply_cons_eq_some.2 ⟨?_, congrArg some (List.ext_getElem? fun i => ?_)⟩, rfl, rfl, rfl⟩
    · simp only [inRange, decide_eq_true_eq]; omega
    · rw [getElem?_move (by omega), getElem?_move valid]
      congr 1
      clear length
      (repeat' split) <;> omega

/-- A script is undone by one of the same cost, with insertions and deletions exchanged. -/
theorem exists_inverse (edited : apply script x = some y) :
    ∃ inverse, apply inverse y = some x ∧ inverse.length = script.length
      ∧ cuts inverse = cuts script ∧ deleted inverse = inserted script
      ∧ inserted inverse = deleted script := by
  induction script generalizing x with
  | nil => exact ⟨[], edited.symm, rfl, rfl, rfl, rfl⟩
  | cons edit script ih =>
    rw [apply_cons_eq_some] at edited
    obtain ⟨first, back, _, sameCuts, _, _⟩ := ih edited.2
    obtain ⟨last, home, _, _, _⟩ := exists_inverse_edit edited.1
    refine ⟨first ++ [last], by rw [apply_append, back]; exact home, by simpa, ?_, ?_, ?_⟩
    · simp only [cuts, List.map_append, List.sum_append, List.map, List.sum_cons, List.sum_nil]
        at sameCuts ⊢
      omega
    · rw [deleted_append, inserted_cons edit]; omega
    · rw [inserted_append, deleted_cons edit]; omega

theorem Reaches.symm {budget : Budget} (near : Reaches budget x y) : Reaches budget y x := by
  obtain ⟨script, affordable, edited⟩ := near
  obtain ⟨inverse, back, _, _, _, _⟩ := exists_inverse edited
  rw [within_iff] at affordable
  exact ⟨inverse, within_iff.2 (by omega), back⟩

theorem Reaches.length_le {budget : Budget} (near : Reaches budget x y) :
    x.length ≤ y.length + budget.t := by
  obtain ⟨script, affordable, edited⟩ := near
  have := length_apply edited
  have := within_iff.1 affordable
  omega

end BlockEdit
