import BlockEdit.Model.Capacity.Pruning

/-!
The sizes of the `parsing` scheme. Lengths and t count bits.

Edits leave x and y as the same intact stretches in two orders. Between the stretches lie *gaps*,
and the symbols in the gaps are *loose*: deleted from x, or inserted into y.
-/

namespace BlockEdit.Parsing

/-- B = 3⌈log n⌉, and at least 3 (Construction 4.10). -/
def windowSize (length : Nat) : Nat := 3 * log length

/-- How many symbols are left after two alphabet reductions of `width`-bit symbols. -/
def reducedAlphabet (width : Nat) : Nat := 2 * ceilLog (2 * width)

/-- Lemma 4.8: up to `alphabet` + 1 unfinished children, and one more node on each side. -/
def longestBlock (threshold alphabet : Nat) : Nat := (alphabet + 3) * (threshold - 1)

/-- How many symbols on its left decide a cut: four nodes per level, and the node it ends. -/
def leftContext (threshold levels : Nat) : Nat := 4 + (4 * levels - 3) * (threshold - 1)

/-- How many symbols on its right decide a cut: three nodes per level. -/
def rightContext (threshold levels : Nat) : Nat := 3 + (3 * levels - 3) * (threshold - 1)

/-- How many gaps k edits can open. -/
def gapBound (k : Nat) : Nat := 3 * k

/-- How many points, `spacing` or more apart, fit into intervals of this total length. -/
def startsWithin (intervals total spacing : Nat) : Nat :=
  (total + intervals * (spacing - 1)) / spacing

/-- How many aligned blocks of this size meet intervals of this total length. -/
def blocksTouched (intervals total size : Nat) : Nat := total / size + 2 * intervals

/-- How many blocks one matching of Stage II can leave blank or wrong. One is the tail. -/
def unmatchedBound (k inserted deleted size : Nat) : Nat :=
  Pruning.badBound k inserted deleted size + 1

/-- Partition, with a threshold of at least 2, on symbols of `width` bits. -/
structure Cutter where
  threshold : Nat
  width : Nat

namespace Cutter

/-- How often it can group nodes (Lemma 4.7). -/
def levels (cutter : Cutter) : Nat := ceilLog cutter.threshold

/-- The longest block of a 1-distinct string. -/
def longest (cutter : Cutter) : Nat := longestBlock cutter.threshold (reducedAlphabet cutter.width)

/-- A cut in front of position p depends on no symbol before p − left. -/
def left (cutter : Cutter) : Nat := leftContext cutter.threshold cutter.levels

/-- A cut in front of position p depends on no symbol from p + right on. -/
def right (cutter : Cutter) : Nat := rightContext cutter.threshold cutter.levels

/-- Lemma 4.9: how many blocks start in a gap, or have one in their context. -/
def looseLabels (cutter : Cutter) (gaps loose : Nat) : Nat :=
  startsWithin gaps (loose + gaps * (cutter.left + cutter.right - 1)) cutter.threshold

end Cutter

/-- The parameters that both sides derive from n. -/
structure Shape where
  length : Nat
  /-- B, which is also the first threshold T. -/
  window : Nat
  /-- T′. -/
  secondThreshold : Nat
  /-- The first block size of Stage II: B times a power of two. -/
  top : Nat

namespace Shape

/-- The first partition of Stage I. -/
def first (shape : Shape) : Cutter := ⟨shape.window, shape.window⟩

/-- The second partition of Stage I. -/
def second (shape : Shape) : Cutter := ⟨shape.secondThreshold, shape.window⟩

/-- How many bits of a triple hold the block's length. -/
def lengthBits (shape : Shape) : Nat := bitLength shape.length

/-- How many field elements hold one triple of V. -/
def tripleColumns (shape : Shape) : Nat :=
  (shape.lengthBits + 2 * shape.window + storedColumnBits - 1) / storedColumnBits

/-- How many field elements hold one B-prefix. -/
def prefixColumns (shape : Shape) : Nat := (shape.window + storedColumnBits - 1) / storedColumnBits

/-- The block sizes of Stage II, from the top down to B. -/
def sizes (shape : Shape) : List Nat :=
  (List.range (bitLength (shape.top / shape.window))).map (shape.top >>> ·)

/-- How many blocks of this size cover x. The last may be short. -/
def blocks (shape : Shape) (size : Nat) : Nat := (shape.length + size - 1) / size

/-- T·T′: the least distance between two block starts, in any string. -/
def shortest (shape : Shape) : Nat := shape.window * shape.secondThreshold

/-- The longest block of a B-distinct string. The last takes B − 1 more bits. -/
def longest (shape : Shape) : Nat :=
  shape.first.longest * shape.second.longest + shape.window - 1

/-- How many triples of one string the other lacks: the loose ones, and one before a gap. -/
def lostTriples (shape : Shape) (gaps loose : Nat) : Nat :=
  let windows := loose + gaps * (shape.window - 1)
  shape.second.looseLabels gaps (shape.first.looseLabels gaps windows) + gaps

/-- Lemma 4.12: |V Δ V′|, from the gaps of x and those of y. -/
def differenceBound (shape : Shape) (budget : Budget) : Nat :=
  shape.lostTriples (2 * gapBound budget.k) budget.t

/-- How many blocks of y have a prefix that is not intact. Each can spoil one block of x. -/
def forgedBound (shape : Shape) (k inserted : Nat) : Nat :=
  startsWithin (gapBound k) (inserted + gapBound k * (shape.window - 1)) shape.shortest

/-- Theorem 4.13: the top blocks near a gap of x, and those that a forged block spoils. -/
def badTopBound (shape : Shape) (k inserted deleted : Nat) : Nat :=
  let labels := shape.second.left + shape.second.right + 2
  let reach := shape.window - 1 + shape.first.left + shape.first.right +
    labels * shape.first.longest + 2 * shape.longest
  let near := blocksTouched (gapBound k) (deleted + gapBound k * reach) shape.top
  near + shape.forgedBound k inserted * blocksTouched 1 shape.longest shape.top

end Shape

/-- T″ = T·T′·(log log n)²·log log log n, with every logarithm rounded up. -/
def printedTop (length : Nat) : Nat :=
  let loglog := ceilLog (ceilLog length)
  windowSize length * ceilLog (windowSize length) * loglog ^ 2 * ceilLog loglog

/-- The paper's parameters. Stage II starts at the least B·2ʲ that reaches T″. -/
def shapeFor (length : Nat) : Shape :=
  let window := windowSize length
  let doublings := ceilLog ((printedTop length + window - 1) / window)
  { length, window, secondThreshold := ceilLog window, top := window <<< doublings }

/-- How many syndromes each code sends for each of its columns. -/
structure Plan where
  shape : Shape
  /-- For V. -/
  setCount : Nat
  /-- For the B-prefixes at each block size, from the top down. -/
  counts : List Nat

namespace Plan

/-- Each block size with its count. -/
def levels (plan : Plan) : List (Nat × Nat) := plan.shape.sizes.zip plan.counts

/-- How many field elements Stage I sends. -/
def setElements (plan : Plan) : Nat := plan.setCount * plan.shape.tripleColumns

/-- How many field elements the sketch holds. -/
def elements (plan : Plan) : Nat := plan.setElements + plan.counts.sum * plan.shape.prefixColumns

/-- Whether x has a window, and the elements are shorter than x. -/
def worthwhile (plan : Plan) : Bool :=
  plan.shape.window ≤ plan.shape.length ∧ plan.elements * elementBytes * 8 < plan.shape.length

end Plan

/-- Two syndromes for each value that can be wrong, and never more than one for each value. A bad
block spoils one prefix of the next level: its left half has the prefix Bob knows. -/
def budgetPlan (shape : Shape) (budget : Budget) : Plan :=
  let bad := shape.badTopBound budget.k budget.t budget.t ::
    shape.sizes.map (unmatchedBound budget.k budget.t 0)
  { shape, setCount := 2 * shape.differenceBound budget
    counts := List.zipWith (fun errors size => min (2 * errors) (shape.blocks size)) bad
      shape.sizes }

/-- The plan for a header's length and budget, both read as bits. -/
def headerPlan (header : Header) : Plan :=
  budgetPlan (shapeFor (header.length * header.symbolBits))
    ⟨header.budget.k, header.budget.t * header.symbolBits⟩

/-- How many field elements follow the header, whose one parameter is the index of the seed. -/
def elementCount (header : Header) : Option Nat :=
  match header.parameters with
  | [index] =>
    if index < seeds ∧ (headerPlan header).worthwhile then some (headerPlan header).elements
    else none
  | _ => none

end BlockEdit.Parsing
