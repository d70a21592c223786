import BlockEdit.Proofs.Appendix.Choices
import BlockEdit.Proofs.Edits.Scripts

/-! The orders into which the two families of moves put the numbers 0, 1, 2, … Here a block is one
symbol. Different choices give different orders. -/

namespace BlockEdit.Appendix

variable {count : Nat}

/-- A move exchanges the second and third of four parts. -/
theorem apply_move {start middle stop : Nat} {script : Script} (front left right back : Symbols)
    (first : start = front.length) (second : middle = start + left.length)
    (third : stop = middle + right.length) :
    apply (.move start middle stop :: script) (front ++ (left ++ (right ++ back))) =
      apply script (front ++ (right ++ (left ++ back))) := by
  subst first second third
  rw [apply, if_pos (by simp [inRange]; omega)]
  simp only [applyEdit, window, Nat.add_sub_cancel_left, ← List.drop_drop, List.drop_left,
    List.take_left, List.append_assoc]

/-! ### Blocks carried to the front -/

/-- The chosen numbers, and then the others. -/
def fronted (count : Nat) (chosen : List Nat) : List Nat :=
  chosen ++ (List.range count).filter (· ∉ chosen)

/-- Where a block stands once others have gone to the front. -/
theorem place_now {done : List Nat} {place : Nat} (distinct : done.Nodup) (new : place ∉ done) :
    place + done.countP (place < ·) =
      done.length + ((List.range place).filter (· ∉ done)).length := by
  have gone : ((List.range place).filter (· ∈ done)).length =
      (done.filter (¬ place < ·)).length := by
    refine Nat.le_antisymm (List.Nodup.length_le_of_subset (List.nodup_range.filter _) fun _ => ?_)
      (List.Nodup.length_le_of_subset (distinct.filter _) fun _ => ?_) <;> grind
  have all := List.length_eq_countP_add_countP (l := List.range place) (· ∈ done)
  have chosen := List.length_eq_countP_add_countP (l := done) (place < ·)
  simp only [List.countP_eq_length_filter, decide_eq_true_eq, List.length_range] at all chosen ⊢
  omega

theorem apply_after {done rest : List Nat} (distinct : (done ++ rest).Nodup)
    (inside : ∀ place ∈ rest, place < count) :
    apply (toFront.after 1 done rest) (fronted count done) =
      some (fronted count (done ++ rest)) := by
  induction rest generalizing done with
  | nil => simp [toFront.after, apply]
  | cons place rest ih =>
    rw [List.forall_mem_cons] at inside
    have ⟨different, _, apart⟩ := List.nodup_append.1 distinct
    have new : place ∉ done := fun member => apart _ member _ List.mem_cons_self rfl
    obtain ⟨later, rfl⟩ := Nat.exists_eq_add_of_lt inside.1
    have split : List.range (place + later + 1) =
        List.range place ++ ([place] ++ List.range' (place + 1) later) := by
      simp only [List.range_eq_range', Nat.add_assoc, ← List.range'_append_1 (m := place),
        List.range'_succ, Nat.zero_add, List.singleton_append]
    have same (others : List Nat) (without : place ∉ others) :
        others.filter (· ∉ done ++ [place]) = others.filter (· ∉ done) :=
      List.filter_congr (by grind)
    rw [List.append_cons] at distinct ⊢
    rw [← ih distinct inside.2]
    simp only [toFront.after, fronted, split, List.filter_append, Nat.mul_one,
      same (List.range place) (by simp), same (List.range' (place + 1) later) (by simp; omega)]
    rw [apply_move _ _ _ _ rfl (place_now different new) (by simp [new])]
    simp [new]

theorem apply_toFront {chosen : List Nat} (distinct : chosen.Nodup)
    (inside : ∀ place ∈ chosen, place < count) :
    apply (toFront chosen 1) (List.range count) = some (fronted count chosen) := by
  simpa [fronted, toFront, List.filter_eq_self.2] using apply_after (done := []) distinct inside

/-! ### Moves side by side -/

/-- The numbers from `low` on, after a move at each three of these cuts. -/
def exchanged (count low : Nat) : (cuts : List Nat) → List Nat
  | start :: middle :: stop :: rest =>
    List.range' low (start - low) ++ (List.range' middle (stop - middle) ++
      (List.range' start (middle - start) ++ exchanged count stop rest))
  | _ => List.range' low (count - low)

/-- Three cuts for each move, which ascend from `low` to `count`. -/
inductive Ascending (count : Nat) : (low moves : Nat) → (cuts : List Nat) → Prop where
  | nil {low} : Ascending count low 0 []
  | cons {low moves rest} (skipped left right : Nat)
    (inside : low + skipped + (left + 1) + (right + 1) ≤ count) :
    Ascending count (low + skipped + (left + 1) + (right + 1)) moves rest →
    Ascending count low (moves + 1) ((low + skipped) :: (low + skipped + (left + 1)) ::
      (low + skipped + (left + 1) + (right + 1)) :: rest)

theorem ascending_of_pairwise {low : Nat} : ∀ {moves : Nat} {cuts : List Nat},
    cuts.length = 3 * moves → cuts.Pairwise (· < ·) → (∀ cut ∈ cuts, low ≤ cut ∧ cut ≤ count) →
    Ascending count low moves cuts
  | 0, [], _, _, _ => .nil
  | moves + 1, start :: middle :: stop :: rest, length, sorted, inside => by
    simp only [List.pairwise_cons, List.forall_mem_cons] at sorted inside
    obtain ⟨skipped, rfl⟩ := Nat.exists_eq_add_of_le inside.1.1
    obtain ⟨left, rfl⟩ := Nat.exists_eq_add_of_lt sorted.1.1
    obtain ⟨right, rfl⟩ := Nat.exists_eq_add_of_lt sorted.2.1.1
    exact .cons skipped left right inside.2.2.1.2 (ascending_of_pairwise
      (by simp only [List.length_cons] at length; omega) sorted.2.2.2
      fun cut member => ⟨Nat.le_of_lt (sorted.2.2.1 cut member), (inside.2.2.2 cut member).2⟩)

theorem Ascending.apply_movesAt {low moves : Nat} {cuts front : List Nat}
    (ascending : Ascending count low moves cuts) (length : front.length = low) :
    apply (movesAt 1 cuts) (front ++ List.range' low (count - low)) =
      some (front ++ exchanged count low cuts) := by
  induction ascending generalizing front with
  | nil => rfl
  | @cons low _ _ skipped left right inside _ ih =>
    rw [show count - low = skipped + (left + 1 + (right + 1 +
      (count - (low + skipped + (left + 1) + (right + 1))))) by omega,
      ← List.range'_append_1, ← List.range'_append_1 (m := left + 1),
      ← List.range'_append_1 (m := right + 1), ← List.append_assoc, movesAt,
      apply_move _ _ _ _ (by simp [length]) (by simp) (by simp)]
    simp only [exchanged, Nat.add_sub_cancel_left, ← List.append_assoc]
    exact ih (by simp only [List.length_append, List.length_range']; omega)

/-- A list shows how long it counts up, and what breaks that. -/
theorem eq_of_run_eq {low run run' next next' : Nat} {rest rest' : List Nat}
    (breaks : next ≠ low + run) (breaks' : next' ≠ low + run')
    (same : List.range' low run ++ next :: rest = List.range' low run' ++ next' :: rest') :
    run = run' ∧ next = next' ∧ rest = rest' := by
  induction run generalizing low run' with
  | zero => cases run' <;> simp_all [List.range'_succ]
  | succ run ih =>
    obtain _ | run' := run'
    · exact absurd (List.cons.inj same).1.symm breaks'
    · exact (ih (by omega) (by omega) (List.cons.inj same).2).imp (congrArg _) id

/-- An order shows its cuts. -/
theorem Ascending.eq_of_exchanged_eq {low moves : Nat} {cuts others : List Nat}
    (ascending : Ascending count low moves cuts) (also : Ascending count low moves others)
    (same : exchanged count low cuts = exchanged count low others) : cuts = others := by
  induction ascending generalizing others with
  | nil => cases also; rfl
  | cons skipped left right _ _ ih =>
    obtain _ | ⟨skipped', left', right', _, also⟩ := also
    simp only [exchanged, Nat.add_sub_cancel_left, List.range'_succ, List.cons_append] at same
    obtain ⟨rfl, middle, same⟩ := eq_of_run_eq (by omega) (by omega) same
    obtain rfl : left = left' := by omega
    obtain ⟨rfl, _, same⟩ := eq_of_run_eq (by omega) (by omega) same
    rw [ih also (List.append_cancel_left same)]

end BlockEdit.Appendix
