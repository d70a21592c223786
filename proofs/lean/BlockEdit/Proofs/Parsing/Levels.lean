import BlockEdit.Proofs.Parsing.Runs

/-! The levels of Partition: how many there are, how long their nodes, and what they depend on. -/

namespace BlockEdit.Parsing

/-- The cuts of each level, if Partition never stopped. -/
def nodesAt (threshold : Nat) (x : Symbols) : Nat → Cuts
  | 0 => List.range (x.length + 1)
  | height + 1 => nextLevel threshold x (nodesAt threshold x height)

/-- The same, as a set. -/
abbrev level (threshold : Nat) (x : Symbols) (height : Nat) := Cut (nodesAt threshold x height)

variable {threshold height size : Nat} {x y : Symbols} {cut : Int → Prop} {label : Int → Nat}
  {o p q shift low high : Int}

theorem nodes_nodesAt (threshold : Nat) (x : Symbols) (height : Nat) :
    Nodes x.length (nodesAt threshold x height) := by
  induction height with
  | zero => exact ⟨List.pairwise_lt_range, by simp [nodesAt], by simp [nodesAt, List.range_succ]⟩
  | succ height ih => exact ih.next

theorem level_zero : level threshold x 0 p ↔ 0 ≤ p ∧ p ≤ x.length :=
  ⟨(nodes_nodesAt ..).bounds, fun _ => ⟨p.toNat, List.mem_range.2 (by omega), by omega⟩⟩

theorem level_succ :
    level threshold x (height + 1) = step threshold (labelAt x) (level threshold x height) :=
  cut_nextLevel (nodes_nodesAt ..)

/-! ### Unfinished nodes double -/

/-- Unfinished neighbours have at least `size` symbols each. -/
def Grown (threshold : Nat) (cut : Int → Prop) (size : Nat) : Prop :=
  ∀ o p q, Unfinished threshold cut o p → Unfinished threshold cut p q → o + size ≤ p ∧ p + size ≤ q

/-- A cut that stays between two unfinished nodes has two of them on each side, and both of the
cuts next to it go. -/
theorem step_inner (left : Unfinished threshold cut o p) (right : Unfinished threshold cut p q)
    (stays : step threshold label cut p) :
    Unfinished threshold cut (before threshold cut o) o ∧
      Unfinished threshold cut q (after threshold cut q) ∧
      ¬step threshold label cut o ∧ ¬step threshold label cut q := by
  have := left.less; have := right.less
  simp only [step, Stays, left.before_eq, left.after_eq, right.before_eq, right.after_eq] at stays ⊢
  generalize reduced _ (reduced _ label) = a at stays ⊢
  have stays := (stays.2.resolve_left (by omega)).resolve_left (by omega)
  have outer : before threshold cut o < o ∧ q < after threshold cut q := by
    rcases stays with peak | ⟨peak, -⟩ <;>
      exact ⟨left.before_eq ▸ peak.1, right.after_eq ▸ peak.2.1⟩
  refine ⟨(before_cases ..).resolve_left (by omega), (after_cases ..).resolve_left (by omega), ?_⟩
  constructor
  · rintro ⟨-, _ | _ | other | ⟨other, -, lone⟩⟩
    · clear stays; omega
    · clear stays; omega
    · rcases stays with peak | ⟨-, lone, -⟩
      · exact Nat.lt_asymm (left.before_eq ▸ peak.2.2.1) (left.after_eq ▸ other.2.2.2)
      · exact lone other
    · exact Nat.lt_asymm (left.before_eq ▸ (stays.resolve_left lone).1.2.2.1)
        (left.after_eq ▸ other.2.2.2)
  · rintro ⟨-, _ | _ | other | ⟨other, lone, -⟩⟩
    · clear stays; omega
    · clear stays; omega
    · rcases stays with peak | ⟨-, -, lone⟩
      · exact Nat.lt_asymm (right.after_eq ▸ peak.2.2.2) (right.before_eq ▸ other.2.2.1)
      · exact lone other
    · exact Nat.lt_asymm (right.after_eq ▸ (stays.resolve_left lone).1.2.2.2)
        (right.before_eq ▸ other.2.2.1)

theorem Grown.step (grown : Grown threshold cut size) :
    Grown threshold (step threshold label cut) (2 * size) := by
  intro start p stop first second
  obtain ⟨o, _, left⟩ := unfinished_before first.start.1 first.stop.1 first.less first.short
  obtain ⟨q, _, right⟩ := unfinished_after second.start.1 second.stop.1 second.less second.short
  obtain ⟨farLeft, farRight, goneLeft, goneRight⟩ := step_inner left right first.stop
  have : o ≠ start := fun same => goneLeft (same ▸ first.start)
  have : q ≠ stop := fun same => goneRight (same ▸ second.stop)
  have := farLeft.whole _ first.start.1
  have := farRight.whole _ second.stop.1
  have := grown _ _ _ farLeft left
  have := grown _ _ _ right farRight
  omega

/-- No two neighbours are both unfinished. -/
def Settled (threshold : Nat) (cut : Int → Prop) : Prop :=
  ∀ o p q, Unfinished threshold cut o p → ¬Unfinished threshold cut p q

theorem settled_level (tall : threshold ≤ 2 ^ height) :
    Settled threshold (level threshold x height) := by
  have grown : Grown threshold (level threshold x height) (2 ^ height) := by
    clear tall
    induction height with
    | zero => exact fun o p q left right => ⟨left.less, right.less⟩
    | succ height ih => rw [level_succ, Nat.pow_succ']; exact ih.step
  intro o p q left right
  have := grown o p q left right; have := left.short
  omega

theorem isSettled_iff {nodes : Cuts} (sorted : Increasing nodes) :
    isSettled threshold nodes ↔ Settled threshold (Cut nodes) := by
  have size : (lengths nodes).length = nodes.length - 1 := by simp [lengths]
  have entry (i) (h : i + 1 < nodes.length) : (lengths nodes).getD i 0 < threshold ↔
      isFinished threshold (nodes.getD i 0, nodes.getD (i + 1) 0) = false := by
    simp [lengths, neighbours_eq, isFinished, show i < nodes.length - 1 by omega]
  simp only [isSettled, Bool.not_eq_true', List.any_eq_false, Prod.forall, mem_neighbours,
    decide_eq_true_eq]
  constructor
  · intro none o p q left right
    obtain ⟨i, hi, -, middle, first⟩ := left.index sorted
    obtain ⟨j, hj, rfl, -, second⟩ := right.index sorted
    obtain rfl := sorted.index_eq (by omega) hi middle
    exact none _ _ ⟨i, by omega, rfl, rfl⟩ ⟨(entry i hi).2 first, (entry _ hj).2 second⟩
  · rintro settled _ _ ⟨i, inside, rfl, rfl⟩ ⟨first, second⟩
    have node (i) (h : i + 1 < nodes.length) short :=
      (unfinished_iff sorted).2 ⟨mem_neighbours.2 ⟨i, h, rfl, rfl⟩, (entry i h).1 short⟩
    exact settled _ _ _ (node i (by omega) first) (node (i + 1) (by omega) second)

/-- A settled level stays as it is, so it does not matter when Partition stops. -/
theorem nodesAt_settled (settled : Settled threshold (level threshold x height)) (more : Nat) :
    nodesAt threshold x (height + more) = nodesAt threshold x height := by
  induction more with
  | zero => rfl
  | succ more ih =>
    rw [← Nat.add_assoc, nodesAt, ih, nextLevel_eq_filter (nodes_nodesAt ..), List.filter_eq_self]
    intro c member
    refine @decide_eq_true _ (_) ⟨cut_natCast.2 member, ?_⟩
    rcases before_cases threshold (level threshold x height) c with none | left
    · exact .inl none
    · exact .inr <| .inl <| (after_cases ..).resolve_right (settled _ _ _ left)

theorem levelsFrom_spec (tall : threshold ≤ 2 ^ height) {start fuel : Nat} (below : start ≤ height)
    (enough : threshold ≤ 2 ^ (start + fuel)) :
    let levels := levelsFrom threshold x (nodesAt threshold x start) fuel
    start + levels.length ≤ height + 1 ∧ levels.getLast? = some (nodesAt threshold x height) := by
  obtain ⟨more, rfl⟩ := Nat.exists_eq_add_of_le below
  clear below
  induction fuel generalizing start more with
  | zero => simp [levelsFrom, nodesAt_settled (settled_level (height := start) enough)]
  | succ fuel ih =>
    have stops := isSettled_iff (threshold := threshold) (nodes_nodesAt threshold x start).sorted
    simp only [levelsFrom]
    split
    next settled => simp [nodesAt_settled (stops.1 settled)]
    next unsettled =>
      rcases more with _ | more
      · exact absurd (stops.2 (settled_level tall)) unsettled
      rw [← Nat.add_assoc, Nat.add_right_comm] at tall enough
      obtain ⟨short, last⟩ := ih enough more tall
      rw [nodesAt, Nat.add_right_comm _ 1 more] at *
      exact ⟨by rw [List.length_cons]; omega, by rw [List.getLast?_cons, last]; rfl⟩

theorem forest_spec (tall : threshold ≤ 2 ^ height) :
    (forest threshold x).length ≤ height + 1 ∧
      (forest threshold x).getLastD [] = nodesAt threshold x height := by
  obtain ⟨short, last⟩ := levelsFrom_spec (x := x) (fuel := threshold) tall (Nat.zero_le _)
    (by simpa using Nat.le_of_lt Nat.lt_two_pow_self)
  exact ⟨by simpa [forest, nodesAt] using short,
    by rw [List.getLastD_eq_getLast?]; exact congrArg (·.getD []) last⟩

/-! ### Locality -/

theorem unfinished_zero (large : 2 ≤ threshold) :
    Unfinished threshold (level threshold x 0) p q ↔ q = p + 1 ∧ 0 ≤ p ∧ p < x.length := by
  constructor
  · rintro ⟨start, stop, _, -, whole⟩
    have next := whole (p + 1)
    rw [level_zero] at start stop next
    omega
  · intro _
    exact ⟨level_zero.2 (by omega), level_zero.2 (by omega), by omega, by omega, by omega⟩

theorem before_zero (large : 2 ≤ threshold) :
    before threshold (level threshold x 0) p =
      if 0 ≤ p - 1 ∧ p - 1 < x.length then p - 1 else p := by
  split
  · exact ((unfinished_zero large).2 (by omega)).before_eq
  · exact (before_cases ..).resolve_right (by rw [unfinished_zero large]; omega)

theorem after_zero (large : 2 ≤ threshold) :
    after threshold (level threshold x 0) p = if 0 ≤ p ∧ p < x.length then p + 1 else p := by
  split
  · exact ((unfinished_zero large).2 (by omega)).after_eq
  · exact (after_cases ..).resolve_right (by rw [unfinished_zero large]; omega)

/-- The first level looks 4 symbols left and 3 right, and each later one as many nodes. -/
theorem agree_level (large : 2 ≤ threshold) (filled : x ≠ [] ∧ y ≠ [])
    (agree : Agree shift (symbolAt x) (symbolAt y) low high) (height : Nat) :
    Agree shift (level threshold x (height + 1)) (level threshold y (height + 1))
      (low + 4 + 4 * (height * (threshold - 1) : Nat))
      (high - 3 - 3 * (height * (threshold - 1) : Nat) + 1) := by
  have labels : Agree shift (labelAt x) (labelAt y) low high :=
    fun p left right => congrArg (·.getD 0) (agree p left right)
  induction height with
  | zero =>
    have same : SameNodes shift 1 low high
        (before threshold (level threshold x 0)) (after threshold (level threshold x 0))
        (before threshold (level threshold y 0)) (after threshold (level threshold y 0)) := by
      constructor <;> intro p <;> simp only [before_zero large, after_zero large]
      · omega
      · omega
      · intro _ _; have := inside_iff (agree (p - 1) (by omega) (by omega)); omega
      · intro _ _; have := inside_iff (agree p (by omega) (by omega)); omega
    intro p _ _
    rw [level_succ, level_succ, step, step, same.agree_stays labels (by omega) p (by omega)
      (by omega)]
    refine propext (and_congr_left' ?_)
    have := inside_iff (agree (p - 1) (by omega) (by omega))
    have := inside_iff (agree p (by omega) (by omega))
    have := List.length_pos_iff.2 filled.1; have := List.length_pos_iff.2 filled.2
    rw [level_zero, level_zero]; omega
  | succ height ih =>
    rw [Nat.succ_mul]
    generalize height * (threshold - 1) = reach at ih ⊢
    intro p _ _
    rw [level_succ (x := x), level_succ (x := y), step, step, ih p (by omega) (by omega),
      (sameNodes_of_agree (by omega) ih).agree_stays (labels.mono (by omega) (by omega))
        (by omega) p (by omega) (by omega)]

/-! ### The longest node -/

/-- The cut after `p`. -/
theorem exists_next (start : cut p) (stop : cut q) (less : p < q) :
    ∃ r, cut r ∧ p < r ∧ r ≤ q ∧ ∀ s, cut s → s ≤ p ∨ r ≤ s := by
  obtain ⟨r, bound, node⟩ :=
    unfinished_after (threshold := (q - p).toNat + 1) start stop less (by omega)
  exact ⟨r, node.stop, node.less, bound, node.whole⟩

/-- No unfinished node ends at the end of a finished one. -/
theorem before_finished (whole : ∀ s, cut s → s ≤ p ∨ q ≤ s)
    (long : p + threshold ≤ q) : before threshold cut q = q :=
  (before_cases ..).resolve_right fun node => by
    have := whole _ node.start; have := node.less; have := node.short; omega

/-- Two reductions of any string of x's symbols leave only symbols below `alphabet`. -/
def ReducesTo (alphabet : Nat) (x : Symbols) : Prop :=
  ∀ a, a ⊆ x → ∀ symbol ∈ reduceAlphabet (reduceAlphabet a), symbol < alphabet

theorem IsRun.exists_step {start : Nat → Nat} {count i alphabet : Nat}
    (run : IsRun threshold (level threshold x height) start count) (distinct : x.Nodup)
    (small : ReducesTo alphabet x) (inside : i < count) :
    ∃ j, i < j ∧ j ≤ i + alphabet + 1 ∧ j ≤ count ∧ level threshold x (height + 1) (start j) := by
  rw [level_succ]
  by_cases room : i + alphabet + 1 < count
  · have real (j) (h : j < count) : start j < x.length := by
      have := (nodes_nodesAt ..).bounds (run.node j h).stop
      have := (run.node j h).less; omega
    have varied : isNonRepetitive (reducedRun x start count) := by
      refine isNonRepetitive_reduceAlphabet (isNonRepetitive_reduceAlphabet ?_)
      refine isNonRepetitive_iff.2 fun j h => ?_
      simp only [List.length_map, List.length_range] at h
      have first := real j (by omega)
      have := List.pairwise_iff_getElem.1 distinct _ _ first (real _ h)
        (Int.ofNat_lt.1 (run.node j (by omega)).less)
      simpa [h, first, real _ h, show j < count by omega] using this
    have over : ∀ symbol ∈ reducedRun x start count, symbol < alphabet := by
      refine small _ fun symbol member => ?_
      rw [List.map_map] at member
      obtain ⟨j, h, rfl⟩ := List.mem_map.1 member
      exact getD_mem (real j (List.mem_range.1 h)) _
    obtain ⟨j, later, near, found⟩ := exists_landmark varied over (by simpa using room)
    have inner : j < count := by simpa using Nat.lt_of_succ_lt found.inner.2
    exact ⟨j, later, near, Nat.le_of_lt inner, (run.step_iff x inner).2 (.inr found)⟩
  · obtain ⟨last, rfl⟩ := Nat.exists_eq_add_one.2 (Nat.zero_lt_of_lt inside)
    exact ⟨_, inside, by omega, by omega, (run.node last (by omega)).stop, .inr (.inl run.last)⟩

/-- A node has at most `alphabet` + 1 children, all unfinished, or is an earlier node. -/
theorem exists_near_cut {alphabet : Nat} (large : 2 ≤ threshold) (distinct : x.Nodup)
    (small : ReducesTo alphabet x) (here : level threshold x height p) (inside : p < x.length) :
    ∃ q, level threshold x height q ∧ p < q ∧ q ≤ p + ((alphabet + 1) * (threshold - 1) : Nat) := by
  induction height with
  | zero =>
    have : 0 < (alphabet + 1) * (threshold - 1) := Nat.mul_pos (by omega) (by omega)
    exact ⟨p + 1, level_zero.2 (by have := level_zero.1 here; omega), by omega, by omega⟩
  | succ height ih =>
    have old : level threshold x height p := (level_succ ▸ here).1
    obtain ⟨far, found, later, near⟩ := ih old
    obtain ⟨q, next, later, _, whole⟩ := exists_next old found later
    by_cases long : p + threshold ≤ q
    · exact ⟨q, level_succ ▸ ⟨next, .inl (before_finished whole long)⟩, later, by omega⟩
    obtain ⟨start, count, i, run, within, rfl⟩ :=
      Unfinished.exists_run (threshold := threshold) (nodes_nodesAt ..).sorted
        ⟨old, next, later, by omega, whole⟩
    obtain ⟨j, less, _, bound, stays⟩ := run.exists_step distinct small within
    obtain ⟨steps, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_lt less)
    have := run.span steps bound
    have := Nat.mul_le_mul_right (threshold - 1) (show steps ≤ alphabet + 1 by omega)
    exact ⟨_, stays, by omega, by omega⟩

end BlockEdit.Parsing
