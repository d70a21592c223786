import BlockEdit.Model.Capacity.Parsing
import BlockEdit.Proofs.Parsing.Levels

/-! The output of Partition: where blocks start, how long they are, and what that depends on. -/

namespace BlockEdit.Parsing

theorem le_two_pow_ceilLog (value : Nat) : value ≤ 2 ^ ceilLog value := by
  have := @Nat.lt_log2_self (value - 1)
  unfold ceilLog bitLength
  split <;> omega

theorem ceilLog_pos {value : Nat} (large : 2 ≤ value) : 0 < ceilLog value := by
  unfold ceilLog bitLength
  split <;> omega

theorem reduceAlphabet_twice_lt {width : Nat} {a : Symbols} (wide : 0 < width)
    (fits : Fits width a) :
    ∀ symbol ∈ reduceAlphabet (reduceAlphabet a), symbol < reducedAlphabet width :=
  reduceAlphabet_lt (ceilLog_pos (by omega)) fun symbol member =>
    Nat.lt_of_lt_of_le (reduceAlphabet_lt wide fits symbol member) (le_two_pow_ceilLog _)

/-- The cuts between the roots. -/
abbrev roots (threshold : Nat) (x : Symbols) := level threshold x (ceilLog threshold)

/-- Where the blocks of Partition start. -/
def starts (threshold : Nat) (x : Symbols) : List Nat := (partition threshold x).dropLast

variable {threshold : Nat} {x y : Symbols} {p q shift low high : Int}

theorem partition_eq (threshold : Nat) (x : Symbols) :
    partition threshold x = starts threshold x ++ [x.length] := by
  unfold starts partition
  split
  · simp [*]
  · rw [List.dropLast_concat]

theorem finishedEnds_eq (threshold : Nat) (x : Symbols) :
    finishedEnds threshold x = ((neighbours (nodesAt threshold x (ceilLog threshold))).filter
      (isFinished threshold)).map (·.2) := by
  rw [finishedEnds, (forest_spec (le_two_pow_ceilLog threshold)).2]

theorem increasing_finishedEnds : Increasing (finishedEnds threshold x) := by
  rw [finishedEnds_eq]
  refine List.Pairwise.sublist (List.filter_sublist.map _) ?_
  rw [map_snd_neighbours]
  exact (nodes_nodesAt ..).sorted.tail

/-- A finished root ends at `p`. -/
structure FinishedEnd (threshold : Nat) (x : Symbols) (p : Int) : Prop where
  cut : roots threshold x p
  late : 0 < p
  finished : before threshold (roots threshold x) p = p

theorem FinishedEnd.apart (h : FinishedEnd threshold x q) (cut : roots threshold x p)
    (less : p < q) :
    p + threshold ≤ q := by
  refine Int.not_lt.1 fun short => ?_
  obtain ⟨o, -, node⟩ := unfinished_before cut h.cut less short
  have := node.before_eq; have := node.less; have := h.finished
  omega

theorem mem_finishedEnds {c : Nat} : c ∈ finishedEnds threshold x ↔ FinishedEnd threshold x c := by
  have nodes := nodes_nodesAt threshold x (ceilLog threshold)
  simp only [finishedEnds_eq, List.mem_map, List.mem_filter, isFinished, decide_eq_true_eq]
  constructor
  · rintro ⟨⟨a, c⟩, ⟨node, long⟩, rfl⟩
    obtain ⟨-, stop, _, whole⟩ := nodes.sorted.mem_neighbours.1 node
    refine ⟨cut_natCast.2 stop, by omega, before_finished (p := a) ?_ (by omega)⟩
    rintro _ ⟨s, member, rfl⟩
    have := whole s member; omega
  · intro h
    obtain ⟨o, -, node⟩ := unfinished_before (threshold := c + 1) (cut_natCast.2 nodes.first) h.cut
      h.late (by omega)
    have := h.apart node.start node.less
    obtain ⟨a, -, rfl⟩ := node.start
    exact ⟨(a, c), ⟨((unfinished_iff nodes.sorted).1 node).1, by omega⟩, rfl⟩

/-- If T symbols follow a cut between roots, the next root is finished, or the one after it. -/
theorem exists_finishedEnd (large : 2 ≤ threshold) (cut : roots threshold x p)
    (room : p + threshold ≤ x.length) :
    ∃ start stop, FinishedEnd threshold x stop ∧ roots threshold x start ∧ p ≤ start ∧
      start < p + threshold ∧ start < stop ∧ ∀ s, roots threshold x s → s ≤ start ∨ stop ≤ s := by
  have nodes := nodes_nodesAt threshold x (ceilLog threshold)
  have last : roots threshold x x.length := cut_natCast.2 nodes.length_mem
  have := nodes.bounds cut
  obtain ⟨q, next, later, _, whole⟩ := exists_next cut last (by omega)
  by_cases long : p + threshold ≤ q
  · exact ⟨p, q, ⟨next, by omega, before_finished whole long⟩, cut,
      by omega, by omega, later, whole⟩
  obtain ⟨r, further, latest, _, whole'⟩ := exists_next next last (by omega)
  have long' : q + threshold ≤ r := Int.not_lt.1 fun short =>
    settled_level (le_two_pow_ceilLog _) p q r ⟨cut, next, later, by omega, whole⟩
      ⟨next, further, latest, short, whole'⟩
  exact ⟨q, r, ⟨further, by omega, before_finished whole' long'⟩, next, by omega, by omega, latest,
    whole'⟩

/-- A block starts at 0, and wherever a finished root ends that T symbols follow. -/
theorem cut_starts (large : 2 ≤ threshold) :
    Cut (starts threshold x) p ↔
      p = 0 ∧ 0 < x.length ∨ FinishedEnd threshold x p ∧ p + threshold ≤ x.length := by
  have nodes := nodes_nodesAt threshold x (ceilLog threshold)
  have inner (c : Nat) : c ∈ (finishedEnds threshold x).dropLast ↔
      FinishedEnd threshold x c ∧ (c : Int) + threshold ≤ x.length := by
    simp only [increasing_finishedEnds.mem_dropLast, mem_finishedEnds]
    refine and_congr_right fun h => ⟨?_, fun room => ?_⟩
    · rintro ⟨d, other, less⟩
      have := other.apart h.cut (by omega); have := nodes.bounds other.cut; omega
    · obtain ⟨_, _, other, -, _, -, _, -⟩ := exists_finishedEnd large h.cut room
      obtain ⟨d, -, rfl⟩ := other.cut
      exact ⟨d, other, by omega⟩
  by_cases negative : p < 0
  · refine ⟨fun ⟨c, _, _⟩ => by omega, ?_⟩
    rintro (_ | ⟨⟨-, _, -⟩, -⟩) <;> omega
  obtain ⟨c, rfl⟩ := Int.eq_ofNat_of_zero_le (Int.not_lt.1 negative)
  rw [cut_natCast, starts, partition]
  split
  next empty => subst empty; simp; omega
  next filled =>
    rw [List.dropLast_concat, List.mem_cons, inner]
    exact or_congr_left (by have := List.length_pos_iff.2 filled; omega)

theorem starts_inside (large : 2 ≤ threshold) (h : Cut (starts threshold x) p) :
    0 ≤ p ∧ p < x.length := by
  rcases (cut_starts large).1 h with _ | ⟨⟨-, _, -⟩, _⟩ <;> omega

theorem starts_cut (large : 2 ≤ threshold) (h : Cut (starts threshold x) p) :
    roots threshold x p := by
  rcases (cut_starts large).1 h with ⟨rfl, -⟩ | ⟨h, -⟩
  · exact (cut_natCast (c := 0)).2 (nodes_nodesAt ..).first
  · exact h.cut

/-- Block starts are T apart, in any string. -/
theorem starts_apart (large : 2 ≤ threshold) :
    (starts threshold x).Pairwise fun a b => a + threshold ≤ b := by
  have sorted : Increasing (starts threshold x) := by
    rw [starts, partition]
    split
    · simp
    rw [List.dropLast_concat]
    refine List.pairwise_cons.2 ⟨fun c member => ?_, increasing_finishedEnds.sublist
      (List.dropLast_sublist _)⟩
    have := (mem_finishedEnds.1 (List.dropLast_subset _ member)).late; omega
  refine sorted.imp_of_mem fun {a b} first second less => ?_
  rcases (cut_starts large).1 (cut_natCast.2 second) with _ | ⟨h, -⟩
  · omega
  · have := h.apart (starts_cut large (cut_natCast.2 first)) (by omega); omega

theorem nodes_partition (large : 2 ≤ threshold) (x : Symbols) :
    Nodes x.length (partition threshold x) where
  sorted := by
    rw [partition_eq]
    refine List.pairwise_append.2 ⟨(starts_apart large).imp (by omega), by simp, ?_⟩
    intro a member b last
    have := starts_inside large (cut_natCast.2 member); have := List.mem_singleton.1 last; omega
  first := by unfold partition; split <;> simp
  last := (partition_eq ..).symm

/-- Each two cuts are T apart, if x has T symbols. -/
theorem partition_apart (large : 2 ≤ threshold) (long : threshold ≤ x.length) :
    (partition threshold x).Pairwise fun a b => a + threshold ≤ b := by
  rw [partition_eq]
  refine List.pairwise_append.2 ⟨starts_apart large, by simp, fun a member b last => ?_⟩
  have := List.mem_singleton.1 last
  rcases (cut_starts large).1 (cut_natCast.2 member) with _ | ⟨-, _⟩ <;> omega

/-- No block of a string of distinct symbols is longer than `Cutter.longest`. -/
theorem block_le (cutter : Cutter) (large : 2 ≤ cutter.threshold) (wide : 0 < cutter.width)
    (fits : Fits cutter.width x) (distinct : x.Nodup) {a b : Nat}
    (block : (a, b) ∈ neighbours (partition cutter.threshold x)) : b ≤ a + cutter.longest := by
  have nodes := nodes_partition large x
  obtain ⟨first, second, less, next⟩ := nodes.sorted.mem_neighbours.1 block
  have := nodes.bounds (cut_natCast.2 second)
  have start : Cut (starts cutter.threshold x) a :=
    cut_natCast.2 (nodes.sorted.mem_dropLast.2 ⟨first, b, second, less⟩)
  rw [Cutter.longest, longestBlock, Nat.succ_mul, Nat.succ_mul]
  by_cases room : (a : Int) + cutter.threshold ≤ x.length
  case neg => omega
  obtain ⟨root, stop, finished, cut, _, _, _, whole⟩ :=
    exists_finishedEnd large (starts_cut large start) room
  have := (nodes_nodesAt ..).bounds finished.cut
  obtain ⟨far, found, _, _⟩ := exists_near_cut (alphabet := reducedAlphabet cutter.width) large
    distinct (fun _ part => reduceAlphabet_twice_lt wide fun _ h => fits _ (part h)) cut (by omega)
  have := whole far found
  by_cases more : stop + cutter.threshold ≤ x.length
  · obtain ⟨c, member, rfl⟩ := (cut_starts large).2 (.inr ⟨finished, more⟩)
    have := next c (List.dropLast_subset _ member); omega
  · omega

theorem context_eq (cutter : Cutter) (large : 2 ≤ cutter.threshold) :
    ∃ height, ceilLog cutter.threshold = height + 1 ∧
      cutter.left = 4 + 4 * (height * (cutter.threshold - 1)) + (cutter.threshold - 1) ∧
      cutter.right = 3 + 3 * (height * (cutter.threshold - 1)) ∧
      cutter.threshold ≤ cutter.right := by
  obtain ⟨height, levels⟩ := Nat.exists_eq_add_one.2 (ceilLog_pos large)
  have right : cutter.right = 3 + 3 * (height * (cutter.threshold - 1)) := by
    rw [Cutter.right, rightContext, Cutter.levels, levels, ← Nat.mul_assoc]; rfl
  refine ⟨height, levels, ?_, right, ?_⟩
  · rw [Cutter.left, leftContext, Cutter.levels, levels, ← Nat.mul_assoc, Nat.add_assoc,
      ← Nat.succ_mul]; rfl
  · have := le_two_pow_ceilLog cutter.threshold
    rw [levels] at this
    cases height with
    | zero => omega
    | succ height => rw [Nat.succ_mul height] at right; omega

theorem context_large (cutter : Cutter) : 4 ≤ cutter.left ∧ 3 ≤ cutter.right :=
  ⟨Nat.le_add_right .., Nat.le_add_right ..⟩

/-- Whether a block starts at `p` depends only on its context. -/
theorem start_shifted (cutter : Cutter) (large : 2 ≤ cutter.threshold)
    (agree : Agree shift (symbolAt x) (symbolAt y) (p - cutter.left) (p + cutter.right))
    (start : Cut (starts cutter.threshold x) p) : Cut (starts cutter.threshold y) (p + shift) := by
  obtain ⟨height, levels, left, right, reach⟩ := context_eq cutter large
  have inside := starts_inside large start
  have inside' := (inside_iff (agree p (by omega) (by omega))).2 inside
  have previous := inside_iff (agree (p - 1) (by omega) (by omega))
  rw [cut_starts large] at start ⊢
  rcases start with _ | ⟨⟨cut, late, finished⟩, room⟩
  · exact .inl (by omega)
  have := (inside_iff (agree (p + cutter.threshold - 1) (by omega) (by omega))).2 (by omega)
  have same := agree_level large
    ⟨List.ne_nil_of_length_pos (by omega), List.ne_nil_of_length_pos (by omega)⟩ agree height
  rw [← levels] at same
  replace same :=
    same.mono (low' := p + 1 - cutter.threshold) (high' := p + 1) (by omega) (by omega)
  exact .inr ⟨⟨(same p (by omega) (by omega)).mpr cut, by omega,
    by rw [before_shifted same, finished]⟩, by omega⟩

theorem agree_starts (cutter : Cutter) (large : 2 ≤ cutter.threshold)
    (agree : Agree shift (symbolAt x) (symbolAt y) (p - cutter.left) (p + cutter.right)) :
    Cut (starts cutter.threshold y) (p + shift) ↔ Cut (starts cutter.threshold x) p := by
  refine ⟨fun start => ?_, start_shifted cutter large agree⟩
  have := start_shifted cutter large (agree.symm.mono (by omega) (by omega)) start
  rwa [Int.add_neg_cancel_right] at this

end BlockEdit.Parsing
