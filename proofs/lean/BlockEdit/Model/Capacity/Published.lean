import BlockEdit.Model.Capacity.Pruning

/-! The sizes of a published file. -/

namespace BlockEdit.Pulling
open Pruning

/-- Every level has the same count, or its number of values if that is less. -/
def hostedPlan (length symbolBits lastSize count : Nat) : Plan :=
  planFor length symbolBits lastSize fun _ => count

end BlockEdit.Pulling
