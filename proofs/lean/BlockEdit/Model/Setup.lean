import BlockEdit.Model.Bytes
import BlockEdit.Model.Types

/-! What a sketch is, and the parts that the container and the exchange take as parameters. -/

namespace BlockEdit

/-- A header, with either a scheme's field elements or the string itself. -/
structure Sketch where
  header : Header
  elements : List Nat := []
  carried : Symbols := []
  deriving DecidableEq, Repr

/-- What comes of asking a scheme for a sketch. -/
inductive Attempt where
  | made (sketch : Sketch)
  /-- The string had better be carried. -/
  | carry
  /-- Alice gives up, where the spec raises an exception. -/
  | refused
  deriving DecidableEq, Repr

/-- One of the paper's protocols. It sees every string as bits. By default it refuses everything. -/
structure PaperScheme where
  /-- How many elements follow a header, or `none` if it breaks the scheme's rules. -/
  elementCount : Header → Option Nat := fun _ => none
  /-- Alice's message. -/
  sketch : Header → Symbols → Attempt := fun _ _ => .refused
  /-- Bob's result, before he checks its digest. -/
  recover : Sketch → Symbols → Option Symbols := fun _ _ => none

/-- A digest function and the two other schemes. Theorems about `pruning` hold for every setup. -/
structure Setup where
  sha : Sha
  matching : PaperScheme := {}
  parsing : PaperScheme := {}

/-- The protocol behind a header that names `matching` or `parsing`. -/
def Setup.paper (setup : Setup) (scheme : Scheme) : PaperScheme :=
  if scheme = .matching then setup.matching else setup.parsing

end BlockEdit
