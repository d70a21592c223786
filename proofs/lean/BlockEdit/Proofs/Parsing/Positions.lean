import BlockEdit.Proofs.Parsing.Cuts
import BlockEdit.Proofs.Parsing.Gaps

/-! From a string to its labels: what becomes of shared ranges, and of gaps. -/

namespace BlockEdit.Parsing

/-- The labels of Partition's blocks. -/
def labelled (threshold : Nat) (x : Symbols) : Symbols := labels x (partition threshold x)

/-- Where block `j` starts. Outside the string, each position counts as a block. -/
def position (threshold : Nat) (x : Symbols) (j : Int) : Int :=
  if j < 0 then j
  else if j < (starts threshold x).length then (starts threshold x).getD j.toNat 0
  else x.length + (j - (starts threshold x).length)

variable {threshold : Nat} {x y : Symbols} {i j p shift : Int}

@[simp] theorem length_labelled : (labelled threshold x).length = (starts threshold x).length := by
  simp [labelled, labels, starts]

theorem length_partition : (partition threshold x).length = (starts threshold x).length + 1 := by
  rw [partition_eq]; simp

theorem position_front (h : j < 0) : position threshold x j = j := if_pos h

theorem position_back (h : (starts threshold x).length ≤ j) :
    position threshold x j = x.length + (j - (starts threshold x).length) := by
  rw [position, if_neg (by omega), if_neg (by omega)]

theorem position_real {j : Nat} (h : j < (starts threshold x).length) :
    position threshold x j = (starts threshold x).getD j 0 := by
  rw [position, if_neg (by omega), if_pos (by omega), Int.toNat_natCast]

theorem position_cut {j : Nat} (h : j ≤ (starts threshold x).length) :
    position threshold x j = (partition threshold x).getD j 0 := by
  rw [partition_eq]
  rcases Nat.eq_or_lt_of_le h with rfl | less
  · simp [position_back]
  · simp [position_real less, List.getElem?_append_left less]

/-- Steps that all lie between two bounds add up. -/
theorem steps_ge {f : Int → Int} {least : Nat} (steps : Nat)
    (h : ∀ j, i ≤ j → j < i + steps → f j + least ≤ f (j + 1)) :
    f i + (steps * least : Nat) ≤ f (i + steps) := by
  induction steps with
  | zero => simp
  | succ steps ih =>
    have := ih fun j _ _ => h j (by omega) (by omega)
    have := h (i + steps) (by omega) (by omega)
    rw [Nat.succ_mul, Int.natCast_succ, ← Int.add_assoc]; omega

theorem steps_le {f : Int → Int} {most : Nat} (h : ∀ j, f (j + 1) ≤ f j + most) (steps : Nat)
    (i : Int) : f (i + steps) ≤ f i + (steps * most : Nat) := by
  induction steps with
  | zero => simp
  | succ steps ih =>
    have := h (i + steps)
    rw [Nat.succ_mul, Int.natCast_succ, ← Int.add_assoc]; omega

section
variable (large : 2 ≤ threshold)
include large

theorem position_zero : position threshold x 0 = 0 := by
  refine (position_cut (j := 0) (Nat.zero_le _)).trans ?_
  have := large
  unfold partition; split <;> rfl

/-- A step is 1 outside the string, and a block inside it. -/
theorem position_step (j : Int) : position threshold x (j + 1) = position threshold x j + 1 ∨
    ∃ a b, (a, b) ∈ neighbours (partition threshold x) ∧
      position threshold x j = a ∧ position threshold x (j + 1) = b := by
  by_cases front : j < 0
  · refine .inl ?_
    rw [position_front front]
    by_cases last : j + 1 = 0
    · rw [last, position_zero large]
    · exact position_front (by omega)
  by_cases back : (starts threshold x).length ≤ j
  · rw [position_back back, position_back (by omega)]; omega
  obtain ⟨j, rfl⟩ := Int.eq_ofNat_of_zero_le (Int.not_lt.1 front)
  exact .inr ⟨_, _, mem_neighbours.2 ⟨j, by rw [length_partition]; omega, rfl, rfl⟩,
    position_cut (by omega), position_cut (j := j + 1) (by omega)⟩

theorem position_lt_iff : position threshold x i < position threshold x j ↔ i < j := by
  have up (i : Int) (steps : Nat) :=
    steps_ge (f := position threshold x) (i := i) (least := 1) steps
    fun j _ _ => by
      rcases position_step (x := x) large j with _ | ⟨a, b, block, _, _⟩
      · omega
      · have := ((nodes_partition large x).sorted.mem_neighbours.1 block).2.2.1; omega
  rcases Int.le_total i j with h | h <;> obtain ⟨steps, rfl⟩ := Int.le.dest h
  · have := up i steps
    cases steps
    · simp
    · omega
  · have := up j steps; omega

theorem position_le (h : i ≤ j) : position threshold x i ≤ position threshold x j :=
  Int.not_lt.1 (mt (position_lt_iff large).1 (Int.not_lt.2 h))

theorem position_inj : position threshold x i = position threshold x j ↔ i = j := by
  have := position_lt_iff (x := x) (i := i) (j := j) large
  have := position_lt_iff (x := x) (i := j) (j := i) large
  omega

theorem position_inside : 0 ≤ position threshold x j ∧ position threshold x j < x.length ↔
    0 ≤ j ∧ j < (starts threshold x).length := by
  have front := position_lt_iff (x := x) (i := j) (j := 0) large
  have back := position_lt_iff (x := x) (i := j) (j := (starts threshold x).length) large
  rw [position_zero large] at front
  rw [position_back (Int.le_refl _)] at back
  omega

theorem position_apart (steps : Nat) (left : 0 ≤ i)
    (right : i + steps < (starts threshold x).length) :
    position threshold x i + (steps * threshold : Nat) ≤ position threshold x (i + steps) :=
  steps_ge steps fun j _ _ => by
    obtain ⟨j, rfl⟩ := Int.eq_ofNat_of_zero_le (a := j) (by omega)
    have := List.pairwise_iff_getElem.1 (starts_apart (x := x) large) j (j + 1) (by omega)
      (by omega)
      (by omega)
    rw [← Int.natCast_succ, position_real (by omega), position_real (by omega),
      getD_eq (by omega), getD_eq (by omega)]
    exact Int.ofNat_le.2 this

theorem symbolAt_labelled (j : Int) :
    symbolAt (labelled threshold x) j = symbolAt x (position threshold x j) := by
  have inside := position_inside (x := x) (j := j) large
  by_cases real : 0 ≤ j ∧ j < (starts threshold x).length
  · obtain ⟨j, rfl⟩ := Int.eq_ofNat_of_zero_le real.1
    have less : j < (starts threshold x).length := by omega
    rw [position_real less, getD_eq less] at inside ⊢
    rw [symbolAt_natCast, symbolAt_natCast, labelled, labels, ← starts]
    simp [less, show (starts threshold x)[j] < x.length by omega]
  · rw [symbolAt_eq_none.2 (by rw [length_labelled]; omega), symbolAt_eq_none.2 (by omega)]

theorem exists_position :
    (∃ j, position threshold x j = p) ↔ ¬(0 ≤ p ∧ p < x.length) ∨ Cut (starts threshold x) p := by
  constructor
  · rintro ⟨j, rfl⟩
    refine (Decidable.em _).symm.imp_right fun inside => ?_
    have real := (position_inside large).1 inside
    obtain ⟨j, rfl⟩ := Int.eq_ofNat_of_zero_le real.1
    exact ⟨_, getD_mem (by omega) 0, (position_real (by omega)).symm⟩
  · rintro (outside | ⟨c, member, rfl⟩)
    · by_cases front : p < 0
      · exact ⟨p, position_front front⟩
      · exact ⟨p - x.length + (starts threshold x).length, by rw [position_back] <;> omega⟩
    · obtain ⟨j, inside, rfl⟩ := exists_getD member 0
      exact ⟨j, position_real inside⟩

end

/-- Blocks `i` to `j`, whose contexts two strings share, are consecutive blocks of both. -/
theorem blocks_shifted (cutter : Cutter) (large : 2 ≤ cutter.threshold) (ordered : i ≤ j)
    (agree : Agree shift (symbolAt x) (symbolAt y) (position cutter.threshold x i - cutter.left)
      (position cutter.threshold x j + cutter.right)) :
    ∃ offset, Agree offset (symbolAt (labelled cutter.threshold x))
        (symbolAt (labelled cutter.threshold y)) i (j + 1) ∧
      ∀ h, i ≤ h → h ≤ j →
        position cutter.threshold y (h + offset) = position cutter.threshold x h + shift := by
  have := context_large cutter
  have marks (p) (left : position cutter.threshold x i ≤ p)
      (right : p ≤ position cutter.threshold x j) :
      (∃ h, position cutter.threshold y h = p + shift) ↔
          ∃ h, position cutter.threshold x h = p := by
    rw [exists_position large, exists_position large, inside_iff (agree p (by omega) (by omega)),
      agree_starts cutter large (agree.mono (by omega) (by omega))]
  have found (h) (left : i ≤ h) (right : h ≤ j) :=
    (marks _ (position_le large left) (position_le large right)).2 ⟨h, rfl⟩
  obtain ⟨first, start⟩ := found i (Int.le_refl _) ordered
  have all (h) (left : i ≤ h) (right : h ≤ j) :
      position cutter.threshold y (h + (first - i)) = position cutter.threshold x h + shift := by
    obtain ⟨steps, rfl⟩ := Int.le.dest left
    rw [show i + steps + (first - i) = first + steps by omega]
    clear left
    induction steps with
    | zero => simpa using start
    | succ steps ih =>
      have here := ih (by omega)
      rw [Int.natCast_succ, ← Int.add_assoc, ← Int.add_assoc] at *
      obtain ⟨next, there⟩ := found _ (by omega) right
      have lt := @position_lt_iff cutter.threshold (large := large)
      have rising := (@lt x (i + steps) (i + steps + 1)).2 (by omega)
      have later := (@lt y (first + steps) next).1 (by omega)
      have := position_le (x := y) large (show first + steps + 1 ≤ next by omega)
      have := (@lt y (first + steps) (first + steps + 1)).2 (by omega)
      have := position_le (x := x) large right
      have := position_le (x := x) large (show i ≤ i + steps by omega)
      obtain ⟨other, same⟩ := (marks (position cutter.threshold y (first + steps + 1) - shift)
        (by omega) (by omega)).1 ⟨first + steps + 1, by omega⟩
      have := (@lt x (i + steps) other).1 (by omega)
      have := position_le (x := x) large (show i + steps + 1 ≤ other by omega)
      omega
  refine ⟨first - i, fun h left right => ?_, all⟩
  have := position_le (x := x) large left
  have := position_le (x := x) large (show h ≤ j by omega)
  rw [symbolAt_labelled large, symbolAt_labelled large, all h left (by omega),
    agree _ (by omega) (by omega)]

/-- How many blocks start before `p`. -/
def rank (threshold : Nat) (x : Symbols) (p : Int) : Nat :=
  (starts threshold x).findIdx fun c : Nat => p ≤ c

theorem rank_le : rank threshold x p ≤ (starts threshold x).length := List.findIdx_le_length

theorem lt_rank (large : 2 ≤ threshold) (left : 0 ≤ j) (right : j < (starts threshold x).length) :
    j < rank threshold x p ↔ position threshold x j < p := by
  obtain ⟨j, rfl⟩ := Int.eq_ofNat_of_zero_le left
  constructor
  · intro less
    rw [position_real (by omega), getD_eq (by omega)]
    simpa using List.not_of_lt_findIdx (Int.ofNat_lt.1 less)
  · refine fun less => Int.not_le.1 fun early => ?_
    have inside : rank threshold x p < (starts threshold x).length := by omega
    have below := position_le (x := x) large early
    rw [position_real inside, getD_eq inside] at below
    have : p ≤ (starts threshold x)[rank threshold x p] :=
      of_decide_eq_true (List.findIdx_getElem (w := inside))
    omega

/-- The labels whose context meets a gap. -/
def labelGap (cutter : Cutter) (x : Symbols) (gap : Gap) : Gap :=
  let start := rank cutter.threshold x (gap.start + 1 - cutter.right)
  ⟨start, rank cutter.threshold x (gap.start + gap.size + cutter.left) - start⟩

variable {cutter : Cutter} {gap : Gap} {gaps : List Gap} {count loose : Nat}

theorem Few.labelGaps (few : Few gaps count loose) (large : 2 ≤ cutter.threshold) :
    Few (gaps.map (labelGap cutter x)) count (cutter.looseLabels count loose) := by
  refine ⟨by simpa using few.count, ?_⟩
  rw [List.map_map, Cutter.looseLabels, startsWithin, Nat.add_assoc, ← Nat.mul_add]
  refine few.sum_le (by omega) fun gap => ?_
  simp only [Function.comp, labelGap]
  generalize first : rank cutter.threshold x (gap.start + 1 - cutter.right) = i
  cases size : rank cutter.threshold x (gap.start + gap.size + cutter.left) - i with
  | zero => simp
  | succ steps =>
    have := @rank_le cutter.threshold x (gap.start + gap.size + cutter.left)
    have := mt (lt_rank (x := x) (j := i) (p := gap.start + 1 - cutter.right) large (by omega)
      (by omega)).2 (by omega)
    have := (lt_rank (x := x) (j := i + steps) (p := gap.start + gap.size + cutter.left) large
      (by omega) (by omega)).1 (by omega)
    have := position_apart (x := x) (i := i) large steps (by omega) (by omega)
    have := context_large cutter
    rw [Nat.succ_mul]; omega

theorem meets_labelGap (large : 2 ≤ cutter.threshold)
    (left : i < (starts cutter.threshold x).length)
    (right : 0 ≤ j) (meets : gap.Meets (position cutter.threshold x i - cutter.left)
      (position cutter.threshold x j + cutter.right)) :
        (labelGap cutter x gap).Meets i (j + 1) := by
  have := @rank_le cutter.threshold x (gap.start + 1 - cutter.right)
  have := lt_rank (x := x) (j := j) (p := gap.start + 1 - cutter.right) large
  have := lt_rank (x := x) (j := i) (p := gap.start + gap.size + cutter.left) large
  simp only [Gap.Meets, labelGap] at meets ⊢
  omega

theorem meets_of_labelGap (large : 2 ≤ cutter.threshold)
    (meets : (labelGap cutter x gap).Meets j (j + 1)) :
    gap.Meets (position cutter.threshold x j - cutter.left)
      (position cutter.threshold x j + cutter.right) := by
  have := @rank_le cutter.threshold x (gap.start + gap.size + cutter.left)
  have := lt_rank (x := x) (j := j) (p := gap.start + 1 - cutter.right) large
  have := lt_rank (x := x) (j := j) (p := gap.start + gap.size + cutter.left) large
  simp only [Gap.Meets, labelGap] at meets ⊢
  omega

/-- Partition keeps the number of gaps. -/
theorem Covered.labels {bad : Int → Int → Prop} (h : Covered bad count loose) (cutter : Cutter)
    (large : 2 ≤ cutter.threshold) (x : Symbols) :
    Covered (fun i j => i < (starts cutter.threshold x).length ∧ 0 < j ∧
        bad (position cutter.threshold x i - cutter.left)
          (position cutter.threshold x (j - 1) + cutter.right))
      count (cutter.looseLabels count loose) := by
  obtain ⟨gaps, few, meets⟩ := h
  refine ⟨_, few.labelGaps (x := x) large, fun i j filled ⟨left, right, isBad⟩ => ?_⟩
  have := position_le (x := x) large (show i ≤ j - 1 by omega)
  obtain ⟨gap, member, met⟩ := meets _ _ (by have := context_large cutter; omega) isBad
  exact ⟨_, List.mem_map_of_mem member, by simpa using meets_labelGap large left (by omega) met⟩

end BlockEdit.Parsing
