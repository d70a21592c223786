import BlockEdit.Model.Algebra.Hashing
import BlockEdit.Model.Capacity.Parsing
import BlockEdit.Model.Code.Framing
import BlockEdit.Model.Code.Key
import BlockEdit.Model.Parsing.Distinct

/-! The mask of `parsing`: the powering generator over GF(2¹²⁸) (Theorems 5.3 and 5.4).

Bit i of an element is the coefficient of zⁱ, and addition is XOR. -/

namespace BlockEdit.Code

abbrev maskDegree : Nat := 128

/-- z¹²⁸ + z⁷ + z² + z + 1, the least irreducible polynomial of its degree. -/
abbrev maskModulus : Nat := 2 ^ maskDegree + 0x87

/-- a·b in GF(2¹²⁸), by Horner's rule on the bits of b. -/
def multiply (a : Nat) (bitsOfB : Symbols) : Nat :=
  bitsOfB.foldl (init := 0) fun value bit =>
    let doubled := 2 * value
    (if doubled < 2 ^ maskDegree then doubled else doubled ^^^ maskModulus) ^^^ bit * a

/-- The first `length` output bits: the seed is two elements a and b, and bit i is ⟨aⁱ, b⟩. -/
def stream (seed length : Nat) : Symbols :=
  let a := bitsOf (seed / 2 ^ maskDegree) maskDegree
  let powers := (List.range length).scanl (fun power _ => multiply power a) 1
  (powers.take length).map fun power => (bitsOf (power &&& seed) maskDegree).sum % 2

/-- Whether the bits are distinct at this window size, and hold no marker. -/
def isClean (marker : Symbols) (size : Nat) (bits : Symbols) : Bool :=
  Parsing.isDistinct bits size ∧ occurrences marker bits = []

/-- The bits under the stream of seed number `index`, for the message with this digest. -/
def generated (sha : Sha) (bits digest : Symbols) (index : Nat) : Symbols :=
  xor bits (stream (scattered sha digest index) bits.length)

/-- The number of the first seed that makes the bits B-distinct and leaves no marker, if any. -/
def firstSeed (sha : Sha) (marker bits digest : Symbols) : Option Nat :=
  (List.range seeds).find? fun index =>
    isClean marker (Parsing.windowSize bits.length) (generated sha bits digest index)

end BlockEdit.Code
