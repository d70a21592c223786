import BlockEdit.Model.Exchange
import BlockEdit.Proofs.Exchange.Stored

/-! What the writer can return, and what Bob makes of it. -/

namespace BlockEdit.Exchange
open Pruning Pruning.Stored
variable {setup : Setup} {header : Header} {x y : Symbols} {copies : List Symbols}
  {suffix : Sketch → Symbols} {made : Sketch} {budget : Budget} {symbolBits : Nat} {sizing : Sizing}

/-- The header that Alice starts from. -/
abbrev headerFor (setup : Setup) (x : Symbols) (budget : Budget) (symbolBits : Nat)
    (sizing : Sizing) : Header :=
  { scheme := .pruning, sizing, symbolBits, length := x.length, budget
    digest := digest setup.sha x symbolBits }

/-- Seed number `index` will do for Alice. -/
def WillDo (sha : Sha) (header : Header) (x : Symbols) (copies : List Symbols)
    (suffix : Sketch → Symbols) (index : Nat) : Prop :=
  header.sizing = .guaranteed →
    isFaithfulFor (choosePlan sha header x copies) (seededHash sha goldilocks header.digest index) x
      (x ++ suffix (sketchUnder sha header x copies index))

theorem trySeed_eq_some {sha : Sha} {index : Nat} :
    trySeed sha header x suffix (choosePlan sha header x copies) index = some made
      ↔ WillDo sha header x copies suffix index ∧ sketchUnder sha header x copies index = made := by
  simp only [trySeed, WillDo, sketchUnder, Option.ite_none_right_eq_some, Bool.or_eq_true,
    bne_iff_ne, Option.some.injEq, Decidable.imp_iff_not_or]

/-- The two things that the writer can return, each with its reasons. -/
inductive Written (setup : Setup) (header : Header) (x : Symbols) (copies : List Symbols)
    (suffix : Sketch → Symbols) : Sketch → Prop where
  | carried
    (cheap : copies = [] → (packed x header.symbolBits).length
      ≤ 8 * (choosePlan setup.sha header x copies).elements + 233) :
    Written setup header x copies suffix (carrying header x)
  | sketched (index : Nat) (tried : index < seeds)
    (willDo : WillDo setup.sha header x copies suffix index)
    (first : header.sizing ≠ .guaranteed → index = 0)
    (reach : ∀ y ∈ copies, (choosePlan setup.sha header x copies).inReach y.length)
    (short : (writeSketch (sketchUnder setup.sha header x copies index)).length
      ≤ (packed x header.symbolBits).length) :
    Written setup header x copies suffix (sketchUnder setup.sha header x copies index)

theorem requested
    (written : sketch setup x budget symbolBits .pruning sizing copies suffix = some made) :
    Describes (headerFor setup x budget symbolBits sizing) x ∧ (sizing = .against ↔ copies ≠ []) :=
  have ⟨allowed, named⟩ := (Option.ite_none_right_eq_some.1 written).1
  ⟨⟨allowed, rfl, length_digest .., fits_digest _ _ _⟩, named⟩

theorem stored_cases (setup : Setup) (header : Header) (x : Symbols) (copies : List Symbols)
    (suffix : Sketch → Symbols) :
    let plan := choosePlan setup.sha header x copies
    match Stored.sketch setup.sha header x copies suffix with
    | .carry => copies = [] → (packed x header.symbolBits).length ≤ 8 * plan.elements
    | .refused => ∀ index < seeds, ¬ WillDo setup.sha header x copies suffix index
    | .made made => (∀ y ∈ copies, plan.inReach y.length) ∧ ∃ index < seeds,
      WillDo setup.sha header x copies suffix index ∧ (header.sizing ≠ .guaranteed → index = 0)
        ∧ sketchUnder setup.sha header x copies index = made := by
  intro plan
  by_cases carry : x.length * header.symbolBits ≤ plan.elements * elementBytes * 8
      ∨ copies.any (!plan.inReach ·.length)
  · rw [Stored.sketch, if_pos carry]
    rintro rfl
    simp only [List.any_nil, Bool.false_eq_true, or_false, elementBytes] at carry
    rw [length_packed]; omega
  rw [Stored.sketch, if_neg carry]
  cases found : (List.range seeds).findSome? (trySeed setup.sha header x suffix plan) with
  | none =>
    exact fun index tried willDo => nomatch (trySeed_eq_some.2 ⟨willDo, rfl⟩).symm.trans
      (List.findSome?_eq_none_iff.1 found index (List.mem_range.2 tried))
  | some made =>
    refine ⟨by simpa using (not_or.1 carry).2, ?_⟩
    by_cases checked : header.sizing = .guaranteed
    · obtain ⟨index, tried, result⟩ := List.exists_of_findSome?_eq_some found
      obtain ⟨willDo, same⟩ := trySeed_eq_some.1 result
      exact ⟨index, List.mem_range.1 tried, willDo, absurd checked, same⟩
    · have willDo : WillDo setup.sha header x copies suffix 0 := (absurd · checked)
      rw [seeds, List.range_succ_eq_map, List.findSome?_cons, trySeed_eq_some.2 ⟨willDo, rfl⟩]
        at found
      exact ⟨0, by decide, willDo, fun _ => rfl, Option.some.inj found⟩

theorem written_of_sketch
    (written : sketch setup x budget symbolBits .pruning sizing copies suffix = some made) :
    Written setup (headerFor setup x budget symbolBits sizing) x copies suffix made := by
  have describes := (requested written).1
  have cases := stored_cases setup (headerFor setup x budget symbolBits sizing) x copies suffix
  replace written := (Option.ite_none_right_eq_some.1 written).2
  simp only [attempt] at written
  split at written
  next result =>
    rw [result] at cases
    obtain ⟨reach, index, tried, willDo, first, rfl⟩ := cases
    obtain rfl := Option.some.inj written
    split
    next longer =>
      exact .carried fun _ =>
        Nat.le_trans (Nat.le_of_lt longer) (length_sketchUnder_le describes rfl tried)
    next short => exact .sketched index tried willDo first reach (Nat.le_of_not_lt short)
  next result =>
    rw [result] at cases
    exact Option.some.inj written ▸ .carried fun none => Nat.le_add_right_of_le (cases none)
  next => cases written

/-- Within the limits, the writer refuses only if no seed will do. -/
theorem none_willDo (allowed : (headerFor setup x budget symbolBits sizing).allowed)
    (named : sizing = .against ↔ copies ≠ [])
    (refused : sketch setup x budget symbolBits .pruning sizing copies suffix = none) :
    ∀ index < seeds,
      ¬ WillDo setup.sha (headerFor setup x budget symbolBits sizing) x copies suffix index := by
  have cases := stored_cases setup (headerFor setup x budget symbolBits sizing) x copies suffix
  rw [sketch, if_pos ⟨allowed, named⟩] at refused
  simp only [attempt] at refused
  split at refused <;> try cases refused
  next result => rwa [result] at cases

theorem wellFormed_carrying (describes : Describes header x) (bare : header.parameters = []) :
    (carrying header x).WellFormed setup where
  count := (if_pos describes.allowed).trans (if_pos bare)
  elements := nofun
  carried := ⟨by simp [carrying, carriedBytes, length_packed, describes.length], fits_packed _ _⟩
  digest := describes.digest
  listed := by simp [carrying, bare]
  parameters := by simp [carrying, bare]

theorem wellFormed_sketch
    (written : sketch setup x budget symbolBits .pruning sizing copies suffix = some made) :
    made.WellFormed setup := by
  cases written_of_sketch written with
  | carried => exact wellFormed_carrying (requested written).1 rfl
  | sketched _ tried => exact wellFormed_sketchUnder (requested written).1 rfl tried

/-- The header says what was asked for, though its scheme may be `whole`. -/
theorem header_sketch
    (written : sketch setup x budget symbolBits .pruning sizing copies suffix = some made) :
    (made.header.scheme = .pruning ∨ made.header.scheme = .whole) ∧ made.header.sizing = sizing
      ∧ made.header.symbolBits = symbolBits ∧ made.header.length = x.length
      ∧ made.header.budget = budget ∧ made.header.digest = digest setup.sha x symbolBits := by
  cases written_of_sketch written <;> simp [carrying, sketchUnder]

/-- Bob recovers x from the writer's sketch, if his descent does under the seed that she takes. -/
theorem recover_of_descent (fits : Fits symbolBits x)
    (written : sketch setup x budget symbolBits .pruning sizing copies suffix = some made)
    (descent : ∀ index, let header := headerFor setup x budget symbolBits sizing
      let plan := choosePlan setup.sha header x copies
      let h := seededHash setup.sha goldilocks header.digest index
      (sizing = .guaranteed → isFaithfulFor plan h x (x ++ suffix made)) →
      (sizing ≠ .guaranteed → index = 0) → (∀ copy ∈ copies, plan.inReach copy.length) →
      recoverInReach plan h (Pruning.sketch plan h x) y = some x) (yIsBits : Bool := false) :
    recover setup made y yIsBits = some x := by
  have describes := (requested written).1
  have wide : 0 < symbolBits := by
    have : symbolBits = 1 ∨ symbolBits = 8 := describes.width
    omega
  cases written_of_sketch written with
  | carried =>
    exact Option.filter_eq_some_iff.2
      ⟨congrArg some (unpacked_packed wide fits), decide_eq_true rfl⟩
  | sketched index tried willDo first reach =>
    exact Option.filter_eq_some_iff.2
      ⟨(recover_sketchUnder describes setup.sha tried y).trans (descent index willDo first reach),
        decide_eq_true rfl⟩

/-- The guarantee, for edits on x and whatever follows it in a codeword. -/
theorem recover_sketch
    (written : sketch setup x budget symbolBits .pruning .guaranteed [] suffix = some made)
    (fits : Fits symbolBits x) (near : Reaches budget (x ++ suffix made) y) :
    recover setup made y = some x := by
  have describes := (requested written).1
  obtain ⟨lastSize, allowed, chosen⟩ := choosePlan_eq describes setup.sha []
  refine recover_of_descent fits written fun index => ?_
  simp only [chosen]
  exact fun faithful _ _ =>
    recover_guaranteed (describes.sketchable fits allowed) (faithful trivial) near

/-- The promise of compact sizing, for edits on x and whatever follows it in a codeword. -/
theorem recover_compact_sketch
    (written : sketch setup x budget symbolBits .pruning .compact [] suffix = some made)
    (fits : Fits symbolBits x) (near : Reaches budget (x ++ suffix made) y)
    (clean : ∀ level ∈ (bestPlan x.length symbolBits budget .compact).matchedLevels,
      let h := seededHash setup.sha goldilocks (digest setup.sha x symbolBits) 0
      Faithful ⟨h, level, symbolBits⟩ x y) :
    recover setup made y = some x := by
  have describes := (requested written).1
  obtain ⟨lastSize, allowed, chosen⟩ := choosePlan_eq describes setup.sha []
  rw [show bestPlan x.length symbolBits budget .compact = _ from chosen] at clean
  refine recover_of_descent fits written fun index => ?_
  simp only [chosen]
  intro _ first _
  obtain rfl := first nofun
  exact recover_compact (describes.sketchable fits allowed) clean near

end BlockEdit.Exchange
