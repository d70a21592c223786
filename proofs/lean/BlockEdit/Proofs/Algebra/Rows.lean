import BlockEdit.Proofs.Algebra.Correct
import BlockEdit.Proofs.Strings.Lists

/-! Theorem 2.8 for rows of several columns, and spare rows that make the syndromes zero. -/

namespace BlockEdit
open Algebra

/-- The row consists of `width` field elements. -/
def IsRow (field : Field) (width : Nat) (row : Row) : Prop :=
  row.length = width ∧ ∀ e ∈ row, e < field.prime

variable {field : Field} {width count : Nat}

namespace Algebra

theorem getD_lt {row : Row} {bound : Nat} (positive : 0 < bound) (small : ∀ e ∈ row, e < bound)
    (index : Nat) : row.getD index 0 < bound := by
  by_cases inside : index < row.length
  · simpa [inside] using small _ (List.getElem_mem inside)
  · simpa [inside] using positive

theorem mapM_eq_some {α β : Type} {f : α → Option β} {g : α → β} {list : List α}
    (each : ∀ a ∈ list, f a = some (g a)) : list.mapM f = some (list.map g) := by
  induction list with
  | nil => rfl
  | cons a rest ih => simp [each a (.head _), ih fun b m => each b (.tail _ m)]

theorem piece_flatMap {α β : Type} {f : α → List β} {size : Nat} {list : List α}
    (each : ∀ a ∈ list, (f a).length = size) {index : Nat} (inside : index < list.length) :
    ((list.flatMap f).drop (index * size)).take size = f list[index] := by
  induction list generalizing index with
  | nil => simp at inside
  | cons a rest ih =>
    cases index with
    | zero => simp [List.take_left' (each a (.head _))]
    | succ index =>
      rw [List.flatMap_cons, Nat.succ_mul, Nat.add_comm (index * size), ← List.drop_drop,
        List.drop_left' (each a (.head _)),
        ih (fun b m => each b (.tail _ m)) (by simpa using inside)]
      rfl

theorem rowsOf_map_columnOf (rows : List Row) (indices : List Nat) :
    rowsOf (indices.map (columnOf rows)) rows.length
      = rows.map fun row => indices.map (row.getD · 0) := by
  induction indices with
  | nil => simp [rowsOf, List.map_const']
  | cons index rest ih =>
    rw [rowsOf] at ih
    rw [rowsOf, List.map_cons, List.foldr_cons, ih, columnOf, List.zipWith_map, List.zipWith_self]
    rfl

theorem syndromesNeeded_map_le {α β : Type} [DecidableEq α] [DecidableEq β] (f : α → β)
    (received : List (Option α)) (sent : List α) :
    syndromesNeeded (received.map (·.map f)) (sent.map f) ≤ syndromesNeeded received sent := by
  induction received generalizing sent with
  | nil => exact Nat.le_refl _
  | cons got received ih =>
    obtain _ | ⟨row, sent⟩ := sent
    · exact Nat.le_refl _
    · refine Nat.add_le_add ?_ (ih sent)
      obtain _ | got := got
      · simp
      · by_cases right : got = row <;> simp [right]; split <;> omega

end Algebra

theorem length_columnSyndromes {rows : List Row} :
    (columnSyndromes field rows count).length = (rows.headD []).length * count := by
  rw [columnSyndromes, length_flatMap_of_length fun _ _ => length_syndromes .., List.length_range]

theorem columnSyndromes_lt (positive : 0 < field.prime) {rows : List Row} :
    ∀ s ∈ columnSyndromes field rows count, s < field.prime := fun s m =>
  have ⟨_, _, m⟩ := List.mem_flatMap.1 m
  syndromes_lt positive _ _ s m

/-- Theorem 2.8, on each of `width` columns. -/
theorem correctRows_columnSyndromes {sent : List Row} {received : List (Option Row)}
    (sound : field.Locates sent.length) (wide : 0 < width)
    (rows : ∀ row ∈ sent, IsRow field width row)
    (elements : ∀ row, some row ∈ received → ∀ e ∈ row, e < field.prime)
    (length : received.length = sent.length) (reach : syndromesNeeded received sent ≤ count) :
    correctRows field received (columnSyndromes field sent count) width = some sent := by
  have columns : ∀ index ∈ List.range width,
      correct field (received.map (·.map (·.getD index 0)))
        (((columnSyndromes field sent count).drop
          (index * ((columnSyndromes field sent count).length / width))).take
            ((columnSyndromes field sent count).length / width)) = some (columnOf sent index) := by
    intro index m
    cases sent with
    | nil =>
      obtain rfl := List.eq_nil_of_length_eq_zero length
      simp only [columnSyndromes, List.headD, List.length_nil, List.range_zero, List.flatMap_nil,
        List.drop_nil, List.take_nil]
      rfl
    | cons first rest =>
      rw [length_columnSyndromes, columnSyndromes, List.headD_cons, (rows first (.head _)).1,
        Nat.mul_div_cancel_left _ wide,
        piece_flatMap (fun _ _ => length_syndromes ..) (by simpa using m), List.getElem_range]
      refine correct_syndromes (by rwa [columnOf, List.length_map])
        (by rwa [columnOf, List.length_map, List.length_map])
        (List.forall_mem_map.2 fun row m => getD_lt sound.prime_pos (rows row m).2 _)
        (fun value m => ?_) (Nat.le_trans (syndromesNeeded_map_le ..) reach)
      obtain ⟨_ | row, known, ⟨⟩⟩ := List.mem_map.1 m
      exact getD_lt sound.prime_pos (elements row known) _
  rw [correctRows, mapM_eq_some columns, Option.map_some, length, rowsOf_map_columnOf]
  refine congrArg some ((List.map_congr_left fun row m => ?_).trans (List.map_id _))
  exact List.ext_getElem (by simp [(rows row m).1]) fun i _ (inside : i < row.length) => by
    simp [inside]

/-- Any values can be followed by `count` more, so that `count` syndromes are zero. -/
theorem Algebra.exists_spare_values (known : List Nat)
    (sound : field.Locates (known.length + count)) :
    ∃ spare : Nat → Nat, (∀ i, spare i < field.prime) ∧
      syndromes field (known ++ (List.range count).map spare) count = List.replicate count 0 := by
  obtain ⟨F, ⟨_⟩⟩ := exists_residues sound.prime
  generalize size : known.length = n at sound
  obtain ⟨known, rfl⟩ := exists_eq_map_range known size
  have distinct := distinct_points (F := F) sound
  rw [List.range_add] at distinct
  obtain ⟨v, sums⟩ := exists_powerSums (List.pairwise_append.1 distinct).2.1 fun j =>
    0 - powerSum (point F) (List.range n) (fun i => residue (known i)) j
  obtain ⟨spare, isSpare⟩ := Classical.axiomOfChoice fun i => exists_residue (v i)
  refine ⟨(spare <| n + ·), fun _ => (isSpare _).1, ?_⟩
  have joined : (List.range n).map known ++ (List.range count).map (spare <| n + ·)
      = (List.range (n + count)).map fun i => if i < n then known i else spare i := by
    rw [List.range_add, List.map_append, List.map_map]
    congr 1 <;> refine List.map_congr_left fun i m => ?_
    · exact (if_pos (List.mem_range.1 m)).symm
    · exact (if_neg (Nat.not_lt.2 (Nat.le_add_right n i))).symm
  refine List.ext_getElem (by simp [length_syndromes]) fun j inside _ => ?_
  have lt : j < count := by rwa [length_syndromes] at inside
  rw [List.getElem_replicate,
    ← residue_eq_zero (F := F) (syndromes_lt sound.prime_pos _ _ _ (List.getElem_mem inside)),
    List.getElem_eq_getD 0, ← sequence, joined, sequence_syndromes _ lt, List.range_add,
    powerSum_append, ← add_sub_cancel _ (0 : F), ← sums j (by simpa)]
  congr 1 <;> refine powerSum_congr (fun i m => ?_) j
  · rw [if_pos (List.mem_range.1 m)]
  · obtain ⟨i, _, rfl⟩ := List.mem_map.1 m
    rw [if_neg (by omega), (isSpare _).2]

/-- Any rows can be followed by `count` more, so that `count` syndromes of each column are zero. -/
theorem exists_spare_rows {known : List Row} (nonempty : known ≠ [])
    (sound : field.Locates (known.length + count)) (rows : ∀ row ∈ known, IsRow field width row) :
    ∃ spare : List Row, spare.length = count ∧ (∀ row ∈ spare, IsRow field width row) ∧
      columnSyndromes field (known ++ spare) count = List.replicate (count * width) 0 := by
  obtain ⟨spare, isSpare⟩ := Classical.axiomOfChoice fun index =>
    exists_spare_values (columnOf known index) (by rwa [columnOf, List.length_map])
  refine ⟨(List.range count).map fun i => (List.range width).map (spare · i), by simp,
    List.forall_mem_map.2 fun i _ => ⟨by simp, List.forall_mem_map.2 fun _ _ => (isSpare _).1 _⟩,
    ?_⟩
  obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil nonempty
  have wide := (rows first (.head _)).1
  refine List.eq_replicate_iff.2
    ⟨by simp [length_columnSyndromes, wide, Nat.mul_comm], fun s m => ?_⟩
  obtain ⟨index, inside, m⟩ := List.mem_flatMap.1 m
  replace inside : index < width := by simpa [wide] using inside
  rw [columnOf, List.map_append, ← columnOf, List.map_map,
    List.map_congr_left (g := spare index) fun i _ => by simp [inside], (isSpare index).2] at m
  exact List.eq_of_mem_replicate m

end BlockEdit
