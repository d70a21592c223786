import BlockEdit.Proofs.Matching.Greedy

/-! Lemma 3.7. Each round gets a third of what the rounds before it left of the optimum. -/

namespace BlockEdit.Matching

variable {size part whole degree : Nat} {chosen blockHashes windowHashes : List Nat}
  {matcher : Matcher} {best : List Match}

/-- S: different blocks of x. -/
structure Chosen (chosen blockHashes : List Nat) : Prop where
  distinct : chosen.Nodup
  lt : ∀ block ∈ chosen, block < blockHashes.length

theorem chosen_filter (p : Nat → Bool) :
    Chosen ((List.range blockHashes.length).filter p) blockHashes :=
  ⟨List.nodup_range.filter _, fun _ member => List.mem_range.1 (List.mem_filter.1 member).1⟩

theorem Chosen.joins_iff (blocks : Chosen chosen blockHashes) {place start : Nat}
    (inside : place < chosen.length) :
    Joins (chosen.map (blockHashes.getD · 0)) windowHashes (place, start) ↔
      Joins blockHashes windowHashes (chosen[place], start) := by
  simp [Joins, inside, blocks.lt _ (List.getElem_mem inside)]

/-- Among chosen blocks, a matcher finds a matching of those blocks. -/
theorem Approximates.isMatching_among (good : Approximates matcher part whole degree)
    (positive : 0 < size) (blocks : Chosen chosen blockHashes) (windowHashes : List Nat) :
    let found := matchingAmong chosen matcher blockHashes windowHashes size
    IsMatching found blockHashes windowHashes ∧ ∀ m ∈ found, m.1 ∈ chosen := by
  have valid :=
    isMatching_iff.1 (good (chosen.map (blockHashes.getD · 0)) windowHashes _ positive).1
  have inside (m : Match) member : m.1 < chosen.length :=
    List.length_map (as := chosen) _ ▸ (valid.joins m member).block_lt
  have named (m : Match) member : chosen.getD m.1 0 = chosen[m.1]'(inside m member) :=
    (List.getElem_eq_getD 0).symm
  refine ⟨⟨List.pairwise_map.2 (valid.distinct.imp_of_mem fun first second differ => ?_),
    List.forall_mem_map.2 fun m member => ?_⟩, List.forall_mem_map.2 fun m member => ?_⟩
  · simpa only [named _ first, named _ second, ne_eq, List.getElem_inj blocks.distinct]
  · simpa only [named m member] using (blocks.joins_iff _).1 (valid.joins m member)
  · simp only [named m member, List.getElem_mem]

/-- Among chosen blocks, a matcher gets its share of any non-overlapping matching of them. -/
theorem Approximates.share_among (good : Approximates matcher part whole degree)
    (positive : 0 < size) (blocks : Chosen chosen blockHashes)
    (valid : IsMatching best blockHashes windowHashes) (apart : NonOverlapping size best)
    (among : ∀ m ∈ best, m.1 ∈ chosen) :
    part * best.length ≤
      whole * (matchingAmong chosen matcher blockHashes windowHashes size).length := by
  have inside m member := List.idxOf_lt_length_of_mem (among m member)
  have share := (good (chosen.map (blockHashes.getD · 0)) windowHashes size positive).2.2
    (best.map fun m : Match => (chosen.idxOf m.1, m.2)) (isMatching_iff.2 ⟨?_, ?_⟩)
    (nonOverlapping_iff.1 (by exact List.pairwise_map.2 apart))
  · simpa only [matchingAmong, List.length_map] using share
  · refine List.pairwise_map.2 (valid.distinct.imp_of_mem fun first second differ same => ?_)
    rw [← List.getElem_idxOf (inside _ first), ← List.getElem_idxOf (inside _ second)] at differ
    exact differ ((List.getElem_inj blocks.distinct).2 same)
  · refine List.forall_mem_map.2 fun m member => (blocks.joins_iff (inside m member)).2 ?_
    simpa only [List.getElem_idxOf] using valid.joins m member

theorem layered_greedyRounds (blockHashes windowHashes : List Nat) (size : Nat) :
    ∀ rounds, Layered size rounds (greedyRounds rounds blockHashes windowHashes size)
  | 0 => .nil
  | rounds + 1 => (layered_greedyRounds _ _ _ rounds).add
    (List.pairwise_map.2 (maximal_greedyMatching ..).apart)

theorem layered_threeRounds (blockHashes windowHashes : List Nat) (size : Nat) :
    Layered size 3 (threeRounds blockHashes windowHashes size) :=
  layered_greedyRounds _ _ _ 3

theorem isMatching_greedyRounds (positive : 0 < size) (blockHashes windowHashes : List Nat) :
    ∀ rounds, IsMatching (greedyRounds rounds blockHashes windowHashes size)
      blockHashes windowHashes
  | 0 => ⟨.nil, nofun⟩
  | rounds + 1 => by
    have old := isMatching_greedyRounds positive blockHashes windowHashes rounds
    obtain ⟨new, left⟩ := Approximates.isMatching_among lemma_3_5 positive
      (chosen_filter (blockHashes := blockHashes)
        (· ∉ (greedyRounds rounds blockHashes windowHashes size).map (·.1))) windowHashes
    refine ⟨List.pairwise_append.2 ⟨old.distinct, new.distinct, fun m member m' member' same => ?_⟩,
      List.forall_mem_append.2 ⟨old.joins, new.joins⟩⟩
    exact of_decide_eq_true (List.mem_filter.1 (left m' member')).2
      (List.mem_map.2 ⟨m, member, same⟩)

/-- One more round gains a third of what is missing. -/
theorem greedyRounds_gain (positive : 0 < size) (valid : IsMatching best blockHashes windowHashes)
    (apart : NonOverlapping size best) (rounds : Nat) :
    best.length + 2 * (greedyRounds rounds blockHashes windowHashes size).length ≤
      3 * (greedyRounds (rounds + 1) blockHashes windowHashes size).length := by
  simp only [greedyRounds, List.length_append]
  generalize greedyRounds rounds blockHashes windowHashes size = found
  let left (block : Nat) : Bool := block ∉ found.map (·.1)
  have third := Approximates.share_among lemma_3_5 positive (chosen_filter left)
    (best := best.filter (left ·.1))
    ⟨valid.distinct.filter _, fun m member => valid.joins m (List.mem_filter.1 member).1⟩
    (apart.filter _) fun m member => by
      rw [List.mem_filter] at member ⊢
      exact ⟨List.mem_range.2 (valid.joins m member.1).block_lt, member.2⟩
  have gone := countP_any_le best found fun m => valid.countP_block m.1
  have all : best.countP (fun _ => true) ≤
      best.countP (left ·.1) + best.countP fun new => found.any (·.1 = new.1) :=
    countP_le_add fun new _ _ => by
      simp only [left, decide_eq_true_eq, List.any_eq_true, List.mem_map]
      exact (Classical.em _).symm
  rw [List.countP_true, List.countP_eq_length_filter] at all
  simp only [left] at third all
  omega

end Matching

open Matching

theorem lemma_3_7 : Statement.lemma_3_7 := fun blockHashes windowHashes size positive => by
  refine ⟨isMatching_iff.2 (isMatching_greedyRounds positive _ _ 3),
    (layered_threeRounds ..).overlapDegree_le, fun best valid apart => ?_⟩
  have gain := greedyRounds_gain positive (isMatching_iff.1 valid) (nonOverlapping_iff.2 apart)
  have first := gain 0
  have second := gain 1
  have third := gain 2
  simp only [threeRounds, Nat.reduceAdd] at first second third ⊢
  omega

/-- All three rounds are needed, and the degree is reached: three blocks share one window. -/
theorem Witness.lemma_3_7 :
    isMatching [(0, 0)] [7, 7, 7, 7] [7] ∧ overlapDegree [(0, 0)] 2 ≤ 1 ∧
    threeRounds [7, 7, 7, 7] [7] 2 = [(0, 0), (1, 0), (2, 0)] := by
  decide

end BlockEdit
