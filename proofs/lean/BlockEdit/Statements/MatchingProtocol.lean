import BlockEdit.Model.Exchange
import BlockEdit.Model.Matching.Stored
import BlockEdit.Statements.MatchingLevels

/-! What Section 3 claims of the whole protocol, as in
`blockedit_spec.statements.matching_protocol`: Lemmas 3.13 and 3.14, and Theorem 3.16. -/

namespace BlockEdit.Matching

/-- Whether these are the paper's constants, which leave the last block size open. -/
def isPrinted (constants : Constants) : Bool :=
  { constants with widest := printed.widest } = printed

/-- Whether each code can correct what the trace leaves: a star costs one, an error two. -/
def Run.codesSuffice (run : Run) : Bool :=
  (run.steps.all fun step =>
    min (2 * step.doubted.length - step.before.count none) step.level.blocks ≤ step.level.sent) &&
  run.steps.getLast?.all fun last =>
    min (2 * (run.wrong last).length + last.after.count none) last.after.length ≤ run.plan.final

/-- Each block has its own locator, and the hashes that the codes see are field elements. -/
def Run.CodesApply (run : Run) : Prop :=
  run.plan.blocks run.plan.depth ≤ storedPositions ∧
  ∀ step ∈ run.steps, ∀ value ∈ step.hashes ++ step.before.filterMap (·.map run.hash),
    value < goldilocks.prime

/-- The protocol applies. Scaled constants promise nothing, so they must cover the trace. -/
def Run.Covered (run : Run) : Prop :=
  run.Applies ∧ (isPrinted run.plan.constants ∨ run.codesSuffice)

/-- 288·(k log n + t)·log²(n / (k log n + t)), with the last logarithm rounded down. -/
def logSquaredBound (length : Nat) (budget : Budget) : Nat :=
  let scale := max budget.k 1 * log length + budget.t
  288 * scale * floorLog (length / scale) ^ 2

/-- The sketch's elements take no more bits than x has, and their number obeys Lemma 3.14. -/
def Short (made : Sketch) (length : Nat) (budget : Budget) : Prop :=
  made.elements.length * elementBytes * 8 ≤ length ∧
  made.elements.length * log length ≤ logSquaredBound length budget

/-- Theorem 3.16 with the printed constants, through the bytes of the container. -/
def PrintedExchangeWorks : Prop :=
  ∀ (setup : Setup) (x y : Symbols) (budget : Budget), setup.matching = Stored.scheme setup.sha →
    x.length ≤ maxPaperBits → withinLimits x.length budget →
    Fits 1 x → Reaches budget x y →
    ∃ made, Exchange.sketch setup x budget (symbolBits := 1) .matching = some made ∧
      Exchange.read setup (writeSketch made) y = some x ∧ Short made x.length budget

/-- Theorem 3.16 with smaller constants, if they cover the trace under the first seed. -/
def ScaledExchangeWorks : Prop :=
  ∀ (sha : Sha) (run : Run),
    let constants := run.plan.constants
    let header : Header :=
      ⟨.matching, .guaranteed, 1, run.x.length, run.budget, digest sha run.x 1, []⟩
    run.hash = Stored.hashAt sha header 0 → run.Covered → run.plan.worthwhile →
    run.x.length ≤ maxPaperBits →
    constants.hashParity ≤ printed.hashParity → constants.finalParity ≤ printed.finalParity →
    ∃ made, Stored.sketch sha header run.x constants = some made ∧
      Stored.recover sha made run.y constants = some run.x ∧ Short made run.x.length run.budget

end Matching

open Matching

/-- Lemma 3.13: Bob enters level i with at most 90iK bad hashes, ends with at most 45LK bad blocks,
and recovers x. -/
def Statement.lemma_3_13 : Prop :=
  ∀ run : Run, run.Covered → run.CodesApply →
    let plan := run.plan
    (∀ step ∈ run.steps, step.doubted.length ≤ 90 * step.level.number * plan.unit) ∧
    (∀ last ∈ run.steps.getLast?,
      (run.wrong last).length + last.after.count none ≤ 45 * plan.depth * plan.unit) ∧
    recover plan run.hash (sketch plan run.hash run.x) run.y = some run.x

/-- Lemma 3.14: the sketch has at most 144KL² elements. At log n bits for each, that is at most
288·(k log n + t)·log²(n / (k log n + t)) bits. -/
def Statement.lemma_3_14 : Prop :=
  ∀ (length widest : Nat) (budget : Budget) (plan : Plan), 2 < length →
    planFor length budget { printed with widest } = some plan →
    plan.elements ≤ 144 * plan.unit * plan.depth ^ 2 ∧
    plan.elements * log length ≤ logSquaredBound length budget

/-- Theorem 3.16: Alice makes a sketch and Bob recovers x. She sends x, or fewer bits than x has, in
elements whose number obeys Lemma 3.14. She sends x also if none of her seeds is collision free. -/
def Statement.theorem_3_16 : Prop :=
  PrintedExchangeWorks ∧ ScaledExchangeWorks

end BlockEdit
