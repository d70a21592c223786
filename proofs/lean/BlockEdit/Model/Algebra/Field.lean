/-! Prime fields, as far as the hash and the code need them. An element is a `Nat`. -/

namespace BlockEdit

/-- How often 2 divides a positive number. -/
def twos (n : Nat) : Nat := if n ≠ 0 ∧ n % 2 = 0 then twos (n / 2) + 1 else 0

/-- The lowest `width` bits of a number, in the opposite order. -/
def bitReversed : (width : Nat) → Nat → Nat
  | 0, _ => 0
  | width + 1, n => (n % 2) <<< width + bitReversed width (n / 2)

/-- The integers modulo `prime`, with a `generator` of the non-zero ones. -/
structure Field where
  prime : Nat
  generator : Nat
  deriving DecidableEq, Repr

namespace Field

/-- How many positions have a locator: the largest power of two in p − 1. -/
def positions (field : Field) : Nat := 2 ^ twos (field.prime - 1)

/-- How many bits always fit into one element. -/
def columnBits (field : Field) : Nat := field.prime.log2

/-- a − b. -/
def sub (field : Field) (a b : Nat) : Nat := (a + (field.prime - b % field.prime)) % field.prime

/-- `base` to the `exponent`, by repeated squaring. -/
def power (field : Field) (base exponent : Nat) : Nat :=
  if exponent = 0 then 1 % field.prime
  else
    let even := field.power (base * base % field.prime) (exponent / 2)
    if exponent % 2 = 0 then even else even * base % field.prime

/-- 1/a for an element a ≠ 0, as −⌊p/a⌋ / (p mod a). -/
def inverse (field : Field) (a : Nat) : Nat :=
  if _ : 1 < a then field.sub 0 (field.prime / a * field.inverse (field.prime % a)) else a
decreasing_by exact Nat.mod_lt _ (by omega)

/-- The root of unity whose powers are the locators. -/
def root (field : Field) : Nat := field.power field.generator ((field.prime - 1) / field.positions)

end Field

/-- The field of every stored sketch and codeword. -/
def goldilocks : Field := { prime := 2 ^ 64 - 2 ^ 32 + 1, generator := 7 }

/-- The root of unity that names a position: the roots, taken in bit-reversed order. -/
def locator (field : Field) (position : Nat) : Nat :=
  field.power field.root (bitReversed (twos (field.prime - 1)) position)

/-- The locators of the first `length` positions. -/
def locators (field : Field) (length : Nat) : List Nat := (List.range length).map (locator field)

end BlockEdit
