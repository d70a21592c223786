import BlockEdit.Proofs.Edits.Scripts
import BlockEdit.Proofs.Parsing.AtMost
import BlockEdit.Proofs.Parsing.Neighbours

/-! A script for two strings whose shared stretches are known. From left to right, each piece of y
is inserted or moved into place, and then the rest of x is deleted. -/

namespace BlockEdit.Parsing

/-- `source j i`: symbol `j` of y is symbol `i` of x. Pieces of y end only at `bounds`. -/
structure Pieces (source : Nat → Nat → Prop) (bounds : List Nat) (x y : Symbols) : Prop where
  oneToOne : ∀ {j i j' i'}, source j i → source j' i' → (j = j' ↔ i = i')
  same : ∀ {j i}, source j i → i < x.length ∧ y[j]? = x[i]?
  last : y.length ∈ bounds
  joined : ∀ j, j + 1 < y.length → j + 1 ∉ bounds →
    (∀ i, ¬source j i ∧ ¬source (j + 1) i) ∨ ∃ i, source j i ∧ source (j + 1) (i + 1)

variable {source : Nat → Nat → Prop} {bounds : List Nat} {x y : Symbols}

theorem Pieces.exists_piece (h : Pieces source bounds x y) {j : Nat} (inside : j < y.length) :
    ∃ size, 0 < size ∧ j + size ≤ y.length ∧ j + size ∈ bounds ∧
      ((∀ d < size, ∀ i, ¬source (j + d) i) ∨ ∃ i, ∀ d < size, source (j + d) (i + d)) := by
  by_cases ends : j + 1 ∈ bounds
  · refine ⟨1, by omega, inside, ends, ?_⟩
    simpa using (Classical.em (∃ i, source j i)).symm
  have more : j + 1 < y.length := Nat.lt_of_le_of_ne inside fun same => ends (same ▸ h.last)
  obtain ⟨size, positive, fits, bound, kind⟩ := h.exists_piece more
  refine ⟨size + 1, by omega, by omega, by rwa [Nat.add_right_comm] at bound, ?_⟩
  simp only [Nat.forall_lt_succ_left, ← Nat.add_assoc, Nat.add_right_comm _ _ 1] at kind ⊢
  rcases h.joined j more ends with new | ⟨i, here, next⟩ <;> rcases kind with fresh | ⟨other, kept⟩
  · exact .inl ⟨fun i => (new i).1, fresh⟩
  · exact ((new _).2 (kept 0 positive)).elim
  · exact (fresh 0 positive _ next).elim
  · obtain rfl : i + 1 = other := (h.oneToOne next (kept 0 positive)).1 rfl
    exact .inr ⟨i, here, kept⟩
termination_by y.length - j

theorem Increasing.split {rest : List Nat} (sorted : Increasing rest) {i size : Nat}
    (all : ∀ d < size, i + d ∈ rest) :
    rest = rest.filter (· < i) ++ (List.range' i size ++ rest.filter (i + size ≤ ·)) := by
  have other : Increasing
      (rest.filter (· < i) ++ (List.range' i size ++ rest.filter (i + size ≤ ·))) := by
    simp only [Increasing, List.pairwise_append, sorted.filter, true_and,
      List.mem_append, List.mem_filter, List.mem_range'_1, decide_eq_true_eq]
    exact ⟨⟨List.pairwise_lt_range' _, fun _ _ _ ⟨_, _⟩ => by omega⟩,
      by rintro _ ⟨_, _⟩ _ (_ | ⟨_, _⟩) <;> omega⟩
  refine sorted.ext other fun c => ?_
  simp only [List.mem_append, List.mem_filter, List.mem_range'_1, decide_eq_true_eq]
  by_cases member : c ∈ rest
  · simp only [member, true_and, true_iff]; omega
  · simp only [member, false_and, false_or, or_false, false_iff]
    exact fun _ => member ((congrArg (· ∈ rest) (by omega)).mp (all (c - i) (by omega)))

theorem apply_move (done passed moved back : Symbols) (script : Script) :
    apply (.move done.length (done.length + passed.length)
        (done.length + passed.length + moved.length) :: script)
          (done ++ (passed ++ (moved ++ back))) =
      apply script (done ++ moved ++ (passed ++ back)) := by
  simp [apply, inRange, applyEdit, window, Nat.add_assoc, Nat.add_sub_add_left]

open Classical in
theorem Pieces.script_from (h : Pieces source bounds x y) {loose : Nat}
    (dropped : AtMost loose fun i => i < x.length ∧ ∀ j, ¬source j i) {j : Nat}
    (inside : j ≤ y.length)
    {rest : List Nat} (sorted : Increasing rest)
    (waiting : ∀ i, i ∈ rest ↔ i < x.length ∧ ∀ j' < j, ¬source j' i) :
    ∃ script, apply script (y.take j ++ rest.map (x.getD · 0)) = some y ∧
      script.length ≤ bounds.countP (j < ·) + 1 ∧ deleted script ≤ loose ∧
      inserted script ≤ (List.range' j (y.length - j)).countP fun j => ∀ i, ¬source j i := by
  rcases Nat.eq_or_lt_of_le inside with rfl | more
  · refine ⟨[.delete y.length rest.length], by simp [apply, inRange, applyEdit], by simp, ?_,
      by simp [inserted]⟩
    refine dropped rest (sorted.imp Nat.ne_of_lt) fun i member => ?_
    obtain ⟨real, unused⟩ := (waiting i).1 member
    refine ⟨real, fun j linked => unused j ?_ linked⟩
    exact (List.getElem?_eq_some_iff.1 ((h.same linked).2.trans (List.getElem?_eq_getElem real))).1
  obtain ⟨size, positive, fits, bound, kind⟩ := h.exists_piece more
  have fewer : bounds.countP (j + size < ·) < bounds.countP (j < ·) := by
    obtain ⟨front, back, rfl⟩ := List.append_of_mem bound
    have mono (l : List Nat) : l.countP (j + size < ·) ≤ l.countP (j < ·) :=
      List.countP_mono_left (by simp only [decide_eq_true_eq]; omega)
    have := mono front; have := mono back
    simp [positive]; omega
  have done : (y.take j).length = j := List.length_take_of_le inside
  have grown : y.take (j + size) = y.take j ++ window y size j := List.take_add
  have piece := length_window_of_le fits
  rw [show y.length - j = size + (y.length - (j + size)) by omega, ← List.range'_append_1,
    List.countP_append]
  have earlier (i) : (∀ j' < j + size, ¬source j' i) ↔
      (∀ j' < j, ¬source j' i) ∧ ∀ d < size, ¬source (j + d) i :=
    ⟨fun all => ⟨fun _ _ => all _ (by omega), fun _ _ => all _ (by omega)⟩, fun ⟨old, new⟩ j' _ =>
      if early : j' < j then old j' early
      else Nat.add_sub_cancel' (Nat.not_lt.1 early) ▸ new (j' - j) (by omega)⟩
  rcases kind with fresh | ⟨i, kept⟩
  · obtain ⟨script, works, short, lost, added⟩ := h.script_from dropped fits sorted fun i => by
      rw [waiting, earlier, and_iff_left fun d less => fresh d less i]
    refine ⟨.insert j (window y size j) :: script, ?_, by rw [List.length_cons]; omega, lost, ?_⟩
    · rw [← works, grown, apply, if_pos (by simp [inRange]; omega), applyEdit, List.take_left' done,
        List.drop_left' done]
    · rw [inserted, piece, List.countP_eq_length.2, List.length_range']
      · exact Nat.add_le_add_left added _
      · simpa [List.mem_range'] using fun c d less same => same ▸ fresh d less
  have split := sorted.split (i := i) (size := size) fun d less => (waiting _).2
    ⟨(h.same (kept d less)).1, fun j' _ other => by
      have := (h.oneToOne other (kept d less)).2 rfl; omega⟩
  have moved : (List.range' i size).map (x.getD · 0) = window y size j := by
    refine List.ext_getElem? fun d => ?_
    rw [getElem?_window]
    split
    next less => simp [less, h.same (kept d less)]
    next => simp; omega
  obtain ⟨script, works, short, lost, added⟩ := h.script_from dropped fits
    (rest := rest.filter (· < i) ++ rest.filter (i + size ≤ ·))
    (sorted.sublist (by conv => rhs; rw [split]
                        exact (List.sublist_append_right ..).append_left _)) fun c => by
      simp only [List.mem_append, List.mem_filter, decide_eq_true_eq, ← and_or_left]
      rw [waiting, earlier, and_assoc]
      refine and_congr_right' (and_congr_right' ⟨fun _ d less other => ?_, fun unused => ?_⟩)
      · have := (h.oneToOne other (kept d less)).1 rfl; omega
      · refine Decidable.byContradiction fun _ => unused (c - i) (by omega) ?_
        exact (congrArg (source _) (by omega)).mp (kept (c - i) (by omega))
  rw [grown, List.map_append, ← apply_move, ← moved, ← List.map_append, ← List.map_append,
    ← split] at works
  exact ⟨_, works, by rw [List.length_cons]; omega, lost, Nat.le_add_left_of_le added⟩
termination_by y.length - j

theorem Pieces.exists_script (h : Pieces source bounds x y) {loose grown : Nat}
    (dropped : AtMost loose fun i => i < x.length ∧ ∀ j, ¬source j i)
    (fresh : AtMost grown fun j => j < y.length ∧ ∀ i, ¬source j i) :
    ∃ script, apply script x = some y ∧ script.length ≤ bounds.length + 1 ∧
      deleted script ≤ loose ∧ inserted script ≤ grown := by
  obtain ⟨script, works, short, lost, added⟩ :=
    h.script_from dropped (Nat.zero_le _)
      (rest := List.range x.length) List.pairwise_lt_range (by simp)
  rw [map_getD_range] at works
  exact ⟨script, works, Nat.le_trans short (Nat.succ_le_succ List.countP_le_length), lost,
    Nat.le_trans added (fresh.countP_le (List.nodup_range' _) (by simp +contextual))⟩

end BlockEdit.Parsing
