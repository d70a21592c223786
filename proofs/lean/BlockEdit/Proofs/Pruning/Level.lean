import BlockEdit.Proofs.Algebra.Rows
import BlockEdit.Proofs.Pruning.Need

/-! One level of the descent: Bob corrects his guess, and its values give him the next level's
hashes, or x. -/

namespace BlockEdit.Pruning
variable {reader : Reader} {x : Symbols}

/-- The reader is for a level of x whose values fit the field and its locators. -/
structure Reader.Ready (reader : Reader) (x : Symbols) : Prop extends reader.Reads x where
  locates : reader.hash.field.Locates reader.level.values
  wide : 0 < reader.symbolBits

namespace Reader.Ready

theorem columnBits_pos (ready : reader.Ready x) : 0 < reader.hash.field.columnBits :=
  (Nat.le_log2 (Nat.ne_of_gt ready.modulus)).2 ready.locates.prime.1

theorem columns_pos (ready : reader.Ready x) : 0 < reader.columns := by
  have := Nat.mul_pos ready.positive ready.wide
  unfold columns Level.columns
  split
  · exact Nat.div_pos (by omega) ready.columnBits_pos
  · exact Nat.one_pos

theorem isRow (ready : reader.Ready x) :
    ∀ row ∈ reader.blockRows x, IsRow reader.hash.field reader.columns row :=
  List.forall_mem_map.2 fun _ member =>
    ⟨length_row ready.columnBits_pos (length_of_mem_blocks (List.mem_of_mem_take member)),
      row_lt ready.modulus _⟩

theorem length_syndromes (ready : reader.Ready x) {count : Nat}
    (few : count ≤ reader.level.values) :
    (columnSyndromes reader.hash.field (reader.blockRows x) count).length
      = count * reader.columns := by
  have length := ready.length_blockRows
  have isRow := ready.isRow
  rw [length_columnSyndromes]
  generalize reader.blockRows x = rows at length isRow
  obtain _ | ⟨row, rows⟩ := rows
  · simp [show count = 0 from Nat.le_zero.1 (length ▸ few :)]
  · rw [List.headD_cons, (isRow row (.head _)).1, Nat.mul_comm]

/-- With a syndrome for each value, Bob needs no guess. -/
theorem corrects_erased (ready : reader.Ready x) :
    correctRows reader.hash.field (List.replicate reader.level.values none)
        (columnSyndromes reader.hash.field (reader.blockRows x) reader.level.values) reader.columns
      = some (reader.blockRows x) := by
  have locates := ready.locates
  rw [← ready.length_blockRows] at locates ⊢
  exact correctRows_columnSyndromes locates ready.columns_pos ready.isRow (by simp) (by simp)
    (Nat.le_of_eq (syndromesNeeded_erased _))

/-- With as many syndromes as his guess needs, Bob gets the level's values. -/
theorem corrects_step (ready : reader.Ready x) {y : Symbols} {count : Nat}
    (enough : syndromesNeeded (exactStep reader (reader.blockHashes x) y) (reader.blockRows x)
      ≤ count) :
    correctRows reader.hash.field (exactStep reader (reader.blockHashes x) y)
        (columnSyndromes reader.hash.field (reader.blockRows x) count) reader.columns
      = some (reader.blockRows x) := by
  refine correctRows_columnSyndromes (ready.length_blockRows ▸ ready.locates) ready.columns_pos
    ready.isRow (fun row member => ?_)
    ((length_exactStep ready.toReads y).trans ready.length_blockRows.symm) enough
  simp only [exactStep_eq, List.mem_append, List.mem_map, Option.map_eq_some_iff,
    List.mem_replicate, reduceCtorEq, and_false, or_false] at member
  obtain ⟨block, _, value, guessed, rfl⟩ := member
  obtain ⟨u, _, _, rfl⟩ := guessFor_eq_some ready.toReads guessed
  exact row_lt ready.modulus u

/-- The last level's values are x. -/
theorem contents_blockRows (ready : reader.Ready x) (last : reader.level.last)
    (fits : Fits reader.symbolBits x) : contents reader (reader.blockRows x) = x := by
  have all : (BlockEdit.blocks (padded x reader.level.size) reader.level.size).length
      = reader.level.values := by
    rw [length_blocks, length_padded ready.positive, Nat.mul_div_cancel _ ready.positive,
      Level.values_last last ready.positive, ready.length]
  rw [contents, blockRows, ← all, List.take_length, List.flatMap_def, List.map_map,
    List.map_congr_left (g := id), List.map_id, flatten_blocks_padded ready.positive, ready.length,
    take_padded]
  intro block member
  simp only [Function.comp, row, value, last, if_true, ← length_of_mem_blocks member]
  exact regrouped ready.wide ready.columnBits_pos ((fits.padded _).block member)

end Reader.Ready

theorem flatten_pairs (f : Nat → Nat) (count : Nat) :
    ((List.range count).map fun i => [f (2 * i), f (2 * i + 1)]).flatten
      = (List.range (2 * count)).map f := by
  induction count with
  | zero => rfl
  | succ count ih => simp [Nat.mul_succ, List.range_succ, ih]

/-- A level's hashes and values give the hashes of the blocks of half the size. -/
theorem halves_blockRows (reads : reader.Reads x) (above : reader.level.last = false) {half : Nat}
    (size : reader.level.size = half * 2) :
    halves reader (reader.blockHashes x) (reader.blockRows x)
      = (blocks x half).map reader.hash := by
  have positive : 0 < half := by have := reads.positive; omega
  have halved : half * 2 / 2 = half := by omega
  let below (index : Nat) := reader.hash (window x half (index * half))
  have start (index : Nat) : index * (half * 2) = 2 * index * half := by ac_rfl
  have lone : half ≤ x.length % (half * 2) ↔ 1 ≤ x.length / half % 2 := by
    rw [← Nat.mod_mul_right_div_self, Nat.le_div_iff_mul_le positive, Nat.one_mul]
  have values : reader.level.values = x.length / half / 2 + x.length / half % 2 := by
    simp only [Level.values, Level.blocks, reads.length, size, above, halved, Bool.false_eq_true,
      if_false, lone, ← Nat.div_div_eq_div_mul]
    split <;> omega
  have lefts : (reader.blockRows x).map (·.headD 0)
      = (List.range reader.level.values).map fun index => below (2 * index) := by
    rw [reads.blockRows_eq, List.map_map]
    refine List.map_congr_left fun index member => ?_
    have inside : 2 * index < x.length / half := by have := List.mem_range.1 member; omega
    simp [Reader.row, Reader.value, above, size, take_window (show half ≤ half * 2 by omega), start,
      padded, window_append_left (block_inside inside), below]
  have pairs : (reader.blockHashes x).zipWith
        (fun whole left => [left, reader.hash.ofRest whole left half])
        ((List.range (x.length / half / 2)).map fun index => below (2 * index))
      = (List.range (x.length / half / 2)).map fun i => [below (2 * i), below (2 * i + 1)] := by
    rw [Reader.blockHashes, blocks, size, ← Nat.div_div_eq_div_mul, List.map_map, List.zipWith_map,
      List.zipWith_self]
    refine List.map_congr_left fun index member => ?_
    have inside : 2 * index + 1 < x.length / half := by have := List.mem_range.1 member; omega
    have rest := Hash.ofRest_eq reads.modulus (window x half (2 * index * half))
      (window x half ((2 * index + 1) * half))
    rw [length_window_of_le (block_inside inside)] at rest
    simp only [Function.comp, start, below]
    rw [← rest, Nat.mul_two, window_add, Nat.succ_mul (2 * index)]
  have count : (reader.blockHashes x).length = x.length / half / 2 := by
    simp [Reader.blockHashes, size, Nat.div_div_eq_div_mul]
  simp only [halves, lefts, size, halved]
  rw [values, List.range_add, List.map_append, List.drop_left' (by simp [count]),
    ← (reader.blockHashes x).append_nil, List.zipWith_append (by simp [count]), pairs,
    List.zipWith_nil_left, List.append_nil, flatten_pairs, blocks]
  conv => rhs; rw [← Nat.div_add_mod (x.length / half) 2, List.range_add]
  rcases Nat.mod_two_eq_zero_or_one (x.length / half) with parity | parity <;>
    simp [parity, below, Function.comp_def]

end BlockEdit.Pruning
