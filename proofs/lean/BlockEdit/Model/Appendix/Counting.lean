import BlockEdit.Model.Capacity.LowerBound
import BlockEdit.Promises

/-! The family of strings that Theorem A.1 counts, as in `blockedit_spec.appendix.counting`. -/

namespace BlockEdit.Appendix

/-- Every way to choose r of these different items in order. -/
def permutations (items : List Nat) : (r : Nat) → List (List Nat)
  | 0 => [[]]
  | r + 1 => items.flatMap fun first => (permutations (items.erase first) r).map (first :: ·)

/-- Every way to keep r of these items. -/
def combinations : (items : List Nat) → (r : Nat) → List (List Nat)
  | _, 0 => [[]]
  | [], _ + 1 => []
  | first :: rest, r + 1 => (combinations rest r).map (first :: ·) ++ combinations rest (r + 1)

/-- Every string of this length. -/
def allStrings (symbolBits : Nat) : (length : Nat) → List Symbols
  | 0 => [[]]
  | length + 1 =>
    (List.range (2 ^ symbolBits)).flatMap fun first =>
      (allStrings symbolBits length).map (first :: ·)

/-- The moves that bring the blocks with these numbers to the front, in this order. -/
def toFront (chosen : List Nat) (size : Nat) : Script := after [] chosen
where
  after (done : List Nat) : List Nat → Script
    | [] => []
    | place :: rest =>
      let now := place + done.countP (place < ·)
      .move (done.length * size) (now * size) ((now + 1) * size) :: after (done ++ [place]) rest

/-- A move for each three of these cuts between blocks. -/
def movesAt (size : Nat) : (cuts : List Nat) → Script
  | start :: middle :: stop :: rest =>
    .move (start * size) (middle * size) (stop * size) :: movesAt size rest
  | _ => []

/-- Every script of moves that cut between `count` blocks, each to the right of the last. -/
def sideBySide (count size moves : Nat) : List Script :=
  (combinations (List.range (count + 1)) (3 * moves)).map (movesAt size)

/-- The blocks of `size` symbols that spell these numbers. -/
def spelt (symbolBits size : Nat) (numbers : List Nat) : Symbols :=
  fromBits (toBits numbers (size * symbolBits)) symbolBits

/-- A string with as many different blocks as can be: they spell 0, 1, 2, and so on. -/
def counter (length symbolBits : Nat) : Symbols :=
  let (count, size) := distinctBlocks length symbolBits
  spelt symbolBits size (List.range count) ++ List.replicate (length - count * size) 0

/-- The larger of the two families of scripts that reorder `count` blocks. -/
def reorderings (count size moves : Nat) : List Script :=
  if frontOrders count moves < exchangeOrders count moves
  then sideBySide count size (usefulExchanges count moves)
  else (permutations (List.range count) (min moves count)).map (toFront · size)

/-- The scripts that `leastSketchBits` counts. Each leads from Bob's `counter` to some x.

They undo a deletion instead of overwriting, which takes one edit and uses all of t. -/
def suspects (length symbolBits deleted moves : Nat) : List Script :=
  let kept := length - deleted
  let (count, size) := distinctBlocks kept symbolBits
  (reorderings count size moves).flatMap fun order =>
    (allStrings symbolBits deleted).map fun tail =>
      if tail = [] then order else order ++ [.insert kept tail]

end BlockEdit.Appendix
