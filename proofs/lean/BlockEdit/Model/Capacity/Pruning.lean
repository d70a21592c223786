import BlockEdit.Model.Capacity.Limits
import BlockEdit.Model.Capacity.Logarithms
import BlockEdit.Model.Types

/-! The sizes of the `pruning` scheme. -/

namespace BlockEdit.Pruning

/-- D: how many blocks of this size k edits can leave without a home. -/
def homelessBound (k deleted size : Nat) : Nat := 3 * k + deleted / size

/-- W: how many disjoint novel windows of this size k edits can make. -/
def novelBound (k inserted size : Nat) : Nat := 3 * k + inserted / size

/-- D + 3W: how many values the exact step can leave erased or wrong. -/
def badBound (k inserted deleted size : Nat) : Nat :=
  homelessBound k deleted size + 3 * novelBound k inserted size

/-- Two for each bad value, if all of t is spent on insertions, and one for the tail. -/
def guaranteedSyndromes (k t size : Nat) : Nat := 2 * badBound k t 0 size + 1

/-- One for each block without a home, and one for the tail. -/
def compactSyndromes (k t size : Nat) : Nat := homelessBound k t size + 1

/-- One block size, on a string of `length` symbols. -/
structure Level where
  length : Nat
  size : Nat
  last : Bool
  deriving DecidableEq, Repr

/-- How many full blocks there are. -/
def Level.blocks (level : Level) : Nat := level.length / level.size

/-- One for each block, and one for a tail: a lone left half, or the last few symbols. -/
def Level.values (level : Level) : Nat :=
  let leastTail := if level.last then 1 else level.size / 2
  level.blocks + if leastTail ≤ level.length % level.size then 1 else 0

/-- How many field elements make up one value. -/
def Level.columns (level : Level) (symbolBits : Nat) (columnBits := storedColumnBits) : Nat :=
  if level.last then (level.size * symbolBits + columnBits - 1) / columnBits else 1

/-- The level whose blocks are this many doublings above the last. -/
def levelAt (length lastSize doublings : Nat) : Level :=
  ⟨length, lastSize * 2 ^ doublings, doublings = 0⟩

/-- The levels, from the first block size above the length down to `lastSize`. -/
def levels (length lastSize : Nat) : List Level :=
  (List.range (bitLength (length / lastSize) + 1)).reverse.map (levelAt length lastSize)

/-- How many syndromes each level sends for each of its columns, from the top down. -/
structure Plan where
  length : Nat
  symbolBits : Nat
  lastSize : Nat
  counts : List Nat
  deriving DecidableEq, Repr, Inhabited

namespace Plan

/-- Each level with its count. -/
def levels (plan : Plan) : List (Level × Nat) :=
  (Pruning.levels plan.length plan.lastSize).zip plan.counts

/-- The levels at which Bob needs his copy. At the others, syndromes fix every value. -/
def matchedLevels (plan : Plan) : List Level :=
  (plan.levels.filter fun (level, count) => count < level.values).map (·.1)

/-- How many field elements the sketch holds. -/
def elements (plan : Plan) : Nat :=
  (plan.levels.map fun (level, count) => count * level.columns plan.symbolBits).sum

/-- What the header lists. -/
def parameters (plan : Plan) (seedIndex : Nat) : List Nat :=
  seedIndex :: plan.lastSize :: plan.counts

/-- Whether Bob tries at all. The limit keeps a forged header from claiming terabytes. -/
def inReach (plan : Plan) (copyLength : Nat) : Bool :=
  let sketchLength := plan.elements * elementBytes * 8 / plan.symbolBits
  plan.length ≤ 8 * (copyLength + sketchLength)

end Plan

/-- The plan that gives each level what it needs, but no more syndromes than values. -/
def planFor (length symbolBits lastSize : Nat) (need : Level → Nat) : Plan :=
  let counts := (levels length lastSize).map fun level => min (need level) level.values
  { length, symbolBits, lastSize, counts }

/-- The plan that serves every copy within a budget. -/
def budgetPlan (length symbolBits lastSize : Nat) (budget : Budget) (sizing : Sizing) : Plan :=
  let formula := if sizing = .compact then compactSyndromes else guaranteedSyndromes
  planFor length symbolBits lastSize fun level => formula budget.k budget.t level.size

def usualColumns : List Nat := [2, 3, 4, 5, 6, 7, 8]

/-- For strings so long that the usual blocks would outnumber the locators. -/
def wideColumns : List Nat := [16, 32, 64, 128]

/-- The last block sizes that a stored sketch may use: those that fill their columns best. -/
def lastSizes (length symbolBits : Nat) : List Nat :=
  let usable (columnCounts : List Nat) :=
    (columnCounts.map (· * storedColumnBits / symbolBits)).filter (length ≤ · * storedPositions)
  if usable usualColumns = [] then (usable wideColumns).take 1 else usable usualColumns

/-- Up to this length, a sketch against named copies tries every usual block size. -/
abbrev trialLength : Nat := 2 ^ 20

/-- The last block sizes tried against named copies. -/
def trialSizes (length symbolBits : Nat) : List Nat :=
  let sizes := lastSizes length symbolBits
  if length ≤ trialLength then sizes else (sizes.take 3).getLast?.toList

/-- The plan with fewer elements; of equals, the one with the larger blocks. -/
def shorter (one other : Plan) : Plan :=
  if other.elements < one.elements ∨ other.elements = one.elements ∧ one.lastSize < other.lastSize
  then other else one

/-- The shortest of one or more plans. -/
def shortest (plans : List Plan) : Plan := plans.tail.foldl shorter (plans.headD default)

/-- The shortest plan for a budget. -/
def bestPlan (length symbolBits : Nat) (budget : Budget) (sizing : Sizing) : Plan :=
  shortest ((lastSizes length symbolBits).map (budgetPlan length symbolBits · budget sizing))

/-- The plan that a header lists, or `none` if it breaks the format's rules. -/
def declaredPlan (header : Header) : Option Plan :=
  match header.parameters with
  | seedIndex :: lastSize :: counts =>
    let plan : Plan := ⟨header.length, header.symbolBits, lastSize, counts⟩
    let valid : Bool :=
      if header.sizing = .against then
        counts.length = (levels header.length lastSize).length
          && plan.levels.all fun (level, count) => count ≤ level.values
      else plan = budgetPlan header.length header.symbolBits lastSize header.budget header.sizing
    if seedIndex < seeds ∧ lastSize ∈ lastSizes header.length header.symbolBits ∧ valid
    then some plan else none
  | _ => none

end BlockEdit.Pruning
