import BlockEdit.Model.Parsing.Protocol
import BlockEdit.Promises

/-! What Sections 4.2 and 4.3 claim about the two stages. -/

namespace BlockEdit
open Parsing

/-- x is B-distinct bits, n ≥ B long, and the parameters are in range. -/
def Parsing.XIsDistinct (shape : Shape) (x : Symbols) : Prop :=
  2 ≤ shape.window ∧ 2 ≤ shape.secondThreshold ∧ shape.window ≤ shape.top ∧
    shape.window ≤ shape.length ∧ shape.length = x.length ∧ Fits 1 x ∧ isDistinct x shape.window

/-- How many different triples of `v` are not in `other`. -/
def Parsing.lacking (v other : List Triple) : Nat := v.eraseDups.countP (· ∉ other)

/-- |V Δ V′| is at most `Shape.differenceBound`, though no block of x is longer than
`Shape.longest`. -/
def Statement.lemma_4_12 : Prop :=
  ∀ (shape : Shape) (script : Script) (x y : Symbols), XIsDistinct shape x →
    apply script x = some y →
    let v := triples shape x
    let own := triples shape y
    lacking v own ≤ shape.lostTriples (gapBound script.length) (deleted script) ∧
    lacking own v ≤ shape.lostTriples (gapBound script.length) (inserted script) ∧
    lacking v own + lacking own v ≤ shape.differenceBound (cost script) ∧
    ∀ size ∈ lengths (0 :: parse shape x ++ [x.length]), size ≤ shape.longest

/-- Given V, Bob leaves at most `Shape.badTopBound` top blocks with an unfilled or wrong bit. -/
def Statement.theorem_4_13 : Prop :=
  ∀ (shape : Shape) (script : Script) (x y : Symbols), XIsDistinct shape x →
    apply script x = some y →
    let k := script.length
    let draft := fill shape (triples shape x) y
    let bad := (neighbours (parse shape x)).countP fun (start, stop) =>
      window draft (stop - start) start ≠ (window x (stop - start) start).map some
    bad ≤ shape.lostTriples (gapBound k) (deleted script) + shape.forgedBound k (inserted script) ∧
    badBlocks draft x shape.top ≤ shape.badTopBound k (inserted script) (deleted script)

/-- How many blocks of the top size get no match, or one with other contents. -/
def Parsing.mismatched (shape : Shape) (x y : Symbols) : Nat :=
  let blocks :=
    (List.range (shape.blocks shape.top)).map fun i => window x shape.top (i * shape.top)
  let prefixes := blocks.map fun block => (padded block shape.window).take shape.window
  (blocks.zip («match» shape shape.top prefixes y)).countP fun (block, start) =>
    start.map (window y block.length) ≠ some block

/-- Given the B-prefixes of the blocks of size b ≥ B, Stage II's matching leaves at most
12k + ⌊t_del/b⌋ + 3⌊t_in/b⌋ + 1 of them unfilled or wrong. -/
def Statement.construction_4_11 : Prop :=
  ∀ (shape : Shape) (script : Script) (x y : Symbols), XIsDistinct shape x →
    apply script x = some y →
    mismatched shape x y ≤ unmatchedBound script.length (inserted script) (deleted script) shape.top

/-- x is B-distinct, the block sizes halve down to B, each block has its own locator, and the seed
separates V. -/
def Parsing.CanBeSketched (shape : Shape) (seed : Nat) (x : Symbols) : Prop :=
  XIsDistinct shape x ∧ shape.top = shape.window <<< (shape.sizes.length - 1) ∧
    shape.blocks shape.window ≤ storedPositions ∧
    separates ⟨goldilocks, seed⟩ (toRows shape (triples shape x))

/-- If x is B-distinct, no code is overrun on the way, and Bob recovers x from any bits within the
budget. -/
def Statement.theorem_4_3 : Prop :=
  ∀ (shape : Shape) (seed : Nat) (budget : Budget) (x y : Symbols), CanBeSketched shape seed x →
    Fits 1 y → Reaches budget x y →
    let plan := budgetPlan shape budget
    let drafts := trace plan ⟨goldilocks, seed⟩ (sketch plan ⟨goldilocks, seed⟩ x) y
    (∀ size count draft, ((size, count), draft) ∈ plan.levels.zip drafts →
      count < shape.blocks size →
      syndromesNeeded (prefixRows shape size draft) (ownRows shape size x) ≤ count) ∧
    result plan drafts = some x

end BlockEdit
