import BlockEdit.Model.Pruning.Damage
import BlockEdit.Proofs.Edits.Follow
import BlockEdit.Proofs.Strings.Bits

/-! The same edits on another spelling of the string: with each symbol replaced, or as bits. -/

namespace BlockEdit
variable {α β : Type}

theorem inRange_map (f : α → β) (edit : Edit α) (length : Nat) :
    inRange (edit.map f) length = inRange edit length := by cases edit <;> rfl

theorem applyEdit_map (f : α → β) (edit : Edit α) (x : List α) :
    applyEdit (edit.map f) (x.map f) = (applyEdit edit x).map f := by
  cases edit <;> simp [Edit.map, applyEdit, window]

theorem apply_map (f : α → β) (script : List (Edit α)) (x : List α) :
    apply (script.map (Edit.map f)) (x.map f) = (apply script x).map (List.map f) := by
  induction script generalizing x with
  | nil => rfl
  | cons edit script ih =>
    simp only [List.map_cons, apply, inRange_map, List.length_map, applyEdit_map, ih]
    split <;> rfl

theorem inserted_map (f : α → β) (script : List (Edit α)) :
    inserted (script.map (Edit.map f)) = inserted script := by
  induction script with
  | nil => rfl
  | cons edit script ih => cases edit <;> simp [Edit.map, inserted, ih]

theorem deleted_map (f : α → β) (script : List (Edit α)) :
    deleted (script.map (Edit.map f)) = deleted script := by
  induction script with
  | nil => rfl
  | cons edit script ih => cases edit <;> simp [Edit.map, deleted, ih]

theorem follow_map (f : α → β) (size : Nat) (script : List (Edit α)) (start : Nat) :
    follow size (script.map (Edit.map f)) start = follow size script start := by
  induction script generalizing start with
  | nil => rfl
  | cons edit script ih => cases edit <;> simp [Edit.map, follow, Edit.hits, Edit.shift, ih]

/-- Whether a script applies depends only on lengths. -/
theorem exists_apply_map (f : α → β) {script : List (Edit α)} {x y : List α} {other : List β}
    (edited : apply script x = some y) (length : other.length = x.length) :
    ∃ result, apply (script.map (Edit.map f)) other = some result ∧ result.length = y.length := by
  induction script generalizing x other with
  | nil => cases edited; exact ⟨other, rfl, length⟩
  | cons edit script ih =>
    rw [apply_cons_eq_some] at edited
    have valid : inRange (edit.map f) other.length := by rw [inRange_map, length, edited.1]
    simp only [List.map_cons, apply_cons_eq_some, valid, true_and]
    refine ih edited.2 ?_
    have := length_applyEdit valid
    have := length_applyEdit edited.1
    have : inserted [edit.map f] = _ := inserted_map f [edit]
    have : deleted [edit.map f] = _ := deleted_map f [edit]
    omega

/-- An edit on symbols of `width` bits, as an edit on their bits. -/
def Edit.inBits (width : Nat) : Edit Nat → Edit Nat
  | .insert position symbols => .insert (position * width) (toBits symbols width)
  | .delete position size => .delete (position * width) (size * width)
  | .move start middle stop => .move (start * width) (middle * width) (stop * width)

theorem apply_inBits {script : Script} {x y : Symbols} (width : Nat)
    (edited : apply script x = some y) :
    apply (script.map (Edit.inBits width)) (toBits x width) = some (toBits y width) := by
  induction script generalizing x with
  | nil => cases edited; rfl
  | cons edit script ih =>
    obtain ⟨valid, rest⟩ := apply_cons_eq_some.1 edited
    refine apply_cons_eq_some.2 ⟨?_, .trans (congrArg _ ?_) (ih rest)⟩
    · have scale {a b : Nat} (h : a ≤ b) := Nat.mul_le_mul_right width h
      cases edit <;>
        simp only [inRange, Edit.inBits, length_toBits, decide_eq_true_eq, ← Nat.add_mul] at valid ⊢
      · exact scale valid
      · exact scale valid
      · exact ⟨scale valid.1, scale valid.2.1, scale valid.2.2⟩
    · cases edit <;> simp only [Edit.inBits, applyEdit, toBits_append, toBits_take, toBits_drop,
        toBits_window, Nat.add_mul, Nat.sub_mul]

theorem inserted_inBits (width : Nat) (script : Script) :
    inserted (script.map (Edit.inBits width)) = inserted script * width := by
  induction script with
  | nil => simp [inserted]
  | cons edit script ih => cases edit <;> simp [Edit.inBits, inserted, ih, Nat.add_mul]

theorem deleted_inBits (width : Nat) (script : Script) :
    deleted (script.map (Edit.inBits width)) = deleted script * width := by
  induction script with
  | nil => simp [deleted]
  | cons edit script ih => cases edit <;> simp [Edit.inBits, deleted, ih, Nat.add_mul]

/-- Edits on symbols are as many edits on bits, which change `width` times as much. -/
theorem Reaches.inBits {budget : Budget} {x y : Symbols} (near : Reaches budget x y) (width : Nat) :
    Reaches ⟨budget.k, budget.t * width⟩ (toBits x width) (toBits y width) := by
  obtain ⟨script, affordable, edited⟩ := near
  rw [within_iff] at affordable
  refine ⟨_, within_iff.2 ⟨by simpa using affordable.1, ?_⟩, apply_inBits width edited⟩
  rw [inserted_inBits, deleted_inBits, ← Nat.add_mul]
  exact Nat.mul_le_mul_right width affordable.2

end BlockEdit
