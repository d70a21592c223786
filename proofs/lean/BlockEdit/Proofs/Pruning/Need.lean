import BlockEdit.Proofs.Pruning.Step

/-! How many syndromes Bob's guess needs: under a faithful seed, and where nothing collides. -/

namespace BlockEdit
namespace Pruning
variable {reader : Reader} {x suffix y : Symbols} {budget : Budget}

section
variable {α β : Type} [DecidableEq α] (guess : β → Option α) (row : β → α) (items : List β)

theorem syndromesNeeded_erased (rows : List α) :
    syndromesNeeded (List.replicate rows.length none) rows = rows.length := by
  induction rows with
  | nil => rfl
  | cons _ rows ih => exact (congrArg (1 + ·) ih).trans (Nat.add_comm ..)

theorem syndromesNeeded_le_twice :
    syndromesNeeded (items.map guess) (items.map row)
      ≤ 2 * items.countP fun item => guess item ≠ some (row item) := by
  induction items with
  | nil => exact Nat.le_refl _
  | cons item items ih =>
    simp only [syndromesNeeded, List.map_cons, List.zipWith_cons_cons, List.sum_cons,
      List.countP_cons] at ih ⊢
    by_cases right : guess item = some (row item)
    · simpa [right] using ih
    · rw [if_neg right, if_pos (decide_eq_true right)]; split <;> omega

theorem syndromesNeeded_of_no_errors
    (sound : ∀ item ∈ items, guess item = none ∨ guess item = some (row item)) :
    syndromesNeeded (items.map guess) (items.map row) = items.countP (guess · |>.isNone) := by
  induction items with
  | nil => rfl
  | cons item items ih =>
    rw [List.forall_mem_cons] at sound
    rw [List.countP_cons, ← ih sound.2]
    rcases sound.1 with h | h <;> simp [syndromesNeeded, h, Nat.add_comm]

end

/-- The need of the blocks, and one for a tail. -/
theorem need_eq (reads : reader.Reads x) (y : Symbols) :
    syndromesNeeded (exactStep reader (reader.blockHashes x) y) (reader.blockRows x)
      = syndromesNeeded
          ((blocks x reader.level.size).map fun block => (guessFor reader x y block).map reader.row)
          ((blocks x reader.level.size).map fun block => reader.row (reader.value block))
        + (reader.level.values - reader.level.blocks) := by
  obtain ⟨tail, length, rows⟩ := reads.blockRows_eq_append
  rw [exactStep_eq, rows, ← length, syndromesNeeded, List.zipWith_append (by simp), List.sum_append]
  exact congrArg _ (syndromesNeeded_erased tail)

/-- Under a faithful seed, guaranteed sizing sends enough. -/
theorem need_le_guaranteed (reads : reader.Reads x) (faithful : Faithful reader x (x ++ suffix))
    (near : Reaches budget (x ++ suffix) y) :
    syndromesNeeded (exactStep reader (reader.blockHashes x) y) (reader.blockRows x)
      ≤ guaranteedSyndromes budget.k budget.t reader.level.size := by
  obtain ⟨script, affordable, edited⟩ := near
  obtain ⟨edits, changed⟩ := within_iff.1 affordable
  rw [need_eq reads]
  refine Nat.add_le_add (Nat.le_trans (syndromesNeeded_le_twice ..) (Nat.mul_le_mul_left 2 ?_))
    (Nat.sub_le_iff_le_add'.2 reader.level.values_le_succ)
  refine Nat.le_trans (countP_bad_le_badBound reads faithful edited) ?_
  have := Nat.le_trans (div_add_div_le _ _ reader.level.size) (Nat.div_le_div_right changed)
  simp only [badBound, homelessBound, novelBound, Nat.zero_div]
  generalize inserted script / _ = a, deleted script / _ = b at this
  omega

/-- Where nothing collides, no guess is wrong: Bob needs a syndrome for each erasure. -/
theorem need_eq_erasures (reads : reader.Reads x) (clean : Faithful reader x y) :
    syndromesNeeded (exactStep reader (reader.blockHashes x) y) (reader.blockRows x)
      = (exactStep reader (reader.blockHashes x) y).count none := by
  rw [need_eq reads, exactStep_eq, List.count_append, List.count_replicate_self,
    syndromesNeeded_of_no_errors, List.count_eq_countP, List.countP_map]
  · exact congrArg (· + _) (List.countP_congr (by simp))
  · intro block member
    cases guessed : guessFor reader x y block with
    | none => exact .inl rfl
    | some value =>
      obtain ⟨u, isWindow, hash, rfl⟩ := guessFor_eq_some reads guessed
      exact .inr (by rw [clean block member u isWindow hash]; rfl)

/-- Where nothing collides, nothing conflicts, so only homeless blocks and the tail are erased. -/
theorem erasures_le_compact (reads : reader.Reads x) (clean : Faithful reader x y)
    (near : Reaches budget (x ++ suffix) y) :
    (exactStep reader (reader.blockHashes x) y).count none
      ≤ compactSyndromes budget.k budget.t reader.level.size := by
  obtain ⟨script, affordable, edited⟩ := near
  obtain ⟨edits, changed⟩ := within_iff.1 affordable
  have calm : (stepsIn reader x y).length = 0 := by
    simpa [novelBound, inserted] using length_steps_le reads clean (script := []) rfl
  rw [exactStep_eq, List.count_append, List.count_replicate_self, List.count_eq_countP,
    List.countP_map]
  refine Nat.add_le_add ?_ (Nat.sub_le_iff_le_add'.2 reader.level.values_le_succ)
  refine Nat.le_trans (Nat.le_trans (List.countP_mono_left ?_) (countP_bad_le reads edited)) ?_
  · intro block _ erased
    exact decide_eq_true fun right => nomatch (eq_of_beq erased).symm.trans right
  · have := Nat.div_le_div_right (c := reader.level.size) (Nat.le_of_add_left_le changed)
    simp only [calm, homelessBound]
    omega

end Pruning
open Pruning

theorem pruning_bad_blocks : Statement.pruning_bad_blocks := by
  intro x y script reader edited reads checked
  have faithful := faithful_of_isFaithful (x := x) (suffix := []) reads.modulus (by simpa)
  rw [← List.append_nil x] at edited
  refine ⟨Nat.le_trans ?_ (countP_bad_le_badBound reads faithful edited),
    need_le_guaranteed reads faithful ⟨script, within_cost script, edited⟩⟩
  obtain ⟨tail, _, rows⟩ := reads.blockRows_eq_append
  rw [exactStep_eq, rows, reads.blocks, blocks, List.countP_map]
  refine List.countP_mono_left fun index member => ?_
  simp [List.getElem?_append_left, List.mem_range.1 member]

end BlockEdit
