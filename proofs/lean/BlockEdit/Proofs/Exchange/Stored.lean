import BlockEdit.Proofs.Exchange.Container
import BlockEdit.Proofs.Pruning.Descent

/-! The plan that Alice chooses is the one that Bob reads in the header, and her sketch is
well-formed under any seed. -/

namespace BlockEdit.Pruning.Stored
variable {setup : Setup} {header : Header} {x : Symbols} {copies : List Symbols} {index : Nat}

/-- The header is allowed, and is one for x. -/
structure Describes (header : Header) (x : Symbols) : Prop where
  allowed : header.allowed
  length : header.length = x.length
  digest : header.digest.length = 32 ∧ Fits 8 header.digest

theorem Describes.width (describes : Describes header x) :
    header.symbolBits = 1 ∨ header.symbolBits = 8 := (Header.allowed_iff.1 describes.allowed).1

theorem Describes.lastSizes_ne_nil (describes : Describes header x) :
    lastSizes x.length header.symbolBits ≠ [] :=
  Pruning.lastSizes_ne_nil describes.width
    (describes.length ▸ (Header.allowed_iff.1 describes.allowed).2.1.1)

theorem Describes.sketchable (describes : Describes header x) (fits : Fits header.symbolBits x)
    {lastSize : Nat} (allowed : lastSize ∈ lastSizes x.length header.symbolBits) :
    Sketchable goldilocks header.symbolBits lastSize x :=
  have ⟨positive, _, room⟩ := of_mem_lastSizes describes.width allowed
  ⟨goldilocks_hasLocators, by have := describes.width; omega, fits, positive,
    goldilocks_positions ▸ room⟩

/-- Alice's plan is that of her sizing, for an allowed last size. -/
theorem choosePlan_eq (describes : Describes header x) (sha : Sha) (copies : List Symbols) :
    ∃ lastSize ∈ lastSizes x.length header.symbolBits, choosePlan sha header x copies =
      if header.sizing = .against then
        planAgainst (seededHash sha goldilocks header.digest 0) x header.symbolBits lastSize copies
      else budgetPlan x.length header.symbolBits lastSize header.budget header.sizing := by
  have pick {sizes : List Nat} (some : sizes ≠ []) (plan : Nat → Plan) :
      ∃ size ∈ sizes, shortest (sizes.map plan) = plan size :=
    have ⟨size, member, same⟩ := List.mem_map.1 (shortest_spec (mt List.map_eq_nil_iff.1 some)).1
    ⟨size, member, same.symm⟩
  by_cases against : header.sizing = .against <;> simp only [choosePlan, against, if_true, if_false]
  · exact (pick (trialSizes_ne_nil describes.lastSizes_ne_nil) _).imp fun _ =>
      .imp_left (trialSizes_subset ·)
  · exact pick describes.lastSizes_ne_nil _

theorem choosePlan_eq_planFor (describes : Describes header x) (sha : Sha) (copies : List Symbols) :
    ∃ lastSize ∈ lastSizes x.length header.symbolBits, ∃ need,
      choosePlan sha header x copies = planFor x.length header.symbolBits lastSize need := by
  obtain ⟨lastSize, allowed, chosen⟩ := choosePlan_eq describes sha copies
  split at chosen <;> exact ⟨lastSize, allowed, _, chosen⟩

theorem declaredPlan_choosePlan (describes : Describes header x) (sha : Sha) (copies : List Symbols)
    (tried : index < seeds) :
    declaredPlan { header with parameters := (choosePlan sha header x copies).parameters index }
      = some (choosePlan sha header x copies) := by
  obtain ⟨lastSize, allowed, chosen⟩ := choosePlan_eq describes sha copies
  rw [chosen]
  simp only [declaredPlan, Plan.parameters, describes.length]
  by_cases against : header.sizing = .against
  · simp only [if_pos against]
    refine if_pos ⟨tried, allowed, Bool.and_eq_true_iff.2
      ⟨decide_eq_true (List.length_map _), List.all_eq_true.2 fun entry member => ?_⟩⟩
    obtain ⟨level, _, rfl⟩ := List.mem_map.1 (levels_planFor ▸ member :)
    exact decide_eq_true (Nat.min_le_right ..)
  · simp only [if_neg against]
    exact if_pos ⟨tried, allowed, decide_eq_true rfl⟩

/-- Alice's sketch under seed number `index`. -/
def sketchUnder (sha : Sha) (header : Header) (x : Symbols) (copies : List Symbols) (index : Nat) :
    Sketch :=
  let plan := choosePlan sha header x copies
  { header := { header with parameters := plan.parameters index }
    elements := Pruning.sketch plan (seededHash sha goldilocks header.digest index) x }

theorem recover_sketchUnder (describes : Describes header x) (sha : Sha) (tried : index < seeds)
    (y : Symbols) :
    let plan := choosePlan sha header x copies
    let h := seededHash sha goldilocks header.digest index
    recover sha (sketchUnder sha header x copies index) y
      = recoverInReach plan h (Pruning.sketch plan h x) y := by
  simp only [recover, sketchUnder, declaredPlan_choosePlan describes sha copies tried]
  rfl

theorem length_elements (describes : Describes header x) (sha : Sha) :
    (sketchUnder sha header x copies index).elements.length
      = (choosePlan sha header x copies).elements := by
  obtain ⟨lastSize, allowed, need, chosen⟩ := choosePlan_eq_planFor describes sha copies
  obtain ⟨positive, _, room⟩ := of_mem_lastSizes describes.width allowed
  simp only [sketchUnder, chosen, sketch_planFor, elements_planFor, List.length_flatMap]
  refine congrArg _ (List.map_congr_left fun level member => ?_)
  obtain ⟨doublings, rfl⟩ := exists_of_mem_levels member
  refine ((ready_levelAt (h := seededHash sha goldilocks header.digest index)
    goldilocks_hasLocators (by have := describes.width; omega) positive
    (goldilocks_positions ▸ room :) doublings).length_syndromes (Nat.min_le_right ..)).trans ?_
  exact congrArg (_ * Level.columns _ _ ·) goldilocks_columnBits

/-- There are at most 34 counts, of at most 2³². -/
theorem parameters_small (describes : Describes header x) (sha : Sha) (copies : List Symbols) :
    let plan := choosePlan sha header x copies
    plan.lastSize < 128 ^ 2 ∧ plan.counts.length ≤ 34 ∧ ∀ count ∈ plan.counts, count ≤ 2 ^ 32 := by
  obtain ⟨lastSize, allowed, need, chosen⟩ := choosePlan_eq_planFor describes sha copies
  obtain ⟨positive, small, room⟩ := of_mem_lastSizes describes.width allowed
  rw [chosen]
  refine ⟨small, Nat.le_trans (Nat.le_of_eq (List.length_map _)) (length_levels_le room),
    List.forall_mem_map.2 fun level member => ?_⟩
  obtain ⟨doublings, rfl⟩ := exists_of_mem_levels member
  exact Nat.le_trans (Nat.min_le_right ..) (values_le positive room doublings)

theorem wellFormed_sketchUnder (describes : Describes header x) (scheme : header.scheme = .pruning)
    (tried : index < seeds) : (sketchUnder setup.sha header x copies index).WellFormed setup := by
  obtain ⟨lastSize, few, counts⟩ := parameters_small describes setup.sha copies
  have declared := declaredPlan_choosePlan describes setup.sha copies tried
  refine ⟨?_, ?_, ⟨by simp [sketchUnder, carriedBytes, scheme], nofun⟩, describes.digest, ?_, ?_⟩
  · rw [length_elements describes, elementCount, if_pos (by exact describes.allowed)]
    simp only [sketchUnder, declared]
    simp only [scheme, Option.map_some]
  · exact List.forall_mem_flatMap.2 fun _ _ => columnSyndromes_lt (field := goldilocks) (by decide)
  · exact Nat.le_trans (Nat.add_le_add_right few 2) (by decide)
  · exact List.forall_mem_cons.2 ⟨Nat.lt_trans tried (by decide), List.forall_mem_cons.2
      ⟨by omega, fun count member => Nat.lt_of_le_of_lt (counts count member) (by decide)⟩⟩

theorem length_varints_le {values : List Nat} (small : ∀ value ∈ values, value ≤ 2 ^ 32) :
    (values.flatMap varint).length ≤ 5 * values.length := by
  induction values with
  | nil => exact Nat.le_refl _
  | cons value values ih =>
    rw [List.forall_mem_cons] at small
    have := ih small.2
    have := length_varint_le (value := value) (room := 4) (by omega)
    simp only [List.flatMap_cons, List.length_append, List.length_cons]
    omega

/-- Head and checksum take at most 233 bytes. -/
theorem length_sketchUnder_le (describes : Describes header x) (scheme : header.scheme = .pruning)
    (tried : index < seeds) :
    (writeSketch (sketchUnder setup.sha header x copies index)).length
      ≤ 8 * (choosePlan setup.sha header x copies).elements + 233 := by
  obtain ⟨lastSize, few, counts⟩ := parameters_small describes setup.sha copies
  have whole := length_writeSketch_le
    (wellFormed_sketchUnder (setup := setup) (copies := copies) describes scheme tried)
    (Nat.lt_of_le_of_lt (Nat.add_le_add_right few 2) (by decide))
  have := length_varints_le counts
  have := length_varint_le (room := 1) lastSize
  have := length_varint_le (room := 0) (Nat.lt_trans tried (by decide))
  rw [length_elements describes] at whole
  refine Nat.le_trans whole ?_
  simp only [sketchUnder, Plan.parameters, List.flatMap_cons, List.length_append, List.length_nil]
  omega

end BlockEdit.Pruning.Stored
