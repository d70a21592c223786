import BlockEdit.Model.Bytes

/-! SHA-256 (FIPS 180-4). The adapter runs the model with it; no theorem is about it. -/

namespace BlockEdit
namespace Sha256

/-- The first 64 primes. -/
def primes : List Nat := (List.range' 2 310).filter fun n => (List.range' 2 (n - 2)).all (n % · ≠ 0)

/-- The first 32 bits of the fractional part of a root of n, for a root below 8. -/
def rootFraction (degree n : Nat) : UInt32 :=
  UInt32.ofNat <| (List.range 35).foldr (init := 0) fun bit root =>
    if (root + 2 ^ bit) ^ degree ≤ n * 2 ^ (32 * degree) then root + 2 ^ bit else root

def initial : Array UInt32 := ((primes.take 8).map (rootFraction 2)).toArray

def roundConstants : Array UInt32 := (primes.map (rootFraction 3)).toArray

/-- A word, rotated to the right. -/
def rotated (word distance : UInt32) : UInt32 := word >>> distance ||| word <<< (32 - distance)

/-- The 64 words that a block of 64 bytes expands to. -/
def schedule (block : Symbols) : Array UInt32 :=
  let words := (blocks block 4).map fun bytes => UInt32.ofNat (fromBytes bytes)
  Nat.repeat (n := 48) (a := words.toArray) fun words =>
    let back (distance : Nat) := words[words.size - distance]!
    let σ₀ := rotated (back 15) 7 ^^^ rotated (back 15) 18 ^^^ back 15 >>> 3
    let σ₁ := rotated (back 2) 17 ^^^ rotated (back 2) 19 ^^^ back 2 >>> 10
    words.push (back 16 + σ₀ + back 7 + σ₁)

/-- One round. `input` is the sum of its constant and its word. -/
def round (state : Array UInt32) (input : UInt32) : Array UInt32 :=
  match state with
  | #[a, b, c, d, e, f, g, h] =>
    let choice := e &&& f ^^^ ~~~e &&& g
    let majority := a &&& b ^^^ a &&& c ^^^ b &&& c
    let t₁ := h + (rotated e 6 ^^^ rotated e 11 ^^^ rotated e 25) + choice + input
    let t₂ := (rotated a 2 ^^^ rotated a 13 ^^^ rotated a 22) + majority
    #[t₁ + t₂, a, b, c, d + t₁, e, f, g]
  | _ => state

/-- The state after one more block. -/
def compress (state : Array UInt32) (block : Symbols) : Array UInt32 :=
  let inputs := Array.zipWith (· + ·) roundConstants (schedule block)
  Array.zipWith (· + ·) state (inputs.foldl round state)

end Sha256

/-- SHA-256. -/
def sha256 : Sha := fun data =>
  let zeros := List.replicate ((119 - data.length % 64) % 64) 0
  let message := data ++ 0x80 :: zeros ++ toBytes 8 (8 * data.length)
  let state := (blocks message 64).foldl Sha256.compress Sha256.initial
  .ofNat 256 (fromBytes (state.toList.flatMap fun word => toBytes 4 word.toNat))

end BlockEdit
