import BlockEdit.Model.Pruning.Step
import BlockEdit.Proofs.Edits.Counting
import BlockEdit.Proofs.Strings.Table

/-! The pruning loop, on any windows from left to right. -/

namespace BlockEdit.Pruning
variable {live : List Window} {size : Nat}

/-- The two windows are live, and conflict. -/
structure Clash (live : List Window) (one other : Window) : Prop where
  left : one ∈ live
  right : other ∈ live
  hash : one.hash = other.hash
  value : one.value ≠ other.value

theorem Clash.symm {one other : Window} (clash : Clash live one other) : Clash live other one :=
  ⟨clash.right, clash.left, clash.hash.symm, clash.value.symm⟩

theorem Clash.of_filter {one other : Window} {keep : Window → Bool}
    (clash : Clash (live.filter keep) one other) : Clash live one other :=
  ⟨(List.mem_filter.1 clash.left).1, (List.mem_filter.1 clash.right).1, clash.hash, clash.value⟩

theorem find_valuesByHash_eq_some {hash : Nat} {value : Symbols}
    (found : (valuesByHash live).find hash = some value) :
    ∃ window ∈ live, window.hash = hash ∧ window.value = value := by
  rw [valuesByHash, Table.find_ofList_map] at found
  obtain ⟨window, first, rfl⟩ := Option.map_eq_some_iff.1 found
  exact ⟨window, List.mem_of_find?_eq_some first, by simpa using List.find?_some first, rfl⟩

/-- A window that is in no conflict gives its hash its value. -/
theorem find_valuesByHash {window : Window} (member : window ∈ live)
    (alone : ∀ other, ¬ Clash live window other) :
    (valuesByHash live).find window.hash = some window.value := by
  cases found : (valuesByHash live).find window.hash with
  | none =>
    rw [valuesByHash, Table.find_ofList_map, Option.map_eq_none_iff] at found
    simpa using List.find?_eq_none.1 found window member
  | some value =>
    obtain ⟨other, isLive, hash, rfl⟩ := find_valuesByHash_eq_some found
    exact congrArg some <| Classical.byContradiction fun differ =>
      alone other ⟨member, isLive, hash.symm, Ne.symm differ⟩

/-- A window's hash is disputed just if the window is in a conflict. -/
theorem disputed_iff {window : Window} (member : window ∈ live) :
    window.hash ∈ (live.filter fun w => (valuesByHash live).find w.hash ≠ some w.value).map (·.hash)
      ↔ ∃ other, Clash live window other := by
  simp only [List.mem_map, List.mem_filter, decide_eq_true_eq]
  constructor
  · rintro ⟨one, ⟨isLive, dissents⟩, hash⟩
    obtain ⟨other, clash⟩ := Classical.not_forall_not.1 (mt (find_valuesByHash isLive) dissents)
    by_cases same : window.value = one.value
    · exact ⟨other, member, clash.right, hash ▸ clash.hash, same ▸ clash.value⟩
    · exact ⟨one, member, isLive, hash.symm, same⟩
  · rintro ⟨other, clash⟩
    by_cases agrees : (valuesByHash live).find window.hash = some window.value
    · exact ⟨other, ⟨clash.right, by simpa [← clash.hash, agrees] using clash.value⟩,
        clash.hash.symm⟩
    · exact ⟨window, ⟨member, agrees⟩, rfl⟩

theorem no_clash_of_leftmostConflict (settled : leftmostConflict live = none) (one other : Window) :
    ¬ Clash live one other := fun clash => by
  simp only [leftmostConflict, Table.contains_ofKeys, Option.bind_eq_bind,
    Option.bind_eq_none_iff] at settled
  obtain ⟨first, found⟩ := Option.isSome_iff_exists.1 <| List.find?_isSome
    (p := fun w : Window => decide (w.hash ∈ _)) |>.2
    ⟨one, clash.left, decide_eq_true ((disputed_iff clash.left).2 ⟨other, clash⟩)⟩
  obtain ⟨rival, rivals⟩ := (disputed_iff (List.mem_of_find?_eq_some found)).1
    (of_decide_eq_true (List.find?_some found :))
  have none := Option.eq_none_iff_forall_ne_some.2 fun w h => nomatch settled first found w h
  exact List.find?_eq_none.1 none rival rivals.right
    (decide_eq_true ⟨rivals.hash.symm, rivals.value.symm⟩)

/-- The conflict is one, and no window to the left of its first is in any. -/
theorem leftmostConflict_eq_some {conflict : Conflict} (sorted : live.Pairwise (·.start < ·.start))
    (found : leftmostConflict live = some conflict) :
    (∃ first rival, Clash live first rival ∧ conflict = ⟨first.start, rival.start⟩)
      ∧ ∀ one other, Clash live one other → conflict.first ≤ one.start := by
  simp only [leftmostConflict, Table.contains_ofKeys, Option.bind_eq_bind,
    Option.bind_eq_some_iff] at found
  obtain ⟨first, isFirst, rival, isRival, ⟨⟩⟩ := found
  have rivals : rival.hash = first.hash ∧ rival.value ≠ first.value :=
    of_decide_eq_true (List.find?_some isRival :)
  refine ⟨⟨first, rival, ⟨List.mem_of_find?_eq_some isFirst, List.mem_of_find?_eq_some isRival,
    rivals.1.symm, rivals.2.symm⟩, rfl⟩, fun one other clash => ?_⟩
  obtain ⟨_, before, after, split, calm⟩ := List.find?_eq_some_iff_append.1 isFirst
  have disputed := (disputed_iff clash.left).2 ⟨other, clash⟩
  rcases List.mem_append.1 (split ▸ clash.left) with early | late
  · exact absurd disputed (of_decide_eq_false (Bool.not_eq_true' _ ▸ calm one early))
  · rcases List.mem_cons.1 late with rfl | late
    · exact Nat.le_refl _
    · exact Nat.le_of_lt
        (List.rel_of_pairwise_cons (List.pairwise_append.1 (split ▸ sorted)).2.1 late :)

/-- What pruning comes to. -/
structure Pruned (live : List Window) (size : Nat) (survivors : List Window)
    (steps : List Conflict) : Prop where
  survivors_eq : survivors = live.filter fun window => !steps.any (kills · window.start size)
  settled : leftmostConflict survivors = none
  conflicts :
    ∀ step ∈ steps, ∃ first rival, Clash live first rival ∧ step = ⟨first.start, rival.start⟩
  apart : steps.Pairwise fun one other =>
    ∀ a ∈ [one.first, one.rival], ∀ b ∈ [other.first, other.rival], Apart size a b

theorem pruned_pruneFor (positive : 0 < size) (sorted : live.Pairwise (·.start < ·.start))
    {fuel : Nat} (enough : live.length ≤ fuel) :
    Pruned live size (pruneFor size fuel live).1 (pruneFor size fuel live).2 := by
  fun_induction pruneFor size fuel live with
  | case1 live =>
    obtain rfl : live = [] := by simpa using enough
    exact ⟨rfl, rfl, nofun, .nil⟩
  | case2 _ live settled =>
    exact ⟨(List.filter_eq_self.2 fun _ _ => rfl).symm, settled, nofun, .nil⟩
  | case3 fuel live conflict found rest ih =>
    obtain ⟨⟨first, rival, clash, rfl⟩, leftmost⟩ := leftmostConflict_eq_some sorted found
    have fewer := (List.length_filter_lt_length_iff_exists
      (p := (!kills ⟨first.start, rival.start⟩ ·.start size))).2
      ⟨first, clash.left, by simp [kills, positive]⟩
    have later := ih (sorted.filter _) (by omega)
    refine ⟨later.survivors_eq.trans ?_, later.settled, ?_,
      .cons (fun step member => ?_) later.apart⟩
    · simp only [List.filter_filter, List.any_cons, Bool.not_or, Bool.and_comm, rest]
    · refine List.forall_mem_cons.2 ⟨⟨first, rival, clash, rfl⟩, fun step member => ?_⟩
      obtain ⟨one, other, clash, same⟩ := later.conflicts step member
      exact ⟨one, other, clash.of_filter, same⟩
    · -- A window of a later step was in a conflict all along, and was not killed.
      have away {one other : Window}
          (clash : Clash (live.filter (!kills ⟨first.start, rival.start⟩ ·.start size)) one other) :
          Apart size first.start one.start ∧ Apart size rival.start one.start := by
        have right := leftmost one other clash.of_filter
        have spared := (List.mem_filter.1 clash.left).2
        simp only [kills, Apart, Bool.not_eq_true', decide_eq_false_iff_not] at right spared ⊢
        omega
      obtain ⟨one, other, clash, rfl⟩ := later.conflicts step member
      simp [away clash, away clash.symm]

/-- A step kills at most three of any disjoint windows. -/
theorem countP_kills_le {starts : List Nat} (disjoint : starts.Pairwise (Apart size))
    (step : Conflict) : starts.countP (kills step · size) ≤ 3 := by
  refine Nat.le_trans (countP_le_add ?_)
    (Nat.add_le_add (packing disjoint step.first 1) (packing disjoint (step.rival + 1 - size) 2))
  simp only [kills, decide_eq_true_eq]
  omega

theorem countP_killed_le {starts : List Nat} (disjoint : starts.Pairwise (Apart size))
    (steps : List Conflict) :
    starts.countP (fun start => steps.any (kills · start size)) ≤ 3 * steps.length := by
  induction steps with
  | nil => simp
  | cons step steps ih =>
    exact Nat.le_trans (countP_le_add fun _ _ => by simp [or_comm])
      (Nat.add_le_add ih (countP_kills_le disjoint step))

end BlockEdit.Pruning
