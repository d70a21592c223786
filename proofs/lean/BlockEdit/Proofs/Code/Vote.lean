import BlockEdit.Proofs.Code.Counting
import BlockEdit.Proofs.Strings.Lists

/-! Lemma 5.5: the honest shape wins the vote, and each lost or forged packet costs one syndrome. -/

namespace BlockEdit
namespace Code

variable {packets : List Packet} {shape : Shape}

theorem votes_le_countP : votes packets shape ≤ packets.countP (·.shape = shape) := by
  rw [List.countP_eq_length_filter, ← List.length_map (·.index)]
  exact (nodup_eraseDups _).length_le_of_subset fun _ => List.mem_eraseDups.1

theorem elected_of_lead (positive : 0 < shape.rows)
    (lead : ∀ rival ≠ shape, votes packets rival + shape.rows ≤ votes packets shape) :
    elected packets = some shape := by
  have enough := lead ⟨0, 0⟩ fun same => by simp [← same] at positive
  obtain ⟨packet, member, declares⟩ := List.countP_pos_iff.1 <|
    Nat.lt_of_lt_of_le (show 0 < votes packets shape by omega) votes_le_countP
  have stands : shape ∈ (packets.map (·.shape)).eraseDups :=
    List.mem_eraseDups.2 (List.mem_map.2 ⟨packet, member, of_decide_eq_true declares⟩)
  cases winner : elected packets with
  | none =>
    refine absurd (decide_eq_true ⟨by omega, fun rival _ other => ?_⟩)
      (List.find?_eq_none.1 winner shape stands)
    have := lead rival other; omega
  | some leader =>
    have wins := List.find?_some winner
    refine congrArg some (Decidable.byContradiction fun other => ?_)
    have := (of_decide_eq_true wins).2 shape stands (Ne.symm other)
    have := lead leader other; omega

/-- The row that `receivedRows` takes at one index. -/
def rowAt (shape : Shape) (packets : List Packet) (index : Nat) : Option Row :=
  let offers := packets.filter fun packet => packet.shape = shape ∧ packet.index = index
  (offers.head?.map (·.row)).filter fun row => offers.all (·.row = row)

theorem receivedRows_eq :
    receivedRows shape packets = (List.range shape.total).map (rowAt shape packets) := rfl

theorem rowAt_eq_some {index : Nat} {row : Row} :
    rowAt shape packets index = some row ↔
      ⟨shape, index, row⟩ ∈ packets ∧ ∀ other, ⟨shape, index, other⟩ ∈ packets → other = row := by
  unfold rowAt; extract_lets offers
  have offered (other : Row) : ⟨shape, index, other⟩ ∈ packets ↔ other ∈ offers.map (·.row) := by
    simp only [offers, List.mem_map, List.mem_filter, decide_eq_true_eq]
    exact ⟨fun member => ⟨_, ⟨member, rfl, rfl⟩, rfl⟩,
      fun ⟨_, ⟨member, a, b⟩, c⟩ => a ▸ b ▸ c ▸ member⟩
  simp only [offered, List.forall_mem_map, Option.filter_eq_some_iff, List.all_eq_true,
    decide_eq_true_eq]
  refine and_congr_left fun agree => ?_
  rcases same : offers with _ | ⟨first, rest⟩
  · simp
  · simp [agree first (same ▸ .head _)]

namespace Framed
variable {sent : Framed}

theorem IsCodeword.votes_ge (ok : sent.IsCodeword) (packets : List Packet) :
    sent.shape.total ≤ votes packets sent.shape + sent.packets.countP (· ∉ packets) := by
  have arrived : (List.range sent.shape.total).countP (sent.packet · ∈ packets)
      ≤ votes packets sent.shape := by
    rw [List.countP_eq_length_filter]
    refine List.Nodup.length_le_of_subset (List.nodup_range.filter _) fun index member => ?_
    exact List.mem_eraseDups.2 <| List.mem_map.2 ⟨sent.packet index, List.mem_filter.2
      ⟨of_decide_eq_true (List.mem_filter.1 member).2, decide_eq_true rfl⟩, rfl⟩
  have := List.length_eq_countP_add_countP (sent.packet · ∈ packets)
    (l := List.range sent.shape.total)
  simp only [ok.packets_eq, List.countP_map, Function.comp_def, decide_eq_true_eq,
    List.length_range] at this ⊢
  omega

theorem IsCodeword.mem_packets (ok : sent.IsCodeword) {packet : Packet}
    (honest : packet ∈ sent.packets) : packet = sent.packet packet.index := by
  obtain ⟨index, _, rfl⟩ := List.mem_map.1 (ok.packets_eq ▸ honest)
  rfl

theorem IsCodeword.needed_le (ok : sent.IsCodeword) (packets : List Packet) :
    syndromesNeeded (receivedRows sent.shape packets) sent.rows
      ≤ sent.packets.countP (· ∉ packets) + packets.countP (· ∉ sent.packets) := by
  let attacked := (packets.filter (· ∉ sent.packets)).map (·.index)
  have few : (List.range sent.shape.total).countP (· ∈ attacked)
      ≤ packets.countP (· ∉ sent.packets) := by
    rw [List.countP_eq_length_filter, List.countP_eq_length_filter (l := packets),
      ← List.length_map Packet.index]
    exact List.Nodup.length_le_of_subset (List.nodup_range.filter _) fun _ member =>
      of_decide_eq_true (List.mem_filter.1 member).2
  have unopposed {index : Nat} {row : Row} (spared : index ∉ attacked)
      (member : ⟨sent.shape, index, row⟩ ∈ packets) : row = (sent.packet index).row :=
    congrArg Packet.row <| ok.mem_packets <| Decidable.byContradiction fun forged =>
      spared (List.mem_map.2 ⟨_, List.mem_filter.2 ⟨member, decide_eq_true forged⟩, rfl⟩)
  refine Nat.le_trans ?_ (Nat.add_le_add_left few _)
  clear few; clear_value attacked
  rw [receivedRows_eq, rows, ok.packets_eq, syndromesNeeded, List.map_map, List.countP_map]
  induction List.range sent.shape.total with
  | nil => exact Nat.le_refl _
  | cons index rest ih =>
    simp only [List.map_cons, List.zipWith_cons_cons, List.sum_cons, List.countP_cons,
      Function.comp_apply, decide_eq_true_eq]
    have right (arrived : sent.packet index ∈ packets) (spared : index ∉ attacked) :=
      rowAt_eq_some.2 ⟨arrived, fun _ => unopposed spared⟩
    rcases got : rowAt sent.shape packets index with _ | row
    · by_cases arrived : sent.packet index ∈ packets <;> by_cases hit : index ∈ attacked
      case neg => exact nomatch got.symm.trans (right arrived hit)
      all_goals simp only [arrived, hit, if_true, if_false, not_false_eq_true]; omega
    · have ⟨member, alone⟩ := rowAt_eq_some.1 got
      by_cases same : row = (sent.packet index).row
      · simp only [same, reduceCtorEq, if_true, if_false]; omega
      · have lost : sent.packet index ∉ packets := fun arrived => same (alone _ arrived).symm
        have hit : index ∈ attacked := Decidable.byContradiction fun h => same (unopposed h member)
        simp only [reduceCtorEq, Option.some.injEq, same, lost, hit, not_false_eq_true, if_true,
          if_false]
        omega

end Framed
end Code

open Code

theorem packets_vote : Statement.packets_vote := by
  intro sent script received suffers packets
  have lost := packets_lost sent script received suffers
  have forged := packets_forged sent script received suffers
  have ⟨ok, affordable, _⟩ := suffers
  have ⟨edits, changes⟩ := within_iff.1 affordable
  have := Nat.le_trans (div_add_div_le _ _ sent.framing.packetBits) (Nat.div_le_div_right changes)
  have total := sent.total_eq
  rw [lostBound, Pruning.homelessBound] at lost
  rw [forgedBound, Pruning.novelBound] at forged
  rw [sparePackets] at total
  refine ⟨fun rival other => ?_, Nat.le_trans (ok.needed_le packets) ?_⟩
  · have honest := ok.votes_ge packets
    have rivals : votes packets rival ≤ packets.countP (· ∉ sent.packets) :=
      Nat.le_trans votes_le_countP <| List.countP_mono_left fun packet _ declares =>
        decide_eq_true fun honest => other <|
          (of_decide_eq_true declares).symm.trans (congrArg Packet.shape (ok.mem_packets honest))
    simp only [packets] at honest rivals ⊢; omega
  · simp only [packets, Shape.spare]; omega

theorem lemma_5_5 : Statement.lemma_5_5 := by
  intro sent script received suffers
  have ⟨lead, reach⟩ := packets_vote sent script received suffers
  have ok := suffers.isCodeword
  have rows := ok.encodes.completes _ (by simp [receivedRows]) (fun row member => ?_) reach
  · simp [fromPackets, elected_of_lead (Nat.le_max_left ..) lead, rows, ok.encodes.payload]
  · obtain ⟨index, _, taken⟩ := List.mem_map.1 (receivedRows_eq ▸ member)
    obtain ⟨_, holds⟩ := (mem_found ok.sound).1 (rowAt_eq_some.1 taken).1
    exact (of_decide_eq_true (eq_of_readPacket holds).2.1).2.2.2

end BlockEdit
