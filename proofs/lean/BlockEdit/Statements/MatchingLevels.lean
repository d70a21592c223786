import BlockEdit.Model.Matching.Protocol
import BlockEdit.Promises

/-! What Section 3 claims of each level, as in `blockedit_spec.statements.matching_levels`:
Lemmas 3.9 to 3.12, about Bob's trace. -/

namespace BlockEdit.Matching

/-- D = 2k₁ + 3k₂ + t / log n, for k₁ insertions and deletions and k₂ transpositions. It is rounded
down, which only makes the lemmas stronger. -/
def damage (script : Script) (length : Nat) : Nat :=
  (script.map fun | .move .. => 3 | _ => 2).sum + (cost script).t / log length

/-- The protocol on one pair of strings. -/
structure Run where
  x : Symbols
  y : Symbols
  script : Script
  budget : Budget
  plan : Plan
  hash : WindowHash

/-- The hypotheses of Lemmas 3.9 to 3.13. -/
structure Run.Applies (run : Run) : Prop where
  edits : apply run.script run.x = some run.y
  affordable : within run.script run.budget
  bits : Fits 1 run.x ∧ Fits 1 run.y
  /-- So blocks have at least log n bits (finding E9). -/
  planned : planFor run.x.length run.budget run.plan.constants = some run.plan
  fewBlocks : run.plan.constants.blocks ≤ printed.blocks
  narrow : 1 ≤ run.plan.constants.widest ∧ run.plan.constants.widest ≤ storedColumnBits
  collisionFree : ∀ level ∈ run.plan.levels,
    isCollisionFree run.hash (withPadding run.plan run.x) level.size

/-- D. -/
def Run.damage (run : Run) : Nat := Matching.damage run.script run.x.length

/-- Bob's trace. -/
def Run.steps (run : Run) : List Step := trace run.plan run.hash run.x run.y

/-- The hash of each window of y at a step's level. -/
def Run.windowHashes (run : Run) (step : Step) : List Nat :=
  Matching.windowHashes run.hash (withPadding run.plan run.y) step.level.size

/-- The blocks that Bob has filled wrongly after a step. -/
def Run.wrong (run : Run) (step : Step) : List Nat :=
  let truth := blocks (withPadding run.plan run.x) step.level.size
  (failures step.after truth).filter fun block => step.after.getD block none ≠ none

end Matching

open Matching

/-- Lemma 3.9: at every level, some non-overlapping matching misses at most
D = 2k₁ + 3k₂ + t / log n blocks of S. -/
def Statement.lemma_3_9 : Prop :=
  ∀ run : Run, run.Applies → ∀ step ∈ run.steps, ∃ best,
    isMatching best step.hashes (run.windowHashes step) ∧ overlapDegree best step.level.size ≤ 1 ∧
    (∀ m ∈ best, m.1 ∈ step.doubted) ∧ step.doubted.length - best.length ≤ run.damage

/-- Lemma 3.10: at every level, Bob's matching has at least 2/3 · (|S| − D) matches. -/
def Statement.lemma_3_10 : Prop :=
  ∀ run : Run, run.Applies → ∀ step ∈ run.steps,
    isMatching step.matching step.hashes (run.windowHashes step) ∧
    2 * (step.doubted.length - run.damage) ≤ 3 * step.matching.length

/-- Lemma 3.11: after level i, at most 3iD blocks are filled wrongly. -/
def Statement.lemma_3_11 : Prop :=
  ∀ run : Run, run.Applies → ∀ step ∈ run.steps,
    (run.wrong step).length ≤ 3 * step.level.number * run.damage

/-- Lemma 3.12: after level i, at most 36iK blocks are stars, where K = k + t / log n rounded up. -/
def Statement.lemma_3_12 : Prop :=
  ∀ run : Run, run.Applies → ∀ step ∈ run.steps,
    step.after.count none ≤ 36 * step.level.number * run.plan.unit

end BlockEdit
