import BlockEdit.Proofs.Code.Spelling
import BlockEdit.Proofs.Edits.Counting

/-! Where markers and well-formed packets stand in any word. No two packets overlap. -/

namespace BlockEdit.Code

variable {framing : Framing} {packet : Packet} {marker bits : Symbols} {start other : Nat}

theorem mem_occurrences :
    start ∈ occurrences marker bits ↔
      start + marker.length ≤ bits.length ∧ window bits marker.length start = marker := by
  simp only [occurrences, List.mem_filter, List.mem_range, decide_eq_true_eq]
  exact and_congr_left' (by omega)

theorem getElem?_of_mem_occurrences (member : start ∈ occurrences marker bits) {i : Nat}
    (inside : i < marker.length) : bits[start + i]? = marker[i]? := by
  conv => rhs; rw [← (mem_occurrences.1 member).2, getElem?_window, if_pos inside]

theorem occurrences_sorted (marker bits : Symbols) : (occurrences marker bits).Pairwise (· < ·) :=
  List.pairwise_lt_range.filter _

/-- The word spells this well-formed packet from `start` on. -/
def Holds (framing : Framing) (bits : Symbols) (start : Nat) (packet : Packet) : Prop :=
  readPacket framing (window bits framing.packetBits start) = some packet

namespace Holds

theorem spelling (holds : Holds framing bits start packet) :
    window bits framing.packetBits start = writePacket framing packet :=
  (eq_of_readPacket holds).2.2.symm

theorem inside (sound : framing.IsSound) (holds : Holds framing bits start packet) :
    start + framing.packetBits ≤ bits.length := by
  have length := (eq_of_readPacket holds).1
  have := sound.packetBits_pos
  rw [length_window] at length; omega

theorem marked (sound : framing.IsSound) (holds : Holds framing bits start packet) :
    start ∈ occurrences framing.marker bits := by
  have := holds.inside sound
  have short := marker_le_packetBits framing
  exact mem_occurrences.2
    ⟨by omega, by rw [← take_window short, holds.spelling, writePacket, List.take_left]⟩

/-- The marker opens with more zeros than a packet has anywhere else. -/
theorem hides_none (sound : framing.IsSound) (holds : Holds framing bits start packet)
    (marked : other ∈ occurrences framing.marker bits) (later : start < other) :
    start + framing.packetBits ≤ other := by
  refine Nat.le_of_not_lt fun within => ?_
  obtain ⟨gap, near, one⟩ := dense_writePacket sound packet (other - start - 1) <| by
    rw [List.length_drop, ← holds.spelling, (eq_of_readPacket holds).1]; omega
  rw [List.getElem?_drop, ← holds.spelling, getElem?_window] at one
  refine sound.notOne near ?_
  rw [← getElem?_of_mem_occurrences marked (Nat.lt_trans near sound.wordBits_lt),
    ← (Option.ite_none_right_eq_some.1 one).2]
  congr 1; omega

end Holds

theorem mem_findPackets (sound : framing.IsSound) :
    (start, packet) ∈ findPackets framing bits ↔ Holds framing bits start packet := by
  simp only [findPackets, List.mem_filterMap, Option.map_eq_some_iff, Prod.mk.injEq]
  exact ⟨fun ⟨_, _, _, read, same, equal⟩ => same ▸ equal ▸ read,
    fun holds => ⟨_, holds.marked sound, _, holds, rfl, rfl⟩⟩

theorem mem_found (sound : framing.IsSound) :
    packet ∈ found framing bits ↔ ∃ start, Holds framing bits start packet := by
  simp [found, mem_findPackets sound]

theorem findPackets_apart (sound : framing.IsSound) (bits : Symbols) :
    (findPackets framing bits).Pairwise fun a b => Apart framing.packetBits a.1 b.1 := by
  have sorted : (findPackets framing bits).Pairwise fun a b => a.1 < b.1 :=
    (occurrences_sorted ..).filterMap _ fun _ _ lt _ first _ second => by
      obtain ⟨_, _, rfl⟩ := Option.map_eq_some_iff.1 first
      obtain ⟨_, _, rfl⟩ := Option.map_eq_some_iff.1 second
      exact lt
  exact sorted.imp_of_mem fun first second lt => .inl <|
    ((mem_findPackets sound).1 first).hides_none sound
      (((mem_findPackets sound).1 second).marked sound) lt

/-- A marker cannot run into another that follows it, because it ends in a 1. -/
theorem markers_apart (sound : framing.IsSound) (first : start ∈ occurrences framing.marker bits)
    (second : other ∈ occurrences framing.marker bits) (later : start < other) :
    start + framing.marker.length ≤ other := by
  have long := sound.wordBits_lt
  have := sound.short
  have noOne (i : Nat) (inside : i < framing.marker.length) (one : framing.marker[i]? = some 1) :
      ¬(other ≤ start + i ∧ start + i < other + framing.wordBits) := fun _ => by
    refine sound.notOne (i := start + i - other) (by omega) ?_
    rw [← getElem?_of_mem_occurrences second (by omega), ← one,
      ← getElem?_of_mem_occurrences first inside]
    congr 1; omega
  have := noOne _ long sound.one
  have := noOne _ (by omega) sound.lastOne
  omega

end BlockEdit.Code
