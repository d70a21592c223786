import BlockEdit.Model.Strings
import BlockEdit.Proofs.Strings.Lists

/-! Windows, blocks and padding. -/

namespace BlockEdit
variable {α β : Type} {x u v : List α} {size start : Nat}

theorem getElem?_window (x : List α) (size start i : Nat) :
    (window x size start)[i]? = if i < size then x[start + i]? else none := by
  simp [window, List.getElem?_take]

theorem length_window (x : List α) (size start : Nat) :
    (window x size start).length = min size (x.length - start) := by
  simp [window]

theorem length_window_of_le (inside : start + size ≤ x.length) :
    (window x size start).length = size := by
  rw [length_window]; omega

theorem mem_of_mem_window {a : α} (h : a ∈ window x size start) : a ∈ x :=
  List.mem_of_mem_drop (List.mem_of_mem_take h)

theorem window_append_left (inside : start + size ≤ u.length) :
    window (u ++ v) size start = window u size start := by
  rw [window, List.drop_append_of_le_length (by omega),
    List.take_append_of_le_length (by simp; omega), window]

theorem window_append_right (u v : List α) (size start : Nat) :
    window (u ++ v) size (u.length + start) = window v size start := by
  simp [window]

theorem window_add (x : List α) (left right start : Nat) :
    window x (left + right) start = window x left start ++ window x right (start + left) := by
  simp [window, List.take_add]

theorem take_window {front : Nat} (h : front ≤ size) :
    (window x size start).take front = window x front start := by
  simp [window, List.take_take, Nat.min_eq_left h]

theorem window_map (f : α → β) (x : List α) (size start : Nat) :
    window (x.map f) size start = (window x size start).map f := by
  simp [window]

@[simp] theorem length_windows (x : List α) (size : Nat) :
    (windows x size).length = x.length + 1 - size := by
  simp [windows]

@[simp] theorem getElem_windows (h : start < (windows x size).length) :
    (windows x size)[start] = window x size start := by
  simp [windows]

theorem mem_windows :
    u ∈ windows x size ↔ ∃ start, start + size ≤ x.length ∧ window x size start = u := by
  simp only [windows, List.mem_map, List.mem_range]
  exact exists_congr fun start => and_congr_left' (by omega)

@[simp] theorem length_blocks (x : List α) (size : Nat) :
    (blocks x size).length = x.length / size := by
  simp [blocks]

@[simp] theorem getElem_blocks {index : Nat} (h : index < (blocks x size).length) :
    (blocks x size)[index] = window x size (index * size) := by
  simp [blocks]

theorem mem_blocks :
    u ∈ blocks x size ↔ ∃ index, index < x.length / size ∧ window x size (index * size) = u := by
  simp only [blocks, List.mem_map, List.mem_range]

/-- A block ends inside the string. -/
theorem block_inside {index length : Nat} (h : index < length / size) :
    index * size + size ≤ length := by
  rw [← Nat.succ_mul]
  exact Nat.le_trans (Nat.mul_le_mul_right size h) (Nat.div_mul_le_self length size)

theorem length_of_mem_blocks (h : u ∈ blocks x size) : u.length = size := by
  obtain ⟨index, less, rfl⟩ := mem_blocks.1 h
  exact length_window_of_le (block_inside less)

theorem flatten_blocks (x : List α) (size : Nat) :
    (blocks x size).flatten = x.take (x.length / size * size) := by
  unfold blocks
  induction x.length / size with
  | zero => simp
  | succ count ih =>
    rw [List.range_succ, List.map_append, List.flatten_append, ih, Nat.succ_mul, List.take_add]
    simp [window]

theorem blocks_append (positive : 0 < size) (full : u.length = size) :
    blocks (u ++ v) size = u :: blocks v size := by
  subst full
  rw [blocks, List.length_append, Nat.add_div_left _ positive, List.range_succ_eq_map]
  simp [blocks, window, Nat.succ_mul, Nat.add_comm _ u.length]

/-- Pieces of one size are the blocks of what they spell. -/
theorem blocks_flatMap_append {f : β → List α} {items : List β} (positive : 0 < size)
    (full : ∀ item ∈ items, (f item).length = size) (rest : List α) :
    blocks (items.flatMap f ++ rest) size = items.map f ++ blocks rest size := by
  induction items with
  | nil => rfl
  | cons item items ih =>
    rw [List.forall_mem_cons] at full
    rw [List.flatMap_cons, List.append_assoc, blocks_append positive full.1, ih full.2]
    rfl

theorem blocks_flatMap {f : β → List α} {items : List β} (positive : 0 < size)
    (full : ∀ item ∈ items, (f item).length = size) :
    blocks (items.flatMap f) size = items.map f := by
  simpa [show blocks ([] : List α) size = [] by simp [blocks]]
    using blocks_flatMap_append positive full []

/-- ⌈length / size⌉ is the number of blocks, and one for a tail. -/
theorem ceil_div_eq (positive : 0 < size) (length : Nat) :
    (length + size - 1) / size = length / size + if 1 ≤ length % size then 1 else 0 := by
  have := Nat.div_add_mod' length size
  have := Nat.mod_lt length positive
  refine Nat.div_eq_of_lt_le ?_ ?_ <;> simp only [Nat.add_mul] <;> split <;> omega

theorem length_padded (positive : 0 < size) (x : Symbols) :
    (padded x size).length = (x.length + size - 1) / size * size := by
  have := Nat.div_add_mod' x.length size
  have := Nat.mod_lt x.length positive
  rw [padded, List.length_append, List.length_replicate, ceil_div_eq positive, Nat.add_mul]
  split
  · rw [Nat.mod_eq_of_lt (a := size - _) (by omega)]; omega
  · rw [show x.length % size = 0 by omega, Nat.sub_zero, Nat.mod_self]; omega

theorem flatten_blocks_padded (positive : 0 < size) (x : Symbols) :
    (blocks (padded x size) size).flatten = padded x size := by
  rw [flatten_blocks, length_padded positive, Nat.mul_div_cancel _ positive,
    ← length_padded positive, List.take_length]

theorem take_padded (x : Symbols) (size : Nat) : (padded x size).take x.length = x := by
  simp [padded]

theorem padded_append {front : Symbols} (full : front.length % size = 0) (rest : Symbols) :
    padded (front ++ rest) size = front ++ padded rest size := by
  simp only [padded, List.length_append, List.append_assoc]
  rw [Nat.add_mod, full, Nat.zero_add, Nat.mod_mod]

end BlockEdit
