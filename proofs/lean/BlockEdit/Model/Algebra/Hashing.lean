import BlockEdit.Model.Algebra.Field
import BlockEdit.Model.Bytes

/-! The polynomial hash, and the order in which Alice tries its seeds. -/

namespace BlockEdit

/-- H(u) = Σ uᵢ·α^(|u|−1−i) modulo p, where α is the seed. -/
structure Hash where
  field : Field
  seed : Nat
  deriving DecidableEq, Repr

namespace Hash

/-- H(us), from H(u) and the symbol s. -/
def extend (h : Hash) (front symbol : Nat) : Nat := (front * h.seed + symbol) % h.field.prime

/-- H(u), by Horner's rule. It is written `h u`. -/
def of (h : Hash) (u : Symbols) : Nat := u.foldl h.extend 0

instance : CoeFun Hash fun _ => Symbols → Nat := ⟨of⟩

/-- The hash of every prefix, from the empty one on. -/
def ofPrefixes (h : Hash) (u : Symbols) : List Nat := u.scanl h.extend 0

/-- H(v), from H(uv), H(u) and the length of v. -/
def ofRest (h : Hash) (whole front restLength : Nat) : Nat :=
  h.field.sub whole (front * h.field.power h.seed restLength)

/-- The hash of every window of this size, by starting position. -/
def ofWindows (h : Hash) (u : Symbols) (size : Nat) : List Nat :=
  let prefixes := h.ofPrefixes u
  let weight := h.field.power h.seed size
  prefixes.zipWith (fun front whole => h.field.sub whole (front * weight)) (prefixes.drop size)

end Hash

/-- The 256 bits from which seed number `index` is made, for the string with this digest. -/
def scattered (sha : Sha) (digest : Symbols) (index : Nat) : Nat :=
  (sha (digest ++ toBytes 8 index)).toNat

/-- The hash that Alice tries in place `index`, for the string with this digest. -/
def seededHash (sha : Sha) (field : Field) (digest : Symbols) (index : Nat) : Hash :=
  ⟨field, 2 + scattered sha digest index % (field.prime - 2)⟩

end BlockEdit
