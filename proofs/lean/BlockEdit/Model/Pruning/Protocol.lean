import BlockEdit.Model.Pruning.Step

/-! Alice's and Bob's sides of `pruning`, over any field and for any plan. -/

namespace BlockEdit.Pruning

/-- Whether the hash is faithful at every level where Bob relies on his copy. -/
def isFaithfulFor (plan : Plan) (h : Hash) (x text : Symbols) : Bool :=
  plan.matchedLevels.all fun level => isFaithful ⟨h, level, plan.symbolBits⟩ x text

/-- The plan that gives each level what the neediest of these copies needs there. -/
def planAgainst (h : Hash) (x : Symbols) (symbolBits lastSize : Nat) (copies : List Symbols) :
    Plan :=
  planFor x.length symbolBits lastSize fun level =>
    let reader : Reader := ⟨h, level, symbolBits⟩
    let hashes := reader.blockHashes x
    let rows := reader.blockRows x
    (copies.map fun y => syndromesNeeded (exactStep reader hashes y) rows).max?.getD 0

/-- Alice: the syndromes of each level's values, from the top down. -/
def sketch (plan : Plan) (h : Hash) (x : Symbols) : List Nat :=
  plan.levels.flatMap fun (level, count) =>
    columnSyndromes h.field (Reader.blockRows ⟨h, level, plan.symbolBits⟩ x) count

/-- The next level's block hashes: both halves of each block, then a lone left half. -/
def halves (reader : Reader) (blockHashes : List Nat) (rows : List Row) : List Nat :=
  let lefts := rows.map (·.headD 0)
  let both whole left := [left, reader.hash.ofRest whole left (reader.level.size / 2)]
  (blockHashes.zipWith both lefts).flatten ++ lefts.drop blockHashes.length

/-- The string whose last-level values are these. -/
def contents (reader : Reader) (rows : List Row) : Symbols :=
  let piece row := fromBits (toBits row reader.hash.field.columnBits) reader.symbolBits
  (rows.flatMap fun row => (piece row).take reader.level.size).take reader.level.length

/-- Bob, from some level on: he guesses its values from y, corrects them, and descends. Only the
hashes pass from one level to the next, so no mistake does. -/
def descend (h : Hash) (symbolBits : Nat) (y : Symbols) :
    List (Level × Nat) → (hashes elements : List Nat) → Option Symbols
  | [], _, _ => none
  | (level, count) :: below, hashes, elements => do
    let reader : Reader := ⟨h, level, symbolBits⟩
    let sent := count * reader.columns
    let guess :=
      if count < level.values then exactStep reader hashes y else List.replicate level.values none
    let rows ← correctRows h.field guess (elements.take sent) reader.columns
    if level.last then some (contents reader rows)
    else descend h symbolBits y below (halves reader hashes rows) (elements.drop sent)

/-- Bob's result, or `none` if a code fails. The top level has no blocks. -/
def recover (plan : Plan) (h : Hash) (elements : List Nat) (y : Symbols) : Option Symbols :=
  descend h plan.symbolBits y plan.levels [] elements

end BlockEdit.Pruning
