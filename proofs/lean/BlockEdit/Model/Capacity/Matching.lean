import BlockEdit.Model.Capacity.Limits
import BlockEdit.Model.Capacity.Logarithms
import BlockEdit.Model.Types

/-! The sizes of the `matching` scheme (Construction 3.8), as in
`blockedit_spec.capacity.matching`. Lengths and t count bits. -/

namespace BlockEdit.Matching

/-- The construction's constants. Checks scale them down; stored sketches never do. -/
structure Constants where
  blocks : Nat := 18
  hashParity : Nat := 180
  finalParity : Nat := 90
  /-- The most bits in a block of the last level. The paper says O(log n). -/
  widest : Nat := storedColumnBits
  deriving DecidableEq

/-- The paper's constants. -/
def printed : Constants := {}

/-- K = k + t / log n, rounded up. -/
def unit (k t logN : Nat) : Nat := k + (t + logN - 1) / logN

/-- |z[i]|. The distance is one more, so that half as many errors can be corrected. -/
def hashSyndromes (factor unit level : Nat) : Nat := factor * unit * level

/-- |z_final|. The distance is one more (finding E6). -/
def finalSyndromes (factor unit depth : Nat) : Nat := factor * unit * depth

/-- Level i, which cuts the padded string into lᵢ `blocks` of bᵢ = `size` bits. -/
structure Level where
  number : Nat
  size : Nat
  blocks : Nat
  /-- How many elements protect its hashes. If as many as the blocks, they are the hashes. -/
  sent : Nat

/-- The L = `depth` levels for a string of `length` bits, where K = `unit`. -/
structure Plan where
  length : Nat
  unit : Nat
  depth : Nat
  constants : Constants
  deriving DecidableEq

namespace Plan

/-- lᵢ. -/
def blocks (plan : Plan) (level : Nat) : Nat := plan.constants.blocks * plan.unit * 2 ^ level

/-- b_L. -/
def lastSize (plan : Plan) : Nat :=
  (plan.length + plan.blocks plan.depth - 1) / plan.blocks plan.depth

/-- How many zeros both parties append, so that blocks fill x (finding E7). -/
def padding (plan : Plan) : Nat := plan.blocks plan.depth * plan.lastSize - plan.length

/-- One level. The first always sends its hashes. -/
def level (plan : Plan) (number : Nat) : Level :=
  let blocks := plan.blocks number
  let parity := hashSyndromes plan.constants.hashParity plan.unit number
  let sent := if number = 1 then blocks else min parity blocks
  { number, size := plan.lastSize * 2 ^ (plan.depth - number), blocks, sent }

/-- Levels 1 to L. -/
def levels (plan : Plan) : List Level := (List.range plan.depth).map fun i => plan.level (i + 1)

/-- How many elements protect the contents of the last level's blocks. -/
def final (plan : Plan) : Nat :=
  min (finalSyndromes plan.constants.finalParity plan.unit plan.depth) (plan.blocks plan.depth)

/-- How many field elements the sketch holds. -/
def elements (plan : Plan) : Nat := (plan.levels.map (·.sent)).sum + plan.final

/-- Whether the elements take fewer bits than x, and so cannot determine it alone. -/
def worthwhile (plan : Plan) : Bool := plan.elements * elementBytes * 8 < plan.length

end Plan

/-- How often a positive `room` has to double until it holds `length`. -/
def doublings (room length : Nat) : Nat :=
  if 0 < room ∧ room < length then doublings (2 * room) length + 1 else 0
termination_by length - room

/-- The plan with the fewest levels, or `none` if even its blocks have under log n bits. -/
def planFor (length : Nat) (budget : Budget) (constants : Constants := printed) : Option Plan :=
  let units := max (unit budget.k budget.t (log length)) 1
  let depth := doublings (constants.blocks * units * 2 * constants.widest) length + 1
  let plan : Plan := { length, unit := units, depth, constants }
  if log length ≤ plan.lastSize then some plan else none

/-- The plan for a header's length and budget, or `none` if x had better be carried. -/
def storedPlan (header : Header) (constants : Constants := printed) : Option Plan :=
  let bits := header.symbolBits
  (planFor (header.length * bits) ⟨header.budget.k, header.budget.t * bits⟩ constants).filter
    Plan.worthwhile

/-- How many elements follow the header, whose one parameter is the seed's place in line. -/
def elementCount (header : Header) : Option Nat :=
  match header.parameters with
  | [place] => if place < seeds then (storedPlan header).map Plan.elements else none
  | _ => none

end BlockEdit.Matching
