import BlockEdit.Proofs.Code.Finding

/-! A window becomes the marker under exactly one key, so some small key leaves no marker. -/

namespace BlockEdit
namespace Code

variable {marker bits stream : Symbols}

theorem fits_xor (first : Fits 1 bits) (second : Fits 1 stream) : Fits 1 (xor bits stream) :=
  fun _ member => by
    obtain ⟨i, _, rfl⟩ := List.getElem_of_mem member
    simp only [xor, List.getElem_zipWith]
    exact Nat.xor_lt_two_pow (first _ (List.getElem_mem _)) (second _ (List.getElem_mem _))

theorem length_xor (same : stream.length = bits.length) : (xor bits stream).length = bits.length :=
  by simp [xor, same]

theorem xor_xor (same : stream.length = bits.length) : xor (xor bits stream) stream = bits :=
  List.ext_getElem (by simp [xor, same]) fun _ _ _ => by simp [xor, Nat.xor_assoc]

theorem xor_eq_iff (first : stream.length = bits.length) (second : marker.length = bits.length) :
    xor bits stream = marker ↔ stream = xor bits marker := by
  have cancel {other : Symbols} (same : other.length = bits.length) :
      xor bits (xor bits other) = other :=
    List.ext_getElem (by simp [xor, same]) fun _ _ _ => by simp [xor, ← Nat.xor_assoc]
  exact ⟨fun same => by rw [← same, cancel first], fun same => by rw [same, cancel second]⟩

/-- The first `length` bits of the period's repetitions. -/
def repeated (period : Symbols) (length : Nat) : Symbols :=
  (List.range length).map fun position => period.getD (position % period.length) 0

theorem keyed_eq (bits : Symbols) (key size : Nat) :
    keyed bits key size = xor bits (repeated (bitsOf key size) bits.length) := by
  simp [keyed, repeated]

@[simp] theorem length_repeated (period : Symbols) (length : Nat) :
    (repeated period length).length = length := by
  simp [repeated]

theorem fits_repeated {period : Symbols} (fits : Fits 1 period) (length : Nat) :
    Fits 1 (repeated period length) :=
  List.forall_mem_map.2 fun position _ => by
    rw [List.getD_eq_getElem?_getD]
    cases entry : period[position % period.length]? with
    | none => decide
    | some bit => exact fits bit (List.mem_of_getElem? entry)

/-- The list, with its first `turn` items moved to the end. -/
def turned (list : Symbols) (turn : Nat) : Symbols := list.drop turn ++ list.take turn

@[simp] theorem length_turned (list : Symbols) (turn : Nat) :
    (turned list turn).length = list.length := by
  simp [turned]; omega

theorem turned_turned {list : Symbols} {first second : Nat} (whole : first + second = list.length) :
    turned (turned list first) second = list := by
  have length : (list.drop first).length = second := by rw [List.length_drop]; omega
  rw [turned, turned, List.drop_left' length, List.take_left' length, List.take_append_drop]

theorem window_repeated {period : Symbols} {start length : Nat} (positive : 0 < period.length)
    (inside : start + period.length ≤ length) :
    window (repeated period length) period.length start
      = turned period (start % period.length) := by
  refine List.ext_getElem (by simp [length_window]; omega) fun i _ small => ?_
  rw [length_turned] at small
  have less := Nat.mod_lt start positive
  simp only [window, repeated, turned, List.getElem_take, List.getElem_drop, List.getElem_map,
    List.getElem_range, List.getElem_append, List.length_drop, ← Nat.mod_add_mod start _ i]
  split
  · rw [List.getElem_eq_getD 0, Nat.mod_eq_of_lt (a := _ + i) (by omega)]
  · rw [List.getElem_eq_getD 0, Nat.mod_eq_sub_mod (a := _ + i) (by omega),
      Nat.mod_eq_of_lt (a := _ - _) (by omega)]
    congr 1; omega

theorem window_keyed_eq_iff (fitsMarker : Fits 1 marker) (fitsBits : Fits 1 bits)
    (positive : 0 < marker.length) {key start : Nat} (small : key < 2 ^ marker.length)
    (inside : start + marker.length ≤ bits.length) :
    window (keyed bits key marker.length) marker.length start = marker ↔
      ruledOut marker (window bits marker.length start) start = key := by
  have period := window_repeated (period := bitsOf key marker.length) (start := start)
    (length := bits.length) (by simpa) (by simpa)
  rw [length_bitsOf] at period
  have full := length_window_of_le inside
  have less := Nat.mod_lt start positive
  rw [keyed_eq, window, xor, List.drop_zipWith, List.take_zipWith, ← xor, ← window, ← window,
    period, xor_eq_iff (by simp [full]) full.symm, ruledOut, ← turned]
  have length := (length_xor full.symm).trans full
  have fits := fits_xor (fitsBits.window marker.length start) fitsMarker
  generalize xor _ marker = needed at length fits
  constructor
  · rintro rfl
    rw [turned_turned (by rw [length_bitsOf]; omega), number_bitsOf, Nat.mod_eq_of_lt small]
  · rintro rfl
    have := bitsOf_number (bits := turned needed (marker.length - start % marker.length)) <|
      fits_append.2 ⟨fun _ m => fits _ (List.mem_of_mem_drop m),
        fun _ m => fits _ (List.mem_of_mem_take m)⟩
    rw [length_turned, length] at this
    rw [this, turned_turned (by omega)]

/-- Of the numbers up to a list's length, one is missing from it. `findIdx` finds the least. -/
theorem least_missing (keys : List Nat) :
    let least := (List.range keys.length).findIdx (!(Table.ofKeys keys).contains ·)
    least ∉ keys ∧ (∀ smaller < least, smaller ∈ keys) ∧ least ≤ keys.length := by
  intro least
  have contains (key : Nat) : (Table.ofKeys keys).contains key ↔ key ∈ keys := by
    simp [Table.ofKeys, Table.contains, Table.ofList]
  have bounded : least ≤ keys.length := Nat.le_trans List.findIdx_le_length (by simp)
  have below : ∀ smaller < least, smaller ∈ keys := fun smaller lt => by
    simpa [contains] using List.not_of_lt_findIdx lt
  refine ⟨fun member => ?_, below, bounded⟩
  have many := List.nodup_range.length_le_of_subset (l₁ := List.range (least + 1)) (l₂ := keys)
    fun key lt => (Nat.lt_succ_iff_lt_or_eq.1 (List.mem_range.1 lt)).elim (below key) (· ▸ member)
  have missing := List.findIdx_getElem (w := show least < _ by simpa [Nat.succ_le_iff] using many)
  rw [List.getElem_range, (contains _).2 member] at missing
  cases missing

end Code

open Code

theorem mask_key : Statement.mask_key := by
  intro marker bits fitsMarker fitsBits nonempty room
  let keys := (windows bits marker.length).mapIdx fun start window => ruledOut marker window start
  have leaves {key : Nat} (small : key < 2 ^ marker.length) :
      occurrences marker (keyed bits key marker.length) = [] ↔ key ∉ keys := by
    have length : (keyed bits key marker.length).length = bits.length := by
      rw [keyed_eq, length_xor (length_repeated ..)]
    have each {start : Nat} := window_keyed_eq_iff fitsMarker fitsBits
      (List.length_pos_iff.2 nonempty) (start := start) small
    simp only [List.eq_nil_iff_forall_not_mem, mem_occurrences, length, keys, List.mem_mapIdx,
      length_windows, getElem_windows, not_exists, not_and]
    exact forall_congr' fun start =>
      ⟨fun none lt => mt (each (by omega)).2 (none (by omega)),
        fun none inside => mt (each inside).1 (none (by omega))⟩
  obtain ⟨missing, below, bounded⟩ : leastKey marker bits ∉ keys ∧
    (∀ smaller < leastKey marker bits, smaller ∈ keys) ∧ leastKey marker bits ≤ keys.length :=
    least_missing keys
  rw [List.length_mapIdx] at bounded
  exact ⟨(leaves (by omega)).2 missing,
    fun smaller lt none => (leaves (by omega)).1 none (below smaller lt), bounded⟩

end BlockEdit
