/-! Strings of symbols, their windows and blocks, and their bits, as in `blockedit_spec.strings`. -/

namespace BlockEdit

/-- A string. Stored bytes are strings too, of symbols below 256. -/
abbrev Symbols := List Nat

/-- Every symbol of `x` fits in this many bits. -/
def Fits (symbolBits : Nat) (x : Symbols) : Prop := ∀ symbol ∈ x, symbol < 2 ^ symbolBits

instance (symbolBits : Nat) (x : Symbols) : Decidable (Fits symbolBits x) :=
  inferInstanceAs (Decidable (∀ symbol ∈ x, symbol < 2 ^ symbolBits))

variable {α : Type}

/-- The `size` symbols from `start` on, or as many of them as there are. -/
def window (x : List α) (size start : Nat) : List α := (x.drop start).take size

/-- Every substring of this size, by starting position. -/
def windows (x : List α) (size : Nat) : List (List α) :=
  (List.range (x.length + 1 - size)).map (window x size)

/-- The full aligned pieces of this size. A shorter tail is no block. -/
def blocks (x : List α) (size : Nat) : List (List α) :=
  (List.range (x.length / size)).map fun index => window x size (index * size)

/-- `window` for an array, which need not walk to the start. -/
def arrayWindow (x : Array α) (size start : Nat) : List α := (x.extract start (start + size)).toList

theorem arrayWindow_eq (x : List α) : arrayWindow x.toArray = window x := by
  funext size start
  simp [arrayWindow, window]

/-- How `windows` runs. -/
def arrayWindows (x : List α) (size : Nat) : List (List α) :=
  (List.range (x.length + 1 - size)).map (arrayWindow x.toArray size)

/-- How `blocks` runs. -/
def arrayBlocks (x : List α) (size : Nat) : List (List α) :=
  ((List.range (x.length / size)).map (· * size)).map (arrayWindow x.toArray size)

@[csimp] theorem windows_eq_arrayWindows : @windows = @arrayWindows := by
  funext α x size
  simp [windows, arrayWindows, arrayWindow_eq]

@[csimp] theorem blocks_eq_arrayBlocks : @blocks = @arrayBlocks := by
  funext α x size
  simp [blocks, arrayBlocks, arrayWindow_eq, Function.comp_def]

/-- `x`, with zeros up to the next multiple of `size`. -/
def padded (x : Symbols) (size : Nat) : Symbols :=
  x ++ List.replicate ((size - x.length % size) % size) 0

/-- One symbol as `width` bits, the most significant first. -/
def bitsOf (symbol : Nat) : (width : Nat) → Symbols
  | 0 => []
  | width + 1 => (symbol >>> width) % 2 :: bitsOf symbol width

/-- Each symbol as `width` bits, the most significant first. -/
def toBits (x : Symbols) (width : Nat) : Symbols := x.flatMap (bitsOf · width)

/-- The number that these bits spell, the most significant first. -/
def number (bits : Symbols) : Nat := bits.foldl (fun value bit => 2 * value + bit) 0

/-- The bits as symbols of `width` bits, the last one filled up with zeros. -/
def fromBits (bits : Symbols) (width : Nat) : Symbols :=
  (blocks (padded bits width) width).map number

/-- The string as it would be stored in a file. -/
def packed (x : Symbols) (symbolBits : Nat) : Symbols := fromBits (toBits x symbolBits) 8

/-- The first `length` symbols of a file. -/
def unpacked (data : Symbols) (symbolBits length : Nat) : Symbols :=
  (fromBits (toBits data 8) symbolBits).take length

end BlockEdit
