import Adapter.Sketches
import BlockEdit.Statements.MatchingProtocol

/-! Matchings, and the protocol of Section 3. -/

namespace Adapter.Matching
open Lean (FromJson ToJson fromJson?)
open BlockEdit BlockEdit.Matching

/-- The hashes that JSON can hold are the polynomial ones. Small fields make them collide. -/
instance : FromJson WindowHash := ⟨fun json => Hash.of <$> fromJson? json⟩

deriving instance FromJson, ToJson for Constants, Level, Plan, Step

/-- The spec's `Run`, which works out its other parts. -/
structure Case where
  x : Symbols
  script : Script
  constants : Constants
  hash : WindowHash
  deriving FromJson

def Case.run (case : Case) : Option Run := do
  let ⟨x, script, constants, hash⟩ := case
  let plan ← planFor x.length (cost script) constants
  return { x, y := ← apply script x, script, budget := cost script, plan, hash }

instance (run : Run) : Decidable run.Applies :=
  decidable_of_iff (_ ∧ _ ∧ _ ∧ _ ∧ _ ∧ _ ∧ _)
    ⟨fun ⟨a, b, c, d, e, f, g⟩ => ⟨a, b, c, d, e, f, g⟩,
      fun applies => And.intro applies.1
        (.intro applies.2 (.intro applies.3 (.intro applies.4 (.intro applies.5
          (.intro applies.6 applies.7)))))⟩

def operations : List Operation := []

def functions : List Offer := [
  offer% Matching.isMatching, offer% Matching.overlapDegree, offer% Matching.greedyMatching,
  offer% Matching.matchingAmong via fun f chosen => f chosen greedyMatching,
  offer% Matching.greedyRounds, offer% Matching.threeRounds,
  offer% Matching.windowHashes, offer% Matching.isCollisionFree, offer% Matching.firstCollisionFree,
  offer% Matching.printed, offer% Matching.unit, offer% Matching.hashSyndromes,
  offer% Matching.finalSyndromes, offer% Matching.Plan.blocks, offer% Matching.Plan.lastSize,
  offer% Matching.Plan.padding, offer% Matching.Plan.level, offer% Matching.Plan.levels,
  offer% Matching.Plan.final, offer% Matching.Plan.elements, offer% Matching.Plan.worthwhile,
  ⟨"Matching.planFor", Callable.call (planFor · · ·)⟩,
  ⟨"Matching.storedPlan", Callable.call (storedPlan · ·)⟩,
  offer% Matching.elementCount, offer% Matching.withPadding, offer% Matching.blockHashes,
  offer% Matching.asElement, offer% Matching.redundancy, offer% Matching.decode,
  offer% Matching.sketch, offer% Matching.inherited, offer% Matching.matchLevel,
  offer% Matching.trace, offer% Matching.recover,
  ⟨"Matching.Stored.sketch", Callable.call (Stored.sketch sha256 · · ·)⟩,
  ⟨"Matching.Stored.recover", Callable.call (Stored.recover sha256 · · ·)⟩,
  offer% Matching.damage, offer% Matching.isPrinted, offer% Matching.logSquaredBound,
  ⟨"Matching.Run.Applies", Callable.call fun case : Case => case.run.any (·.Applies)⟩,
  offer% Matching.Run.wrong via fun f (case : Case) =>
    case.run.map fun run => run.steps.map (f run),
  offer% Matching.Run.codesSuffice via fun f (case : Case) => case.run.map f]

end Adapter.Matching
