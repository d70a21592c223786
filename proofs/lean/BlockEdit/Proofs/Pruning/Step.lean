import BlockEdit.Proofs.Pruning.Damage
import BlockEdit.Proofs.Pruning.Prune
import BlockEdit.Proofs.Pruning.Values

/-! Lemmas 3 and 4: what the exact step makes of an edited copy. The edits are made on x followed by
any suffix, as they are on a codeword. -/

namespace BlockEdit
namespace Pruning
variable {reader : Reader} {x suffix y block : Symbols} {script : Script}

theorem mem_candidates (modulus : 0 < reader.hash.field.prime) {hashes : List Nat} {w : Window} :
    w ∈ candidates reader hashes y ↔ w.start + reader.level.size ≤ y.length
      ∧ w.hash = reader.hash (window y reader.level.size w.start)
      ∧ w.value = reader.value (window y reader.level.size w.start) ∧ w.hash ∈ hashes := by
  simp only [candidates, Reader.read_eq modulus, List.mem_filter, List.mem_mapIdx, List.getElem_map,
    getElem_windows, List.length_map, length_windows, Table.contains_ofKeys, decide_eq_true_eq]
  constructor
  · rintro ⟨⟨start, inside, rfl⟩, wanted⟩
    exact ⟨by simp only; omega, rfl, rfl, wanted⟩
  · rintro ⟨inside, hash, value, wanted⟩
    exact ⟨⟨w.start, by omega, by rw [← hash, ← value]⟩, wanted⟩

/-- The windows of y that hash like a block of x. -/
abbrev liveIn (reader : Reader) (x y : Symbols) : List Window :=
  candidates reader (reader.blockHashes x) y

/-- The conflicts that Bob settles. -/
abbrev stepsIn (reader : Reader) (x y : Symbols) : List Conflict :=
  (prune (liveIn reader x y) reader.level.size).2

/-- Bob's guess at the value of a block. -/
def guessFor (reader : Reader) (x y block : Symbols) : Option Symbols :=
  (valuesByHash (prune (liveIn reader x y) reader.level.size).1).find (reader.hash block)

theorem pruned (reads : reader.Reads x) (y : Symbols) :
    Pruned (liveIn reader x y) reader.level.size (prune (liveIn reader x y) reader.level.size).1
      (stepsIn reader x y) :=
  pruned_pruneFor reads.positive
    (.filter _ (List.pairwise_iff_getElem.2 fun _ _ _ _ less => by simpa using less))
    (Nat.le_refl _)

theorem exactStep_eq (reader : Reader) (x y : Symbols) :
    exactStep reader (reader.blockHashes x) y
      = (blocks x reader.level.size).map (fun block => (guessFor reader x y block).map reader.row)
        ++ List.replicate (reader.level.values - reader.level.blocks) none :=
  congrArg (· ++ _) List.map_map

theorem length_exactStep (reads : reader.Reads x) (y : Symbols) :
    (exactStep reader (reader.blockHashes x) y).length = reader.level.values := by
  have := reader.level.blocks_le_values
  rw [exactStep_eq, List.length_append, List.length_map, length_blocks, ← reads.blocks,
    List.length_replicate]
  omega

/-- A guess is the value of some window with the block's hash. -/
theorem guessFor_eq_some (reads : reader.Reads x) {value : Symbols}
    (guessed : guessFor reader x y block = some value) :
    ∃ u ∈ windows y reader.level.size,
      reader.hash u = reader.hash block ∧ reader.value u = value := by
  obtain ⟨w, survives, hash, rfl⟩ := find_valuesByHash_eq_some guessed
  rw [(pruned reads y).survivors_eq] at survives
  obtain ⟨inside, itsHash, itsValue, _⟩ :=
    (mem_candidates reads.modulus).1 (List.mem_filter.1 survives).1
  exact ⟨_, mem_windows.2 ⟨_, inside, rfl⟩, itsHash ▸ hash, itsValue.symm⟩

/-- A block whose home survives gets its true value. -/
theorem guessFor_of_home (reads : reader.Reads x) (edited : apply script (x ++ suffix) = some y)
    {index home : Nat} (less : index < x.length / reader.level.size)
    (followed : follow reader.level.size script (index * reader.level.size) = some home)
    (spared : (stepsIn reader x y).any (kills · home reader.level.size) = false) :
    guessFor reader x y (window x reader.level.size (index * reader.level.size))
      = some (reader.value (window x reader.level.size (index * reader.level.size))) := by
  have inside := block_inside less
  obtain ⟨fits, same⟩ :=
    follow_window reads.positive edited (by rw [List.length_append]; omega) followed
  rw [window_append_left inside] at same
  refine find_valuesByHash (window := ⟨home, reader.hash _, reader.value _⟩) ?_
    (no_clash_of_leftmostConflict (pruned reads y).settled _)
  rw [(pruned reads y).survivors_eq]
  refine List.mem_filter.2
    ⟨(mem_candidates reads.modulus).2 ⟨fits, ?_, ?_, ?_⟩, congrArg (!·) spared⟩
  · rw [same]
  · rw [same]
  · exact List.mem_map_of_mem (mem_blocks.2 ⟨index, less, rfl⟩)

/-- Under a faithful seed, two windows of the text cannot conflict. -/
theorem step_is_novel (reads : reader.Reads x) {text : Symbols} (faithful : Faithful reader x text)
    {step : Conflict} (member : step ∈ stepsIn reader x y) :
    Novel text y reader.level.size step.first ∨ Novel text y reader.level.size step.rival := by
  obtain ⟨first, rival, clash, rfl⟩ := (pruned reads y).conflicts step member
  obtain ⟨firstInside, firstHash, firstValue, wanted⟩ := (mem_candidates reads.modulus).1 clash.left
  obtain ⟨rivalInside, rivalHash, rivalValue, _⟩ := (mem_candidates reads.modulus).1 clash.right
  obtain ⟨block, isBlock, hash⟩ := List.mem_map.1 wanted
  refine Classical.byContradiction fun neither => clash.value ?_
  simp only [Novel, firstInside, rivalInside, true_and, not_or, Classical.not_not] at neither
  rw [firstValue, rivalValue, faithful block isBlock _ neither.1 (by rw [hash, firstHash]),
    faithful block isBlock _ neither.2 (by rw [hash, clash.hash, rivalHash])]

/-- One novel window from each step makes a disjoint family, so there are at most W steps. -/
theorem length_steps_le (reads : reader.Reads x) {text : Symbols}
    (faithful : Faithful reader x text)
    (edited : apply script text = some y) :
    (stepsIn reader x y).length ≤ novelBound script.length (inserted script) reader.level.size := by
  classical
  let chosen (step : Conflict) :=
    if Novel text y reader.level.size step.first then step.first else step.rival
  have own (step : Conflict) : chosen step ∈ [step.first, step.rival] := by
    unfold chosen; split <;> simp
  have few := novel_le reads.positive edited (starts := (stepsIn reader x y).map chosen)
    (List.pairwise_map.2 ((pruned reads y).apart.imp fun apart => apart _ (own _) _ (own _)))
    (List.forall_mem_map.2 fun step member => by
      unfold chosen
      split
      next novel => exact novel
      next known => exact (step_is_novel reads faithful member).resolve_left known)
  exact Nat.le_trans (List.length_map chosen ▸ few) (Nat.add_le_add_right (cuts_le script) _)

/-- A block that is erased or wrong had no home, or lost it in a step. -/
theorem countP_bad_le (reads : reader.Reads x) (edited : apply script (x ++ suffix) = some y) :
    (blocks x reader.level.size).countP
        (fun block => (guessFor reader x y block).map reader.row
          ≠ some (reader.row (reader.value block)))
      ≤ homelessBound script.length (deleted script) reader.level.size
        + 3 * (stepsIn reader x y).length := by
  have killed := countP_killed_le (steps := stepsIn reader x y) <|
    (blocks_apart reader.level.size (x.length / reader.level.size)).filterMap
      (follow reader.level.size script)
      fun _ _ apart _ one _ other => follow_apart reads.positive edited apart one other
  rw [List.countP_filterMap, List.countP_map] at killed
  rw [blocks, List.countP_map]
  refine Nat.le_trans (countP_le_add fun index member bad => ?_)
    (Nat.add_le_add (countP_blocks_lost_le reads.positive edited _) killed)
  cases followed : follow reader.level.size script (index * reader.level.size) with
  | none => exact .inl rfl
  | some home =>
    cases fate : (stepsIn reader x y).any (kills · home reader.level.size) with
    | true => exact .inr (by simp only [Function.comp, followed]; exact fate)
    | false => simp [guessFor_of_home reads edited (List.mem_range.1 member) followed fate] at bad

theorem countP_bad_le_badBound (reads : reader.Reads x) (faithful : Faithful reader x (x ++ suffix))
    (edited : apply script (x ++ suffix) = some y) :
    (blocks x reader.level.size).countP
        (fun block => (guessFor reader x y block).map reader.row
          ≠ some (reader.row (reader.value block)))
      ≤ badBound script.length (inserted script) (deleted script) reader.level.size :=
  Nat.le_trans (countP_bad_le reads edited)
    (Nat.add_le_add_left (Nat.mul_le_mul_left 3 (length_steps_le reads faithful edited)) _)

end Pruning
open Pruning

theorem pruning_steps : Statement.pruning_steps := by
  intro x y script reader edited reads checked
  have faithful := faithful_of_isFaithful (x := x) (suffix := []) reads.modulus (by simpa)
  rw [List.append_nil] at faithful
  have result := pruned reads y
  exact ⟨fun _ member => by simpa only [mem_novelWindows] using step_is_novel reads faithful member,
    result.apart, fun step _ => countP_kills_le (homes_apart ..) step,
    length_steps_le reads faithful edited, result.survivors_eq ▸ result.settled⟩

end BlockEdit
