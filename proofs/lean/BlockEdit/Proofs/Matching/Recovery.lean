import BlockEdit.Proofs.Algebra.Correct
import BlockEdit.Proofs.Algebra.Goldilocks
import BlockEdit.Proofs.Matching.Trace
import BlockEdit.Proofs.Strings.Bits
import BlockEdit.Statements.MatchingProtocol

/-! Lemma 3.13. Each code corrects Bob's guess, so that what he does is his trace. -/

namespace BlockEdit.Matching

theorem length_redundancy (values : List Nat) (count : Nat) :
    (redundancy values count).length = count := by
  unfold redundancy
  split
  next same => exact same.symm
  next => exact Algebra.length_syndromes ..

/-- Redundancy for the values of `f` corrects a guess at its arguments. -/
theorem decode_redundancy {f : Symbols → Nat} {guess : Held} {truth : List Symbols} {count : Nat}
    (same : guess.length = truth.length) (located : truth.length ≤ storedPositions)
    (elements : ∀ value ∈ truth.map f ++ guess.filterMap (·.map f), value < goldilocks.prime)
    (few : count ≤ truth.length)
    (enough : min (2 * (failures (guess.map (·.map f)) (truth.map f)).length - guess.count none)
      truth.length ≤ count) :
    decode (guess.map (·.map f)) (redundancy (truth.map f) count) = some (truth.map f) := by
  have lengths : (guess.map (·.map f)).length = (truth.map f).length := by simpa
  rw [decode, length_redundancy, redundancy, lengths]
  split
  · rfl
  next fewer =>
    rw [List.forall_mem_append] at elements
    refine correct_syndromes (goldilocks_locates (by simpa)) lengths elements.1
      (fun value member => elements.2 value (List.mem_filterMap.2 (List.mem_map.1 member))) ?_
    have needed := syndromesNeeded_eq lengths
    rw [count_none_map] at needed
    rw [List.length_map] at fewer
    omega

/-- A short block of bits is a field element, from which it can be read again. -/
theorem asElement_faithful {u : Symbols} (bits : Fits 1 u) (positive : 0 < u.length)
    (short : u.length ≤ storedColumnBits) :
    asElement u < goldilocks.prime ∧ (bitsOf (asElement u) storedColumnBits).take u.length = u := by
  have full : (padded u storedColumnBits).length = storedColumnBits := by
    rw [length_padded (by decide)]
    unfold storedColumnBits at *
    omega
  have small := number_lt (bits.padded storedColumnBits)
  have spelt := bitsOf_number (bits.padded storedColumnBits)
  rw [full] at small spelt
  exact ⟨Nat.lt_trans small (by decide), by rw [asElement, spelt, take_padded]⟩

theorem fits_withPadding {x : Symbols} (bits : Fits 1 x) (plan : Plan) :
    Fits 1 (withPadding plan x) :=
  fits_append.2 ⟨bits, fun _ zero => List.eq_of_mem_replicate zero ▸ Nat.two_pos⟩

namespace Run

variable {run : Run} {above : Nat}

theorem getLast?_steps (last : run.plan.depth = above + 1) :
    run.steps.getLast? = some (run.step above) := by
  simp only [steps_eq, last, List.range_succ, List.map_append, List.map_singleton,
    List.getLast?_concat]

/-- `codesSuffice`, level by level. -/
theorem codesSuffice_iff (last : run.plan.depth = above + 1) : run.codesSuffice ↔
    (∀ above < run.plan.depth,
      min (2 * (run.step above).doubted.length - (run.entering above).count none)
        (run.plan.blocks (above + 1)) ≤ (run.plan.level (above + 1)).sent) ∧
    min (2 * (run.wrong (run.step above)).length + (run.step above).after.count none)
      (run.held (above + 1)).length ≤ run.plan.final := by
  simp only [codesSuffice, Bool.and_eq_true, List.all_eq_true, forall_mem_steps,
    getLast?_steps last, Option.all_some, decide_eq_true_eq]
  rfl

namespace Applies
variable (applies : run.Applies)
include applies

theorem few_bad (inside : above < run.plan.depth) :
    (run.wrong (run.step above)).length + (run.step above).after.count none ≤
      45 * ((above + 1) * run.plan.unit) := by
  have := applies.few_wrong_units inside
  have := applies.few_stars inside
  omega

theorem few_doubted (inside : above < run.plan.depth) :
    (run.step above).doubted.length ≤ 90 * ((above + 1) * run.plan.unit) := by
  cases above with
  | zero =>
    have := applies.doubted_first
    omega
  | succ above =>
    have := applies.doubted_next inside
    have := applies.few_bad (Nat.lt_of_succ_lt inside)
    rw [Nat.succ_mul (above + 1)]
    omega

/-- The printed parity covers every trace. -/
theorem codesSuffice (parity : isPrinted run.plan.constants) : run.codesSuffice := by
  have same := of_decide_eq_true parity
  have hashParity : run.plan.constants.hashParity = 180 := congrArg Constants.hashParity same
  have finalParity : run.plan.constants.finalParity = 90 := congrArg Constants.finalParity same
  obtain ⟨above, last⟩ := Nat.exists_eq_add_one.2 applies.sized.depth_pos
  refine (codesSuffice_iff last).2 ⟨fun above inside => ?_, ?_⟩
  · have few := applies.few_doubted inside
    generalize (run.step above).doubted.length = doubted at *
    simp only [Plan.level, hashSyndromes, hashParity, Nat.mul_assoc, Nat.mul_comm run.plan.unit]
    split <;> omega
  · have := applies.few_bad (above := above) (by omega)
    rw [length_held, Plan.final, finalSyndromes, finalParity, last, Nat.mul_assoc,
      Nat.mul_comm run.plan.unit]
    omega

theorem descends (codes : run.CodesApply) (suffice : run.codesSuffice) {count : Nat}
    (inside : count ≤ run.plan.depth) (rest : List Nat) :
    let levels := (List.range count).map fun i => run.plan.level (i + 1)
    let sent := levels.flatMap fun level =>
      redundancy (blockHashes run.hash (withPadding run.plan run.x) level) level.sent
    levels.foldlM (descend run.hash (withPadding run.plan run.y)) ([], sent ++ rest) =
      some (run.held count, rest) := by
  induction count generalizing rest with
  | zero => rfl
  | succ above ih =>
    obtain ⟨_, last⟩ := Nat.exists_eq_add_one.2 applies.sized.depth_pos
    have blocks := applies.length_truth inside
    have decoded := decode_redundancy (f := run.hash) (guess := run.entering above)
      (truth := run.truth (above + 1)) (count := (run.plan.level (above + 1)).sent)
      (blocks ▸ run.length_entering above) (blocks ▸ Nat.le_trans (Plan.blocks_mono inside) codes.1)
      (forall_mem_steps.1 codes.2 above inside) (blocks ▸ run.plan.sent_le _)
      (blocks ▸ ((codesSuffice_iff last).1 suffice).1 above inside)
    simp only [List.range_succ, List.map_append, List.flatMap_append, List.foldlM_append,
      List.append_assoc, ih (Nat.le_of_lt inside)]
    simp only [List.map_singleton, List.flatMap_singleton, List.foldlM_cons, Option.bind_eq_bind,
      Option.bind_some, descend, List.take_left' (length_redundancy ..),
      List.drop_left' (length_redundancy ..), blockHashes, decoded]
    rfl

theorem faithful_window {x : Symbols} (bits : Fits 1 x) {u : Symbols}
    (known : u ∈ windows (withPadding run.plan x) run.plan.lastSize) :
    asElement u < goldilocks.prime ∧
      (bitsOf (asElement u) storedColumnBits).take run.plan.lastSize = u := by
  obtain ⟨start, inside, rfl⟩ := mem_windows.1 known
  have faithful :=
    asElement_faithful ((fits_withPadding bits run.plan).window run.plan.lastSize start)
  rw [length_window_of_le inside] at faithful
  exact faithful applies.sized.lastSize_pos
    (Nat.le_trans (applies.sized.lastSize_le applies.narrow.1) applies.narrow.2)

theorem decodes_contents (codes : run.CodesApply) (suffice : run.codesSuffice) :
    let contents := (blocks (withPadding run.plan run.x) run.plan.lastSize).map asElement
    decode ((run.held run.plan.depth).map (·.map asElement)) (redundancy contents run.plan.final) =
      some contents := by
  obtain ⟨above, last⟩ := Nat.exists_eq_add_one.2 applies.sized.depth_pos
  have size : (run.plan.level (above + 1)).size = run.plan.lastSize := last ▸ run.plan.size_last
  have count := applies.length_truth (Nat.le_of_eq last.symm)
  obtain ⟨_, _, source⟩ := applies.drawn_held (above := above) (by omega)
  rw [← size, last]
  refine decode_redundancy (count ▸ run.length_held above) (count ▸ last ▸ codes.1)
    (List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun u block => ?_,
      List.forall_mem_filterMap.2 fun got member value filled => ?_⟩)
    (count ▸ last ▸ Nat.min_le_right ..) ?_
  · exact (applies.faithful_window applies.bits.1 (size ▸ mem_windows_of_mem_blocks block)).1
  · obtain ⟨u, rfl, rfl⟩ := Option.map_eq_some_iff.1 filled
    obtain ⟨block, found⟩ := List.getElem?_of_mem member
    obtain ⟨start, _, window⟩ := source block u (by simp [found])
    exact (applies.faithful_window applies.bits.2 (size ▸ mem_windows.2 ⟨start, window⟩)).1
  · have enough := ((codesSuffice_iff last).1 suffice).2
    have bad : _ ≤ (run.wrong (run.step above)).length + (run.held (above + 1)).count none :=
      Nat.le_trans (length_failures_map_le (guess := run.held (above + 1))
        (truth := run.truth (above + 1)) asElement) length_failures_le_add
    rw [length_held, ← count, show (run.step above).after = run.held (above + 1) from rfl] at enough
    unfold truth at enough bad
    omega

/-- Bob recovers x. -/
theorem recovers (codes : run.CodesApply) (suffice : run.codesSuffice) :
    recover run.plan run.hash (sketch run.plan run.hash run.x) run.y = some run.x := by
  simp only [recover, sketch, Plan.levels, applies.descends codes suffice (Nat.le_refl _),
    Option.bind_eq_bind, Option.bind_some, applies.decodes_contents codes suffice, List.map_map,
    Function.comp_def]
  rw [List.map_congr_left (g := id) fun u block =>
      (applies.faithful_window applies.bits.1 (mem_windows_of_mem_blocks block)).2,
    List.map_id, flatten_blocks, Nat.div_mul_cancel, List.take_length, applies.sized.length_eq,
    withPadding, List.take_left]
  · rfl
  · rw [applies.length_padded (Nat.le_refl _), Plan.size_last]
    exact Nat.dvd_mul_left ..

end Applies

theorem Covered.recovers (covered : run.Covered) (codes : run.CodesApply) :
    recover run.plan run.hash (sketch run.plan run.hash run.x) run.y = some run.x :=
  covered.1.recovers codes (covered.2.elim covered.1.codesSuffice id)

end Run
end Matching

open Matching

theorem lemma_3_13 : Statement.lemma_3_13 := fun run covered codes => by
  obtain ⟨above, last⟩ := Nat.exists_eq_add_one.2 covered.1.sized.depth_pos
  refine ⟨Run.forall_mem_steps.2 fun _ inside => Nat.mul_assoc .. ▸ covered.1.few_doubted inside,
    fun step isLast => ?_, covered.recovers codes⟩
  cases (Run.getLast?_steps last).symm.trans isLast
  rw [last, Nat.mul_assoc]
  exact covered.1.few_bad (by omega)

end BlockEdit
