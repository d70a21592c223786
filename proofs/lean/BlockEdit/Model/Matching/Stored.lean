import BlockEdit.Model.Algebra.Hashing
import BlockEdit.Model.Matching.Protocol
import BlockEdit.Model.Setup

/-! `matching` as it is stored: the polynomial hash, under one seed for all levels. As in
`blockedit_spec.matching.stored`. -/

namespace BlockEdit.Matching.Stored

/-- The hash that Alice tries in this place. -/
def hashAt (sha : Sha) (header : Header) (index : Nat) : WindowHash :=
  (seededHash sha goldilocks header.digest index).of

/-- The sketch under the first collision-free seed, or `none` if x had better be carried. -/
def sketch (sha : Sha) (header : Header) (bits : Symbols) (constants : Constants := printed) :
    Option Sketch := do
  let plan ← storedPlan header constants
  let hashes := (List.range seeds).map (hashAt sha header)
  let index ← firstCollisionFree hashes (withPadding plan bits) (plan.levels.map (·.size))
  some { header := { header with parameters := [index] }
         elements := Matching.sketch plan (hashAt sha header index) bits }

/-- Bob's result, before he checks its digest. -/
def recover (sha : Sha) (stored : Sketch) (yBits : Symbols) (constants : Constants := printed) :
    Option Symbols := do
  let plan ← storedPlan stored.header constants
  let index ← stored.header.parameters.head?
  Matching.recover plan (hashAt sha stored.header index) stored.elements yBits

/-- The scheme, as the container and the exchange take it. -/
def scheme (sha : Sha) : PaperScheme where
  elementCount := Matching.elementCount
  sketch header bits := (sketch sha header bits).elim .carry .made
  recover stored yBits := recover sha stored yBits

end BlockEdit.Matching.Stored
