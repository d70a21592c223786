import BlockEdit.Proofs.Strings.Bits
import BlockEdit.Proofs.Strings.Hashing
import BlockEdit.Proofs.Strings.Table
import BlockEdit.Statements.Pruning

/-! What a reader reads, window by window and block by block. -/

namespace BlockEdit.Pruning
variable {reader : Reader} {x : Symbols}

theorem Level.blocks_le_values (level : Level) : level.blocks ≤ level.values := Nat.le_add_right ..

theorem Level.values_le_succ (level : Level) : level.values ≤ level.blocks + 1 :=
  Nat.add_le_add_left (by (repeat' split) <;> omega) _

theorem Level.values_last {level : Level} (last : level.last) (positive : 0 < level.size) :
    level.values = (level.length + level.size - 1) / level.size := by
  simp only [ceil_div_eq positive, values, last, if_true, blocks]

namespace Reader

theorem read_eq (modulus : 0 < reader.hash.field.prime) (text : Symbols) :
    reader.read text = (windows text reader.level.size).map fun window =>
      (reader.hash window, reader.value window) := by
  rw [read, Hash.ofWindows_eq modulus, ← List.zip_map']
  congr 1
  unfold values value
  split
  · exact (List.map_id _).symm
  · simp only [Hash.ofWindows_eq modulus]
    refine List.ext_getElem (by simp; omega) fun start _ _ => ?_
    simp [take_window (Nat.div_le_self reader.level.size 2)]

theorem Reads.blocks (reads : reader.Reads x) :
    reader.level.blocks = x.length / reader.level.size :=
  congrArg (· / _) reads.length

/-- There are no more values than blocks of the padded string. -/
theorem Reads.values_le (reads : reader.Reads x) :
    reader.level.values ≤ (x.length + reader.level.size - 1) / reader.level.size := by
  rw [ceil_div_eq reads.positive, ← reads.length]
  refine Nat.add_le_add_left ?_ _
  have := reads.positive
  rcases reads.even with last | even
  · simp [last]
  · (repeat' split) <;> omega

theorem Reads.blockRows_eq (reads : reader.Reads x) :
    reader.blockRows x = (List.range reader.level.values).map fun index =>
      reader.row (reader.value
        (window (padded x reader.level.size) reader.level.size (index * reader.level.size))) := by
  rw [blockRows, BlockEdit.blocks, length_padded reads.positive,
    Nat.mul_div_cancel _ reads.positive, ← List.map_take, List.take_range,
    Nat.min_eq_left reads.values_le, List.map_map]
  rfl

theorem Reads.length_blockRows (reads : reader.Reads x) :
    (reader.blockRows x).length = reader.level.values := by simp [reads.blockRows_eq]

/-- The rows are those of the blocks, and perhaps a tail. -/
theorem Reads.blockRows_eq_append (reads : reader.Reads x) :
    ∃ tail, tail.length = reader.level.values - reader.level.blocks ∧ reader.blockRows x
      = (BlockEdit.blocks x reader.level.size).map (fun block => reader.row (reader.value block))
        ++ tail := by
  refine ⟨(reader.blockRows x).drop reader.level.blocks, by simp [reads.length_blockRows], ?_⟩
  refine (List.take_append_drop reader.level.blocks _).symm.trans (congrArg (· ++ _) ?_)
  rw [reads.blockRows_eq, ← List.map_take, List.take_range,
    Nat.min_eq_left reader.level.blocks_le_values, reads.blocks, BlockEdit.blocks, List.map_map]
  refine List.map_congr_left fun index member => ?_
  rw [padded, window_append_left (block_inside (List.mem_range.1 member))]
  rfl

/-- A row consists of field elements. -/
theorem row_lt (modulus : 0 < reader.hash.field.prime) (window : Symbols) :
    ∀ element ∈ reader.row (reader.value window), element < reader.hash.field.prime := by
  unfold row value
  split
  · exact fun element member =>
      Nat.lt_of_lt_of_le (fits_fromBits (fits_toBits _ _) _ element member)
        (Nat.log2_self_le (Nat.ne_of_gt modulus))
  · simpa using Hash.of_lt modulus _

theorem length_row (wide : 0 < reader.hash.field.columnBits) {window : Symbols}
    (full : window.length = reader.level.size) :
    (reader.row (reader.value window)).length = reader.columns := by
  unfold row value columns Level.columns
  split
  · rw [length_fromBits wide, length_toBits, full]
  · rfl

end Reader

theorem block_mem_windows {size : Nat} {block : Symbols} (member : block ∈ blocks x size)
    (suffix : Symbols) : block ∈ windows (x ++ suffix) size := by
  obtain ⟨index, less, rfl⟩ := mem_blocks.1 member
  have inside := block_inside less
  exact mem_windows.2 ⟨_, by rw [List.length_append]; omega, window_append_left inside⟩

/-- Alice's check means what it says. It compares with the first block of each hash, which suffices
since the other blocks are windows of the text. -/
theorem faithful_of_isFaithful {suffix : Symbols} (modulus : 0 < reader.hash.field.prime)
    (checked : isFaithful reader x (x ++ suffix)) : Faithful reader x (x ++ suffix) := by
  intro block member window isWindow same
  simp only [isFaithful, Reader.read_eq modulus, List.all_map, List.all_eq_true, Function.comp,
    Table.find_ofList_map, decide_eq_true_eq] at checked
  have ofWindow := checked window isWindow
  have ofBlock := checked block (block_mem_windows member suffix)
  simp only [same] at ofWindow
  cases first : (blocks x reader.level.size).find? (reader.hash · = reader.hash block) with
  | none => simpa using List.find?_eq_none.1 first block member
  | some _ => simp only [first] at ofWindow ofBlock; exact ofWindow.symm.trans ofBlock

end BlockEdit.Pruning
