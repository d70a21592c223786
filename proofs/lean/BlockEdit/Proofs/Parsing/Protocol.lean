import BlockEdit.Proofs.Parsing.Prefixes

/-! Theorem 4.3: Bob recovers x. -/

namespace BlockEdit
namespace Parsing

/-- The block sizes from B·2ʰ down to B. -/
def sizesFrom (window : Nat) : (height : Nat) → List Nat
  | 0 => [window]
  | height + 1 => window <<< (height + 1) :: sizesFrom window height

/-- Those sizes with their counts, if the first has this many `errors`. -/
def levelsDown (shape : Shape) (budget : Budget) (errors : Nat) (sizes : List Nat) :
    List (Nat × Nat) :=
  sizes.zip <| List.zipWith (fun errors size => min (2 * errors) (shape.blocks size))
    (errors :: sizes.map (unmatchedBound budget.k budget.t 0)) sizes

variable {shape : Shape} {budget : Budget} {link : Link} {x y : Symbols} {height grown loose : Nat}

theorem sizes_eq (positive : 0 < shape.window) (halves : shape.top = shape.window <<< height) :
    shape.sizes = sizesFrom shape.window height := by
  rw [Shape.sizes, halves, Nat.shiftLeft_eq, Nat.mul_div_cancel_left _ positive, bitLength,
    if_neg (by simp), Nat.log2_two_pow, ← Nat.shiftLeft_eq]
  clear halves
  induction height with
  | zero => rfl
  | succ height ih =>
    rw [List.range_succ_eq_map, List.map_cons, List.map_map, sizesFrom, ← ih]
    simp [Nat.shiftRight_succ_inside, Nat.shiftLeft_succ]

theorem window_le_shiftLeft (window height : Nat) : window ≤ window <<< height :=
  Nat.shiftLeft_eq .. ▸ Nat.le_mul_of_pos_right _ (Nat.two_pow_pos _)

/-- Deleted bits cost no more than inserted ones. -/
theorem unmatchedBound_le (affordable : grown + loose ≤ budget.t) (size : Nat) :
    unmatchedBound budget.k grown loose size ≤ unmatchedBound budget.k budget.t 0 size := by
  have := Nat.le_trans (div_add_div_le grown loose size) (Nat.div_le_div_right affordable)
  simp only [unmatchedBound, Pruning.badBound, Pruning.homelessBound, Pruning.novelBound,
    Nat.zero_div]
  generalize grown / size = a, loose / size = b, budget.t / size = c at *
  omega

theorem descend (given : XIsDistinct shape x) (aligned : Aligned link budget.k grown loose x y)
    (affordable : grown + loose ≤ budget.t) (bits : Fits 1 y)
    (located : shape.blocks shape.window ≤ storedPositions) {draft : Draft} {errors : Nat}
    (isDraft : IsDraft draft x)
    (few : AtMost errors (BadPrefix shape (shape.window <<< height) draft x)) :
    let levels := levelsDown shape budget errors (sizesFrom shape.window height)
    let drafts := draftsFrom shape goldilocks y
      (levels.flatMap fun (size, count) => columnSyndromes goldilocks (ownRows shape size x) count)
        draft levels
    (∀ size count draft, ((size, count), draft) ∈ levels.zip drafts → count < shape.blocks size →
      syndromesNeeded (prefixRows shape size draft) (ownRows shape size x) ≤ count) ∧
    levels.length < drafts.length ∧ drafts.getLast? = some (x.map some) := by
  have wide := given.1
  have fewer {size} (long : shape.window ≤ size) : shape.blocks size ≤ storedPositions := by
    refine Nat.le_trans (Nat.not_lt.1 fun more =>
      Nat.lt_irrefl (shape.blocks shape.window) ?_) located
    rw [lt_blocks (by omega)] at more ⊢
    exact Nat.lt_of_le_of_lt (Nat.mul_le_mul_left _ long) more
  have unfolded (errors size sizes) : levelsDown shape budget errors (size :: sizes) =
    (size, min (2 * errors) (shape.blocks size)) ::
      levelsDown shape budget (unmatchedBound budget.k budget.t 0 size) sizes := rfl
  induction height generalizing draft errors with
  | zero =>
    have long := Nat.le_refl shape.window
    have load := syndromesNeeded_le given long isDraft few
    simp only [sizesFrom, unfolded, List.flatMap_cons, draftsFrom,
      List.take_left' (length_levelSyndromes given long _),
        nextDraft_eq given long located isDraft few,
      ↓reduceIte, last_draft given bits]
    refine ⟨fun _ _ _ member _ => ?_, Nat.lt_succ_self 1, rfl⟩
    cases List.mem_singleton.1 member; omega
  | succ height ih =>
    have long := window_le_shiftLeft shape.window (height + 1)
    have half := window_le_shiftLeft shape.window height
    have load := syndromesNeeded_le given long isDraft few
    obtain ⟨isNext, next⟩ := matched_draft given half aligned bits
    obtain ⟨loads, more, last⟩ := ih isNext (next.mono (unmatchedBound_le affordable _) fun _ => id)
    simp only [← Nat.shiftLeft_succ] at loads more last
    have above : shape.window <<< (height + 1) ≠ shape.window := by rw [Nat.shiftLeft_succ]; omega
    simp only [sizesFrom, unfolded, List.flatMap_cons, draftsFrom,
      List.take_left' (length_levelSyndromes given long _),
      List.drop_left' (length_levelSyndromes given long _),
      nextDraft_eq given long (fewer long) isDraft few, if_neg above]
    refine ⟨fun size count draft member _ => ?_, Nat.succ_lt_succ more, ?_⟩
    · rcases List.mem_cons.1 member with ⟨⟨⟩⟩ | member
      · omega
      · exact loads _ _ _ member ‹_›
    · rw [List.getLast?_cons, last]; rfl

end Parsing

open Parsing

theorem theorem_4_3 : Statement.theorem_4_3 := by
  intro shape seed budget x y ⟨given, halves, located, separated⟩ bits
    ⟨script, affordable, edited⟩ plan
  obtain ⟨short, affordable⟩ := within_iff.1 affordable
  obtain ⟨_, aligned⟩ := exists_aligned edited
  replace aligned := aligned.mono short (Nat.le_refl _) (Nat.le_refl _)
  generalize shape.sizes.length - 1 = height at halves
  have few : AtMost (shape.badTopBound budget.k budget.t budget.t)
      (BadPrefix shape shape.top (fill shape (triples shape x) y) x) :=
    (atMost_wrong_tops given (aligned.mono (Nat.le_refl _) (by omega) (by omega))).mono
      (Nat.le_refl _)
      fun i ⟨_, bad⟩ => Classical.byContradiction fun none => bad fun d early =>
        Classical.not_not.1 fun wrong => none ⟨d, Nat.lt_of_lt_of_le early given.tall, wrong⟩
  rw [halves] at few
  have descent := descend given aligned affordable bits located (isDraft_fill given bits) few
  rw [← sizes_eq (Nat.lt_of_succ_lt given.1) halves] at descent
  obtain ⟨loads, more, last⟩ := descent
  rw [trace, firstDraft_eq given aligned affordable separated, Parsing.sketch,
    List.drop_left' (by rw [length_setSyndromes, Nat.mul_comm]; rfl)]
  refine ⟨loads, (if_pos more).trans ((congrArg (Option.map _) last).trans ?_)⟩
  simp

end BlockEdit
