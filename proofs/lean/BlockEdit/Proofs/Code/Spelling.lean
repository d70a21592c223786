import BlockEdit.Proofs.Strings.Bits
import BlockEdit.Statements.Packets

/-! A packet is read back as it was written, and has no run of zeros like the marker's. -/

namespace BlockEdit.Code

variable {framing : Framing} {packet : Packet} {bits : Symbols}

namespace Framing.IsSound
variable (sound : framing.IsSound)
include sound

theorem wordBits_lt : framing.wordBits < framing.marker.length :=
  List.idxOf_lt_length_of_mem (List.mem_of_getLast? sound.last)

theorem one : framing.marker[framing.wordBits]? = some 1 :=
  List.getElem?_eq_some_iff.2 ⟨sound.wordBits_lt, List.getElem_idxOf _⟩

theorem lastOne : framing.marker[framing.marker.length - 1]? = some 1 :=
  List.getLast?_eq_getElem? ▸ sound.last

theorem notOne {i : Nat} (early : i < framing.wordBits) : framing.marker[i]? ≠ some 1 := by
  have inside := Nat.lt_trans early sound.wordBits_lt
  simpa [inside] using List.not_of_lt_findIdx early

theorem packetBits_pos : 0 < framing.packetBits :=
  Nat.lt_of_lt_of_le (Nat.zero_lt_of_lt sound.wordBits_lt) (Nat.le_add_right ..)

end Framing.IsSound

theorem marker_le_packetBits (framing : Framing) : framing.marker.length ≤ framing.packetBits :=
  Nat.le_add_right ..

theorem length_word (sound : framing.IsSound) {data word : Symbols}
    (member : word ∈ blocks data (framing.wordBits - 1)) :
    (word ++ [1]).length = framing.wordBits := by
  have := sound.zeros
  rw [List.length_append, length_of_mem_blocks member, List.length_singleton]; omega

theorem length_writePacket (sound : framing.IsSound) (wide : packet.row.length = framing.columns) :
    (writePacket framing packet).length = framing.packetBits := by
  have positive : 0 < framing.wordBits - 1 := by have := sound.zeros; omega
  rw [writePacket, List.length_append, length_flatMap_of_length fun _ => length_word sound,
    length_blocks, length_padded positive, Nat.mul_div_cancel _ positive]
  simp [Framing.packetBits, dividedUp, wide]

theorem fits_writePacket (sound : framing.IsSound) (packet : Packet) :
    Fits 1 (writePacket framing packet) := by
  refine fits_append.2 ⟨sound.bits, fun bit member => ?_⟩
  obtain ⟨word, isBlock, inside⟩ := List.mem_flatMap.1 member
  have data := fits_append.2
    ⟨fits_toBits [packet.shape.rows, packet.shape.total, packet.index] framing.numberBits,
      fits_toBits packet.row framing.elementBits⟩
  exact fits_append.2 ⟨(data.padded _).block isBlock, by decide⟩ bit inside

theorem eq_of_readPacket (read : readPacket framing bits = some packet) :
    bits.length = framing.packetBits ∧ isValid framing packet ∧ writePacket framing packet = bits
    := by
  by_cases length : bits.length = framing.packetBits
  · simp only [readPacket, guard, length, if_true, Option.pure_def, Option.bind_eq_bind,
      Option.bind_some] at read
    split at read
    · obtain ⟨checked, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 read
      exact ⟨length, checked⟩
    · cases read
  · simp [readPacket, guard, length, failure] at read

theorem readPacket_writePacket (sound : framing.IsSound) (valid : isValid framing packet)
    (wide : packet.row.length = framing.columns) :
    readPacket framing (writePacket framing packet) = some packet := by
  have zeros := sound.zeros
  have ⟨allowed, index, room, elements⟩ := of_decide_eq_true valid
  have ⟨_, _, _⟩ := of_decide_eq_true allowed
  replace room := (Nat.le_min.1 room).1
  have numbers : Fits framing.numberBits [packet.shape.rows, packet.shape.total, packet.index] := by
    simp [Fits]; omega
  have numberBits : 0 < framing.numberBits := Nat.pos_of_ne_zero fun zero => by
    rw [zero] at room; omega
  have elementBits : framing.elementBits = framing.field.prime.log2 + 1 :=
    if_neg (by have := sound.field.prime.1; omega)
  have row : Fits framing.elementBits packet.row := fun e member =>
    elementBits ▸ Nat.lt_trans (elements e member) Nat.lt_log2_self
  have data : (blocks ((writePacket framing packet).drop framing.marker.length)
      framing.wordBits).flatMap (·.dropLast) = padded (toBits [packet.shape.rows,
        packet.shape.total, packet.index] framing.numberBits
          ++ toBits packet.row framing.elementBits) (framing.wordBits - 1) := by
    rw [writePacket, List.drop_left, blocks_flatMap (by omega) fun _ => length_word sound,
      List.flatMap_map]
    simp only [List.dropLast_concat, List.flatMap_id']
    exact flatten_blocks_padded (by omega) _
  have three : (toBits [packet.shape.rows, packet.shape.total, packet.index]
      framing.numberBits).length = 3 * framing.numberBits := length_toBits ..
  simp only [readPacket, guard, length_writePacket sound wide, if_true, data, padded,
    List.append_assoc, List.take_left' three, List.drop_left' three,
    fromBits_toBits numberBits numbers, fromBits_toBits_append (by omega) row, List.take_left' wide]
  simp [valid]

/-- From each position on, the next 1 is fewer than `size` bits away. -/
def Dense (size : Nat) (bits : Symbols) : Prop :=
  ∀ i < bits.length, ∃ gap < size, bits[i + gap]? = some 1

theorem Dense.append {size : Nat} {front back : Symbols} (first : Dense size front)
    (second : Dense size back) : Dense size (front ++ back) := fun i inside => by
  rw [List.length_append] at inside
  by_cases early : i < front.length
  · obtain ⟨gap, near, one⟩ := first i early
    exact ⟨gap, near, by rw [List.getElem?_append_left (List.getElem?_eq_some_iff.1 one).1, one]⟩
  · obtain ⟨gap, near, one⟩ := second (i - front.length) (by omega)
    exact ⟨gap, near, by rw [List.getElem?_append_right (by omega), ← one]; congr 1; omega⟩

theorem dense_words {size : Nat} {words : List Symbols}
    (short : ∀ word ∈ words, (word ++ [1]).length = size) :
    Dense size (words.flatMap (· ++ [1])) := by
  induction words with
  | nil => exact fun _ inside => nomatch inside
  | cons word rest ih =>
    refine Dense.append (fun i inside => ?_) (ih fun other member => short other (.tail _ member))
    have := short word (.head _)
    simp only [List.length_append, List.length_singleton] at inside this
    exact ⟨word.length - i, by omega, by rw [Nat.add_sub_cancel' (by omega)]; simp⟩

theorem dense_writePacket (sound : framing.IsSound) (packet : Packet) :
    Dense framing.wordBits ((writePacket framing packet).drop 1) := by
  have := sound.wordBits_lt
  have := sound.short
  rw [writePacket, List.drop_append_of_le_length (by omega)]
  refine Dense.append (fun i inside => ?_) (dense_words fun _ => length_word sound)
  simp only [List.length_drop, List.getElem?_drop] at inside ⊢
  by_cases early : i < framing.wordBits
  · exact ⟨framing.wordBits - 1 - i, by omega, by rw [← sound.one]; congr 1; omega⟩
  · exact ⟨framing.marker.length - 2 - i, by omega, by rw [← sound.lastOne]; congr 1; omega⟩

end BlockEdit.Code
