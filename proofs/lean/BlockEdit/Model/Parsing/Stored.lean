import BlockEdit.Model.Parsing.Protocol
import BlockEdit.Model.Setup

/-! `parsing` as it is stored: the paper's parameters, the real field, and Alice's seed. -/

namespace BlockEdit.Parsing.Stored

/-- The sketch under the first seed that separates V. Alice refuses an x that is not B-distinct. -/
def sketch (sha : Sha) (header : Header) (x : Symbols) : Attempt :=
  let plan := headerPlan header
  if !isDistinct x plan.shape.window then .refused
  else if !plan.worthwhile then .carry
  else
    let v := toRows plan.shape (triples plan.shape x)
    let hash := seededHash sha goldilocks header.digest
    match (List.range seeds).find? fun index => separates (hash index) v with
    | none => .carry
    | some index => .made
      { header := { header with parameters := [index] }
        elements := Parsing.sketch plan (hash index) x }

/-- Bob's result, before he checks its digest. -/
def recover (sha : Sha) (stored : Sketch) (y : Symbols) : Option Symbols :=
  let plan := headerPlan stored.header
  let h := seededHash sha goldilocks stored.header.digest (stored.header.parameters.headD 0)
  result plan (trace plan h stored.elements y)

/-- The scheme, as the exchange and the container take it. -/
def scheme (sha : Sha) : PaperScheme := ⟨elementCount, sketch sha, recover sha⟩

end BlockEdit.Parsing.Stored
