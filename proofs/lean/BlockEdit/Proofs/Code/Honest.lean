import BlockEdit.Proofs.Algebra.Goldilocks
import BlockEdit.Proofs.Algebra.Rows
import BlockEdit.Proofs.Code.Finding

/-! The encoder's packets: their rows are a word of the outer code, and each stands in its place. -/

namespace BlockEdit.Code

theorem shapeFor_allowed (elements spare columns : Nat) :
    (shapeFor elements spare columns).allowed := by
  refine decide_eq_true ?_
  simp only [shapeFor, dividedUp, maxSpareRatio]
  omega

theorem shapeFor_room {columns : Nat} (wide : 0 < columns) (elements spare : Nat) :
    elements ≤ (shapeFor elements spare columns).rows * columns := by
  refine Nat.le_trans ?_ (Nat.mul_le_mul_right _
    (Nat.le_trans (Nat.le_max_left ..) (Nat.le_max_right ..)))
  have := Nat.lt_div_mul_add (a := elements + columns - 1) wide
  rw [dividedUp]; omega

theorem length_padded_of_le {payload : Payload} {size : Nat} (nonempty : payload ≠ [])
    (room : payload.length ≤ size) : (padded payload size).length = size := by
  have := List.length_pos_iff.2 nonempty
  rw [length_padded (by omega), Nat.div_eq_of_lt_le (k := 1) (by omega) (by omega), Nat.one_mul]

theorem syndromesNeeded_erased (known spare : List Row) :
    syndromesNeeded (known.map some ++ List.replicate spare.length none) (known ++ spare)
      = spare.length := by
  unfold syndromesNeeded
  induction known with
  | nil => induction spare <;> simp_all [List.replicate_succ, Nat.add_comm]
  | cons row rest ih => simpa using ih

namespace Framed
variable {sent : Framed}

/-- The rows of the honest packets. -/
def rows (sent : Framed) : List Row := sent.packets.map (·.row)

theorem total_eq (sent : Framed) : sent.shape.total
    = sent.shape.rows + sparePackets sent.budget.k sent.budget.t sent.framing.packetBits := rfl

/-- What `toPackets` achieves. -/
structure Encodes (sent : Framed) (rows : List Row) : Prop where
  packets : sent.packets = rows.mapIdx (Packet.mk sent.shape)
  length : rows.length = sent.shape.total
  isRow : ∀ row ∈ rows, IsRow sent.framing.field sent.framing.columns row
  payload : (rows.take sent.shape.rows).flatten
    = padded sent.payload (sent.shape.rows * sent.framing.columns)
  completes : ∀ received : List (Option Row), received.length = sent.shape.total →
    (∀ row, some row ∈ received → ∀ e ∈ row, e < sent.framing.field.prime) →
    syndromesNeeded received rows ≤ sent.shape.spare →
    completed sent.framing sent.shape received = some rows

theorem IsCodeword.exists_rows (ok : sent.IsCodeword) : ∃ rows, sent.Encodes rows := by
  have wide := ok.sound.columns
  have locates := ok.sound.field.locates (Nat.le_min.1 ok.room).2
  have ⟨(_ : 1 ≤ sent.shape.rows), _⟩ := of_decide_eq_true (show sent.shape.allowed from
    shapeFor_allowed ..)
  have total : sent.shape.rows + sent.shape.spare = sent.shape.total := by
    rw [Shape.spare]; omega
  let full := padded sent.payload (sent.shape.rows * sent.framing.columns)
  have size : full.length = sent.shape.rows * sent.framing.columns :=
    length_padded_of_le ok.nonempty (shapeFor_room wide ..)
  let known := blocks full sent.framing.columns
  have count : known.length = sent.shape.rows := by
    rw [length_blocks, size, Nat.mul_div_cancel _ wide]
  have knownRows : ∀ row ∈ known, IsRow sent.framing.field sent.framing.columns row :=
    fun row member => ⟨length_of_mem_blocks member, fun e inside => by
      obtain ⟨_, _, rfl⟩ := mem_blocks.1 member
      exact (List.mem_append.1 (mem_of_mem_window inside)).elim (ok.elements e) fun zero =>
        List.eq_of_mem_replicate zero ▸ locates.prime_pos⟩
  obtain ⟨spare, spareCount, spareRows, zeros⟩ := exists_spare_rows (count := sent.shape.spare)
    (List.length_pos_iff.1 (by omega)) (count ▸ total ▸ locates) knownRows
  have length : (known ++ spare).length = sent.shape.total := by rw [List.length_append]; omega
  have isRow := List.forall_mem_append.2 ⟨knownRows, spareRows⟩
  have completes (received : List (Option Row)) (same : received.length = sent.shape.total)
      (elements : ∀ row, some row ∈ received → ∀ e ∈ row, e < sent.framing.field.prime)
      (reach : syndromesNeeded received (known ++ spare) ≤ sent.shape.spare) :
      completed sent.framing sent.shape received = some (known ++ spare) := by
    rw [completed, ← zeros]
    exact correctRows_columnSyndromes (length ▸ locates) wide isRow elements (by omega) reach
  refine ⟨known ++ spare, ?_, length, isRow, ?_, completes⟩
  · rw [Framed.packets, toPackets, completes (known.map some ++ _) (by simp [count, total])
      (fun row member => (knownRows row (by simpa using member)).2)
      (by rw [← spareCount, syndromesNeeded_erased]; exact Nat.le_refl _)]
    rfl
  · rw [List.take_left' count, flatten_blocks, ← length_blocks, count, List.take_of_length_le
      (Nat.le_of_eq size)]

theorem IsCodeword.encodes (ok : sent.IsCodeword) : sent.Encodes sent.rows := by
  obtain ⟨rows, encodes⟩ := ok.exists_rows
  rwa [show sent.rows = rows from List.ext_getElem? fun i => by
    simp [Framed.rows, encodes.packets, Function.comp_def]]

/-- The honest packet with this index. -/
def packet (sent : Framed) (index : Nat) : Packet := ⟨sent.shape, index, sent.rows.getD index []⟩

/-- Where the honest packet with this index starts. -/
def opening (sent : Framed) (index : Nat) : Nat := sent.x.length + index * sent.framing.packetBits

theorem openings_apart (sent : Framed) (count : Nat) :
    ((List.range count).map sent.opening).Pairwise (Apart sent.framing.packetBits) :=
  List.pairwise_map.2 <|
    (List.pairwise_map.1 (blocks_apart sent.framing.packetBits count)).imp <| by
      simp only [Apart, opening]; omega

namespace IsCodeword
variable (ok : sent.IsCodeword) {index : Nat}
include ok

theorem packets_eq : sent.packets = (List.range sent.shape.total).map sent.packet := by
  rw [ok.encodes.packets, ← ok.encodes.length]
  refine List.ext_getElem (by simp) fun i inside _ => ?_
  rw [List.length_mapIdx] at inside
  simp [packet, inside]

theorem isRow (inside : index < sent.shape.total) :
    IsRow sent.framing.field sent.framing.columns (sent.packet index).row :=
  ok.encodes.isRow _ <| List.mem_map_of_mem <|
    ok.packets_eq ▸ List.mem_map_of_mem (List.mem_range.2 inside)

theorem length_each : ∀ packet ∈ sent.packets,
    (writePacket sent.framing packet).length = sent.framing.packetBits :=
  ok.packets_eq ▸ List.forall_mem_map.2 fun _ member =>
    length_writePacket ok.sound (ok.isRow (List.mem_range.1 member)).1

theorem length_spelt :
    (spelt sent.framing sent.packets).length = sent.shape.total * sent.framing.packetBits := by
  rw [spelt, length_flatMap_of_length ok.length_each, ok.packets_eq]; simp

theorem length_codeword : sent.codeword.length = sent.opening sent.shape.total := by
  rw [codeword, List.length_append, ok.length_spelt, opening]

theorem holds (inside : index < sent.shape.total) :
    Holds sent.framing sent.codeword (sent.opening index) (sent.packet index) := by
  rw [Holds, codeword, opening, window_append_right, window, spelt,
    Algebra.piece_flatMap ok.length_each (by simpa [ok.packets_eq])]
  simp only [ok.packets_eq, List.getElem_map, List.getElem_range]
  exact readPacket_writePacket ok.sound
    (decide_eq_true ⟨shapeFor_allowed .., inside, ok.room, (ok.isRow inside).2⟩) (ok.isRow inside).1

/-- Every marker of the codeword opens an honest packet. -/
theorem opens {start : Nat} (marked : start ∈ occurrences sent.framing.marker sent.codeword) :
    ∃ index < sent.shape.total, sent.opening index = start := by
  have ⟨inside, spelling⟩ := mem_occurrences.1 marked
  have positive := ok.sound.packetBits_pos
  have := ok.sound.wordBits_lt
  by_cases early : start < sent.x.length
  · have nonempty : 0 < sent.shape.total :=
      Nat.lt_of_lt_of_le (Nat.le_max_left ..) (Nat.le_add_right ..)
    have apart := markers_apart ok.sound marked ((ok.holds nonempty).marked ok.sound)
    simp only [opening, Nat.zero_mul, Nat.add_zero] at apart
    rw [codeword, window_append_left (apart early)] at spelling
    exact nomatch ok.clean ▸ mem_occurrences.2 ⟨apart early, spelling⟩
  · rw [ok.length_codeword, opening] at inside
    have index : (start - sent.x.length) / sent.framing.packetBits < sent.shape.total :=
      (Nat.div_lt_iff_lt_mul positive).2 (by omega)
    have hidden := (ok.holds index).hides_none ok.sound marked
    have := Nat.div_add_mod' (start - sent.x.length) sent.framing.packetBits
    have := Nat.mod_lt (start - sent.x.length) positive
    exact ⟨_, index, by rw [opening] at hidden ⊢; omega⟩

theorem occurrences_eq :
    occurrences sent.framing.marker sent.codeword
      = (List.range sent.shape.total).map sent.opening := by
  have sorted : ((List.range sent.shape.total).map sent.opening).Pairwise (· < ·) :=
    List.pairwise_lt_range.map _ fun _ _ lt =>
      Nat.add_lt_add_left (Nat.mul_lt_mul_of_pos_right lt ok.sound.packetBits_pos) _
  refine List.Perm.eq_of_pairwise (fun _ _ _ _ _ _ => by omega) (occurrences_sorted ..) sorted ?_
  refine (List.perm_ext_iff_of_nodup ((occurrences_sorted ..).imp Nat.ne_of_lt)
    (sorted.imp Nat.ne_of_lt)).2 fun start => ?_
  simp only [List.mem_map, List.mem_range]
  exact ⟨ok.opens, fun ⟨_, inside, same⟩ => same ▸ (ok.holds inside).marked ok.sound⟩

end IsCodeword
end Framed
end BlockEdit.Code
