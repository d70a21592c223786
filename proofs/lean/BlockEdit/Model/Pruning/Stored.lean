import BlockEdit.Model.Pruning.Protocol
import BlockEdit.Model.Setup

/-! `pruning` as it is stored: the real field, and Alice's choice of plan and seed. -/

namespace BlockEdit.Pruning.Stored

/-- The shortest plan for the header's budget, or for these copies under the first seed. -/
def choosePlan (sha : Sha) (header : Header) (x : Symbols) (copies : List Symbols) : Plan :=
  if header.sizing = .against then
    let h := seededHash sha goldilocks header.digest 0
    shortest ((trialSizes x.length header.symbolBits).map fun lastSize =>
      planAgainst h x header.symbolBits lastSize copies)
  else bestPlan x.length header.symbolBits header.budget header.sizing

/-- The sketch under seed number `index`, if that seed will do. -/
def trySeed (sha : Sha) (header : Header) (x : Symbols) (suffix : Sketch → Symbols) (plan : Plan)
    (index : Nat) : Option Sketch :=
  let h := seededHash sha goldilocks header.digest index
  let made : Sketch :=
    { header := { header with parameters := plan.parameters index }, elements := sketch plan h x }
  if header.sizing != .guaranteed || isFaithfulFor plan h x (x ++ suffix made) then some made
  else none

/-- The sketch under the first seed that will do. `suffix` gives what will follow x when the sketch
is part of a codeword. -/
def sketch (sha : Sha) (header : Header) (x : Symbols) (copies : List Symbols)
    (suffix : Sketch → Symbols) : Attempt :=
  let plan := choosePlan sha header x copies
  let tooLong := x.length * header.symbolBits ≤ plan.elements * elementBytes * 8
  if tooLong ∨ copies.any (!plan.inReach ·.length) then .carry
  else match (List.range seeds).findSome? (trySeed sha header x suffix plan) with
    | some made => .made made
    | none => .refused

/-- Bob's descent, which he does not begin with a copy that is out of reach. -/
def recoverInReach (plan : Plan) (h : Hash) (elements : List Nat) (y : Symbols) : Option Symbols :=
  if plan.inReach y.length then recover plan h elements y else none

/-- Bob's result, before he checks its digest. -/
def recover (sha : Sha) (stored : Sketch) (y : Symbols) : Option Symbols := do
  let plan ← declaredPlan stored.header
  let h := seededHash sha goldilocks stored.header.digest (stored.header.parameters.headD 0)
  recoverInReach plan h stored.elements y

end BlockEdit.Pruning.Stored
