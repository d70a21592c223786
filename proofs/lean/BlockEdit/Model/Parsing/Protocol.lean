import BlockEdit.Model.Parsing.Reconciliation
import BlockEdit.Model.Parsing.StageTwo

/-! Alice's and Bob's sides of Theorem 4.3, for any plan. -/

namespace BlockEdit.Parsing

/-- The rows of x's own prefixes, none of which is unfilled. -/
def ownRows (shape : Shape) (size : Nat) (x : Symbols) : List Row :=
  (prefixRows shape size (x.map some)).filterMap id

/-- Alice: z_V, then the syndromes of each level's prefixes, from the top down. -/
def sketch (plan : Plan) (h : Hash) (x : Symbols) : List Nat :=
  let shape := plan.shape
  setSyndromes h (toRows shape (triples shape x)) shape.tripleColumns plan.setCount ++
    plan.levels.flatMap fun (size, count) => columnSyndromes h.field (ownRows shape size x) count

/-- Bob's Stage I. `none` if he cannot recover V. -/
def firstDraft (plan : Plan) (h : Hash) (elements : List Nat) (y : Symbols) : Option Draft := do
  let shape := plan.shape
  let own := toRows shape (triples shape y)
  let rows ← reconcile h own shape.tripleColumns (elements.take plan.setElements)
  let chain ← inOrder shape (rows.map (fromRow shape))
  return fill shape chain y

/-- One level of Stage II, from its `count` syndromes for each column. Blocks of B bits are their
own prefixes, so the last level is the paper's z_final. -/
def nextDraft (shape : Shape) (field : Field) (size count : Nat) (sent : List Nat) (y : Symbols)
    (draft : Draft) : Option Draft := do
  let guess := prefixRows shape size draft
  let received := if count < guess.length then guess else List.replicate guess.length none
  let prefixes := toPrefixes shape (← correctRows field received sent shape.prefixColumns)
  guard prefixes.dropLast.Nodup -- no B-distinct string has other prefixes
  let found := if size = shape.window then List.replicate prefixes.length none
    else «match» shape size prefixes y
  return evaluate shape size prefixes found y

/-- This draft, and the one after each of these levels, for as long as Bob can go on. -/
def draftsFrom (shape : Shape) (field : Field) (y : Symbols) (elements : List Nat) (draft : Draft) :
    (levels : List (Nat × Nat)) → List Draft
  | [] => [draft]
  | (size, count) :: rest =>
    let used := count * shape.prefixColumns
    draft :: match nextDraft shape field size count (elements.take used) y draft with
      | none => []
      | some next => draftsFrom shape field y (elements.drop used) next rest

/-- Bob: x̃ after Stage I and after each level of Stage II, for as long as he can go on. -/
def trace (plan : Plan) (h : Hash) (elements : List Nat) (y : Symbols) : List Draft :=
  (firstDraft plan h elements y).elim [] fun draft =>
    draftsFrom plan.shape h.field y (elements.drop plan.setElements) draft plan.levels

/-- The last draft of a trace that reached the last level, where no bit is left unfilled. -/
def result (plan : Plan) (drafts : List Draft) : Option Symbols :=
  if plan.levels.length < drafts.length then drafts.getLast?.map (·.filterMap id) else none

end BlockEdit.Parsing
