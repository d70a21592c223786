import Adapter.Sketches
import BlockEdit.Model.Parsing.Stored
import BlockEdit.Statements.Parsing

/-! Partition, root finding, and the protocol of Section 4. Sets are sorted. -/

namespace Adapter.Parsing
open Lean (FromJson ToJson)
open BlockEdit BlockEdit.Parsing

deriving instance FromJson, ToJson for Cutter, Shape, Plan, Triple

def sortedRows (rows : List Row) : List Row := rows.mergeSort

def sortedByKey (values : Sparse) : Sparse := values.mergeSort (·.1 ≤ ·.1)

def operations : List Operation := []

def capacity : List Offer := [
  offer% Parsing.windowSize, offer% Parsing.reducedAlphabet, offer% Parsing.longestBlock,
  offer% Parsing.leftContext, offer% Parsing.rightContext, offer% Parsing.gapBound,
  offer% Parsing.startsWithin, offer% Parsing.blocksTouched, offer% Parsing.unmatchedBound,
  offer% Parsing.Cutter.levels, offer% Parsing.Cutter.longest, offer% Parsing.Cutter.left,
  offer% Parsing.Cutter.right, offer% Parsing.Cutter.looseLabels,
  offer% Parsing.Shape.first, offer% Parsing.Shape.second, offer% Parsing.Shape.lengthBits,
  offer% Parsing.Shape.tripleColumns, offer% Parsing.Shape.prefixColumns,
  offer% Parsing.Shape.sizes, offer% Parsing.Shape.blocks, offer% Parsing.Shape.shortest,
  offer% Parsing.Shape.longest, offer% Parsing.Shape.lostTriples,
  offer% Parsing.Shape.differenceBound, offer% Parsing.Shape.forgedBound,
  offer% Parsing.Shape.badTopBound, offer% Parsing.printedTop, offer% Parsing.shapeFor,
  offer% Parsing.Plan.levels, offer% Parsing.Plan.setElements, offer% Parsing.Plan.elements,
  offer% Parsing.Plan.worthwhile, offer% Parsing.budgetPlan, offer% Parsing.headerPlan,
  offer% Parsing.elementCount]

def cutting : List Offer := [
  offer% Parsing.isDistinct, offer% Parsing.isNonRepetitive, offer% Parsing.reduceSymbol,
  offer% Parsing.reduceAlphabet, offer% Parsing.landmarks, offer% Parsing.lengths,
  offer% Parsing.labels, offer% Parsing.isSettled, offer% Parsing.nextLevel, offer% Parsing.forest,
  offer% Parsing.finishedEnds, offer% Parsing.partition]

def reconciliation : List Offer := [
  offer% Roots.remainder, offer% Roots.power, offer% Roots.commonFactor, offer% Roots.roots,
  offer% Roots.product via fun f field g h => Roots.trimmed (f field g h),
  offer% Roots.split via fun f field g shift => f field g shift field.prime,
  offer% Parsing.separates, offer% Parsing.setSyndromes,
  offer% Parsing.vector via fun f h rows column => sortedByKey (f h rows column),
  offer% Parsing.sparseVector via fun f field sums => (f field sums).map sortedByKey,
  offer% Parsing.reconcile via fun f h own width sent => (f h own width sent).map sortedRows]

def stages : List Offer := [
  offer% Parsing.windowString, offer% Parsing.parse, offer% Parsing.triplesAt,
  offer% Parsing.triples, offer% Parsing.toRows via fun f shape v => sortedRows (f shape v),
  offer% Parsing.fromRow, offer% Parsing.inOrder, offer% Parsing.fill, offer% Parsing.prefixRows,
  offer% Parsing.toPrefixes, offer% Parsing.match, offer% Parsing.evaluate,
  offer% Parsing.badBlocks, offer% Parsing.mismatched, offer% Parsing.sketch,
  offer% Parsing.firstDraft, offer% Parsing.trace, offer% Parsing.result,
  offer% Parsing.Stored.sketch via fun f header x =>
    match f sha256 header x with
    | .made made => Lean.toJson made
    | .carry => .null
    | .refused => "refused",
  offer% Parsing.Stored.recover via fun f => f sha256]

def functions : List Offer := capacity ++ cutting ++ reconciliation ++ stages

end Adapter.Parsing
