import BlockEdit.Proofs.Algebra.Recurrence

/-! Theorem 2.8: the decoder finds the errors, and then the difference at each bad position. -/

namespace BlockEdit
namespace Algebra

theorem exists_eq_map_range {α : Type} [Inhabited α] (list : List α) {n : Nat}
    (length : list.length = n) : ∃ f : Nat → α, list = (List.range n).map f :=
  ⟨(list[·]!), List.ext_getElem (by simp [length]) fun i inside _ => by simp [inside]⟩

theorem positions_where {α : Type} (f : Nat → α) (test : α → Nat → Prop)
    [∀ a i, Decidable (test a i)] (n : Nat) :
    (((List.range n).map f).zipIdx.filterMap fun (a, i) => if test a i then some i else none)
      = (List.range n).filter fun i => test (f i) i := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [List.range_succ, List.map_append, List.zipIdx_append, List.filterMap_append, ih]
    by_cases passes : test (f n) n <;> simp [passes]

theorem lookup_zip_map (keys : List Nat) (f : Nat → Nat) (key : Nat) :
    (keys.zip (keys.map f)).lookup key = if key ∈ keys then some (f key) else none := by
  induction keys with
  | nil => rfl
  | cons a keys ih =>
    by_cases same : key = a
    · simp [same]
    · simp [List.lookup_cons, beq_false_of_ne same, same, ih]

theorem length_powerSums (field : Field) (values points : List Nat) (count : Nat) :
    (powerSums field values points count).length = count := by
  induction count generalizing values <;> simp [powerSums, *]

theorem powerSums_lt {field : Field} (positive : 0 < field.prime) (values points : List Nat)
    (count : Nat) : ∀ s ∈ powerSums field values points count, s < field.prime := by
  induction count generalizing values with
  | zero => simp [powerSums]
  | succ count ih => exact List.forall_mem_cons.2 ⟨Nat.mod_lt _ positive, ih _⟩

theorem length_syndromes (field : Field) (values : List Nat) (count : Nat) :
    (syndromes field values count).length = count := length_powerSums ..

theorem syndromes_lt {field : Field} (positive : 0 < field.prime) (values : List Nat)
    (count : Nat) : ∀ s ∈ syndromes field values count, s < field.prime :=
  powerSums_lt positive _ _ _

theorem syndromesNeeded_map {α : Type} [DecidableEq α] (places : List Nat) (got : Nat → Option α)
    (sent : Nat → α) :
    syndromesNeeded (places.map got) (places.map sent)
      = 2 * places.countP (fun p => got p ≠ none ∧ got p ≠ some (sent p))
        + places.countP (got · = none) := by
  induction places with
  | nil => rfl
  | cons a rest ih =>
    rw [syndromesNeeded] at ih ⊢
    simp only [List.map_cons, List.zipWith_cons_cons, List.sum_cons, ih, List.countP_cons]
    by_cases erased : got a = none <;> by_cases right : got a = some (sent a) <;>
      simp [erased, right] <;> omega

section
variable {field : Field} {F : Type} [Residues field F] {v : Nat → F} {n : Nat} {residual : List Nat}

variable (F) in
/-- The locator of a position, as a residue. -/
abbrev point (position : Nat) : F := residue (locator field position)

theorem distinct_points (sound : field.Locates n) : Distinct (point F) (List.range n) :=
  (List.pairwise_map.1 sound.distinct).imp fun differ same => differ <| by
    have element (p : Nat) : locator field p < field.prime := by
      rw [locator, Field.power_eq]; exact mod_prime_lt F _
    exact (residue_inj (element _) (element _)).1 same

theorem sequence_syndromes (values : Nat → Nat) {count j : Nat} (lt : j < count) :
    (sequence (syndromes field ((List.range n).map values) count) j : F)
      = powerSum (point F) (List.range n) (fun i => residue (values i)) j := by
  rw [syndromes, List.length_map, List.length_range, locators, sequence_powerSums _ _ _ lt]

theorem value_withLocators (sound : field.Locates n) {bad : List Nat}
    (inside : ∀ p ∈ bad, p ∈ List.range n) {p : Nat} (member : p ∈ List.range n) :
    value (withRoots field (bad.map (locator field))) (point F p) = 0 ↔ p ∈ bad := by
  rw [value_withRoots]
  refine ⟨fun ⟨_, isRoot, same⟩ => ?_, fun m => ⟨_, List.mem_map_of_mem m, rfl⟩⟩
  obtain ⟨q, m, rfl⟩ := List.mem_map.1 isRoot
  exact (distinct_points sound).inj member (inside q m) same ▸ m

/-- Within reach, the decoder finds every error, and few positions in all. -/
theorem errorPositions_complete (sound : field.Locates n) {erased : List Nat}
    (inside : ∀ p ∈ erased, p ∈ List.range n)
    (sums : ∀ j < residual.length, sequence residual j = powerSum (point F) (List.range n) v j)
    (reach : 2 * (List.range n).countP (fun p => v p ≠ 0 ∧ p ∉ erased) + erased.length
      ≤ residual.length) :
    errorPositions field residual erased n
      = some ((List.range n).filter fun p => v p ≠ 0 ∧ p ∉ erased) := by
  have distinct := distinct_points (F := F) sound
  unfold errorPositions; extract_lets blind spare finder found explained
  have isBlind {p : Nat} : _ → (value blind (point F p) = 0 ↔ _) := value_withLocators sound inside
  have degreeBlind : blind.length = erased.length + 1 := by
    rw [(monic_withRoots (one_lt_prime F) _).length, List.length_map]
  have errors : weight (List.range n) (fun p => v p * value blind (point F p))
      = (List.range n).countP fun p => v p ≠ 0 ∧ p ∉ erased :=
    List.countP_congr fun p m => by simp [mul_eq_zero, isBlind m]
  obtain ⟨degree, small, monic, roots⟩ : ∃ degree ≤ _, Monic finder degree ∧
      ∀ p ∈ List.range n, v p * value blind (point F p) * value finder (point F p) = 0 :=
    minimalPolynomial_roots distinct
      (fun j _ => by rw [residue_weightedSum, dot_powerSum sums _ _ (by omega)]) (by omega)
  have isFound : found = (List.range n).filter fun p =>
      evaluate field finder (locator field p) = 0 ∧ p ∉ erased :=
    positions_where _ (fun a p => evaluate field finder a = 0 ∧ p ∉ erased) n
  have few : found.length ≤ degree := isFound ▸ monic.length_roots_le (distinct.filter _)
    fun p m => (evaluate_eq_zero _ _).1 (of_decide_eq_true (List.mem_filter.1 m).2).1
  have sublist : ((List.range n).filter fun p => v p ≠ 0 ∧ p ∉ erased).Sublist found := by
    rw [isFound, List.sublist_filter_iff]
    refine ⟨_, List.filter_sublist, (List.filter_eq_self.2 fun p m => ?_).symm⟩
    have ⟨m, isError⟩ := List.mem_filter.1 m
    have ⟨nonzero, kept⟩ := of_decide_eq_true isError
    simpa [mul_eq_zero, isBlind m, nonzero, kept, evaluate_eq_zero (F := F)] using roots p m
  rw [errors] at small
  rw [List.countP_eq_length_filter] at small reach
  have many := sublist.length_le
  rw [if_pos ⟨by simp only [explained, monic.length]; omega, by omega⟩,
    sublist.eq_of_length_le (by omega)]

/-- `valueAt` is right for any monic `f` whose roots are the points of the `bad` places. -/
theorem residue_valueAt_of_roots {X : Nat → Nat} {places bad sums : List Nat} {f : Polynomial}
    {degree p : Nat} (distinct : Distinct (fun p => (residue (X p) : F)) places) (nodup : bad.Nodup)
    (inside : ∀ p ∈ bad, p ∈ places) (covers : ∀ p ∈ places, v p ≠ 0 → p ∈ bad)
    (given : ∀ j < sums.length, sequence sums j = powerSum (fun p => residue (X p)) places v j)
    (monic : Monic f degree) (many : degree ≤ bad.length) (few : degree ≤ sums.length)
    (roots : ∀ p ∈ bad, value f (residue (X p) : F) = 0) (member : p ∈ bad) :
    residue (valueAt field sums f (X p)) = v p := by
  have nonempty := Nat.lt_of_lt_of_le (List.length_pos_of_mem member)
    (monic.length_roots_le (distinct.subset nodup inside) roots)
  rw [← Nat.sub_add_cancel nonempty] at monic
  replace monic := monic.withoutRoot (one_lt_prime F) (X p)
  unfold valueAt; extract_lets others
  have otherRoot {q : Nat} (m : q ∈ bad) (differs : q ≠ p) : value others (residue (X q) : F) = 0 :=
    value_withoutRoot_eq_zero (roots p member) (roots q m)
      (mt (distinct.inj (inside q m) (inside p member)) differs)
  have noRoot : evaluate field others (X p) ≠ 0 := fun zero => by
    have := monic.length_roots_le (distinct.subset nodup inside) fun q m =>
      if same : q = p then by rw [same]; exact (evaluate_eq_zero _ _).1 zero
      else otherRoot m same
    omega
  have sum := residue_weightedSum (F := F) others sums 0
  rw [dot_powerSum given _ _ (by rw [monic.length]; omega), powerSum_single distinct
    (inside p member) fun q m differs => mul_eq_zero.2 <|
      (Decidable.em _).imp_right fun nonzero => otherRoot (covers q m nonzero) differs] at sum
  rw [residue_mod, residue_mul, ← List.drop_zero (l := sums), sum, ← residue_evaluate,
    Lean.Grind.Semiring.mul_assoc, residue_inverse (evaluate_lt F _ _) noRoot,
    Lean.Grind.Semiring.mul_one]

/-- Once the bad positions are known, each gets its difference. -/
theorem residue_valueAt (sound : field.Locates n) {bad : List Nat} (nodup : bad.Nodup)
    (inside : ∀ p ∈ bad, p ∈ List.range n) (covers : ∀ p ∈ List.range n, v p ≠ 0 → p ∈ bad)
    (sums : ∀ j < residual.length, sequence residual j = powerSum (point F) (List.range n) v j)
    (few : bad.length ≤ residual.length) {p : Nat} (member : p ∈ bad) :
    residue (valueAt field residual (withRoots field (bad.map (locator field))) (locator field p))
      = v p := by
  exact residue_valueAt_of_roots (distinct_points sound) nodup inside covers sums
    (monic_withRoots (one_lt_prime F) _) (by simp) (by simpa using few)
    (fun q m => (value_withLocators sound inside (inside q m)).2 m) member

theorem correct_map (F : Type) [Residues field F]
    (sound : field.Locates n) (got : Nat → Option Nat) (sent : Nat → Nat)
    {count : Nat} (sentSmall : ∀ p < n, sent p < field.prime)
    (gotSmall : ∀ p < n, (got p).getD 0 < field.prime)
    (reach : syndromesNeeded ((List.range n).map got) ((List.range n).map sent) ≤ count) :
    correct field ((List.range n).map got) (syndromes field ((List.range n).map sent) count)
      = some ((List.range n).map sent) := by
  unfold correct; extract_lets erased values own residual
  let v (p : Nat) : F := residue (sent p) - residue ((got p).getD 0)
  have isErased : erased = (List.range n).filter (got · = none) :=
    positions_where got (fun a _ => a = none) n
  have isValues : values = (List.range n).map fun p => (got p).getD 0 := List.map_map
  have length : residual.length = count := by simp [residual, own, length_syndromes]
  have sums : ∀ j < residual.length, sequence residual j = powerSum (point F) (List.range n) v j :=
    fun j lt => by
      rw [length] at lt
      rw [powerSum_sub, ← sequence_syndromes _ lt, ← sequence_syndromes _ lt, ← isValues]
      simp [sequence, residual, own, length_syndromes, lt, residue_sub]
  have few : 2 * (List.range n).countP (fun p => v p ≠ 0 ∧ p ∉ erased) + erased.length ≤ count := by
    rw [syndromesNeeded_map, List.countP_eq_length_filter (p := (got · = none)),
      ← isErased] at reach
    refine Nat.le_trans (Nat.add_le_add_right (Nat.mul_le_mul_left 2 ?_) _) reach
    refine List.countP_mono_left fun p m isError => ?_
    have ⟨nonzero, kept⟩ := of_decide_eq_true isError
    refine decide_eq_true ⟨fun none => kept ?_, fun right => nonzero ?_⟩
    · exact isErased ▸ List.mem_filter.2 ⟨m, decide_eq_true none⟩
    · exact sub_eq_zero.2 (by rw [right]; rfl)
  have inside : ∀ p ∈ erased, p ∈ List.range n := isErased ▸ fun _ m => (List.mem_filter.1 m).1
  rw [show values.length = n by simp [values],
    errorPositions_complete sound inside sums (length ▸ few), Option.map_some]
  extract_lets bad changes
  have covers : ∀ p ∈ List.range n, v p ≠ 0 → p ∈ bad := fun p m nonzero =>
    List.mem_append.2 <| (Decidable.em _).imp_right fun kept =>
      List.mem_filter.2 ⟨m, decide_eq_true ⟨nonzero, kept⟩⟩
  have nodup : bad.Nodup := List.nodup_append.2 ⟨isErased ▸ List.nodup_range.filter _,
    List.nodup_range.filter _, fun p hp q hq same =>
      (of_decide_eq_true (List.mem_filter.1 hq).2).2 (same ▸ hp)⟩
  have difference {p : Nat} := residue_valueAt (p := p) sound nodup
    (fun p m => (List.mem_append.1 m).elim (inside p) fun m => (List.mem_filter.1 m).1) covers sums
    (by rw [List.length_append, ← List.countP_eq_length_filter]; omega)
  refine congrArg some (List.ext_getElem (by simp [values]) fun p _ lt => ?_)
  replace lt : p < n := by simpa using lt
  simp only [List.getElem_mapIdx, changes, differences, List.map_map, lookup_zip_map, isValues,
    List.getElem_map, List.getElem_range]
  by_cases isBad : p ∈ bad
  · rw [if_pos isBad]
    refine (residue_inj (F := F) (mod_prime_lt F _) (sentSmall p lt)).1 ?_
    rw [residue_mod, residue_add, Function.comp, difference isBad]
    exact add_sub_cancel _ _
  · rw [if_neg isBad]
    have zero := Decidable.of_not_not (mt (covers p (List.mem_range.2 lt)) isBad)
    exact ((residue_inj (sentSmall p lt) (gotSmall p lt)).1 (sub_eq_zero.1 zero)).symm

end
end Algebra

open Algebra in
/-- Theorem 2.8, wherever the locators in use differ. -/
theorem correct_syndromes {field : Field} {sent : List Nat} {count : Nat}
    {received : List (Option Nat)} (sound : field.Locates sent.length)
    (length : received.length = sent.length) (sentSmall : ∀ value ∈ sent, value < field.prime)
    (gotSmall : ∀ value, some value ∈ received → value < field.prime)
    (reach : syndromesNeeded received sent ≤ count) :
    correct field received (syndromes field sent count) = some sent := by
  obtain ⟨F, ⟨_⟩⟩ := exists_residues sound.prime
  generalize size : sent.length = n at sound length
  obtain ⟨sent, rfl⟩ := exists_eq_map_range sent size
  obtain ⟨got, rfl⟩ := exists_eq_map_range received length
  refine correct_map F sound got sent (fun p lt => sentSmall _ (List.mem_map_of_mem (by simpa)))
    (fun p lt => ?_) reach
  cases known : got p with
  | none => exact sound.prime_pos
  | some value => exact gotSmall value (known ▸ List.mem_map_of_mem (by simpa))

end BlockEdit
