import BlockEdit.Model.Parsing.Reconciliation
import BlockEdit.Proofs.Algebra.Roots
import BlockEdit.Proofs.Algebra.Rows
import BlockEdit.Proofs.Parsing.AtMost
import BlockEdit.Proofs.Parsing.Neighbours
import BlockEdit.Proofs.Strings.Hashing

/-! Set reconciliation: two syndromes for each row of the symmetric difference are enough. -/

namespace BlockEdit.Parsing
open Algebra

theorem Sparse.get_map (keys : List Nat) (f : Nat → Nat) (key : Nat) :
    Sparse.get (keys.map fun key => (key, f key)) key = if key ∈ keys then f key else 0 := by
  rw [Sparse.get, List.map_prod_left_eq_zip, lookup_zip_map]; split <;> rfl

/-- The sum of one column over the rows with this key. -/
def total (h : Hash) (rows : List Row) (column key : Nat) : Nat :=
  ((rows.filter (h · = key)).map (·.getD column 0)).sum % h.field.prime

variable {h : Hash} {rows own : List Row} {width count column key : Nat}

theorem vector_eq : vector h rows column =
    (rows.map h.of).eraseDups.map fun key => (key, total h rows column key) := by
  simp only [vector, total, List.map_map, List.filter_map, Function.comp_def]

theorem total_absent (absent : key ∉ rows.map h.of) : total h rows column key = 0 := by
  rw [total, List.filter_eq_nil_iff.2 (by simpa using absent)]; simp

theorem get_vector : (vector h rows column).get key = total h rows column key := by
  rw [vector_eq, Sparse.get_map]
  split
  · rfl
  next absent => exact (total_absent (mt List.mem_eraseDups.2 absent)).symm

theorem total_present (distinct : (rows.map h.of).Nodup) {row : Row} (member : row ∈ rows) :
    total h rows column (h row) = row.getD column 0 % h.field.prime := by
  obtain ⟨front, back, rfl⟩ := List.append_of_mem member
  obtain ⟨-, later, earlier⟩ := List.pairwise_append.1 (List.pairwise_map.1 distinct)
  rw [total, List.filter_append, List.filter_cons_of_pos (by simp),
    List.filter_eq_nil_iff.2 fun other listed => by simpa using earlier other listed row (by simp),
    List.filter_eq_nil_iff.2 fun _ listed => by
      simpa using (List.rel_of_pairwise_cons later listed).symm]
  simp

theorem length_setSyndromes : (setSyndromes h rows width count).length = width * count := by
  simpa [setSyndromes] using length_flatMap_of_length (items := List.range width) fun _ _ =>
    length_powerSums ..

theorem setSyndromes_lt (positive : 0 < h.field.prime) :
    ∀ s ∈ setSyndromes h rows width count, s < h.field.prime :=
  List.forall_mem_flatMap.2 fun _ _ => powerSums_lt positive _ _ _

section
variable {field : Field} {F : Type} [Residues field F] {v : Nat → F}

/-- Places where the vector is zero add nothing to its power sums. -/
theorem powerSum_widen {X : Nat → F} {few all : List Nat} (one : few.Nodup) (two : all.Nodup)
    (inside : few ⊆ all) (zero : ∀ key ∈ all, key ∉ few → v key = 0) (j : Nat) :
    powerSum X few v j = powerSum X all v j := by
  have reordered {a b : List Nat} (same : a.Perm b) : powerSum X a v j = powerSum X b v j := by
    clear zero
    induction same with
    | nil => rfl
    | cons _ _ ih => simp only [powerSum, ih]
    | swap => simp only [powerSum]; grind only
    | trans _ _ first second => exact first.trans second
  rw [← reordered (List.filter_append_perm (· ∈ few) all), powerSum_append,
    powerSum_zero (places := all.filter fun key => !decide (key ∈ few)) (by simpa using zero),
    Lean.Grind.Semiring.add_zero]
  exact reordered ((List.perm_ext_iff_of_nodup one (two.filter _)).2 fun key => by
    simpa using @inside key)

theorem sparseVector_complete (odd : field.prime % 2 = 1) {sums : List Nat}
    (given : ∀ j < sums.length, sequence sums j = powerSum residue (List.range field.prime) v j)
    (few : 2 * weight (List.range field.prime) v ≤ sums.length) :
    ∃ change, sparseVector field sums = some change ∧ (∀ entry ∈ change, entry.1 < field.prime) ∧
      ∀ key < field.prime, residue (change.get key) = v key := by
  have distinct := Roots.distinct_elements (F := F)
  obtain ⟨degree, low, monic, vanishes⟩ :=
    minimalPolynomial_roots (term := (sums.getD · 0)) distinct given few
  rw [map_getD_range] at monic vanishes
  rw [weight, List.countP_eq_length_filter] at low few
  generalize isSupport : (List.range field.prime).filter (v · ≠ 0) = support at low few
  have listed {key} : key ∈ support ↔ key < field.prime ∧ v key ≠ 0 := by simp [← isSupport]
  have apart : Distinct (residue : Nat → F) support := isSupport ▸ distinct.filter _
  unfold sparseVector
  generalize minimalPolynomial field sums = finder at monic vanishes
  have roots (key) (member : key ∈ support) : value finder (residue key : F) = 0 :=
    (mul_eq_zero.1 (vanishes key (List.mem_range.2 (listed.1 member).1))).resolve_left
      (listed.1 member).2
  obtain rfl : degree = support.length := Nat.le_antisymm low (monic.length_roots_le apart roots)
  have found := Roots.areRoots_roots odd monic apart roots
  have all : support ⊆ Roots.roots field finder :=
    fun key member => (found.mem key).2 ⟨(listed.1 member).1, roots key member⟩
  have many : support.length ≤ (Roots.roots field finder).length :=
    List.Nodup.length_le_of_subset (apart.imp (mt (congrArg _))) all
  dsimp only
  rw [monic.length, Nat.add_sub_cancel, if_neg (by omega), if_neg (by omega)]
  refine ⟨_, rfl, List.forall_mem_map.2 fun key member => ((found.mem key).1 member).1,
    fun key small => ?_⟩
  rw [Sparse.get_map]
  split
  next member =>
    have inside : ∀ key ∈ Roots.roots field finder, key ∈ List.range field.prime :=
      fun key member => List.mem_range.2 ((found.mem key).1 member).1
    exact residue_valueAt_of_roots (X := id) distinct found.nodup inside
      (fun key small nonzero => all (listed.2 ⟨List.mem_range.1 small, nonzero⟩)) given monic many
      (by omega) (fun key member => ((found.mem key).1 member).2) member
  next absent =>
    rw [residue_zero]
    exact (Decidable.of_not_not fun nonzero => absent (all (listed.2 ⟨small, nonzero⟩))).symm

end

variable {F : Type} [Residues h.field F]

theorem sequence_setSyndromes (inside : column < width) {j : Nat} (early : j < count) :
    (sequence (window (setSyndromes h rows width count) count (column * count)) j : F) =
      powerSum residue (List.range h.field.prime)
        (fun key => residue (total h rows column key)) j := by
  rw [window, setSyndromes, piece_flatMap (fun _ _ => length_powerSums ..) (by simpa using inside)]
  simp only [List.getElem_range, vector_eq, List.map_map]
  rw [sequence_powerSums _ _ _ early]
  refine powerSum_widen (nodup_eraseDups _) List.nodup_range (fun key member => ?_)
    (fun key _ absent => ?_) j
  · obtain ⟨row, -, rfl⟩ := List.mem_map.1 (List.mem_eraseDups.1 member)
    exact List.mem_range.2 (Hash.of_lt (Nat.zero_lt_of_lt (one_lt_prime F)) row)
  · exact (congrArg residue (total_absent (mt List.mem_eraseDups.2 absent))).trans residue_zero

/-- The rows that only one of two sets has. -/
def Differs (rows own : List Row) (row : Row) : Prop := ¬(row ∈ rows ↔ row ∈ own)

theorem exists_change (F : Type) [Residues h.field F]
    (odd : h.field.prime % 2 = 1) {differing : Nat}
    (nodup : rows.Nodup) (ownNodup : own.Nodup) (few : AtMost differing (Differs rows own))
    (enough : 2 * differing ≤ count) (inside : column < width) :
    ∃ change, sparseVector h.field (window ((setSyndromes h rows width count).zipWith h.field.sub
        (setSyndromes h own width count)) count (column * count)) = some change ∧
      (∀ entry ∈ change, entry.1 < h.field.prime) ∧ ∀ key < h.field.prime,
        ((vector h own column).get key + change.get key) % h.field.prime =
          total h rows column key := by
  have length (rows) : (window (setSyndromes h rows width count) count (column * count)).length =
      count :=
    length_window_of_le
      (by rw [length_setSyndromes, ← Nat.succ_mul]; exact Nat.mul_le_mul_right _ inside)
  rw [window, List.drop_zipWith, List.take_zipWith, ← window, ← window]
  let v (key : Nat) : F := residue (total h rows column key) - residue (total h own column key)
  have keys : AtMost differing fun key => ∃ row, h row = key ∧ Differs rows own row :=
    few.pull (fun key row => h row = key) (fun _ => id)
      (by rintro _ _ _ _ - - rfl rfl; exact mt (congrArg _))
  have sparse : weight (List.range h.field.prime) v ≤ differing :=
    keys.countP_le List.nodup_range fun key _ nonzero => Classical.byContradiction fun none => by
      have same : (rows.filter (h · = key)).Perm (own.filter (h · = key)) :=
        (List.perm_ext_iff_of_nodup (nodup.filter _) (ownNodup.filter _)).2 fun row => by
          simpa using fun keyed => Classical.not_not.1 fun differs => none ⟨row, keyed, differs⟩
      exact of_decide_eq_true nonzero (sub_eq_zero.2 (by rw [total, (same.map _).sum_nat]; rfl))
  refine (sparseVector_complete (v := v) odd (fun j early => ?_) (by simp [length]; omega)).imp
    fun change ⟨found, small, values⟩ => ⟨found, small, fun key less => ?_⟩
  · replace early : j < count := by simpa [length] using early
    rw [powerSum_sub, ← sequence_setSyndromes inside early, ← sequence_setSyndromes inside early]
    simp [sequence, length, early, residue_sub]
  · refine (residue_inj (F := F) (mod_prime_lt F _) (mod_prime_lt F _)).1 ?_
    rw [residue_mod, residue_add, values key less, get_vector]
    exact add_sub_cancel ..

omit [Residues h.field F] in
/-- Bob gets Alice's rows, if they are not zero and have distinct keys. -/
theorem reconcile_setSyndromes (prime : IsPrime h.field.prime) (odd : h.field.prime % 2 = 1)
    (wide : 0 < width) (shaped : ∀ row ∈ rows, IsRow h.field width row ∧ ∃ e ∈ row, e ≠ 0)
    (separated : separates h rows) (ownNodup : own.Nodup) {differing : Nat}
    (few : AtMost differing (Differs rows own)) (enough : 2 * differing ≤ count) :
    ∃ found, reconcile h own width (setSyndromes h rows width count) = some found ∧
      found.Perm rows := by
  obtain ⟨F, ⟨_⟩⟩ := exists_residues prime
  have positive : 0 < h.field.prime := by omega
  have distinct : (rows.map h.of).Nodup := of_decide_eq_true separated
  have nodup : rows.Nodup := (List.pairwise_map.1 distinct).imp (mt (congrArg _))
  obtain ⟨change, solves⟩ := Classical.axiomOfChoice fun column =>
    (Classical.em (column < width)).elim
      (fun inside => (exists_change F odd nodup ownNodup few enough inside).imp
        fun _ h (_ : column < width) => h)
      fun outside => ⟨[], (absurd · outside)⟩
  simp only [reconcile, length_setSyndromes, Nat.mul_div_cancel_left _ wide]
  rw [mapM_eq_some (g := fun column => (vector h own column, change column)) fun column member => by
    rw [(solves column (List.mem_range.1 member)).1]; rfl]
  refine ⟨_, rfl, (List.perm_ext_iff_of_nodup (nodup_eraseDups _) nodup).2 fun row => ?_⟩
  have entries (key) (small : key < h.field.prime) : (List.range width).map (fun column =>
      ((vector h own column).get key + (change column).get key) % h.field.prime) =
        (List.range width).map (total h rows · key) :=
    List.map_congr_left fun column member => (solves column (List.mem_range.1 member)).2.2 key small
  have present (row) (member : row ∈ rows) :
      (List.range width).map (total h rows · (h row)) = row := by
    obtain ⟨⟨rfl, small⟩, -⟩ := shaped row member
    refine .trans (List.map_congr_left fun column inside => ?_) (map_getD_range row 0)
    rw [total_present distinct member,
      Nat.mod_eq_of_lt (small _ (getD_mem (List.mem_range.1 inside) _))]
  simp only [List.mem_eraseDups, List.mem_filter, List.map_map, Function.comp_def, List.flatMap_map]
  rw [List.mem_map, List.any_eq_true]
  simp only [List.mem_eraseDups, List.mem_flatMap, List.mem_range, decide_eq_true_eq]
  constructor
  · rintro ⟨⟨key, ⟨column, inside, listed⟩, rfl⟩, e, member, nonzero⟩
    have small : key < h.field.prime := by
      obtain ⟨entry, either, rfl⟩ := List.mem_map.1 listed
      refine (List.mem_append.1 either).elim (fun listed => ?_) ((solves column inside).2.1 entry)
      obtain ⟨_, keyed, rfl⟩ := List.mem_map.1 (vector_eq ▸ listed)
      obtain ⟨row, -, rfl⟩ := List.mem_map.1 (List.mem_eraseDups.1 keyed)
      exact Hash.of_lt positive row
    rw [entries key small] at member ⊢
    obtain ⟨_, -, rfl⟩ := List.mem_map.1 member
    obtain ⟨row, hers, rfl⟩ := List.mem_map.1 (Decidable.of_not_not (mt total_absent nonzero))
    rwa [present row hers]
  · intro member
    have same := (entries _ (Hash.of_lt positive row)).trans (present row member)
    obtain ⟨e, listed, nonzero⟩ := (shaped row member).2
    refine ⟨⟨h row, ?_, same⟩, e, listed, nonzero⟩
    obtain ⟨column, inside, rfl⟩ := List.mem_map.1 (same.symm ▸ listed :
      e ∈ (List.range width).map fun column =>
        ((vector h own column).get (h row) + (change column).get (h row)) % h.field.prime)
    refine ⟨column, List.mem_range.1 inside, Decidable.of_not_not fun absent => nonzero ?_⟩
    have missing (values : Sparse) (none : h row ∉ values.map (·.1)) : values.get (h row) = 0 := by
      rw [Sparse.get, List.lookup_eq_none_iff.2 fun entry listed =>
        bne_iff_ne.2 fun same => none (List.mem_map.2 ⟨entry, listed, same.symm⟩)]; rfl
    rw [List.map_append, List.mem_append, not_or] at absent
    rw [missing _ absent.1, missing _ absent.2]; simp

end BlockEdit.Parsing
