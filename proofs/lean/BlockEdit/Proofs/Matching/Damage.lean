import BlockEdit.Proofs.Edits.Follow
import BlockEdit.Proofs.Matching.Level
import BlockEdit.Statements.MatchingLevels

/-! What edits mean for matchings: few blocks lose their window, and few windows are novel. -/

namespace BlockEdit.Matching

variable {script : Script} {x y : Symbols} {size : Nat}

theorem damage_eq (script : Script) (length : Nat) :
    damage script length = cuts script + (cost script).t / log length := by
  rw [damage, cuts]
  congr 3
  funext edit
  cases edit <;> rfl

theorem applyEdit_before {edit : Edit Nat} (valid : inRange edit x.length) (tail : Symbols) :
    inRange edit (x ++ tail).length ∧ applyEdit edit (x ++ tail) = applyEdit edit x ++ tail := by
  cases edit <;> simp only [inRange, decide_eq_true_eq, List.length_append] at valid ⊢
  all_goals
    refine ⟨by omega, ?_⟩
    simp (disch := omega) only [applyEdit, window_append_left, List.take_append_of_le_length,
      List.drop_append_of_le_length, List.append_assoc]

/-- Edits leave alone what is appended to their string. -/
theorem apply_before (edits : apply script x = some y) (tail : Symbols) :
    apply script (x ++ tail) = some (y ++ tail) := by
  induction script generalizing x with
  | nil => cases edits; rfl
  | cons edit script ih =>
    rw [apply_cons_eq_some] at edits ⊢
    obtain ⟨valid, same⟩ := applyEdit_before edits.1 tail
    exact ⟨valid, same ▸ ih edits.2⟩

theorem apart_blocks {block other : Nat} (differ : block ≠ other) :
    Apart size (block * size) (other * size) := by
  simp only [Apart, ← Nat.succ_mul]
  exact (Nat.lt_or_gt_of_ne differ).imp (Nat.mul_le_mul_right size) (Nat.mul_le_mul_right size)

/-- The matching in the proof of Lemma 3.9: each block that no edit hits, with itself. -/
theorem exists_intact {h : WindowHash} {chosen : List Nat} (edits : apply script x = some y)
    (positive : 0 < size) (among : Chosen chosen ((blocks x size).map h)) :
    ∃ best, IsMatching best ((blocks x size).map h) (windowHashes h y size) ∧
      NonOverlapping size best ∧ (∀ m ∈ best, m.1 ∈ chosen) ∧
      chosen.length ≤ best.length + (cuts script + (cost script).t / size) := by
  let intact (block : Nat) : Option Match := (follow size script (block * size)).map (block, ·)
  have unfolded {block : Nat} {m : Match} (found : intact block = some m) :
      m.1 = block ∧ follow size script (block * size) = some m.2 := by
    obtain ⟨_, followed, rfl⟩ := Option.map_eq_some_iff.1 found
    exact ⟨rfl, followed⟩
  refine ⟨chosen.filterMap intact, ⟨?_, List.forall_mem_filterMap.2 fun block member m found => ?_⟩,
    ?_, List.forall_mem_filterMap.2 fun _ member _ found => (unfolded found).1 ▸ member, ?_⟩
  · exact List.Pairwise.filterMap _
      (fun _ _ differ _ first _ second => (unfolded first).1 ▸ (unfolded second).1 ▸ differ)
      among.distinct
  · have inside : block < x.length / size := by simpa using among.lt block member
    obtain ⟨fits, same⟩ := follow_window positive edits (block_inside inside) (unfolded found).2
    rw [joins_windowHashes, (unfolded found).1, List.getElem?_map, getElem?_blocks inside, same]
    exact ⟨fits, rfl⟩
  · exact List.Pairwise.filterMap _ (fun _ _ differ _ first _ second => follow_apart positive edits
      (apart_blocks differ) (unfolded first).2 (unfolded second).2) among.distinct
  · have lost := countP_lost_le positive edits (starts := chosen.map (· * size))
      (List.pairwise_map.2 (among.distinct.imp apart_blocks))
    rw [List.length_filterMap_eq_countP,
      List.length_eq_countP_add_countP fun b => (intact b).isSome]
    refine Nat.add_le_add_left (Nat.le_trans ?_ (Nat.le_trans lost
      (Nat.add_le_add_left (Nat.div_le_div_right (Nat.le_add_left ..)) _))) _
    rw [List.countP_map]
    exact List.countP_mono_left (by simp [intact])

theorem countP_novel_le {layer : List Match} (edits : apply script x = some y) (positive : 0 < size)
    (apart : NonOverlapping size layer) :
    layer.countP (fun m => m.2 + size ≤ y.length ∧ window y size m.2 ∉ windows x size) ≤
      cuts script + (cost script).t / size := by
  rw [List.countP_eq_length_filter, ← List.length_map (as := layer.filter _) (·.2)]
  refine Nat.le_trans (novel_le positive edits (NonOverlapping.starts (apart.filter _)) ?_)
    (Nat.add_le_add_left (Nat.div_le_div_right (Nat.le_add_right ..)) _)
  exact List.forall_mem_map.2 fun m member => by simpa [Novel] using (List.mem_filter.1 member).2

end BlockEdit.Matching
