import BlockEdit.Proofs.Appendix.Reorderings
import BlockEdit.Statements.Appendix

/-! The counting of Theorem A.1, and the lower bound that follows. -/

namespace BlockEdit.Appendix

variable {n symbolBits deleted moves : Nat} {budget : Budget}

theorem distinctBlocks_fit (length symbolBits : Nat) :
    let best := distinctBlocks length symbolBits
    0 < best.2 ∧ best.1 ≤ 2 ^ (best.2 * symbolBits) ∧ best.1 * best.2 ≤ length := by
  refine List.foldlRecOn (motive := fun best : Nat × Nat =>
    0 < best.2 ∧ best.1 ≤ 2 ^ (best.2 * symbolBits) ∧ best.1 * best.2 ≤ length) _ _ (by simp) ?_
  intro best fit size member
  dsimp only
  split
  · exact ⟨(List.mem_range'_1.1 member).1, Nat.min_le_left ..,
      Nat.mul_le_of_le_div _ _ _ (Nat.min_le_right ..)⟩
  · exact fit

theorem fits_zeros (symbolBits length : Nat) : Fits symbolBits (List.replicate length 0) :=
  fun _ zero => List.eq_of_mem_replicate zero ▸ Nat.two_pow_pos _

theorem fits_counter (length symbolBits : Nat) : Fits symbolBits (counter length symbolBits) :=
  fits_append.2 ⟨fits_spelt _ _ _, fits_zeros _ _⟩

theorem length_counter (wide : 0 < symbolBits) (length : Nat) :
    (counter length symbolBits).length = length := by
  simp only [counter, List.length_append, length_spelt wide, List.length_range,
    List.length_replicate]
  exact Nat.add_sub_cancel' (distinctBlocks_fit length symbolBits).2.2

theorem le_length_reorderings (count size moves : Nat) :
    2 ^ orderBits count moves ≤ (reorderings count size moves).length := by
  have positive : 0 < frontOrders count moves := perm_pos (Nat.min_le_right ..)
  refine Nat.le_trans (Nat.log2_self_le (by omega)) ?_
  unfold reorderings
  split
  · rw [sideBySide, List.length_map, length_combinations, List.length_range, ← exchangeOrders]
    omega
  · rw [List.length_map, length_permutations, List.length_range, ← frontOrders]
    omega

theorem le_length_suspects :
    2 ^ (deleted * symbolBits + orderBits (distinctBlocks (n - deleted) symbolBits).1 moves) ≤
      (suspects n symbolBits deleted moves).length := by
  rw [suspects, length_flatMap_of_length fun _ _ => List.length_map _, length_allStrings,
    Nat.pow_add, Nat.mul_comm]
  exact Nat.mul_le_mul_right _ (le_length_reorderings ..)

theorem exists_best_spending (n symbolBits : Nat) (budget : Budget) :
    ∃ deleted moves, (deleted, moves) ∈ spendings budget n ∧ leastSketchBits n budget symbolBits =
      deleted * symbolBits + orderBits (distinctBlocks (n - deleted) symbolBits).1 moves := by
  have best (bits : Nat × Nat → Nat) :
      ((spendings budget n).map bits).max?.getD 0 ∈ (spendings budget n).map bits :=
    List.max?_mem rfl
  obtain ⟨⟨deleted, moves⟩, member, same⟩ := List.mem_map.1 (best fun (deleted, moves) =>
    deleted * symbolBits + orderBits (distinctBlocks (n - deleted) symbolBits).1 moves)
  exact ⟨deleted, moves, member, same.symm⟩

theorem of_mem_spendings (member : (deleted, moves) ∈ spendings budget n) :
    deleted ≤ n ∧ deleted ≤ budget.t ∧ moves + min deleted 1 ≤ budget.k := by
  unfold spendings at member
  split at member <;> simp at member <;> omega

theorem apply_with_tail {order : Script} {x y tail : Symbols} (edits : apply order y = some x) :
    apply (if tail = [] then order else order ++ [.insert x.length tail]) y = some (x ++ tail) := by
  split <;> simp [apply_append, apply, inRange, applyEdit, *]

theorem Reorders.with_tails {y : Symbols} {orders : List Script}
    (reorders : Reorders symbolBits moves y orders) (kept : y.length = n - deleted)
    (spent : (deleted, moves) ∈ spendings budget n) :
    let scripts := orders.flatMap fun order => (allStrings symbolBits deleted).map fun tail =>
      if tail = [] then order else order ++ [.insert (n - deleted) tail]
    (scripts.map (apply · y)).Nodup ∧ ∀ script ∈ scripts, within script budget ∧
      ∃ x, apply script y = some x ∧ x.length = n ∧ Fits symbolBits x := by
  obtain ⟨distinct, each⟩ := reorders
  have result (order : Script) (member : order ∈ orders) :
      ∃ x, apply order y = some x ∧ x.length = n - deleted ∧ Fits symbolBits x ∧ ∀ tail,
        apply (if tail = [] then order else order ++ [.insert (n - deleted) tail]) y =
          some (x ++ tail) := by
    obtain ⟨_, _, _, x, edits, fits⟩ := each order member
    have length : x.length = n - deleted := by
      have := length_apply edits
      omega
    exact ⟨x, edits, length, fits, fun _ => length ▸ apply_with_tail edits⟩
  simp only [List.Nodup, List.pairwise_map (f := (apply · y)), List.pairwise_flatMap,
    List.forall_mem_flatMap, List.forall_mem_map]
  refine ⟨⟨fun order member => ?_, ?_⟩, fun order member tail listed => ?_⟩
  · obtain ⟨x, _, _, _, made⟩ := result order member
    exact (nodup_allStrings ..).map _ fun _ _ differ => by simpa [made] using differ
  · refine distinct.imp_of_mem fun first second differ => ?_
    obtain ⟨x, edits, length, _, made⟩ := result _ first
    obtain ⟨x', edits', length', _, made'⟩ := result _ second
    simp only [made, made']
    refine fun _ _ _ _ same => differ ?_
    rw [edits, edits', List.append_inj_left (Option.some.inj same) (length.trans length'.symm)]
  · obtain ⟨x, _, length, fits, made⟩ := result order member
    obtain ⟨_, _, _, _⟩ := each order member
    obtain ⟨size, tailFits⟩ := of_mem_allStrings listed
    have := of_mem_spendings spent
    refine ⟨within_iff.2 ?_, _, made tail, by rw [List.length_append]; omega,
      fits_append.2 ⟨fits, tailFits⟩⟩
    split
    · omega
    next filled =>
      have := List.length_pos_iff.2 filled
      simp only [List.length_append, inserted_append, deleted_append, inserted, BlockEdit.deleted,
        List.length_singleton]
      omega

/-- There are fewer than 2ᵇ bit strings shorter than b. -/
theorem length_lt_of_short {bound : Nat} {messages : List (List Bool)} (distinct : messages.Nodup)
    (short : ∀ message ∈ messages, message.length < bound) : messages.length < 2 ^ bound := by
  suffices ∃ all : List (List Bool), all.length < 2 ^ bound ∧ ∀ m, m.length < bound → m ∈ all from
    have ⟨_, few, complete⟩ := this
    Nat.lt_of_le_of_lt
      (distinct.length_le_of_subset fun m member => complete m (short m member)) few
  clear short
  induction bound with
  | zero => exact ⟨[], by simp⟩
  | succ bound ih =>
    obtain ⟨all, few, complete⟩ := ih
    refine ⟨[] :: (all.map (false :: ·) ++ all.map (true :: ·)), by simp; omega, ?_⟩
    rintro (_ | ⟨_ | _, rest⟩) short <;> simp_all

end Appendix

open Appendix

theorem theorem_a_1_suspects : Statement.theorem_a_1_suspects := fun n symbolBits budget wide =>
  have ⟨deleted, moves, spent, best⟩ := exists_best_spending n symbolBits budget
  have ⟨positive, few, _⟩ := distinctBlocks_fit (n - deleted) symbolBits
  ⟨deleted, moves, spent, best ▸ le_length_suspects,
    (reorders_reorderings wide positive few (fits_zeros _ _)).with_tails
      (length_counter wide _) spent⟩

/-- Two edits and three bits, on strings of 16: a move and an insertion give 32 suspects. -/
theorem Witness.theorem_a_1_suspects :
    leastSketchBits 16 ⟨2, 3⟩ 1 = 5 ∧ (suspects 16 1 3 1).length = 32 := by
  decide +kernel

theorem no_protocol_sends_less : Statement.no_protocol_sends_less := by
  intro n symbolBits budget alice bob wide works
  obtain ⟨deleted, moves, _, many, distinct, each⟩ := theorem_a_1_suspects n symbolBits budget wide
  have fits := fits_counter (n - deleted) symbolBits
  generalize counter (n - deleted) symbolBits = y at *
  refine Classical.byContradiction fun allShort => Nat.not_lt.2 many ?_
  have sent script member : ∃ x, apply script y = some x ∧ bob (alice x) y = x ∧
      (alice x).length < leastSketchBits n budget symbolBits :=
    have ⟨affordable, x, edits, length, own⟩ := each script member
    ⟨x, edits, works x y length own fits (Reaches.symm ⟨script, affordable, edits⟩),
      Nat.lt_of_not_le fun long => allShort ⟨x, length, own, long⟩⟩
  rw [← List.length_map fun script => alice ((apply script y).getD [])]
  refine length_lt_of_short (List.pairwise_map.2 ?_) (List.forall_mem_map.2 fun script member => ?_)
  · refine (List.pairwise_map.1 distinct).imp_of_mem fun first second differ same => differ ?_
    obtain ⟨x, edits, recovered, _⟩ := sent _ first
    obtain ⟨x', edits', recovered', _⟩ := sent _ second
    simp only [edits, edits', Option.getD_some] at same ⊢
    rw [← recovered, same, recovered']
  · obtain ⟨x, edits, _, short⟩ := sent script member
    rwa [edits]

/-- Sending x itself is a protocol, for a budget that demands five bits. -/
theorem Witness.no_protocol_sends_less : leastSketchBits 16 ⟨2, 3⟩ 1 = 5 ∧
    IsProtocol 16 1 ⟨2, 3⟩ (List.map (· = 1)) fun bits _ => bits.map Bool.toNat := by
  refine ⟨by decide +kernel, fun x _ _ bits _ _ => ?_⟩
  refine List.map_map.trans ((List.map_congr_left fun bit member => ?_).trans x.map_id)
  obtain rfl | rfl : bit = 0 ∨ bit = 1 := by have := bits bit member; omega
  all_goals rfl

end BlockEdit
