import BlockEdit.Model.Strings

/-! Numbers as bytes, and the digest of a string. -/

namespace BlockEdit

/-- The lowest `width` bytes of a number, the most significant first. -/
def toBytes : (width : Nat) → Nat → Symbols
  | 0, _ => []
  | width + 1, value => value / 256 ^ width % 256 :: toBytes width value

/-- The number that these bytes spell, the most significant first. -/
def fromBytes (bytes : Symbols) : Nat := bytes.foldl (fun value byte => 256 * value + byte) 0

/-- Any function from bytes to 256 bits. The format uses SHA-256, and no theorem leans on that. -/
abbrev Sha := Symbols → BitVec 256

/-- The SHA-256 of the stored string, as 32 bytes. -/
def digest (sha : Sha) (x : Symbols) (symbolBits : Nat) : Symbols :=
  toBytes 32 (sha (packed x symbolBits)).toNat

end BlockEdit
