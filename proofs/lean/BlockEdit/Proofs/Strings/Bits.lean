import BlockEdit.Proofs.Strings.Windows

/-! Symbols as bits, and back. -/

namespace BlockEdit
variable {x y bits : Symbols} {width : Nat}

theorem fits_cons {symbol : Nat} : Fits width (symbol :: x) ↔ symbol < 2 ^ width ∧ Fits width x :=
  List.forall_mem_cons

theorem fits_append : Fits width (x ++ y) ↔ Fits width x ∧ Fits width y := List.forall_mem_append

theorem Fits.window (fits : Fits width x) (size start : Nat) : Fits width (window x size start) :=
  fun symbol h => fits symbol (mem_of_mem_window h)

theorem Fits.block (fits : Fits width x) {size : Nat} (h : y ∈ blocks x size) : Fits width y := by
  obtain ⟨_, _, rfl⟩ := mem_blocks.1 h
  exact fits.window _ _

theorem Fits.padded (fits : Fits width x) (size : Nat) : Fits width (padded x size) :=
  fits_append.2 ⟨fits, fun _ h => List.eq_of_mem_replicate h ▸ Nat.two_pow_pos width⟩

@[simp] theorem length_bitsOf (symbol width : Nat) : (bitsOf symbol width).length = width := by
  induction width <;> simp [bitsOf, *]

theorem fits_bitsOf (symbol width : Nat) : Fits 1 (bitsOf symbol width) := by
  induction width with
  | zero => exact nofun
  | succ width ih => exact fits_cons.2 ⟨Nat.mod_lt _ (by decide), ih⟩

@[simp] theorem length_toBits (x : Symbols) (width : Nat) :
    (toBits x width).length = x.length * width :=
  length_flatMap_of_length fun _ _ => length_bitsOf _ _

theorem fits_toBits (x : Symbols) (width : Nat) : Fits 1 (toBits x width) := fun bit h =>
  have ⟨symbol, _, inside⟩ := List.mem_flatMap.1 h
  fits_bitsOf symbol width bit inside

theorem toBits_append (x y : Symbols) (width : Nat) :
    toBits (x ++ y) width = toBits x width ++ toBits y width := List.flatMap_append

theorem toBits_take (x : Symbols) (count width : Nat) :
    toBits (x.take count) width = (toBits x width).take (count * width) := by
  by_cases h : count ≤ x.length
  · conv => rhs; rw [← List.take_append_drop count x, toBits_append]
    rw [List.take_left' (by simp [Nat.min_eq_left h])]
  · rw [List.take_of_length_le (by omega), List.take_of_length_le]
    exact length_toBits x width ▸ Nat.mul_le_mul_right _ (by omega)

theorem toBits_drop (x : Symbols) (count width : Nat) :
    toBits (x.drop count) width = (toBits x width).drop (count * width) := by
  apply List.append_cancel_left (as := toBits (x.take count) width)
  rw [← toBits_append, toBits_take, List.take_append_drop, List.take_append_drop]

theorem toBits_window (x : Symbols) (size start width : Nat) :
    toBits (window x size start) width
      = window (toBits x width) (size * width) (start * width) := by
  rw [window, toBits_take, toBits_drop, window]

theorem number_append (front back : Symbols) :
    number (front ++ back) = number front * 2 ^ back.length + number back := by
  rw [number, List.foldl_append, ← number]
  generalize number front = value
  unfold number
  induction back generalizing value with
  | nil => simp
  | cons bit back ih =>
    rw [List.foldl, List.foldl, ih, ih (2 * 0 + bit), List.length_cons, Nat.pow_succ]
    generalize 2 ^ back.length = weight
    grind only

theorem number_cons (bit : Nat) (bits : Symbols) :
    number (bit :: bits) = bit * 2 ^ bits.length + number bits := by
  simpa [show number [bit] = bit by simp [number]] using number_append [bit] bits

theorem number_lt (fits : Fits 1 bits) : number bits < 2 ^ bits.length := by
  induction bits with
  | nil => decide
  | cons bit bits ih =>
    obtain ⟨small, rest⟩ := fits_cons.1 fits
    have := ih rest
    have := Nat.mul_le_mul_right (2 ^ bits.length) (show bit ≤ 1 by omega)
    rw [number_cons, List.length_cons, Nat.pow_succ]; omega

theorem number_bitsOf (symbol width : Nat) : number (bitsOf symbol width) = symbol % 2 ^ width := by
  induction width with
  | zero => simp [bitsOf, number, Nat.mod_one]
  | succ width ih =>
    rw [bitsOf, number_cons, ih, length_bitsOf, Nat.mod_pow_succ, Nat.shiftRight_eq_div_pow,
      Nat.mul_comm, Nat.add_comm]

/-- Bits of one length are equal if they spell the same number. -/
theorem eq_of_number_eq (fitsX : Fits 1 x) (fitsY : Fits 1 y) (lengths : x.length = y.length)
    (same : number x = number y) : x = y := by
  induction x generalizing y with
  | nil => exact (List.length_eq_zero_iff.1 lengths.symm).symm
  | cons a x ih =>
    obtain _ | ⟨b, y⟩ := y
    · cases lengths
    rw [fits_cons] at fitsX fitsY
    have lengths := Nat.succ.inj lengths
    have belowX := number_lt fitsX.2
    have belowY := number_lt fitsY.2
    rw [number_cons, number_cons] at same
    rw [show x.length = y.length from lengths] at same belowX
    have : a = b ∧ number x = number y := by
      obtain rfl | rfl : a = 0 ∨ a = 1 := by omega
      all_goals obtain rfl | rfl : b = 0 ∨ b = 1 := by omega
      all_goals omega
    rw [this.1, ih fitsX.2 fitsY.2 lengths this.2]

theorem bitsOf_number (fits : Fits 1 bits) : bitsOf (number bits) bits.length = bits :=
  eq_of_number_eq (fits_bitsOf _ _) fits (length_bitsOf _ _)
    (by rw [number_bitsOf, Nat.mod_eq_of_lt (number_lt fits)])

theorem length_fromBits (positive : 0 < width) (bits : Symbols) :
    (fromBits bits width).length = (bits.length + width - 1) / width := by
  rw [fromBits, List.length_map, length_blocks, length_padded positive,
    Nat.mul_div_cancel _ positive]

theorem fits_fromBits (fits : Fits 1 bits) (width : Nat) : Fits width (fromBits bits width) := by
  intro symbol h
  obtain ⟨piece, block, rfl⟩ := List.mem_map.1 h
  exact length_of_mem_blocks block ▸ number_lt ((fits.padded width).block block)

theorem fromBits_toBits_append (positive : 0 < width) (fits : Fits width x) (rest : Symbols) :
    fromBits (toBits x width ++ rest) width = x ++ fromBits rest width := by
  rw [fromBits, padded_append (by simp), toBits,
    blocks_flatMap_append positive fun _ _ => length_bitsOf _ _, List.map_append, List.map_map]
  refine congrArg (· ++ _) (.trans (List.map_congr_left fun symbol h => ?_) x.map_id)
  exact (number_bitsOf symbol width).trans (Nat.mod_eq_of_lt (fits symbol h))

theorem fromBits_toBits (positive : 0 < width) (fits : Fits width x) :
    fromBits (toBits x width) width = x := by
  simpa [show fromBits [] width = [] by simp [fromBits, padded, blocks]]
    using fromBits_toBits_append positive fits []

theorem toBits_fromBits (positive : 0 < width) (fits : Fits 1 bits) :
    toBits (fromBits bits width) width = padded bits width := by
  rw [toBits, fromBits, List.flatMap_def, List.map_map]
  refine .trans (congrArg _ (.trans (List.map_congr_left fun piece block => ?_) (List.map_id _)))
    (flatten_blocks_padded positive bits)
  exact length_of_mem_blocks block ▸ bitsOf_number ((fits.padded width).block block)

/-- A string survives being cut into symbols of another width, and back. -/
theorem regrouped {other : Nat} (positive : 0 < width) (otherPositive : 0 < other)
    (fits : Fits width x) :
    (fromBits (toBits (fromBits (toBits x width) other) other) width).take x.length = x := by
  rw [toBits_fromBits otherPositive (fits_toBits x width), padded,
    fromBits_toBits_append positive fits, List.take_left]

theorem length_packed (x : Symbols) (width : Nat) :
    (packed x width).length = (x.length * width + 7) / 8 := by
  rw [packed, length_fromBits (by decide), length_toBits]; rfl

theorem fits_packed (x : Symbols) (width : Nat) : Fits 8 (packed x width) :=
  fits_fromBits (fits_toBits x width) 8

theorem unpacked_packed (positive : 0 < width) (fits : Fits width x) :
    unpacked (packed x width) width x.length = x := regrouped positive (by decide) fits

end BlockEdit
