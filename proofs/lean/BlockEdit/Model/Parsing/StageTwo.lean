import BlockEdit.Model.Parsing.StageOne

/-! Stage II (Construction 4.11): B-prefixes of ever shorter blocks, down to blocks of B bits. -/

namespace BlockEdit.Parsing

/-- For each block of x, where its match starts in y. -/
abbrev Matches := List (Option Nat)

/-- v: the B-prefix of each block, with zeros after the end of x. `none` if a bit is unfilled. -/
def prefixRows (shape : Shape) (size : Nat) (draft : Draft) : List (Option Row) :=
  let extended := draft ++ List.replicate shape.window (some 0)
  (List.range (shape.blocks size)).map fun block =>
    let bits := (window extended shape.window (block * size)).filterMap id
    if bits.length = shape.window then some (fromBits bits storedColumnBits) else none

/-- The B-prefixes that these rows spell. -/
def toPrefixes (shape : Shape) (rows : List Row) : List Symbols :=
  rows.map fun row => (toBits row storedColumnBits).take shape.window

/-- Each wanted prefix, with its block's length, takes the leftmost of the `places` that has it,
ends by `limit`, and overlaps none of the `used` ranges. A range is a start and a length. -/
def matchFrom (places : List (Symbols × Nat)) (limit : Nat) (used : List (Nat × Nat)) :
    (wanted : List (Symbols × Nat)) → Matches
  | [] => []
  | (bits, length) :: rest =>
    let found := (places.find? fun (seen, start) => seen = bits ∧ start + length ≤ limit ∧
      ∀ range ∈ used, start + length ≤ range.1 ∨ range.1 + range.2 ≤ start).map (·.2)
    found :: matchFrom places limit (found.toList.map (·, length) ++ used) rest

/-- w: each block in turn takes the leftmost range of y that has its prefix and is unused. -/
def «match» (shape : Shape) (size : Nat) (prefixes : List Symbols) (y : Symbols) : Matches :=
  matchFrom (windows y shape.window).zipIdx y.length []
    (prefixes.mapIdx fun block bits => (bits, min size (shape.length - block * size)))

/-- The next x̃: each block is its match or, if it has none, its prefix and unfilled bits. -/
def evaluate (shape : Shape) (size : Nat) (prefixes : List Symbols) (found : Matches)
    (y : Symbols) : Draft :=
  let blocks := prefixes.zipWith (fun bits start => drafted (start.elim bits (window y size)) size)
    found
  blocks.flatten.take shape.length

/-- How many blocks of this size hold an unfilled or a wrong bit. -/
def badBlocks (draft : Draft) (x : Symbols) (size : Nat) : Nat :=
  (List.range ((x.length + size - 1) / size)).countP fun block =>
    window draft size (block * size) ≠ (window x size (block * size)).map some

end BlockEdit.Parsing
