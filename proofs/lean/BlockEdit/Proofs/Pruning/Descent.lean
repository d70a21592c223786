import BlockEdit.Proofs.Algebra.Goldilocks
import BlockEdit.Proofs.Pruning.Level
import BlockEdit.Proofs.Pruning.Plans

/-! The whole descent: if each level sends what Bob's guess needs, he gets x. -/

namespace BlockEdit
namespace Pruning
variable {h : Hash} {symbolBits lastSize : Nat} {x y suffix : Symbols} {need : Level → Nat}
  {budget : Budget}

theorem ready_levelAt (locators : h.field.HasLocators) (wide : 0 < symbolBits)
    (positive : 0 < lastSize) (room : x.length ≤ lastSize * h.field.positions) (doublings : Nat) :
    Reader.Ready ⟨h, levelAt x.length lastSize doublings, symbolBits⟩ x where
  modulus := Nat.lt_of_lt_of_le Nat.two_pos locators.prime.1
  length := rfl
  positive := Nat.mul_pos positive (Nat.two_pow_pos _)
  even := by cases doublings <;> simp [levelAt, Nat.pow_succ, ← Nat.mul_assoc]
  locates := locators.locates (values_le positive room doublings)
  wide := wide

theorem Sketchable.readyAt (able : Sketchable h.field symbolBits lastSize x) (doublings : Nat) :
    Reader.Ready ⟨h, levelAt x.length lastSize doublings, symbolBits⟩ x :=
  ready_levelAt able.locators able.wide able.positive able.room doublings

theorem Sketchable.ready (able : Sketchable h.field symbolBits lastSize x) {level : Level}
    (member : level ∈ levels x.length lastSize) : Reader.Ready ⟨h, level, symbolBits⟩ x :=
  have ⟨doublings, same⟩ := exists_of_mem_levels member
  same ▸ able.readyAt doublings

/-- The top level has no blocks, so Bob starts out knowing all their hashes. -/
theorem blockHashes_top (positive : 0 < lastSize) :
    Reader.blockHashes
      ⟨h, levelAt x.length lastSize (bitLength (x.length / lastSize)), symbolBits⟩ x = [] := by
  simp [Reader.blockHashes, blocks, levelAt, Nat.div_eq_of_lt (lt_top positive)]

theorem Sketchable.halves (able : Sketchable h.field symbolBits lastSize x) (below : Nat) :
    let reader : Reader := ⟨h, levelAt x.length lastSize (below + 1), symbolBits⟩
    halves reader (reader.blockHashes x) (reader.blockRows x)
      = Reader.blockHashes ⟨h, levelAt x.length lastSize below, symbolBits⟩ x :=
  halves_blockRows (able.readyAt _).toReads rfl (Nat.mul_assoc lastSize (2 ^ below) 2).symm

/-- How many syndromes Bob's guess from y needs at this level. -/
abbrev needAt (h : Hash) (symbolBits : Nat) (x y : Symbols) (level : Level) : Nat :=
  let reader : Reader := ⟨h, level, symbolBits⟩
  syndromesNeeded (exactStep reader (reader.blockHashes x) y) (reader.blockRows x)

theorem descend_cons {level : Level} {need : Nat} (ready : Reader.Ready ⟨h, level, symbolBits⟩ x)
    (enough : need < level.values → needAt h symbolBits x y level ≤ need)
    (below : List (Level × Nat)) (later : List Nat) :
    let reader : Reader := ⟨h, level, symbolBits⟩
    descend h symbolBits y ((level, min need level.values) :: below) (reader.blockHashes x)
        (columnSyndromes h.field (reader.blockRows x) (min need level.values) ++ later)
      = if level.last then some (contents reader (reader.blockRows x))
        else descend h symbolBits y below
          (halves reader (reader.blockHashes x) (reader.blockRows x)) later := by
  have sent := ready.length_syndromes (Nat.min_le_right need level.values)
  simp only [descend, List.take_left' sent, List.drop_left' sent]
  by_cases matched : need < level.values
  · rw [Nat.min_eq_left (Nat.le_of_lt matched), if_pos matched,
      ready.corrects_step (enough matched)]
    rfl
  · rw [Nat.min_eq_right (Nat.le_of_not_lt matched), if_neg (Nat.lt_irrefl _),
      ready.corrects_erased]
    rfl

theorem sketch_planFor (length : Nat) : sketch (planFor length symbolBits lastSize need) h x
    = (levels length lastSize).flatMap fun level =>
      columnSyndromes h.field (Reader.blockRows ⟨h, level, symbolBits⟩ x)
        (min (need level) level.values) := by
  rw [sketch, levels_planFor, List.flatMap_map]; rfl

/-- Bob recovers x under any plan that meets his need at each matched level. -/
theorem recover_planFor (able : Sketchable h.field symbolBits lastSize x)
    (enough : ∀ level ∈ (planFor x.length symbolBits lastSize need).matchedLevels,
      needAt h symbolBits x y level ≤ need level) :
    recover (planFor x.length symbolBits lastSize need) h
      (sketch (planFor x.length symbolBits lastSize need) h x) y = some x := by
  simp only [mem_matchedLevels, and_imp] at enough
  rw [recover, sketch_planFor, levels_planFor, show (planFor ..).symbolBits = symbolBits from rfl,
    ← blockHashes_top (h := h) (symbolBits := symbolBits) (x := x) able.positive]
  rw [levels_eq] at enough ⊢
  generalize bitLength (x.length / lastSize) = top at enough
  induction top with
  | zero =>
    exact (descend_cons (able.readyAt 0) (enough _ (.head _)) [] []).trans
      (congrArg some ((able.readyAt 0).contents_blockRows rfl able.fits))
  | succ top ih =>
    rw [levelsFrom_succ, List.forall_mem_cons] at enough
    rw [levelsFrom_succ, List.map_cons, List.flatMap_cons, descend_cons (able.readyAt _) enough.1,
      able.halves]
    exact ih enough.2

/-- Under guaranteed sizing, if the seed is faithful for x and whatever follows it. -/
theorem recover_guaranteed (able : Sketchable h.field symbolBits lastSize x)
    (faithful : isFaithfulFor (budgetPlan x.length symbolBits lastSize budget .guaranteed) h x
      (x ++ suffix)) (near : Reaches budget (x ++ suffix) y) :
    let plan := budgetPlan x.length symbolBits lastSize budget .guaranteed
    Stored.recoverInReach plan h (sketch plan h x) y = some x := by
  have long : x.length ≤ y.length + budget.t := Nat.le_trans (by simp) near.length_le
  refine (if_pos (inReach_budgetPlan _ able.wide able.positive long)).trans
    (recover_planFor able fun level matched => ?_)
  have reads := (able.ready (mem_matchedLevels.1 matched).1).toReads
  exact need_le_guaranteed reads
    (faithful_of_isFaithful reads.modulus (List.all_eq_true.1 faithful level matched)) near

/-- Under compact sizing, if nothing in y collides with a block of x. -/
theorem recover_compact (able : Sketchable h.field symbolBits lastSize x)
    (clean : ∀ level ∈ (budgetPlan x.length symbolBits lastSize budget .compact).matchedLevels,
      Faithful ⟨h, level, symbolBits⟩ x y) (near : Reaches budget (x ++ suffix) y) :
    let plan := budgetPlan x.length symbolBits lastSize budget .compact
    Stored.recoverInReach plan h (sketch plan h x) y = some x := by
  have long : x.length ≤ y.length + budget.t := Nat.le_trans (by simp) near.length_le
  refine (if_pos (inReach_budgetPlan _ able.wide able.positive long)).trans
    (recover_planFor able fun level matched => ?_)
  have reads := (able.ready (mem_matchedLevels.1 matched).1).toReads
  exact Nat.le_trans (Nat.le_of_eq (need_eq_erasures reads (clean level matched)))
    (erasures_le_compact reads (clean level matched) near)

/-- Under a plan against named copies, from each of them. -/
theorem recover_against (able : Sketchable h.field symbolBits lastSize x) {copies : List Symbols}
    (named : y ∈ copies) :
    let plan := planAgainst h x symbolBits lastSize copies
    recover plan h (sketch plan h x) y = some x :=
  recover_planFor able fun level _ =>
    List.le_max?_getD_of_mem (List.mem_map_of_mem (f := (needAt h symbolBits x · level)) named)

end Pruning

theorem pruning_round_trip : Statement.pruning_round_trip :=
  fun _ _ _ _ _ _ able faithful near =>
    Pruning.recover_guaranteed (suffix := []) able (by rwa [List.append_nil])
      (by rwa [List.append_nil])

end BlockEdit
