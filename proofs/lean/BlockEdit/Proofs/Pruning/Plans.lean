import BlockEdit.Model.Capacity.Pruning
import BlockEdit.Proofs.Strings.Windows

/-! Levels and plans: how many elements a plan sends, and which copies are in its reach. -/

namespace BlockEdit.Pruning
variable {length symbolBits lastSize : Nat} {need : Level → Nat} {level : Level}

/-- The levels from this many doublings down. -/
def levelsFrom (length lastSize top : Nat) : List Level :=
  (List.range (top + 1)).reverse.map (levelAt length lastSize)

theorem levels_eq : levels length lastSize
    = levelsFrom length lastSize (bitLength (length / lastSize)) := rfl

theorem levelsFrom_zero : levelsFrom length lastSize 0 = [levelAt length lastSize 0] := rfl

theorem levelsFrom_succ (top : Nat) : levelsFrom length lastSize (top + 1)
    = levelAt length lastSize (top + 1) :: levelsFrom length lastSize top := by
  rw [levelsFrom, List.range_succ, List.reverse_append]; rfl

theorem exists_of_mem_levels (member : level ∈ levels length lastSize) :
    ∃ doublings, levelAt length lastSize doublings = level :=
  have ⟨doublings, _, same⟩ := List.mem_map.1 member
  ⟨doublings, same⟩

theorem bitLength_le_iff {value bits : Nat} : bitLength value ≤ bits ↔ value < 2 ^ bits := by
  unfold bitLength
  split
  next zero => simp [zero, Nat.two_pow_pos]
  next positive => exact Nat.log2_lt positive

/-- The top level has no blocks. -/
theorem lt_top (positive : 0 < lastSize) : length < lastSize * 2 ^ bitLength (length / lastSize) :=
  Nat.mul_comm .. ▸ (Nat.div_lt_iff_lt_mul positive).1 (bitLength_le_iff.1 (Nat.le_refl _))

/-- No level has more values than the last. -/
theorem values_le {most : Nat} (positive : 0 < lastSize) (room : length ≤ lastSize * most)
    (doublings : Nat) : (levelAt length lastSize doublings).values ≤ most := by
  have fits : length ≤ lastSize * 2 ^ doublings * most :=
    Nat.le_trans room (Nat.mul_le_mul_right _ (Nat.le_mul_of_pos_right _ (Nat.two_pow_pos _)))
  have tail : 0 < if decide (doublings = 0) then 1 else lastSize * 2 ^ doublings / 2 := by
    cases doublings
    · exact Nat.one_pos
    · simpa [Nat.pow_succ, ← Nat.mul_assoc] using Nat.mul_pos positive (Nat.two_pow_pos _)
  have bound {size leastTail : Nat} (fits : length ≤ size * most) (tail : 0 < leastTail) :
      length / size + (if leastTail ≤ length % size then 1 else 0) ≤ most := by
    split
    · have := Nat.div_add_mod length size
      exact Nat.lt_of_mul_lt_mul_left (a := size) (by omega)
    · exact Nat.div_le_of_le_mul fits
  exact bound fits tail

theorem levels_planFor : (planFor length symbolBits lastSize need).levels
    = (levels length lastSize).map fun level => (level, min (need level) level.values) :=
  List.map_prod_left_eq_zip.symm

theorem mem_matchedLevels : level ∈ (planFor length symbolBits lastSize need).matchedLevels
    ↔ level ∈ levels length lastSize ∧ need level < level.values := by
  simp only [Plan.matchedLevels, levels_planFor, List.filter_map, List.map_map, Function.comp_def,
    List.map_id', List.mem_filter, decide_eq_true_eq]
  exact and_congr_right' (by omega)

theorem elements_planFor : (planFor length symbolBits lastSize need).elements
    = ((levels length lastSize).map fun level =>
        min (need level) level.values * level.columns symbolBits).sum := by
  rw [Plan.elements, levels_planFor, List.map_map]; rfl

/-- If the last level sends more syndromes than t fills blocks, then it is as long as what t can
delete. So a copy that lacks at most t symbols is in reach. -/
theorem inReach_planFor {t copyLength : Nat} (wide : 0 < symbolBits) (positive : 0 < lastSize)
    (enough : t / lastSize < need ⟨length, lastSize, true⟩) (long : length ≤ copyLength + t) :
    (planFor length symbolBits lastSize need).inReach copyLength := by
  let last : Level := ⟨length, lastSize, true⟩
  have sent : min (need last) last.values * ((lastSize * symbolBits + 63 - 1) / 63)
      ≤ (planFor length symbolBits lastSize need).elements := by
    simp [elements_planFor, levels, List.range_succ_eq_map, levelAt, Level.columns, last]
  have covered : min (need last) last.values * lastSize
      ≤ (planFor length symbolBits lastSize need).elements * elementBytes * 8 / symbolBits := by
    rw [Nat.le_div_iff_mul_le wide, Nat.mul_assoc, Nat.mul_assoc _ elementBytes]
    refine Nat.le_trans ?_ (Nat.mul_le_mul_right _ sent)
    rw [Nat.mul_assoc]
    exact Nat.mul_le_mul_left _ (by simp only [elementBytes]; omega)
  have changed : t < need last * lastSize := (Nat.div_lt_iff_lt_mul positive).1 enough
  have whole : length ≤ last.values * lastSize := by
    have := Nat.lt_div_mul_add (a := length + lastSize - 1) positive
    rw [show last.values = (length + lastSize - 1) / lastSize from (ceil_div_eq positive _).symm]
    omega
  rw [← Nat.mul_min_mul_right] at covered
  refine decide_eq_true (show length ≤ 8 * (copyLength + _ / symbolBits) from ?_)
  omega

theorem inReach_budgetPlan {budget : Budget} {copyLength : Nat} (sizing : Sizing)
    (wide : 0 < symbolBits) (positive : 0 < lastSize) (long : length ≤ copyLength + budget.t) :
    (budgetPlan length symbolBits lastSize budget sizing).inReach copyLength := by
  refine inReach_planFor wide positive ?_ long
  split <;> simp only [compactSyndromes, guaranteedSyndromes, badBound, homelessBound, novelBound,
    Nat.zero_div] <;> generalize budget.t / lastSize = filled <;> omega

/-- The size of a plan whose levels each need at most base + rate·⌊t / b⌋. -/
theorem elements_le {base rate t : Nat}
    (few : ∀ level, need level ≤ base + rate * (t / level.size)) :
    (planFor length symbolBits lastSize need).elements
      ≤ (levels length lastSize).length * base + 2 * (rate * (t / lastSize))
        + ((lastSize * symbolBits + 62) / 63 - 1) * (base + rate * (t / lastSize)) := by
  rw [elements_planFor, levels_eq]
  generalize bitLength (length / lastSize) = top
  have count (doublings : Nat) :=
    Nat.le_trans (Nat.min_le_left _ (levelAt length lastSize doublings).values)
      (few (levelAt length lastSize doublings))
  -- The terms in t halve from level to level, so the sum leaves room for the top one again.
  refine Nat.le_of_add_right_le (k := rate * (t / (lastSize * 2 ^ top))) ?_
  induction top with
  | zero =>
    have columns : (levelAt length lastSize 0).columns symbolBits
        ≤ (lastSize * symbolBits + 62) / 63 - 1 + 1 := by
      simp [Level.columns, levelAt, storedColumnBits]; omega
    have := Nat.mul_le_mul (count 0) columns
    rw [show (levelAt length lastSize 0).size = lastSize from Nat.mul_one _, Nat.mul_succ,
      Nat.mul_comm _ (_ - 1)] at this
    simp only [levelsFrom_zero, List.map, List.sum_cons, List.sum_nil, List.length_singleton,
      Nat.pow_zero, Nat.mul_one]
    omega
  | succ top ih =>
    have halved : 2 * (rate * (t / (lastSize * 2 ^ (top + 1))))
        ≤ rate * (t / (lastSize * 2 ^ top)) := by
      rw [Nat.pow_succ, ← Nat.mul_assoc lastSize, ← Nat.div_div_eq_div_mul, Nat.mul_left_comm]
      exact Nat.mul_le_mul_left _ (Nat.mul_div_le ..)
    have own : _ ≤ base + rate * (t / (lastSize * 2 ^ (top + 1))) := count (top + 1)
    rw [levelsFrom_succ, List.map_cons, List.sum_cons, List.length_cons, Nat.succ_mul _ base,
      show (levelAt length lastSize (top + 1)).columns symbolBits = 1 from rfl, Nat.mul_one]
    omega

/-- The shortest plan is one of them, and none has fewer elements. -/
theorem shortest_spec {plans : List Plan} (some : plans ≠ []) :
    shortest plans ∈ plans ∧ ∀ plan ∈ plans, (shortest plans).elements ≤ plan.elements := by
  obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil some
  clear some
  simp only [shortest, List.tail_cons, List.headD_cons]
  induction rest generalizing first with
  | nil => simp
  | cons second rest ih =>
    have choice : (shorter first second = first ∨ shorter first second = second)
        ∧ (shorter first second).elements ≤ min first.elements second.elements := by
      unfold shorter; split <;> exact ⟨by simp, by omega⟩
    obtain ⟨member, least⟩ := ih (shorter first second)
    simp only [List.foldl_cons, List.mem_cons, forall_eq_or_imp] at member least ⊢
    refine ⟨?_, by omega, by omega, least.2⟩
    rcases member with same | later
    · rw [same]; exact choice.1.imp_right .inl
    · exact .inr (.inr later)

/-- An allowed last size is positive, takes two bytes, and leaves a locator for each block. -/
theorem of_mem_lastSizes (width : symbolBits = 1 ∨ symbolBits = 8)
    (allowed : lastSize ∈ lastSizes length symbolBits) :
    0 < lastSize ∧ lastSize < 128 ^ 2 ∧ length ≤ lastSize * 2 ^ 32 := by
  have range : ∀ columns ∈ usualColumns ++ wideColumns,
      0 < columns * storedColumnBits / symbolBits
        ∧ columns * storedColumnBits / symbolBits < 128 ^ 2 := by
    rcases width with rfl | rfl <;> decide
  simp only [lastSizes] at allowed
  split at allowed
  case' isTrue => replace allowed := List.mem_of_mem_take allowed
  all_goals
    obtain ⟨listed, room⟩ := List.mem_filter.1 allowed
    obtain ⟨columns, member, rfl⟩ := List.mem_map.1 listed
    exact and_assoc.1 ⟨range columns (by simp [member]), of_decide_eq_true room⟩

theorem lastSizes_ne_nil (width : symbolBits = 1 ∨ symbolBits = 8) (short : length ≤ 2 ^ 41) :
    lastSizes length symbolBits ≠ [] := by
  simp only [lastSizes]
  split
  · simp only [ne_eq, List.take_eq_nil_iff, List.filter_eq_nil_iff, Nat.one_ne_zero, false_or]
    refine fun none => none _ (List.mem_map_of_mem (a := 128) (by decide)) (decide_eq_true ?_)
    rcases width with rfl | rfl <;> exact Nat.le_trans short (by decide)
  · assumption

theorem trialSizes_subset : trialSizes length symbolBits ⊆ lastSizes length symbolBits := by
  simp only [trialSizes]
  split
  · exact List.Subset.refl _
  · exact fun _ member => List.mem_of_mem_take (List.mem_of_getLast? (Option.mem_toList.1 member))

theorem trialSizes_ne_nil (some : lastSizes length symbolBits ≠ []) :
    trialSizes length symbolBits ≠ [] := by
  simp only [trialSizes]
  split <;> simpa using some

/-- With a locator for each block, there are at most 34 levels. -/
theorem length_levels_le (room : length ≤ lastSize * 2 ^ 32) :
    (levels length lastSize).length ≤ 34 := by
  have : bitLength (length / lastSize) ≤ 33 :=
    bitLength_le_iff.2 (Nat.lt_of_le_of_lt (Nat.div_le_of_le_mul room) (by decide))
  simpa [levels] using this

end BlockEdit.Pruning
