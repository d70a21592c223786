import BlockEdit.Proofs.Parsing.Cuts
import BlockEdit.Statements.Partition

/-! Lemmas 4.4, 4.5, 4.7 and 4.8. -/

namespace BlockEdit
open Parsing

theorem lemma_4_4 : Statement.lemma_4_4 := by
  intro a alphabet large over
  have fits : Fits (ceilLog alphabet) a :=
    fun symbol member => Nat.lt_of_lt_of_le (over symbol member) (Parsing.le_two_pow_ceilLog _)
  refine ⟨length_reduceAlphabet a, fun i inside differ same => ?_,
    reduceAlphabet_lt (ceilLog_pos large) fits, reduceAlphabet_twice_lt (ceilLog_pos large) fits⟩
  refine reduceAlphabet_ne inside ?_ (by simp only [List.getD_eq_getElem?_getD, same])
  simpa [inside, show i < a.length by omega] using differ

theorem Witness.lemma_4_4 : reduceAlphabet [0, 12, 4, 4, 7] = [0, 5, 6, 0, 1] := by decide +kernel

theorem lemma_4_5 : Statement.lemma_4_5 := by
  intro a alphabet over varied long
  constructor <;> intro _ member <;> obtain ⟨i, j, node, rfl⟩ := mem_lengths.1 member
  · obtain ⟨first, second, less, next⟩ := (increasing_landmarks (by omega)).mem_neighbours.1 node
    have listed (c) : c ∈ 0 :: landmarks a ++ [a.length] ↔
        (c = 0 ∨ IsLandmark a c) ∨ c = a.length := by
      rw [List.mem_append, List.mem_cons, mem_landmarks, List.mem_singleton]
    rw [listed] at first second
    have inside : j ≤ a.length := by
      clear first
      rcases second with (rfl | h) | rfl
      · omega
      · exact Nat.le_of_lt (Nat.lt_of_succ_lt h.inner.2)
      · omega
    have apart : j ≠ i + 1 := by
      rintro rfl
      rcases first with (rfl | h) | rfl <;> rcases second with (zero | h') | last
      any_goals first | exact h.not_next h' | cases zero
      · exact absurd h'.inner.1 (by decide)
      · omega
      · exact Nat.ne_of_lt h.inner.2 last
      · exact Nat.not_succ_le_self _ inside
      · omega
    clear first second
    refine ⟨by omega, Nat.not_lt.1 fun far => ?_⟩
    obtain ⟨c, later, _, found⟩ := exists_landmark varied over (i := i) (by omega)
    have := next c ((listed c).2 (.inl (.inr found))) later
    clear found; omega
  · obtain ⟨first, second, less, next⟩ :=
      (Increasing.mem_neighbours (List.pairwise_lt_range.filter _)).1 node
    have := (mem_landmarks.1 first).inner; have := (mem_landmarks.1 second).inner
    refine Nat.not_lt.1 fun far => ?_
    obtain ⟨c, later, _, found⟩ := exists_inner_landmark varied over (i := i) (by omega) (by omega)
    have := next c (mem_landmarks.2 found) later
    clear found; omega

/-- Both ends of the range are reached. -/
theorem Witness.lemma_4_5 :
    let a := [1, 2, 1, 0, 2, 0]
    isNonRepetitive a ∧ lengths (0 :: landmarks a ++ [a.length]) = [4, 2] := by decide +kernel

theorem Parsing.levelsFrom_groups {threshold : Nat} {x : Symbols} {nodes : Cuts}
    (h : Nodes x.length nodes) (fuel : Nat) :
    (levelsFrom threshold x nodes fuel).head? = some nodes ∧
      ∀ lower upper, (lower, upper) ∈ neighbours (levelsFrom threshold x nodes fuel) →
        upper.Sublist lower ∧ 0 ∈ upper ∧ x.length ∈ upper := by
  fun_induction levelsFrom threshold x nodes fuel with
  | case1 | case2 => simp [neighbours]
  | case3 nodes fuel _ ih =>
    obtain ⟨first, later⟩ := ih h.next
    obtain ⟨rest, split⟩ := List.head?_eq_some_iff.1 first
    rw [split] at later ⊢
    refine ⟨rfl, fun lower upper member => ?_⟩
    rcases List.mem_cons.1 member with ⟨⟨⟩⟩ | member
    · exact ⟨nextLevel_eq_filter h ▸ List.filter_sublist, h.next.first, h.next.length_mem⟩
    · exact later lower upper member

theorem lemma_4_7 : Statement.lemma_4_7 := by
  intro threshold x
  obtain ⟨first, groups⟩ :=
    levelsFrom_groups (threshold := threshold) (nodes_nodesAt threshold x 0) threshold
  obtain ⟨short, last⟩ := forest_spec (x := x) (Parsing.le_two_pow_ceilLog threshold)
  refine ⟨first, groups, ?_, by omega⟩
  rw [last, isSettled_iff (nodes_nodesAt ..).sorted]
  exact settled_level (Parsing.le_two_pow_ceilLog _)

/-- The bound is reached. -/
theorem Witness.lemma_4_7 : (forest 4 (List.range 16)).length - 1 = ceilLog 4 := by decide +kernel

theorem Parsing.nodup_of_isDistinct {x : Symbols} (h : isDistinct x 1) : x.Nodup := by
  have : windows x 1 = x.map ([·]) := List.ext_getElem (by simp [windows]) fun i _ inside => by
    rw [List.length_map] at inside
    simp [windows, window, List.take_one, inside]
  rw [isDistinct, decide_eq_true_eq, this] at h
  exact (List.pairwise_map.1 h).imp (by simp)

theorem Parsing.block_sizes (cutter : Cutter) (large : 2 ≤ cutter.threshold) {x : Symbols}
    (fits : Fits cutter.width x) (distinct : x.Nodup) (long : cutter.threshold ≤ x.length) :
    ∀ size ∈ lengths (partition cutter.threshold x),
      cutter.threshold ≤ size ∧ size ≤ cutter.longest := by
  intro _ member
  obtain ⟨a, b, block, rfl⟩ := mem_lengths.1 member
  have wide : 0 < cutter.width := Nat.pos_of_ne_zero fun zero => by
    have differ := List.pairwise_iff_getElem.1 distinct 0 1 (by omega) (by omega) (by omega)
    have := fits _ (List.getElem_mem (n := 0) (by omega))
    have := fits _ (List.getElem_mem (n := 1) (by omega))
    rw [zero] at *; omega
  have := block_le cutter large wide fits distinct block
  obtain ⟨i, inside, rfl, rfl⟩ := mem_neighbours.1 block
  have := List.pairwise_iff_getElem.1 (partition_apart large long) i (i + 1) (by omega) inside
    (by omega)
  rw [← getD_eq _ 0, ← getD_eq _ 0] at this
  omega

theorem lemma_4_8 : Statement.lemma_4_8 := by
  intro cutter front old new back large x y cuts given
  have := context_large cutter
  have member (u : Symbols) (c : Nat) :
      c ∈ cuts u ↔ Cut (starts cutter.threshold u) c ∨ c = u.length := by
    simp [cuts, partition_eq]
  refine ⟨fun u listed => ?_, fun offset far => ?_, fun cut far => ?_⟩
  · obtain ⟨fits, distinct, long⟩ := given u listed
    refine ⟨?_, by simp [cuts, partition_eq],
      block_sizes cutter large fits (nodup_of_isDistinct distinct) long⟩
    simp only [cuts, partition]; split <;> rfl
  · rw [member, member]
    refine or_congr ?_ (by simp only [x, y, List.length_append]; omega)
    rw [← agree_starts cutter large (x := x) (y := y)
      (shift := (front ++ new).length - (front ++ old).length)]
    · exact iff_of_eq (congrArg _ (by omega))
    · intro p _ _
      rw [symbolAt_append _ back, symbolAt_append _ back, if_neg (by omega), if_neg (by omega)]
      congr 1; omega
  · rw [member, member]
    refine or_congr ?_ (by simp only [x, y, List.length_append]; omega)
    rw [← agree_starts cutter large (x := x) (y := y) (shift := 0), Int.add_zero]
    intro p _ _
    simp only [x, y, List.append_assoc, Int.add_zero]
    rw [symbolAt_append front, symbolAt_append front, if_pos (by omega), if_pos (by omega)]

/-- Deleting the last symbol moves a cut that lies as far from it as the lemma allows. -/
theorem Witness.lemma_4_8 :
    let front := [16, 3, 2, 9, 21, 14, 27, 23, 8, 1, 29, 11, 15, 7, 25]
    let cut := front.length + 1 - (Cutter.mk 4 5).right
    (∀ u ∈ [front ++ [19], front], Fits 5 u ∧ isDistinct u 1) ∧
      ¬(cut ∈ partition 4 (front ++ [19]) ↔ cut ∈ partition 4 front) := by decide +kernel

end BlockEdit
