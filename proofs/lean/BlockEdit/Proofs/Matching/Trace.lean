import BlockEdit.Proofs.Matching.Damage
import BlockEdit.Proofs.Matching.Plan

/-! Lemmas 3.9 to 3.12, by induction over Bob's levels. -/

namespace BlockEdit.Matching

-- Unfolding three rounds would make unification very slow.
attribute [local irreducible] threeRounds

theorem eq_of_isCollisionFree {h : WindowHash} {x u v : Symbols} {size : Nat}
    (free : isCollisionFree h x size) (first : u ∈ windows x size) (second : v ∈ windows x size)
    (alike : h u = h v) : u = v := by
  simp only [isCollisionFree, List.all_map, List.all_eq_true, Function.comp] at free
  exact Option.some.inj ((alike ▸ of_decide_eq_true (free u first)).symm.trans
    (of_decide_eq_true (free v second)))

theorem mem_windows_of_mem_blocks {x u : Symbols} {size : Nat} (block : u ∈ blocks x size) :
    u ∈ windows x size :=
  have ⟨_, inside, same⟩ := mem_blocks.1 block
  mem_windows.2 ⟨_, block_inside inside, same⟩

namespace Run

/-- The padded x, in the blocks of level `number`. -/
abbrev truth (run : Run) (number : Nat) : List Symbols :=
  blocks (withPadding run.plan run.x) (run.plan.level number).size

/-- What Bob holds after this many levels. -/
def held (run : Run) : Nat → Held
  | 0 => []
  | above + 1 =>
    let level := run.plan.level (above + 1)
    (matchLevel run.hash level ((run.truth (above + 1)).map run.hash)
      (inherited (run.held above) level) (withPadding run.plan run.y)).after

/-- What Bob holds as he enters the level that has this many `above` it. -/
abbrev entering (run : Run) (above : Nat) : Held :=
  inherited (run.held above) (run.plan.level (above + 1))

/-- Bob's step at the level that has this many `above` it. -/
abbrev step (run : Run) (above : Nat) : Step :=
  matchLevel run.hash (run.plan.level (above + 1)) ((run.truth (above + 1)).map run.hash)
    (run.entering above) (withPadding run.plan run.y)

theorem steps_eq (run : Run) : run.steps = (List.range run.plan.depth).map run.step := by
  rw [steps, trace, Plan.levels]
  induction run.plan.depth with
  | zero => rfl
  | succ depth ih =>
    have last : ((List.range depth).map run.step).getLast?.elim [] (·.after) = run.held depth := by
      cases depth with
      | zero => rfl
      | succ _ => simp only [List.range_succ, List.map_append, List.map_singleton,
          List.getLast?_concat]; rfl
    simp only [List.range_succ, List.map_append, List.foldl_append, ih]
    simp only [List.map_singleton, List.foldl_cons, last]
    rfl

theorem forall_mem_steps {run : Run} {claim : Step → Prop} :
    (∀ step ∈ run.steps, claim step) ↔ ∀ above < run.plan.depth, claim (run.step above) := by
  simp only [steps_eq, List.forall_mem_map, List.mem_range]

theorem length_entering (run : Run) :
    ∀ above, (run.entering above).length = run.plan.blocks (above + 1)
  | 0 => List.length_replicate
  | above + 1 => by
    rw [length_inherited (by simp [Plan.level]), Plan.blocks_succ, ← run.length_entering above]
    exact congrArg _ length_after

theorem length_held (run : Run) (above : Nat) :
    (run.held (above + 1)).length = run.plan.blocks (above + 1) :=
  length_after.trans (run.length_entering above)

namespace Applies
variable {run : Run} (applies : run.Applies) {above : Nat}
include applies

theorem sized : Planned run.plan run.x.length run.budget run.plan.constants :=
  planned_of_planFor applies.planned

theorem length_padded {number : Nat} (inside : number ≤ run.plan.depth) :
    (withPadding run.plan run.x).length =
      run.plan.blocks number * (run.plan.level number).size := by
  rw [withPadding, List.length_append, List.length_replicate, applies.sized.padded_length inside]

theorem length_truth {number : Nat} (inside : number ≤ run.plan.depth) :
    (run.truth number).length = run.plan.blocks number := by
  rw [length_blocks, applies.length_padded inside, Nat.mul_div_cancel _ (applies.sized.size_pos _)]

theorem same_length (inside : above < run.plan.depth) :
    (run.entering above).length = ((run.truth (above + 1)).map run.hash).length := by
  rw [length_entering, List.length_map, applies.length_truth inside]

theorem chosen (inside : above < run.plan.depth) :
    Chosen (run.step above).doubted (run.step above).hashes :=
  chosen_doubted (applies.same_length inside)

/-- Here blocks must have log n bits (finding E9). -/
theorem le_damage (number : Nat) :
    cuts run.script + (cost run.script).t / (run.plan.level number).size ≤ run.damage := by
  rw [Run.damage, damage_eq]
  exact Nat.add_le_add_left (Nat.div_le_div_left (applies.sized.log_le_size number) (log_pos _)) _

/-- D ≤ 3K. -/
theorem damage_le : run.damage ≤ 3 * run.plan.unit := by
  have := Nat.zero_le (run.budget.t / log run.x.length)
  obtain ⟨k, t⟩ := of_decide_eq_true applies.affordable
  have := Nat.div_le_div_right (c := log run.x.length) t
  have := cuts_le run.script
  have := applies.sized.le_unit
  change run.script.length ≤ _ at k
  simp only [Run.damage, damage_eq]
  omega

theorem exists_best (inside : above < run.plan.depth) :
    let step := run.step above
    ∃ best, IsMatching best step.hashes (run.windowHashes step) ∧
      NonOverlapping step.level.size best ∧ (∀ m ∈ best, m.1 ∈ step.doubted) ∧
      step.doubted.length ≤ best.length + run.damage :=
  have ⟨best, valid, apart, among, large⟩ := exists_intact (apply_before applies.edits _)
    (applies.sized.size_pos _) (applies.chosen inside)
  ⟨best, valid, apart, among, Nat.le_trans large (Nat.add_le_add_left (applies.le_damage _) _)⟩

theorem many_matches (inside : above < run.plan.depth) :
    2 * ((run.step above).doubted.length - run.damage) ≤ 3 * (run.step above).matching.length := by
  obtain ⟨best, valid, apart, among, large⟩ := applies.exists_best inside
  have : 19 * best.length ≤ 27 * (run.step above).matching.length :=
    Approximates.share_among lemma_3_7 (applies.sized.size_pos _)
      (applies.chosen inside) valid apart among
  omega

theorem drawn_entering (inside : above < run.plan.depth) : Drawn (withPadding run.plan run.y)
    (run.plan.level (above + 1)).size (3 * above) (run.entering above) := by
  induction above with
  | zero => exact drawn_stars _
  | succ above ih =>
    refine Drawn.inherited ?_ (by simp [Plan.level])
    rw [← Plan.size_halves inside]
    exact (ih (by omega)).matchLevel (applies.sized.size_pos _) (applies.same_length (by omega))

theorem drawn_held (inside : above < run.plan.depth) : Drawn (withPadding run.plan run.y)
    (run.plan.level (above + 1)).size (3 * (above + 1)) (run.held (above + 1)) :=
  (applies.drawn_entering inside).matchLevel (applies.sized.size_pos _) (applies.same_length inside)

/-- A wrong block has the hash of a window of x, so it is no window of x itself. -/
theorem novel_of_wrong (inside : above < run.plan.depth) {block : Nat}
    (wrong : block ∈ run.wrong (run.step above)) :
    ∃ u, (run.held (above + 1)).getD block none = some u ∧
      u ∉ windows (withPadding run.plan run.x) (run.plan.level (above + 1)).size := by
  obtain ⟨fails, filled⟩ := List.mem_filter.1 wrong
  obtain ⟨lt, differs⟩ := mem_failures.1 fails
  obtain ⟨u, filled⟩ := Option.ne_none_iff_exists'.1 (of_decide_eq_true filled)
  have hashed := hash_after (applies.sized.size_pos _) (applies.same_length inside)
    (length_after ▸ lt) filled
  obtain ⟨v, right, alike⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ hashed)
  refine ⟨u, filled, fun known => differs (filled.trans (.trans ?_ right.symm))⟩
  rw [eq_of_isCollisionFree (applies.collisionFree _ (Plan.level_mem inside))
    (mem_windows_of_mem_blocks (List.mem_of_getElem? right)) known alike]

theorem few_wrong (inside : above < run.plan.depth) :
    (run.wrong (run.step above)).length ≤ 3 * (above + 1) * run.damage := by
  obtain ⟨sources, layered, source⟩ := applies.drawn_held inside
  refine Nat.le_trans ?_ (layered.countP_le fun _ apart => Nat.le_trans
    (countP_novel_le (apply_before applies.edits (List.replicate run.plan.padding 0))
      (applies.sized.size_pos _) apart) (applies.le_damage _))
  rw [List.countP_eq_length_filter, ← List.length_map (as := sources.filter _) (·.1)]
  refine List.Nodup.length_le_of_subset ((List.nodup_range.filter _).filter _) ?_
  intro block wrong
  obtain ⟨u, filled, novel⟩ := applies.novel_of_wrong inside wrong
  obtain ⟨start, member, fits, rfl⟩ := source block u filled
  exact List.mem_map.2 ⟨_, List.mem_filter.2 ⟨member, decide_eq_true ⟨fits, novel⟩⟩, rfl⟩

theorem few_wrong_units (inside : above < run.plan.depth) :
    (run.wrong (run.step above)).length ≤ 9 * ((above + 1) * run.plan.unit) :=
  Nat.le_trans (applies.few_wrong inside)
    (Nat.le_trans (Nat.mul_le_mul_left _ applies.damage_le) (Nat.le_of_eq (by grind)))

theorem doubted_first : (run.step 0).doubted.length ≤ 36 * run.plan.unit := by
  have := Nat.mul_le_mul_right run.plan.unit (show _ ≤ 18 from applies.fewBlocks)
  refine Nat.le_trans length_failures_le ?_
  rw [List.length_map, length_entering, Plan.blocks]
  omega

/-- A doubted block is half of one that was wrong or stars. -/
theorem doubted_next (inside : above + 1 < run.plan.depth) : (run.step (above + 1)).doubted.length ≤
    2 * ((run.wrong (run.step above)).length + (run.step above).after.count none) := by
  have halves := length_failures_inherited (held := run.held (above + 1))
    (level := run.plan.level (above + 1 + 1)) (x := withPadding run.plan run.x)
    (by simp [Plan.level]) (applies.sized.size_pos _)
    (by rw [← Plan.size_halves inside, length_held, applies.length_padded (Nat.le_of_lt inside)])
  rw [← Plan.size_halves inside] at halves
  exact Nat.le_trans (length_failures_map_le _)
    (Nat.le_trans halves (Nat.mul_le_mul_left 2 length_failures_le_add))

theorem few_stars (inside : above < run.plan.depth) :
    (run.step above).after.count none ≤ 36 * ((above + 1) * run.plan.unit) := by
  have stars {above : Nat} (inside : above < run.plan.depth) : (run.step above).after.count none +
      (run.step above).matching.length ≤ (run.step above).doubted.length :=
    stars_after (applies.sized.size_pos _) (applies.same_length inside)
  induction above with
  | zero =>
    have := stars inside
    have := applies.doubted_first
    omega
  | succ above ih =>
    have := ih (by omega)
    have := applies.few_wrong_units (above := above) (by omega)
    have := applies.doubted_next inside
    have := applies.many_matches inside
    have := applies.damage_le
    have := stars inside
    rw [Nat.succ_mul (above + 1)]
    omega

end Applies
end Run
end Matching

open Matching

theorem lemma_3_9 : Statement.lemma_3_9 := fun _ applies => Run.forall_mem_steps.2 fun _ inside =>
  have ⟨best, valid, apart, among, large⟩ := applies.exists_best inside
  ⟨best, isMatching_iff.2 valid, nonOverlapping_iff.1 apart, among, Nat.sub_le_iff_le_add'.2 large⟩

theorem lemma_3_10 : Statement.lemma_3_10 := fun _ applies => Run.forall_mem_steps.2 fun _ inside =>
  ⟨isMatching_iff.2
      (isMatching_matchLevel (applies.sized.size_pos _) (applies.same_length inside)).1,
    applies.many_matches inside⟩

theorem lemma_3_11 : Statement.lemma_3_11 := fun _ applies =>
  Run.forall_mem_steps.2 fun _ => applies.few_wrong

theorem lemma_3_12 : Statement.lemma_3_12 := fun _ applies =>
  Run.forall_mem_steps.2 fun _ inside => Nat.mul_assoc .. ▸ applies.few_stars inside

end BlockEdit
