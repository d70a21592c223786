import BlockEdit.Model.Capacity.Published
import BlockEdit.Model.Pruning.Protocol

/-! The publisher's and the reader's sides of `pull`, over any field. -/

namespace BlockEdit.Pulling
open Pruning

/-- For each level from the top down, its syndromes. Each has an element for every column. -/
abbrev Index := List (List Row)

/-- What a reader got from the index, and how many values it lacked at each level it reached. -/
structure Pulled where
  string : Option Symbols
  lacks : List Nat
  deriving DecidableEq, Repr

/-- The first `count` syndromes of one level. -/
def hostedAt (reader : Reader) (x : Symbols) (count : Nat) : List Row :=
  let rows := reader.blockRows x
  let column index := syndromes reader.hash.field (columnOf rows index) count
  rowsOf ((List.range reader.columns).map column) count

/-- The publisher: each level's syndromes, whoever may read them. -/
def indexOf (plan : Plan) (h : Hash) (x : Symbols) : Index :=
  plan.levels.map fun (level, count) => hostedAt ⟨h, level, plan.symbolBits⟩ x count

/-- The reader, from some level on. -/
def descendFrom (h : Hash) (symbolBits : Nat) (y : Symbols) :
    List ((Level × Nat) × List Row) → (hashes : List Nat) → Pulled
  | [], _ => ⟨none, []⟩
  | ((level, count), hosted) :: below, hashes =>
    let reader : Reader := ⟨h, level, symbolBits⟩
    let guess := exactStep reader hashes y
    let lack := guess.count none
    let read := (List.range reader.columns).flatMap (columnOf (hosted.take lack))
    match if lack ≤ count then correctRows h.field guess read reader.columns else none with
    | none => ⟨none, [lack]⟩
    | some rows =>
      if level.last then ⟨some (contents reader rows), [lack]⟩
      else
        let rest := descendFrom h symbolBits y below (halves reader hashes rows)
        ⟨rest.string, lack :: rest.lacks⟩

/-- The reader: at each level, count the values that y lacks, and read so many syndromes. It gets no
string if a level has too few, and must then turn to the frames. -/
def descend (plan : Plan) (h : Hash) (index : Index) (y : Symbols) : Pulled :=
  descendFrom h plan.symbolBits y (plan.levels.zip index) []

end BlockEdit.Pulling
