import BlockEdit.Model.Appendix.Counting
import BlockEdit.Proofs.Strings.Bits

/-! Permutations, combinations and strings: each is listed once, and how many there are. -/

namespace BlockEdit.Appendix

variable {items chosen : List Nat} {n r : Nat}

theorem perm_succ (n r : Nat) : perm n (r + 1) = (n - r) * perm n r := by
  induction r generalizing n with
  | zero => rfl
  | succ r ih => rw [perm, ih, perm, Nat.mul_left_comm, Nat.sub_sub, Nat.add_comm]

theorem perm_pos (le : r ≤ n) : 0 < perm n r := by
  induction r with
  | zero => exact Nat.one_pos
  | succ r ih => exact perm_succ .. ▸ Nat.mul_pos (by omega) (ih (by omega))

theorem perm_eq_zero (lt : n < r) : perm n r = 0 := by
  induction lt with
  | refl => simp [perm_succ]
  | step _ ih => simp [perm_succ, ih]

theorem perm_pascal (n r : Nat) : perm (n + 1) (r + 1) = (r + 1) * perm n r + perm n (r + 1) := by
  rw [perm_succ n, ← Nat.add_mul, perm, Nat.add_sub_cancel]
  rcases Nat.lt_or_ge n r with lt | le
  · simp [perm_eq_zero lt]
  · congr 1; omega

theorem nodup_cons_each {rest : Nat → List (List Nat)} (distinct : items.Nodup)
    (each : ∀ first ∈ items, (rest first).Nodup) :
    (items.flatMap fun first => (rest first).map (first :: ·)).Nodup := by
  refine List.pairwise_flatMap.2 ⟨fun first member => ?_, distinct.imp fun differ => ?_⟩
  · exact (each first member).map _ fun _ _ differ same => differ (List.cons.inj same).2
  · simp only [List.forall_mem_map]
    exact fun _ _ _ _ same => differ (List.cons.inj same).1

theorem length_permutations : (permutations items r).length = perm items.length r := by
  induction r generalizing items with
  | zero => rfl
  | succ r ih =>
    exact length_flatMap_of_length fun _ member => by
      rw [List.length_map, ih, List.length_erase_of_mem member]

theorem nodup_permutations (distinct : items.Nodup) : (permutations items r).Nodup := by
  induction r generalizing items with
  | zero => simp [permutations]
  | succ r ih => exact nodup_cons_each distinct fun _ _ => ih (distinct.erase _)

theorem of_mem_permutations (distinct : items.Nodup) (member : chosen ∈ permutations items r) :
    chosen.length = r ∧ chosen.Nodup ∧ chosen ⊆ items := by
  induction r generalizing items chosen with
  | zero => simp_all [permutations]
  | succ r ih =>
    simp only [permutations, List.mem_flatMap, List.mem_map] at member
    obtain ⟨first, among, rest, member, rfl⟩ := member
    obtain ⟨length, different, subset⟩ := ih (distinct.erase first) member
    exact ⟨congrArg _ length,
      List.nodup_cons.2 ⟨fun again => distinct.not_mem_erase (subset again), different⟩,
      List.cons_subset.2 ⟨among, subset.trans List.erase_subset⟩⟩

theorem length_combinations : (combinations items r).length = comb items.length r := by
  refine (Nat.div_eq_of_eq_mul_left (perm_pos (Nat.le_refl r)) ?_).symm
  fun_induction combinations items r with
  | case1 => rfl
  | case2 => simp [perm]
  | case3 first rest r kept dropped =>
    rw [List.length_cons, perm_pascal, kept, dropped, List.length_append, List.length_map,
      Nat.add_mul _ _ (perm _ _), Nat.mul_left_comm]
    rfl

theorem of_mem_combinations (member : chosen ∈ combinations items r) :
    chosen.length = r ∧ chosen.Sublist items := by
  fun_induction combinations items r generalizing chosen with
  | case1 => simp_all
  | case2 => cases member
  | case3 first rest r kept dropped =>
    rcases List.mem_append.1 member with member | member
    · obtain ⟨_, inner, rfl⟩ := List.mem_map.1 member
      exact ⟨congrArg _ (kept inner).1, (kept inner).2.cons_cons _⟩
    · exact (dropped member).imp id (.cons _)

theorem nodup_combinations (distinct : items.Nodup) : (combinations items r).Nodup := by
  fun_induction combinations items r with
  | case1 | case2 => simp
  | case3 first rest r kept dropped =>
    rw [List.nodup_cons] at distinct
    refine List.nodup_append.2 ⟨(kept distinct.2).map _ fun _ _ differ same =>
      differ (List.cons.inj same).2, dropped distinct.2, List.forall_mem_map.2 ?_⟩
    rintro _ _ _ member rfl
    exact distinct.1 ((of_mem_combinations member).2.subset List.mem_cons_self)

theorem length_allStrings (symbolBits : Nat) :
    ∀ length, (allStrings symbolBits length).length = 2 ^ (length * symbolBits)
  | 0 => by simp [allStrings]
  | length + 1 => by
    rw [allStrings, length_flatMap_of_length fun _ _ => List.length_map _, length_allStrings,
      List.length_range, Nat.succ_mul, Nat.pow_add, Nat.mul_comm]

theorem nodup_allStrings (symbolBits : Nat) : ∀ length, (allStrings symbolBits length).Nodup
  | 0 => by simp [allStrings]
  | length + 1 => nodup_cons_each List.nodup_range fun _ _ => nodup_allStrings symbolBits length

theorem of_mem_allStrings {symbolBits length : Nat} {x : Symbols}
    (member : x ∈ allStrings symbolBits length) : x.length = length ∧ Fits symbolBits x := by
  induction length generalizing x with
  | zero => simp_all [allStrings, Fits]
  | succ length ih =>
    simp only [allStrings, List.mem_flatMap, List.mem_map, List.mem_range] at member
    obtain ⟨first, fits, rest, member, rfl⟩ := member
    exact ⟨congrArg _ (ih member).1, fits_cons.2 ⟨fits, (ih member).2⟩⟩

end BlockEdit.Appendix
