import BlockEdit.Model.Algebra.ReedSolomon
import BlockEdit.Model.Capacity.Parsing
import BlockEdit.Model.Parsing.Partition

/-! Stage I (Construction 4.10): Bob learns Alice's partition, and fills the blocks he has. -/

namespace BlockEdit.Parsing

/-- x̃, Bob's version of x. `none` is a bit that he has not filled. -/
abbrev Draft := List (Option Nat)

/-- An element of V. The last block has no successor, and names its own prefix as `following`. -/
structure Triple where
  length : Nat
  «prefix» : Symbols
  following : Symbols
  deriving DecidableEq

/-- x̄: every window of this size, as one symbol. -/
def windowString (x : Symbols) (size : Nat) : Symbols := (windows x size).map number

/-- Step 2: I″, from two partitions. The last block also takes the final B − 1 bits. -/
def parse (shape : Shape) (x : Symbols) : Cuts :=
  let symbols := windowString x shape.window
  let fine := partition shape.first.threshold symbols
  let coarse := partition shape.second.threshold (labels symbols fine)
  coarse.dropLast.map (fine.getD · 0) ++ [x.length]

/-- The blocks between these cuts. -/
def blocksAt {α : Type} (x : List α) (cuts : Cuts) : List (List α) :=
  (neighbours cuts).map fun (start, stop) => window x (stop - start) start

/-- The triples of the blocks between these cuts. -/
def triplesAt (shape : Shape) (x : Symbols) (cuts : Cuts) : List Triple :=
  let blocks := blocksAt x cuts
  blocks.mapIdx fun index block =>
    ⟨block.length, block.take shape.window, (blocks.getD (index + 1) block).take shape.window⟩

/-- Step 3: V, or V′ for Bob's string, block by block. A string shorter than B has none. -/
def triples (shape : Shape) (x : Symbols) : List Triple := triplesAt shape x (parse shape x)

/-- A triple's bits, cut into columns. A length above n, which only y has, may wrap. -/
def toRow (shape : Shape) (triple : Triple) : Row :=
  fromBits (bitsOf triple.length shape.lengthBits ++ (triple.prefix ++ triple.following))
    storedColumnBits

/-- The set of the triples' rows. -/
def toRows (shape : Shape) (v : List Triple) : List Row := (v.map (toRow shape)).eraseDups

/-- The triple that a row spells. -/
def fromRow (shape : Shape) (row : Row) : Triple :=
  let bits := toBits row storedColumnBits
  let rest := bits.drop shape.lengthBits
  ⟨number (bits.take shape.lengthBits), rest.take shape.window,
    window rest shape.window shape.window⟩

/-- The triple with the `wanted` prefix, the one that it names, and so on. Each prefix is used once,
so the number of triples is enough `fuel`. -/
def chainFrom (unused : List Triple) (wanted : Symbols) : (fuel : Nat) → List Triple
  | 0 => []
  | fuel + 1 =>
    match unused.find? (·.prefix = wanted) with
    | none => []
    | some next => next :: chainFrom (unused.filter (·.prefix ≠ wanted)) next.following fuel

/-- Bob's step 5: V in the order of its blocks. `none` if it describes no string of n bits. -/
def inOrder (shape : Shape) (v : List Triple) : Option (List Triple) :=
  let followers := (v.filter fun triple => triple.following ≠ triple.prefix).map (·.following)
  let chain := (v.find? (·.prefix ∉ followers)).elim [] fun first =>
    chainFrom v first.prefix v.length
  let fits := (chain.map (·.length)).sum = shape.length
  let whole := chain.length = v.length ∧ ∀ triple ∈ chain, shape.window ≤ triple.length
  if fits ∧ whole then some chain else none

/-- The `known` bits, and unfilled ones up to this length. -/
def drafted (known : Symbols) (length : Nat) : Draft :=
  known.map some ++ List.replicate (length - known.length) none

/-- The one block among the `offers` with the triple's prefix and length, or else the prefix. -/
def knownBits (shape : Shape) (offers : List Symbols) (triple : Triple) : Symbols :=
  match offers.filter fun u => u.take shape.window = triple.prefix ∧ u.length = triple.length with
  | [found] => found
  | _ => triple.prefix

/-- Bob's step 6: each block from the one block of y with its prefix and length, if any. -/
def fill (shape : Shape) (chain : List Triple) (y : Symbols) : Draft :=
  let offers := blocksAt y (parse shape y)
  chain.flatMap fun triple => drafted (knownBits shape offers triple) triple.length

end BlockEdit.Parsing
