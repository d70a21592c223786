import BlockEdit.Proofs.Code.Honest
import BlockEdit.Proofs.Edits.Follow

/-! Few packets are lost, and few are forged. These are Lemmas 1 and 2 of docs/pruning.md, with
packets for blocks. -/

namespace BlockEdit
open Code

theorem packets_framing : Statement.packets_framing := fun _ _ _ ⟨ok, _, _⟩ =>
  ⟨ok.length_codeword, ok.occurrences_eq, fun _ _ member _ marked ⟨later, within⟩ =>
    Nat.not_le_of_lt within
      (((mem_findPackets ok.sound).1 member).hides_none ok.sound marked later)⟩

theorem packets_lost : Statement.packets_lost := by
  intro sent script received ⟨ok, _, edited⟩
  have positive := ok.sound.packetBits_pos
  refine Nat.le_trans ?_ (Nat.le_trans
    (countP_lost_le positive edited (sent.openings_apart sent.shape.total))
    (Nat.add_le_add_right (cuts_le script) _))
  rw [ok.packets_eq, List.countP_map, List.countP_map]
  refine List.countP_mono_left fun index member lost => ?_
  have holds := ok.holds (List.mem_range.1 member)
  cases followed : follow sent.framing.packetBits script (sent.opening index) with
  | none => simp [followed]
  | some home =>
    refine absurd ((mem_found ok.sound).2 ⟨home, ?_⟩) (of_decide_eq_true lost)
    rw [Holds, (follow_window positive edited (holds.inside ok.sound) followed).2]
    exact holds

theorem packets_forged : Statement.packets_forged := by
  intro sent script received ⟨ok, _, edited⟩
  rw [found, List.countP_map, List.countP_eq_length_filter, ← List.length_map (·.1)]
  refine Nat.le_trans (novel_le ok.sound.packetBits_pos edited
    (List.pairwise_map.2 ((findPackets_apart ok.sound received).filter _))
    (List.forall_mem_map.2 fun ⟨start, packet⟩ member => ?_))
    (Nat.add_le_add_right (cuts_le script) _)
  have ⟨member, forged⟩ := List.mem_filter.1 member
  have holds := (mem_findPackets ok.sound).1 member
  refine ⟨holds.inside ok.sound, fun old => of_decide_eq_true forged ?_⟩
  obtain ⟨origin, _, same⟩ := mem_windows.1 old
  have there : Holds sent.framing sent.codeword origin packet := by rw [Holds, same]; exact holds
  obtain ⟨index, inside, rfl⟩ := ok.opens (there.marked ok.sound)
  rw [ok.packets_eq]
  exact List.mem_map.2
    ⟨index, List.mem_range.2 inside, Option.some.inj ((ok.holds inside).symm.trans there)⟩

end BlockEdit
