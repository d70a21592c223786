import BlockEdit.Proofs.Algebra.Euclid

/-! Cantor and Zassenhaus's method, with its shifts in a fixed order, finds every root of a product
of distinct linear factors. -/

namespace BlockEdit.Roots
open Algebra
open Lean.Grind.Semiring (pow_succ pow_zero pow_add)

variable {field : Field} {F : Type} [Residues field F] {s t : Nat → F} {f : Polynomial}
  {degree : Nat} {places : List Nat}

theorem distinct_elements : Distinct (residue : Nat → F) (List.range field.prime) :=
  List.nodup_range.imp_of_mem fun one two =>
    mt (residue_inj (List.mem_range.1 one) (List.mem_range.1 two)).1

/-- Fermat's little theorem: multiplying by `a` permutes the non-zero elements. -/
theorem fermat {a : F} (nonzero : a ≠ 0) : a ^ (field.prime - 1) = 1 := by
  have large := one_lt_prime F
  obtain ⟨units, nodup, count, listed⟩ : ∃ units : List F, units.Nodup ∧
      units.length = field.prime - 1 ∧ ∀ u, u ∈ units ↔ u ≠ 0 := by
    have all (u : F) : u ∈ (List.range field.prime).map residue := by simpa using exists_residue u
    have nodup : ((List.range field.prime).map (residue : Nat → F)).Nodup :=
      List.pairwise_map.2 distinct_elements
    exact ⟨_, nodup.erase 0, by simp [List.length_erase_of_mem (all 0)],
      fun u => by rw [nodup.mem_erase_iff, and_iff_left (all u)]⟩
  obtain ⟨b, inverse⟩ := exists_inverse nonzero
  have permutes : (units.map (a * ·)).Perm units := by
    refine (List.perm_ext_iff_of_nodup (List.pairwise_map.2 (nodup.imp (by grind only))) nodup).2 ?_
    simp only [List.mem_map, listed]
    exact fun u => ⟨by grind only, fun _ => ⟨b * u, by grind only, by grind only⟩⟩
  have same := permutes.foldr_eq' (f := (· * ·)) (by grind only) (1 : F)
  have scaled (l : List F) (h : ∀ u ∈ l, u ≠ 0) : l.foldr (· * ·) 1 ≠ 0 ∧
      (l.map (a * ·)).foldr (· * ·) 1 = a ^ l.length * l.foldr (· * ·) 1 := by
    clear same permutes listed count inverse
    induction l with
    | nil => exact ⟨one_ne_zero, by simp only [List.map_nil, List.length_nil, pow_zero]; grind only⟩
    | cons u l ih =>
      obtain ⟨rest, ih⟩ := ih fun v member => h v (by simp [member])
      refine ⟨fun zero => (mul_eq_zero.1 zero).elim (h u (by simp)) rest, ?_⟩
      simp only [List.map_cons, List.foldr_cons, ih, List.length_cons, pow_succ]; grind only
  obtain ⟨product, scaled⟩ := scaled units fun u => (listed u).1
  rw [scaled, count] at same
  obtain ⟨c, _⟩ := exists_inverse product
  grind only

/-- A monic recurrence fixes a term by the `degree` terms before it. -/
theorem dot_sub_dot (h : Monic f degree) {i : Nat}
    (same : ∀ j, i ≤ j → j < i + degree → s j = t j) :
    dot s f i - dot t f i = s (i + degree) - t (i + degree) := by
  induction h generalizing i with
  | one => simp only [dot, residue_one, Nat.add_zero]; clear same; grind only
  | @cons c f degree _ ih =>
    rw [← Nat.add_assoc, Nat.add_right_comm, ← ih fun j _ _ => same j (by omega) (by omega),
      dot, dot, same i (by omega) (by omega)]
    clear same ih; grind only

/-- The sequence that obeys `f` and begins like `first`. -/
def continued (f : Polynomial) (degree : Nat) (first : Nat → F) (j : Nat) : F :=
  if j < degree then first j
  else -dot (fun i => if _ : i < j then continued f degree first i else 0) f (j - degree)

theorem obeys_continued (h : Monic f degree) (first : Nat → F) :
    Obeys (continued f degree first) f := by
  intro i
  have step := dot_sub_dot (s := continued f degree first) (i := i) h
    (t := fun j => if _ : j < i + degree then continued f degree first j else 0)
    fun j _ less => by rw [dif_pos less]
  rw [continued.eq_1 f degree first (i + degree), if_neg (by omega), Nat.add_sub_cancel,
    dif_neg (by omega)] at step
  generalize dot (fun j => if _ : j < i + degree then continued f degree first j else 0) f i =
    rest at step
  grind only

variable (F) in
/-- Whatever obeys `f` is a sum of powers of the `places`. So `f` has no repeated factor. -/
def Spanned (places : List Nat) (f : Polynomial) : Prop :=
  ∀ s : Nat → F, Obeys s f → ∃ v, ∀ j, s j = powerSum residue places v j

theorem spanned_of_roots (h : Monic f places.length)
    (distinct : Distinct (residue : Nat → F) places)
    (roots : ∀ r ∈ places, value f (residue r : F) = 0) : Spanned F places f := by
  intro s obeys
  obtain ⟨v, first⟩ := exists_powerSums distinct s
  refine ⟨v, fun j => ?_⟩
  induction j using Nat.strongRecOn with
  | ind j ih =>
    by_cases early : j < places.length
    · exact (first j early).symm
    have step := dot_sub_dot (s := s) (t := powerSum residue places v) (i := j - places.length) h
      fun i _ _ => ih i (by omega)
    rw [obeys, dot_powerSum (fun _ _ => rfl) _ _ (Nat.le_refl _), Nat.sub_add_cancel (by omega),
      powerSum_zero fun r member => mul_eq_zero.2 (.inr (roots r member))] at step
    exact sub_eq_zero.1 (step.symm.trans (sub_eq_zero.2 rfl))

/-- Without repeated factors, a single root means degree at most 1. -/
theorem Spanned.degree_le (spanned : Spanned F places f)
    (distinct : Distinct (residue : Nat → F) places)
    (h : Monic f degree) {root : F} (only : ∀ z, value f z = 0 → z = root) : degree ≤ 1 := by
  refine Nat.not_lt.1 fun large => ?_
  have obeys := obeys_continued h (residue : Nat → F)
  obtain ⟨v, sums⟩ := spanned _ obeys
  have roots := vanish (v := fun r => v r * value f (residue r)) distinct List.countP_le_length
    fun j _ => (dot_powerSum (fun j _ => sums j) f j (Nat.le_refl _)).symm.trans (obeys j)
  have single : weight places v ≤ 1 := by
    rw [weight, List.countP_eq_length_filter]
    refine (Monic.cons 0 .one).length_roots_le (X := fun r => (residue r - root : F))
      ((distinct.filter _).imp (by grind only)) fun r member => ?_
    obtain ⟨member, nonzero⟩ := List.mem_filter.1 member
    simp only [only _ ((mul_eq_zero.1 (roots r member)).resolve_left (of_decide_eq_true nonzero)),
      value, residue_zero, sub_eq_zero.2 rfl]
    clear roots sums only; grind only
  have zero := vanish distinct single fun j _ => by
    rw [← sums, continued, if_pos (by omega), show j = 0 by omega, residue_zero]
  have second := sums 1
  rw [continued, if_pos large, powerSum_zero zero, residue_one] at second
  exact one_ne_zero second

theorem Spanned.commonFactor (spanned : Spanned F places f) (h : Monic f degree) (g : Polynomial) :
    Spanned F places (commonFactor field f g) :=
  fun s obeys => spanned s ((obeys_commonFactor h).1 obeys).1

variable (F) in
/-- The list holds each root of `f` once. -/
structure AreRoots (f : Polynomial) (found : List Nat) : Prop where
  nodup : found.Nodup
  mem : ∀ r, r ∈ found ↔ r < field.prime ∧ value f (residue r : F) = 0

theorem areRoots_linear (h : Monic f degree) (low : degree ≤ 1) :
    AreRoots F f (f.dropLast.map (field.sub 0)) := by
  have large := one_lt_prime F
  rcases h with _ | ⟨c, _ | _⟩
  · exact ⟨by simp, by simp [value_one]⟩
  · refine ⟨by simp, fun r => ?_⟩
    have small := Field.sub_lt (field := field) (by omega) 0 c
    have root (less : r < field.prime) : value [c, 1] (residue r : F) = 0 ↔ r = field.sub 0 c := by
      simp only [← residue_inj (F := F) less small, value, residue_sub, residue_zero, residue_one]
      grind only
    rw [and_congr_right root]; simp +contextual [small]
  · omega

theorem pow_eq_zero {a : F} {n : Nat} (positive : 0 < n) : a ^ n = 0 ↔ a = 0 := by
  induction positive with
  | refl => rw [Lean.Grind.Semiring.pow_one]
  | step _ ih => rw [pow_succ, mul_eq_zero, ih, or_self]

theorem areRoots_split (odd : field.prime % 2 = 1) (distinct : Distinct (residue : Nat → F) places)
    {shift fuel : Nat} (h : Monic f degree) (spanned : Spanned F places f)
    (ahead : degree ≤ 1 ∨ ∀ z : F, value f z = 0 → ∃ d < fuel, z + residue (shift + d) = 0) :
    AreRoots F f (split field f shift fuel) := by
  have large := one_lt_prime F
  induction fuel generalizing f degree shift with
  | zero =>
    rw [split, h.length]
    split
    · exact areRoots_linear h (by omega)
    · exact ⟨by simp, fun r =>
        ⟨nofun, fun ⟨_, root⟩ => nomatch ahead.resolve_left (by omega) _ root⟩⟩
  | succ fuel ih =>
    rw [split, h.length]
    split
    · exact areRoots_linear h (by omega)
    have ahead := ahead.resolve_left (by omega)
    let sign (z : F) := (z + residue shift) ^ (field.prime / 2)
    let part (c : Nat) := commonFactor field f
      (minusMultiple field (power field [shift, 1] (field.prime / 2) f) c [1])
    have vanishes (z : F) : sign z = 0 ↔ z + residue shift = 0 := pow_eq_zero (by omega)
    have roots (c : Nat) (z : F) : value (part c) z = 0 ↔ value f z = 0 ∧ sign z = residue c := by
      refine (value_commonFactor h).trans (and_congr_right fun root => ?_)
      have linear : value [shift, 1] z = z + residue shift ∧ value [1] z = 1 := by
        simp only [value, residue_one]; clear ih ahead vanishes; grind only
      rw [value_minusMultiple, value_power root, linear.1, linear.2, Lean.Grind.Semiring.mul_one,
        Algebra.sub_eq_zero]
    have each (c : Nat) : AreRoots F (part c) (split field (part c) (shift + 1) fuel) := by
      obtain ⟨_, monic⟩ : ∃ degree, Monic (part c) degree := monic_commonFactor F h _
      refine ih monic (spanned.commonFactor h _) ?_
      by_cases zero : (residue c : F) = 0
      · refine .inl ((spanned.commonFactor h _).degree_le distinct monic
          (root := -residue shift) ?_)
        intro z root
        have := (vanishes z).1 (((roots c z).1 root).2.trans zero)
        clear ih ahead vanishes roots; grind only
      · refine .inr fun z root => ?_
        obtain ⟨root, signed⟩ := (roots c z).1 root
        obtain ⟨_ | d, _, hit⟩ := ahead z root
        · exact (zero (signed ▸ (vanishes z).2 hit)).elim
        · exact ⟨d, by omega, by rwa [Nat.add_right_comm]⟩
    have signs : Distinct (residue : Nat → F) [1, field.sub 0 1, 0] := by
      rw [show field.sub 0 1 = field.prime - 1 by simp [Field.sub, Nat.mod_eq_of_lt large]]
      exact distinct_elements.subset (by simp; omega) (by simp; omega)
    rw [parts, List.flatMap_map]
    refine ⟨List.pairwise_flatMap.2 ⟨fun c _ => (each c).nodup, signs.imp ?_⟩, fun r => ?_⟩
    · rintro a b differ r one _ two rfl
      exact differ (((roots a _).1 (((each a).mem r).1 one).2).2.symm.trans
        ((roots b _).1 (((each b).mem r).1 two).2).2)
    refine List.mem_flatMap.trans ⟨fun ⟨c, _, member⟩ => ?_, fun ⟨small, root⟩ => ?_⟩
    · exact (((each c).mem r).1 member).imp_right fun root => ((roots c _).1 root).1
    suffices ∃ c ∈ [1, field.sub 0 1, 0], sign (residue r) = residue c from
      this.imp fun c ⟨listed, signed⟩ =>
        ⟨listed, ((each c).mem r).2 ⟨small, (roots c _).2 ⟨root, signed⟩⟩⟩
    by_cases zero : (residue r + residue shift : F) = 0
    · exact ⟨0, by simp, by rw [residue_zero, vanishes, zero]⟩
    have square : sign (residue r) * sign (residue r) = 1 := by
      rw [← pow_add, ← fermat zero]; congr 1; omega
    generalize sign (residue r) = w at square
    clear ih ahead vanishes roots each signs zero root
    rcases mul_eq_zero.1 (show (w - 1) * (w + 1) = 0 by grind only) with _ | _
    · exact ⟨1, by simp, by rw [residue_one]; grind only⟩
    · exact ⟨field.sub 0 1, by simp, by rw [residue_sub, residue_zero, residue_one]; grind only⟩

/-- A monic polynomial with as many distinct roots as its degree gives them all up. -/
theorem areRoots_roots (odd : field.prime % 2 = 1) (h : Monic f places.length)
    (distinct : Distinct (residue : Nat → F) places)
    (all : ∀ r ∈ places, value f (residue r : F) = 0) : AreRoots F f (roots field f) := by
  have large := one_lt_prime F
  unfold roots
  extract_lets everywhere
  obtain ⟨_, monic⟩ := monic_commonFactor F h everywhere
  have found := areRoots_split (shift := 0) (fuel := field.prime) odd distinct monic
    ((spanned_of_roots h distinct all).commonFactor h _) <| .inr fun z _ => by
      obtain ⟨d, small, negated⟩ := exists_residue (-z)
      exact ⟨d, small, by rw [Nat.zero_add, negated]; clear all; grind only⟩
  refine ⟨found.nodup, fun r => ?_⟩
  rw [found.mem, value_commonFactor h]
  refine and_congr_right' (and_iff_left_of_imp fun root => ?_)
  generalize (residue r : F) = z at root
  have linear : value [0, 1] z = z := by
    simp only [value, residue_zero, residue_one]; clear all; grind only
  have unit := @fermat field F _ z
  rw [value_minusMultiple, value_power root, linear, residue_one,
    ← Nat.sub_add_cancel (Nat.le_of_lt large), pow_succ]
  generalize z ^ (field.prime - 1) = w at unit
  clear all found
  by_cases zero : z = 0
  · rw [zero]; grind only
  · rw [unit zero]; grind only

end BlockEdit.Roots
