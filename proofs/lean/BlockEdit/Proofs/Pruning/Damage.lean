import BlockEdit.Proofs.Edits.Images
import BlockEdit.Statements.Pruning

/-! Lemmas 1 and 2, for homes and novel windows as the spec finds them. -/

namespace BlockEdit
namespace Pruning
variable {x y : Symbols} {script : Script} {size : Nat} {starts : List Nat}

/-- The greedy choice consists of disjoint windows. -/
theorem exists_greedy (size freeFrom : Nat) (starts : List Nat) :
    ∃ chosen : List Nat, chosen.length = mostDisjoint.greedy size freeFrom starts
      ∧ chosen.Pairwise (· + size ≤ ·) ∧ ∀ start ∈ chosen, freeFrom ≤ start ∧ start ∈ starts := by
  fun_induction mostDisjoint.greedy size freeFrom starts with
  | case1 => exact ⟨[], rfl, .nil, nofun⟩
  | case2 freeFrom start rest free ih =>
    obtain ⟨chosen, length, disjoint, later⟩ := ih
    refine ⟨start :: chosen, congrArg _ length, .cons (later · · |>.1) disjoint, ?_⟩
    exact List.forall_mem_cons.2 ⟨⟨free, .head _⟩, fun s m =>
      ⟨by have := (later s m).1; omega, .tail _ (later s m).2⟩⟩
  | case3 freeFrom start rest _ ih =>
    obtain ⟨chosen, length, disjoint, later⟩ := ih
    exact ⟨chosen, length, disjoint, fun s m => ⟨(later s m).1, .tail _ (later s m).2⟩⟩

/-- Of disjoint windows, the greedy choice takes all. -/
theorem mostDisjoint_eq_length (disjoint : starts.Pairwise (Apart size)) :
    mostDisjoint starts size = starts.length := by
  have sorted : starts.mergeSort.Pairwise (· + size ≤ ·) :=
    ((List.pairwise_mergeSort (le := fun a b => decide (a ≤ b)) (by simp; omega) (by simp; omega)
      starts).and (disjoint.perm (starts.mergeSort_perm _).symm Apart.symm)).imp
      (by simp only [Apart, decide_eq_true_eq]; omega)
  suffices all : ∀ freeFrom, (∀ start ∈ starts.mergeSort, freeFrom ≤ start) →
      mostDisjoint.greedy size freeFrom starts.mergeSort = starts.mergeSort.length by
    simpa [mostDisjoint] using all 0 fun _ _ => Nat.zero_le _
  generalize starts.mergeSort = ordered at sorted
  induction sorted with
  | nil => exact fun _ _ => rfl
  | cons later _ ih =>
    intro freeFrom free
    rw [mostDisjoint.greedy, if_pos (free _ (.head _)), ih _ later, List.length_cons]

theorem mem_novelWindows {start : Nat} : start ∈ novelWindows x y size ↔ Novel x y size start := by
  simp only [novelWindows, List.mem_filter, List.mem_range, decide_eq_true_eq, Novel]
  exact and_congr_left' (by omega)

theorem homes_eq (script : Script) (length size : Nat) :
    homes script length size = ((List.range (length / size)).map (· * size)).map fun start =>
      (windows (origins script length) size).idxOf?
        (window ((List.range length).map some) size start) := by
  simp [homes, blocks, Function.comp_def]

/-- The symbols of a home come from its block, in order. -/
theorem origin_of_home {traced : List (Option Nat)} {length start home offset : Nat}
    (found : (windows traced size).idxOf? (window ((List.range length).map some) size start)
      = some home) (inside : start + size ≤ length) (within : offset < size) :
    traced[home + offset]? = some (some (start + offset)) := by
  obtain ⟨_, same, _⟩ := List.idxOf?_eq_some_iff.1 found
  simpa [getElem?_window, within, show start + offset < length by omega]
    using congrArg (·[offset]?) same

/-- Homes are disjoint, since a symbol that two shared would come from both blocks. -/
theorem homes_apart (script : Script) (length size : Nat) :
    ((homes script length size).filterMap id).Pairwise (Apart size) := by
  rw [homes_eq, List.filterMap_map, List.pairwise_filterMap]
  refine (blocks_apart size _).imp_of_mem fun one other apart a foundA b foundB => ?_
  obtain ⟨i, hi, rfl⟩ := List.mem_map.1 one
  obtain ⟨j, hj, rfl⟩ := List.mem_map.1 other
  refine Classical.byContradiction fun overlap => ?_
  unfold Apart at apart overlap
  have fromA := origin_of_home (offset := b - a) foundA (block_inside (List.mem_range.1 hi))
  have fromB := origin_of_home (offset := a - b) foundB (block_inside (List.mem_range.1 hj))
  rw [show b + (a - b) = a + (b - a) by omega, fromA (by omega)] at fromB
  have := Option.some.inj (Option.some.inj (fromB (by omega)))
  omega

/-- Lemma 1, for the blocks of any front of the edited string. -/
theorem countP_blocks_lost_le (positive : 0 < size) (edited : apply script x = some y)
    (count : Nat) :
    (List.range count).countP (fun index => (follow size script (index * size)).isNone)
      ≤ homelessBound script.length (deleted script) size := by
  have lost := countP_lost_le positive edited (blocks_apart size count)
  rw [List.countP_map] at lost
  exact Nat.le_trans lost (Nat.add_le_add_right (cuts_le script) _)

end Pruning
open Pruning

theorem pruning_homes : Statement.pruning_homes := by
  intro x y script size edited positive
  refine ⟨Nat.le_trans ?_ (countP_blocks_lost_le positive edited (x.length / size)),
    mostDisjoint_eq_length (homes_apart ..)⟩
  obtain ⟨traced, tracing, _⟩ := exists_apply_map (fun _ => none) edited
    (other := (List.range x.length).map some) (by simp)
  rw [homes_eq, origins, tracing, List.count_eq_countP, List.countP_map, List.countP_map]
  refine List.countP_mono_left fun index member homeless => ?_
  cases followed : follow size script (index * size) with
  | none => rfl
  | some home =>
    have kept := follow_window positive tracing
      (by simpa using block_inside (List.mem_range.1 member)) ((follow_map ..).trans followed)
    exact absurd (mem_windows.2 ⟨home, kept⟩) (List.idxOf?_eq_none_iff.1 (eq_of_beq homeless))

theorem pruning_novel : Statement.pruning_novel := by
  intro x y script size edited positive novel limit
  have any (chosen : List Nat) (among : chosen ⊆ novel) (apart : chosen.Pairwise (· + size ≤ ·)) :
      chosen.length ≤ limit :=
    Nat.le_trans (novel_le positive edited (apart.imp .inl) fun _ m => mem_novelWindows.1 (among m))
      (Nat.add_le_add_right (cuts_le script) _)
  obtain ⟨chosen, length, apart, among⟩ := exists_greedy size 0 novel.mergeSort
  exact ⟨Nat.le_trans (Nat.le_of_eq length.symm)
    (any chosen (fun _ m => List.mem_mergeSort.1 (among _ m).2) apart), any⟩

end BlockEdit
