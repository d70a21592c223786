import BlockEdit.Proofs.Algebra.Goldilocks
import BlockEdit.Proofs.Parsing.Reconciliation
import BlockEdit.Proofs.Parsing.Triples

/-! Bob's Stage I: from the syndromes to V's rows, to its triples, to their order. -/

namespace BlockEdit.Parsing

variable {shape : Shape} {x y bits : Symbols} {h : Nat}

theorem isRow_fromBits (fits : Fits 1 bits) :
    IsRow goldilocks ((bits.length + storedColumnBits - 1) / storedColumnBits)
      (fromBits bits storedColumnBits) :=
  ⟨length_fromBits (by decide) _, fun e member =>
    Nat.lt_trans (fits_fromBits fits _ e member) (by decide)⟩

variable (given : XIsDistinct shape x)
include given

theorem toRow_tripleAt (inside : h < blockCount shape x) :
    IsRow goldilocks shape.tripleColumns (toRow shape (tripleAt shape x h)) ∧
      fromRow shape (toRow shape (tripleAt shape x h)) = tripleAt shape x h := by
  have sound := given.cuts
  have front : (tripleAt shape x h).prefix.length = shape.window :=
    length_window_of_le (cutAt_inside sound inside)
  have next : (tripleAt shape x h).following.length = shape.window :=
    length_window_of_le (cutAt_inside sound (by split <;> assumption))
  have short : (tripleAt shape x h).length < 2 ^ shape.lengthBits := by
    have := block_bounds sound inside; have := @Nat.lt_log2_self x.length; have := sound.window
    rw [Shape.lengthBits, given.length_eq, bitLength, if_neg (by omega), tripleAt]
    dsimp only; omega
  have fits : Fits 1 (bitsOf (tripleAt shape x h).length shape.lengthBits ++
      ((tripleAt shape x h).prefix ++ (tripleAt shape x h).following)) :=
    fits_append.2 ⟨fits_bitsOf _ _, fits_append.2 ⟨given.bits.window _ _, given.bits.window _ _⟩⟩
  generalize tripleAt shape x h = triple at *
  constructor
  · simpa only [List.length_append, length_bitsOf, front, next, ← Nat.two_mul, Shape.tripleColumns,
      toRow] using isRow_fromBits fits
  · simp only [fromRow, toRow, toBits_fromBits (width := storedColumnBits) (by decide) fits, padded,
      List.append_assoc, window]
    rw [List.take_left' (length_bitsOf ..), List.drop_left' (length_bitsOf ..),
      List.take_left' front, List.drop_left' front, List.take_left' next,
      number_bitsOf, Nat.mod_eq_of_lt short]

/-- No block is empty, so no row is zero. -/
theorem toRow_nonzero (inside : h < blockCount shape x) :
    ∃ e ∈ toRow shape (tripleAt shape x h), e ≠ 0 := by
  refine Classical.byContradiction fun none => ?_
  have zeros : ∀ bit ∈ toBits (toRow shape (tripleAt shape x h)) storedColumnBits, bit = 0 :=
    List.forall_mem_flatMap.2 fun e member => by
      rw [Decidable.of_not_not fun nonzero => none ⟨e, member, nonzero⟩]; decide
  have zero (bits : Symbols) (all : ∀ bit ∈ bits, bit = 0) : number bits = 0 := by
    induction bits with
    | nil => rfl
    | cons bit rest ih => simp_all [number_cons]
  have empty : (tripleAt shape x h).length = 0 :=
    (congrArg (·.length) (toRow_tripleAt given inside).2).symm.trans
      (zero _ fun bit member => zeros bit (List.mem_of_mem_take member))
  have := block_bounds given.cuts inside; have := given.1
  rw [tripleAt] at empty; dsimp only at empty; omega

theorem map_fromRow_toRows :
    ((toRows shape (triples shape x)).map (fromRow shape)).Perm (triples shape x) := by
  have back : ((triples shape x).map (toRow shape)).map (fromRow shape) = triples shape x := by
    rw [triples_eq given.cuts, List.map_map, List.map_map]
    exact List.map_congr_left fun h member => (toRow_tripleAt given (List.mem_range.1 member)).2
  have nodup : (triples shape x).Nodup := triples_eq given.cuts ▸ List.pairwise_map.2
    (List.nodup_range.imp_of_mem fun one two differ same => differ
      (given.prefix_inj (List.mem_range.1 one) (List.mem_range.1 two) (congrArg (·.prefix) same)))
  conv => rhs; rw [← back]
  rw [← back] at nodup
  exact .map _ ((List.perm_ext_iff_of_nodup (nodup_eraseDups _)
    ((List.pairwise_map.1 nodup).imp (mt (congrArg _)))).2 fun _ => List.mem_eraseDups)

theorem chainFrom_eq {fuel : Nat} {unused : List Triple} {wanted : Symbols}
    (left : h + fuel = blockCount shape x) (isWanted : 0 < fuel → wanted = prefixAt shape x h)
    (listed : ∀ triple, triple ∈ unused ↔
      ∃ j, h ≤ j ∧ j < blockCount shape x ∧ tripleAt shape x j = triple) :
    chainFrom unused wanted fuel = (List.range' h fuel).map (tripleAt shape x) := by
  induction fuel generalizing h unused wanted with
  | zero => rfl
  | succ fuel ih =>
    obtain rfl := isWanted (by omega)
    have inside : h < blockCount shape x := by omega
    rw [chainFrom]
    split
    next none =>
      exact (List.find?_eq_none.1 none _ ((listed _).2 ⟨h, Nat.le_refl _, inside, rfl⟩)
        (decide_eq_true rfl)).elim
    next triple found =>
    obtain ⟨j, -, real, rfl⟩ := (listed _).1 (List.mem_of_find?_eq_some found)
    obtain rfl := given.prefix_inj real inside (of_decide_eq_true (List.find?_some found :))
    refine congrArg _
      (ih (by omega) (fun _ => by rw [tripleAt, if_pos (by omega)]) fun triple => ?_)
    rw [List.mem_filter, listed, decide_eq_true_eq]
    constructor
    · rintro ⟨⟨i, later, real, rfl⟩, other⟩
      exact ⟨i, Nat.lt_of_le_of_ne later fun same => other (same ▸ rfl), real, rfl⟩
    · rintro ⟨i, later, real, rfl⟩
      exact ⟨⟨i, by omega, real, rfl⟩, fun same =>
        Nat.ne_of_gt later (given.prefix_inj real inside same)⟩

theorem inOrder_eq {v : List Triple} (same : v.Perm (triples shape x)) :
    inOrder shape v = some (triples shape x) := by
  have sound := given.cuts
  rw [triples_eq sound] at same ⊢
  have listed (triple) : triple ∈ v ↔
      ∃ j, j < blockCount shape x ∧ tripleAt shape x j = triple := by
    simp [same.mem_iff]
  have count : v.length = blockCount shape x := by simpa using same.length_eq
  obtain ⟨filled, zero⟩ := cutAt_zero sound given.long
  unfold inOrder
  extract_lets followers chain fits whole
  have follows {h} (inside : h < blockCount shape x) : prefixAt shape x h ∈ followers ↔ h ≠ 0 := by
    simp only [followers, List.mem_map, List.mem_filter, listed, decide_eq_true_eq]
    constructor
    · rintro ⟨_, ⟨⟨j, real, rfl⟩, other⟩, names⟩
      by_cases more : j + 1 < blockCount shape x <;>
        simp only [tripleAt, more, ↓reduceIte] at other names
      · have := given.prefix_inj more inside names; omega
      · exact (other rfl).elim
    · intro late
      obtain ⟨j, rfl⟩ := Nat.exists_eq_add_one_of_ne_zero late
      refine ⟨_, ⟨⟨j, by omega, rfl⟩, ?_⟩, ?_⟩ <;> simp only [tripleAt, inside, ↓reduceIte]
      exact fun same => Nat.succ_ne_self j (given.prefix_inj inside (by omega) same)
  have isChain : chain = (List.range (blockCount shape x)).map (tripleAt shape x) := by
    unfold chain
    cases found : v.find? (·.prefix ∉ followers) with
    | none =>
      exact (List.find?_eq_none.1 found _ ((listed _).2 ⟨0, filled, rfl⟩)
        (decide_eq_true fun member => (follows filled).1 member rfl)).elim
    | some first =>
      obtain ⟨j, real, rfl⟩ := (listed _).1 (List.mem_of_find?_eq_some found)
      obtain rfl :=
        Decidable.of_not_not (mt (follows real).2 (of_decide_eq_true (List.find?_some found :)))
      rw [count, List.range_eq_range']
      exact chainFrom_eq given (Nat.zero_add _) (fun _ => rfl) (by simp [listed])
  have sums (count) (le : count ≤ blockCount shape x) :
      (((List.range count).map (tripleAt shape x)).map (·.length)).sum = cutAt shape x count := by
    induction count with
    | zero => exact zero.symm
    | succ count ih =>
      have := block_bounds sound le
      rw [List.range_succ, List.map_append, List.map_append, List.sum_append, ih (by omega)]
      simp [tripleAt]; omega
  rw [if_pos, isChain]
  simp only [fits, whole, isChain]
  refine ⟨by rw [sums _ (Nat.le_refl _), cutAt_last, given.length_eq], by simp [count],
    List.forall_mem_map.2 fun h member => ?_⟩
  exact Nat.le_sub_of_add_le' (block_bounds sound (List.mem_range.1 member)).1

/-- Within the budget, Bob learns V. -/
theorem firstDraft_eq {link : Link} {budget : Budget} {grown loose seed : Nat}
    (aligned : Aligned link budget.k grown loose x y) (affordable : grown + loose ≤ budget.t)
    (separated : separates ⟨goldilocks, seed⟩ (toRows shape (triples shape x))) :
    firstDraft (budgetPlan shape budget) ⟨goldilocks, seed⟩
      (sketch (budgetPlan shape budget) ⟨goldilocks, seed⟩ x) y =
        some (fill shape (triples shape x) y) := by
  have sound := given.cuts
  have few : AtMost (shape.differenceBound budget)
      (Differs (toRows shape (triples shape x)) (toRows shape (triples shape y))) := by
    refine (((atMost_lacking sound aligned).or (atMost_lacking sound aligned.symm)).mono
      (lostTriples_add affordable) fun _ => id).pull (fun row triple => toRow shape triple = row)
      (fun row differs => Classical.byContradiction fun none => differs ?_)
      (by rintro _ _ _ _ - - rfl rfl; exact mt (congrArg _))
    simp only [toRows, List.mem_eraseDups, List.mem_map]
    constructor <;> refine Exists.imp fun triple ⟨member, spelt⟩ =>
      ⟨Decidable.of_not_not fun lacks => none ⟨triple, spelt, ?_⟩, spelt⟩
    · exact .inl ⟨member, lacks⟩
    · exact .inr ⟨member, lacks⟩
  obtain ⟨found, reconciled, same⟩ := reconcile_setSyndromes (h := ⟨goldilocks, seed⟩)
    (width := shape.tripleColumns) goldilocks_hasLocators.prime (by dsimp only; decide)
    (by have := sound.window; unfold Shape.tripleColumns storedColumnBits; omega)
    (fun row member => by
      rw [toRows, List.mem_eraseDups, triples_eq sound, List.map_map] at member
      obtain ⟨h, inside, rfl⟩ := List.mem_map.1 member
      exact ⟨(toRow_tripleAt given (List.mem_range.1 inside)).1,
        toRow_nonzero given (List.mem_range.1 inside)⟩)
    separated (nodup_eraseDups _) few (Nat.le_refl _)
  rw [firstDraft, sketch, List.take_left' (by rw [length_setSyndromes, Nat.mul_comm]; rfl)]
  refine (congrArg (Option.bind · _) reconciled).trans ?_
  exact congrArg (Option.bind · _)
    (inOrder_eq given ((same.map _).trans (map_fromRow_toRows given)))

end BlockEdit.Parsing
