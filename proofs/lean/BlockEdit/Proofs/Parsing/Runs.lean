import BlockEdit.Proofs.Parsing.Extended
import BlockEdit.Proofs.Parsing.Landmarks
import BlockEdit.Proofs.Parsing.Rule

/-! `nextLevel`, which works on whole runs as the paper does, is the local rule. -/

namespace BlockEdit.Parsing

/-- A list of cuts as a set of integers. -/
def Cut (cuts : List Nat) (p : Int) : Prop := ∃ c ∈ cuts, (c : Int) = p

@[simp] theorem cut_natCast {cuts : List Nat} {c : Nat} : Cut cuts c ↔ c ∈ cuts := by
  simp [Cut, Int.natCast_inj]

/-- The label of the node at `p`. -/
def labelAt (x : Symbols) (p : Int) : Nat := (symbolAt x p).getD 0

@[simp] theorem labelAt_natCast (x : Symbols) (i : Nat) : labelAt x i = x.getD i 0 := by
  simp [labelAt]

/-- `start 0`, …, `start count` are the cuts of a longest run of unfinished nodes. -/
structure IsRun (threshold : Nat) (cut : Int → Prop) (start : Nat → Nat) (count : Nat) : Prop where
  node : ∀ i < count, Unfinished threshold cut (start i) (start (i + 1))
  first : before threshold cut (start 0) = start 0
  last : after threshold cut (start count) = start count

/-- The labels of a run, reduced twice. -/
def reducedRun (x : Symbols) (start : Nat → Nat) (count : Nat) : Symbols :=
  reduceAlphabet (reduceAlphabet (((List.range count).map start).map (x.getD · 0)))

@[simp] theorem length_reducedRun (x : Symbols) (start : Nat → Nat) (count : Nat) :
    (reducedRun x start count).length = count := by
  simp [reducedRun]

namespace IsRun

variable {threshold count i j : Nat} {cut : Int → Prop} {start : Nat → Nat} {a : Symbols}
  {f : Int → Nat} (run : IsRun threshold cut start count)
include run

theorem before_eq (h : i ≤ count) : before threshold cut (start i) = start (i - 1) := by
  cases i with
  | zero => exact run.first
  | succ i => exact (run.node i h).before_eq

theorem after_eq (h : i ≤ count) : after threshold cut (start i) = start (min (i + 1) count) := by
  rcases Nat.eq_or_lt_of_le h with rfl | less
  · simpa using run.last
  · rw [Nat.min_eq_left less]; exact (run.node i less).after_eq

theorem span (steps : Nat) (h : i + steps ≤ count) :
    start i + steps ≤ start (i + steps) ∧
      start (i + steps) ≤ start i + steps * (threshold - 1) := by
  induction steps with
  | zero => simp
  | succ steps ih =>
    obtain ⟨-, -, _, _, -⟩ := run.node (i + steps) h
    have := ih (by omega)
    rw [Nat.succ_mul, ← Nat.add_assoc i]; omega

theorem lt_iff (hi : i ≤ count) (hj : j ≤ count) : (start i : Int) < start j ↔ i < j := by
  rcases Nat.le_total i j with h | h <;> obtain ⟨steps, rfl⟩ := Nat.exists_eq_add_of_le h
  · have := (run.span steps hj).1
    cases steps <;> simp <;> omega
  · have := (run.span steps hi).1; omega

theorem reduced_eq (length : a.length = count) (h : ∀ i < count, f (start i) = a.getD i 0) :
    ∀ i < count, reduced (before threshold cut) f (start i) = (reduceAlphabet a).getD i 0 := by
  intro i inside
  have : i - 1 < i ↔ ¬i = 0 := by omega
  simp (disch := omega) only [reduced, getD_reduceAlphabet, run.before_eq, run.lt_iff, h, this,
    ite_not]

theorem peak_iff (h : ∀ i < count, f (start i) = a.getD i 0) (inside : i ≤ count)
    (beats : Nat → Nat → Prop) :
    Peak (before threshold cut) (after threshold cut) beats f (start i) ↔
      2 ≤ i ∧ i + 1 < count ∧
        beats (a.getD i 0) (a.getD (i - 1) 0) ∧ beats (a.getD i 0) (a.getD (i + 1) 0) := by
  rw [Peak, run.before_eq inside, run.after_eq inside, run.before_eq (by omega),
    run.after_eq (Nat.min_le_right ..), run.lt_iff (by omega) (by omega),
    run.lt_iff (Nat.min_le_right ..) (Nat.min_le_right ..)]
  refine and_congr (by omega) ?_
  by_cases inner : i + 1 < count
  · rw [Nat.min_eq_left (Nat.le_of_lt inner), h i (by omega), h _ (by omega), h _ inner]
    exact and_congr_left' (by omega)
  · exact ⟨fun h => by omega, fun h => by omega⟩

/-- In a run, the cuts that stay are the first and the landmarks. -/
theorem step_iff (x : Symbols) (inside : i < count) :
    step threshold (labelAt x) cut (start i) ↔ i = 0 ∨ IsLandmark (reducedRun x start count) i := by
  have once := run.reduced_eq (f := labelAt x)
    (a := ((List.range count).map start).map (x.getD · 0)) (by simp) fun i h => by simp [h]
  have peak := @run.peak_iff (a := reducedRun x start count)
    (h := run.reduced_eq (by simp) once)
  have left := run.lt_iff (i := i - 1) (j := i) (by omega) (by omega)
  have right := (run.node i inside).less
  rw [step, Stays, run.before_eq (by omega), (run.node i inside).after_eq,
    and_iff_right (run.node i inside).start, or_iff_right (Int.ne_of_gt right)]
  refine or_congr ⟨fun _ => by omega, fun h => by rw [h]⟩ ?_
  simp (disch := omega) only [peak, IsLandmark, IsMaximum, IsMinimum, length_reducedRun]

end IsRun

variable {threshold length : Nat} {nodes : Cuts}

theorem unfinished_iff (sorted : Increasing nodes) {a b : Nat} :
    Unfinished threshold (Cut nodes) a b ↔
      (a, b) ∈ neighbours nodes ∧ isFinished threshold (a, b) = false := by
  simp only [sorted.mem_neighbours, isFinished, decide_eq_false_iff_not]
  constructor
  · rintro ⟨start, stop, _, _, whole⟩
    refine ⟨⟨cut_natCast.1 start, cut_natCast.1 stop, by omega, fun c member => ?_⟩, by omega⟩
    have := whole c (cut_natCast.2 member); omega
  · rintro ⟨⟨start, stop, _, whole⟩, _⟩
    refine ⟨cut_natCast.2 start, cut_natCast.2 stop, by omega, by omega, ?_⟩
    rintro _ ⟨c, member, rfl⟩
    have := whole c member; omega

theorem Unfinished.index (sorted : Increasing nodes) {p q : Int}
    (h : Unfinished threshold (Cut nodes) p q) :
    ∃ i, i + 1 < nodes.length ∧ p = nodes.getD i 0 ∧ q = nodes.getD (i + 1) 0 ∧
      isFinished threshold (nodes.getD i 0, nodes.getD (i + 1) 0) = false := by
  obtain ⟨a, -, rfl⟩ := h.start
  obtain ⟨b, -, rfl⟩ := h.stop
  obtain ⟨member, short⟩ := (unfinished_iff sorted).1 h
  obtain ⟨i, inside, rfl, rfl⟩ := mem_neighbours.1 member
  exact ⟨i, inside, rfl, rfl, short⟩

theorem Increasing.index_eq (sorted : Increasing nodes) {i j : Nat} (hi : i < nodes.length)
    (hj : j < nodes.length) (h : (nodes.getD i 0 : Int) = nodes.getD j 0) : i = j := by
  have := sorted.lt_iff hi hj; have := sorted.lt_iff hj hi; omega

theorem isRun_of_mem_runs (sorted : Increasing nodes) {run : List (Nat × Nat)}
    (h : (false, run) ∈ runs (isFinished threshold) (neighbours nodes)) :
    ∃ start count, IsRun threshold (Cut nodes) start (count + 1) ∧
      run.map (·.1) = (List.range (count + 1)).map start := by
  obtain ⟨front, back, split, longest⟩ := mem_runs h
  obtain ⟨count, size⟩ := Nat.exists_eq_add_one.2 (List.length_pos_iff.2 longest.filled)
  have total := congrArg List.length split
  simp only [length_neighbours, List.length_append] at total
  have entry (i) (h : i + 1 < nodes.length) :
      (front ++ (run ++ back))[i]? = some (nodes.getD i 0, nodes.getD (i + 1) 0) := by
    rw [← split, neighbours_eq, List.getElem?_map, List.getElem?_range (by omega)]; rfl
  have own (i) (h : i < run.length) :
      run[i]? = some (nodes.getD (front.length + i) 0, nodes.getD (front.length + i + 1) 0) := by
    rw [← entry _ (by omega), List.getElem?_append_right (by omega), Nat.add_sub_cancel_left,
      List.getElem?_append_left h]
  refine ⟨fun i => nodes.getD (front.length + i) 0, count, ⟨fun i inside => ?_, ?_, ?_⟩, ?_⟩
  · exact (unfinished_iff sorted).2 ⟨mem_neighbours.2 ⟨_, by omega, rfl, rfl⟩,
      longest.same _ (List.mem_of_getElem? (own i (by omega)))⟩
  · refine (before_cases ..).resolve_right fun node => ?_
    obtain ⟨i, inside, -, same, short⟩ := node.index sorted
    have := sorted.index_eq (by omega) inside same
    refine longest.first _ ?_ short
    rw [Option.mem_def, ← entry i inside, List.getElem?_append_left (by omega),
      List.getLast?_eq_getElem?]
    congr 1; omega
  · refine (after_cases ..).resolve_right fun node => ?_
    obtain ⟨i, inside, same, -, short⟩ := node.index sorted
    have := sorted.index_eq (by omega) (by omega) same
    refine longest.last _ ?_ short
    rw [Option.mem_def, ← entry i inside, List.getElem?_append_right (by omega),
      List.getElem?_append_right (by omega), List.head?_eq_getElem?]
    congr 1; omega
  · refine List.ext_getElem (by simp [size]) fun i inside _ => ?_
    rw [List.length_map] at inside
    have := own i inside
    rw [List.getElem?_eq_getElem inside, Option.some_inj] at this
    simp only [List.getElem_map, this, List.getElem_range]

/-- Every unfinished node lies in a run. -/
theorem Unfinished.exists_run (sorted : Increasing nodes) {p q : Int}
    (h : Unfinished threshold (Cut nodes) p q) :
    ∃ start count i, IsRun threshold (Cut nodes) start count ∧ i < count ∧ p = start i := by
  obtain ⟨a, -, rfl⟩ := h.start
  obtain ⟨b, -, rfl⟩ := h.stop
  obtain ⟨member, short⟩ := (unfinished_iff sorted).1 h
  rw [← flatMap_runs (isFinished threshold) (neighbours nodes), List.mem_flatMap] at member
  obtain ⟨⟨value, run⟩, listed, member⟩ := member
  obtain ⟨_, _, -, longest⟩ := mem_runs listed
  obtain rfl : false = value := short ▸ longest.same _ member
  obtain ⟨start, count, isRun, starts⟩ := isRun_of_mem_runs sorted listed
  obtain ⟨i, inside, rfl⟩ := List.mem_map.1 (starts ▸ List.mem_map.2 ⟨_, member, rfl⟩ : a ∈ _)
  exact ⟨start, _, i, isRun, List.mem_range.1 inside, rfl⟩

/-- The cuts of one level, on a string of this length. -/
structure Nodes (length : Nat) (nodes : Cuts) : Prop where
  sorted : Increasing nodes
  first : 0 ∈ nodes
  last : nodes.dropLast ++ [length] = nodes

theorem Nodes.length_mem (h : Nodes length nodes) : length ∈ nodes := by
  rw [← h.last]; simp

theorem Nodes.bounds (h : Nodes length nodes) {p : Int} (cut : Cut nodes p) :
    0 ≤ p ∧ p ≤ length := by
  obtain ⟨c, member, rfl⟩ := cut
  have sorted := h.sorted
  rw [← h.last] at member sorted
  rcases List.mem_append.1 member with member | member
  · have := (List.pairwise_append.1 sorted).2.2 c member length (by simp); omega
  · have := List.mem_singleton.1 member; omega

theorem Nodes.step_length (h : Nodes length nodes) (label : Int → Nat) :
    step threshold label (Cut nodes) length :=
  ⟨cut_natCast.2 h.length_mem, .inr <| .inl <| (after_cases ..).resolve_right fun node =>
    Int.not_le.2 node.less (h.bounds node.stop).2⟩

open Classical in
theorem parents_eq (sorted : Increasing nodes) (x : Symbols) {finished : Bool}
    {run : List (Nat × Nat)}
    (h : (finished, run) ∈ runs (isFinished threshold) (neighbours nodes)) :
    (if finished then run.map (·.1) else parentStarts x (run.map (·.1))) =
      (run.map (·.1)).filter fun c : Nat => step threshold (labelAt x) (Cut nodes) c := by
  cases finished with
  | true =>
    obtain ⟨front, back, split, longest⟩ := mem_runs h
    refine (List.filter_eq_self.2 fun c listed => decide_eq_true ?_).symm
    obtain ⟨⟨a, b⟩, member, rfl⟩ := List.mem_map.1 listed
    have node : (a, b) ∈ neighbours nodes := by simp [split, member]
    obtain ⟨i, inside, rfl, rfl⟩ := mem_neighbours.1 node
    refine ⟨cut_natCast.2 (getD_mem (by omega) _), .inr <| .inl ?_⟩
    refine (after_cases ..).resolve_right fun node => ?_
    obtain ⟨j, _, same, -, short⟩ := node.index sorted
    obtain rfl := sorted.index_eq (by omega) (by omega) same
    exact Bool.noConfusion (short ▸ longest.same _ member)
  | false =>
    obtain ⟨start, count, isRun, starts⟩ := isRun_of_mem_runs sorted h
    have kept : 0 :: landmarks (reducedRun x start (count + 1)) = (List.range (count + 1)).filter
        fun i => step threshold (labelAt x) (Cut nodes) (start i) := by
      rw [landmarks, congrArg List.range (length_reducedRun ..), List.range_eq_range',
        List.range'_succ,
        List.filter_cons_of_neg (by simp [IsLandmark, IsMaximum, IsMinimum]),
        List.filter_cons_of_pos
          (by exact decide_eq_true ((isRun.step_iff x (by omega)).2 (.inl rfl)))]
      refine congrArg _ (List.filter_congr fun i member => decide_eq_decide.2 ?_)
      rw [List.mem_range'_1] at member
      rw [isRun.step_iff x (by omega), or_iff_right (a := i = 0) (by omega)]
    rw [starts, if_neg (by simp), parentStarts, ← reducedRun, kept, List.filter_map]
    refine List.map_congr_left fun i member => ?_
    simp [List.mem_range.1 (List.mem_filter.1 member).1]

open Classical in
/-- **The two models agree:** `nextLevel` keeps just those cuts that the local rule keeps. -/
theorem nextLevel_eq_filter {x : Symbols} (h : Nodes x.length nodes) :
    nextLevel threshold x nodes =
      nodes.filter fun c : Nat => step threshold (labelAt x) (Cut nodes) c := by
  conv => rhs; arg 2; rw [← h.last, ← map_fst_neighbours,
    ← flatMap_runs (isFinished threshold) (neighbours nodes)]
  rw [List.filter_append, List.filter_cons_of_pos (by exact decide_eq_true (h.step_length _)),
    List.map_flatMap, List.filter_flatMap, nextLevel, List.flatMap_def, List.flatMap_def]
  exact congrArg (List.flatten · ++ _)
    (List.map_congr_left fun _ member => parents_eq h.sorted x member)

theorem cut_nextLevel {x : Symbols} (h : Nodes x.length nodes) :
    Cut (nextLevel threshold x nodes) = step threshold (labelAt x) (Cut nodes) := by
  funext p
  rw [nextLevel_eq_filter h]
  refine propext ⟨?_, fun stays => ?_⟩
  · rintro ⟨c, member, rfl⟩
    simpa using (List.mem_filter.1 member).2
  · obtain ⟨c, member, rfl⟩ := stays.1
    exact ⟨c, List.mem_filter.2 ⟨member, by simpa using stays⟩, rfl⟩

theorem Nodes.next {x : Symbols} (h : Nodes x.length nodes) :
    Nodes x.length (nextLevel threshold x nodes) where
  sorted := nextLevel_eq_filter h ▸ h.sorted.filter _
  first := by
    rw [← cut_natCast, cut_nextLevel h]
    exact ⟨cut_natCast.2 h.first, .inl <| (before_cases ..).resolve_right fun node =>
      Int.not_le.2 node.less (h.bounds node.start).1⟩
  last := by simp [nextLevel]

end BlockEdit.Parsing
