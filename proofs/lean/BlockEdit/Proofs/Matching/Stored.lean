import BlockEdit.Proofs.Matching.Recovery
import BlockEdit.Proofs.Matching.Size

/-! The stored scheme: whichever seed Alice finds, Bob recovers x from any copy within budget. -/

namespace BlockEdit.Matching

variable {sha : Sha} {header : Header} {constants : Constants} {plan : Plan} {bits y : Symbols}
  {made : Sketch} {index : Nat}

theorem length_sketch (plan : Plan) (h : WindowHash) (x : Symbols) :
    (sketch plan h x).length = plan.elements := by
  simp only [sketch, Plan.elements, List.length_append, List.length_flatMap, length_redundancy]

theorem redundancy_lt {values : List Nat} (elements : ∀ value ∈ values, value < goldilocks.prime)
    (count : Nat) : ∀ value ∈ redundancy values count, value < goldilocks.prime := by
  unfold redundancy
  split
  · exact elements
  · exact Algebra.syndromes_lt (by decide) _ _

theorem storedPlan_eq_some : storedPlan header constants = some plan ↔
    planFor (header.length * header.symbolBits)
      ⟨header.budget.k, header.budget.t * header.symbolBits⟩ constants = some plan ∧
    plan.worthwhile :=
  Option.filter_eq_some_iff

namespace Stored

theorem hashAt_lt (sha : Sha) (header : Header) (index : Nat) (u : Symbols) :
    hashAt sha header index u < goldilocks.prime := by
  rcases List.eq_nil_or_concat u with rfl | ⟨_, _, rfl⟩
  · exact show 0 < goldilocks.prime by decide
  · rw [hashAt, Hash.of, List.concat_eq_append, List.foldl_append]
    exact Nat.mod_lt _ (show 0 < goldilocks.prime by decide)

/-- The sketch under the seed in this place. -/
abbrev sketchAt (sha : Sha) (header : Header) (plan : Plan) (index : Nat) (bits : Symbols) :
    Sketch :=
  { header := { header with parameters := [index] }
    elements := Matching.sketch plan (hashAt sha header index) bits }

theorem of_sketch (written : sketch sha header bits constants = some made) :
    ∃ plan index, storedPlan header constants = some plan ∧ index < seeds ∧
      made = sketchAt sha header plan index bits ∧ ∀ level ∈ plan.levels,
        isCollisionFree (hashAt sha header index) (withPadding plan bits) level.size := by
  simp only [sketch, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.some.injEq] at written
  obtain ⟨plan, planned, index, first, rfl⟩ := written
  obtain ⟨inside, free, _⟩ := List.findIdx?_eq_some_iff_getElem.1 first
  exact ⟨plan, index, planned, by simpa using inside, rfl, by simpa using free⟩

theorem sketch_of_first (planned : storedPlan header constants = some plan)
    (free : ∀ level ∈ plan.levels,
      isCollisionFree (hashAt sha header 0) (withPadding plan bits) level.size) :
    sketch sha header bits constants = some (sketchAt sha header plan 0 bits) := by
  have first : firstCollisionFree ((List.range seeds).map (hashAt sha header))
      (withPadding plan bits) (plan.levels.map (·.size)) = some 0 :=
    List.findIdx?_eq_some_iff_getElem.2 ⟨by simp, by simpa using free, nofun⟩
  simp only [sketch, planned, first, Option.bind_eq_bind, Option.bind_some]

theorem recover_sketchAt {run : Run} (covered : run.Covered) (short : run.x.length ≤ maxPaperBits)
    (planned : storedPlan header constants = some run.plan)
    (seeded : run.hash = hashAt sha header index) :
    recover sha (sketchAt sha header run.plan index run.x) run.y constants = some run.x := by
  have small u : run.hash u < goldilocks.prime := seeded ▸ hashAt_lt ..
  have recovers := covered.recovers
    ⟨covered.1.sized.blocks_le_positions (storedPlan_eq_some.1 planned).2 short,
      Run.forall_mem_steps.2 fun _ _ => List.forall_mem_append.2
        ⟨List.forall_mem_map.2 fun u _ => small u, List.forall_mem_filterMap.2 fun _ _ _ filled =>
          have ⟨u, _, same⟩ := Option.map_eq_some_iff.1 filled
          same ▸ small u⟩⟩
  rw [seeded] at recovers
  exact (congrArg (Option.bind · _) planned).trans recovers

/-- Bob recovers the bits from any copy within the header's budget, counted in bits. -/
theorem recover_sketch (written : sketch sha header bits = some made)
    (length : bits.length = header.length * header.symbolBits) (short : bits.length ≤ maxPaperBits)
    (fits : Fits 1 bits) (copyFits : Fits 1 y)
    (near : Reaches ⟨header.budget.k, header.budget.t * header.symbolBits⟩ bits y) :
    recover sha made y = some bits := by
  obtain ⟨plan, index, planned, _, rfl, free⟩ := of_sketch written
  obtain ⟨script, affordable, edits⟩ := near
  have found := length ▸ (storedPlan_eq_some.1 planned).1
  have same := (planned_of_planFor found).constants_eq
  refine recover_sketchAt (run := ⟨bits, y, script, _, plan, hashAt sha header index⟩)
    ⟨⟨edits, affordable, ⟨fits, copyFits⟩, ?_, ?_, ?_, free⟩, .inl ?_⟩ short planned rfl
  all_goals simp only [same]
  · exact found
  all_goals decide

/-- A sketch has its header with one parameter, and as many field elements as that calls for. -/
theorem shape_of_sketch (written : sketch sha header bits = some made) (fits : Fits 1 bits) :
    (∃ index < seeds, made.header = { header with parameters := [index] }) ∧ made.carried = [] ∧
    elementCount made.header = some made.elements.length ∧
    ∀ element ∈ made.elements, element < goldilocks.prime := by
  obtain ⟨plan, index, planned, inside, rfl, _⟩ := of_sketch written
  have sized := planned_of_planFor (storedPlan_eq_some.1 planned).1
  refine ⟨⟨index, inside, rfl⟩, rfl, ?_, List.forall_mem_append.2 ⟨?_, redundancy_lt ?_ _⟩⟩
  · rw [length_sketch]
    exact (if_pos inside).trans (congrArg (Option.map _) planned)
  · exact List.forall_mem_flatMap.2 fun _ _ =>
      redundancy_lt (List.forall_mem_map.2 fun _ _ => hashAt_lt ..) _
  · refine List.forall_mem_map.2 fun u block => ?_
    have size := length_of_mem_blocks block
    exact (asElement_faithful ((fits_withPadding fits plan).block block)
      (size ▸ sized.lastSize_pos) (size ▸ sized.lastSize_le (by decide))).1

theorem short_sketchAt {length : Nat} {budget : Budget}
    (planned : Planned plan length budget constants) (small : AtMostPrinted plan.constants)
    (worth : plan.worthwhile) (short : length ≤ maxPaperBits) :
    Short (sketchAt sha header plan index bits) length budget := by
  rw [Short, length_sketch]
  exact ⟨planned.length_eq ▸ Nat.le_of_lt (of_decide_eq_true worth),
    planned.bits_le_of_worthwhile small worth short⟩

end Stored

theorem scaledExchangeWorks : ScaledExchangeWorks := by
  intro sha run constants header seeded covered worth short hashParity finalParity
  have planned : storedPlan header constants = some run.plan :=
    storedPlan_eq_some.2 ⟨by simpa only [header, Nat.mul_one] using covered.1.planned, worth⟩
  exact ⟨_, Stored.sketch_of_first planned (seeded ▸ covered.1.collisionFree),
    Stored.recover_sketchAt covered short planned seeded,
    Stored.short_sketchAt covered.1.sized ⟨covered.1.fewBlocks, hashParity, finalParity⟩
      worth short⟩

end BlockEdit.Matching
