import BlockEdit.Proofs.Matching.Failures
import BlockEdit.Proofs.Matching.Rounds
import BlockEdit.Proofs.Strings.Windows

/-! One level of Bob's: what halving and matching do to the blocks that he holds. -/

namespace BlockEdit.Matching

-- Unfolding three rounds would make unification very slow.
attribute [local irreducible] threeRounds

variable {h : WindowHash} {level : Level} {hashes : List Nat} {held : Held} {x y : Symbols}
  {size count block : Nat}

theorem length_windowHashes : (windowHashes h y size).length = y.length + 1 - size := by
  simp [windowHashes, windows]

theorem getElem?_windowHashes {start : Nat} (inside : start + size ≤ y.length) :
    (windowHashes h y size)[start]? = some (h (window y size start)) := by
  simp [windowHashes, windows, show start < y.length + 1 - size by omega]

theorem joins_windowHashes {m : Match} : Joins hashes (windowHashes h y size) m ↔
    m.2 + size ≤ y.length ∧ hashes[m.1]? = some (h (window y size m.2)) := by
  rw [Joins, length_windowHashes, show m.2 < y.length + 1 - size ↔ m.2 + size ≤ y.length by omega]
  exact and_congr_right fun inside => by rw [getElem?_windowHashes inside]

theorem getElem?_blocks (inside : block < x.length / size) :
    (blocks x size)[block]? = some (window x size (block * size)) := by
  simp [inside]

theorem mem_of_lookup {α : Type} {pairs : List (Nat × α)} {key : Nat} {value : α}
    (found : pairs.lookup key = some value) : (key, value) ∈ pairs := by
  obtain ⟨_, _, rfl, _⟩ := List.lookup_eq_some_iff.1 found
  simp

/-! ### Halving -/

theorem inherited_deeper (deeper : level.number ≠ 1) : inherited held level =
    held.flatMap fun block => [block.map (·.take level.size), block.map (·.drop level.size)] :=
  if_neg deeper

theorem length_inherited (deeper : level.number ≠ 1) :
    (inherited held level).length = 2 * held.length := by
  simp [inherited_deeper deeper, List.map_const', Nat.mul_comm]

theorem getD_inherited (deeper : level.number ≠ 1) (block : Nat) :
    (inherited held level).getD (2 * block) none = (held.getD block none).map (·.take level.size) ∧
    (inherited held level).getD (2 * block + 1) none =
      (held.getD block none).map (·.drop level.size) := by
  rw [inherited_deeper deeper]
  induction held generalizing block with
  | nil => exact ⟨rfl, rfl⟩
  | cons first rest ih =>
    cases block with
    | zero => exact ⟨rfl, rfl⟩
    | succ block => exact ih block

theorem halves_window (x : Symbols) (size start : Nat) :
    (window x (2 * size) start).take size = window x size start ∧
    (window x (2 * size) start).drop size = window x size (start + size) := by
  simp only [window, List.take_take, List.drop_take, List.drop_drop]
  constructor <;> congr 1 <;> omega

theorem countP_halves {p q : Nat → Bool} {count : Nat}
    (parent : ∀ block < count, p (2 * block) ∨ p (2 * block + 1) → q block) :
    (List.range (2 * count)).countP p ≤ 2 * (List.range count).countP q := by
  induction count with
  | zero => simp
  | succ count ih =>
    have := ih fun block _ => parent block (by omega)
    have := parent count (by omega)
    simp only [Nat.mul_succ, List.range_succ, List.countP_append, List.countP_singleton]
    grind

/-- The halves of a right block are right. -/
theorem length_failures_inherited (deeper : level.number ≠ 1) (positive : 0 < level.size)
    (fills : x.length = held.length * (2 * level.size)) :
    (failures (inherited held level) (blocks x level.size)).length ≤
      2 * (failures held (blocks x (2 * level.size))).length := by
  simp only [failures, ← List.countP_eq_length_filter, length_inherited deeper]
  refine countP_halves fun block inside fails => decide_eq_true fun right => ?_
  have whole : x.length / (2 * level.size) = held.length := by
    rw [fills, Nat.mul_div_cancel _ (by omega)]
  have half : x.length / level.size = 2 * held.length := by
    rw [fills, ← Nat.mul_assoc, Nat.mul_div_cancel _ positive, Nat.mul_comm]
  rw [getElem?_blocks (by omega)] at right
  rw [getElem?_blocks (by omega), getElem?_blocks (by omega)] at fails
  rw [Nat.mul_left_comm, ← Nat.mul_assoc] at right
  simp only [getD_inherited deeper, right, Option.map_some, halves_window] at fails
  simp [Nat.add_mul] at fails

/-- Every block that Bob holds is a window of y, taken by one of `count` non-overlapping lists. -/
def Drawn (y : Symbols) (size count : Nat) (held : Held) : Prop :=
  ∃ sources, Layered size count sources ∧ ∀ block u, held.getD block none = some u →
    ∃ start, (block, start) ∈ sources ∧ start + size ≤ y.length ∧ window y size start = u

theorem drawn_stars (blocks : Nat) : Drawn y size 0 (List.replicate blocks none) :=
  ⟨[], .nil, fun _ _ filled => by grind⟩

theorem Drawn.inherited (drawn : Drawn y (2 * level.size) count held) (deeper : level.number ≠ 1) :
    Drawn y level.size count (inherited held level) := by
  obtain ⟨sources, layered, source⟩ := drawn
  refine ⟨sources.flatMap fun m => [(2 * m.1, m.2), (2 * m.1 + 1, m.2 + level.size)],
    layered.flatMap fun layer apart => List.pairwise_flatMap.2 ⟨by simp [Apart], apart.imp ?_⟩,
    fun block u filled => ?_⟩
  · simp only [Apart, List.forall_mem_cons, List.not_mem_nil, false_imp_iff, implies_true, and_true]
    omega
  obtain ⟨parent, rfl | rfl⟩ : ∃ parent, block = 2 * parent ∨ block = 2 * parent + 1 :=
    ⟨block / 2, by omega⟩
  all_goals
    simp only [getD_inherited deeper, Option.map_eq_some_iff] at filled
    obtain ⟨whole, filled, rfl⟩ := filled
    obtain ⟨start, member, inside, rfl⟩ := source parent whole filled
  · exact ⟨start, List.mem_flatMap.2 ⟨_, member, by simp⟩, by omega, (halves_window ..).1.symm⟩
  · exact ⟨start + level.size, List.mem_flatMap.2 ⟨_, member, by simp⟩, by omega,
      (halves_window ..).2.symm⟩

/-! ### Matching -/

theorem length_after : (matchLevel h level hashes held y).after.length = held.length :=
  List.length_mapIdx

theorem getD_after (block : Nat) :
    let step := matchLevel h level hashes held y
    step.after.getD block none = if block ∈ step.doubted
      then (step.matching.lookup block).map (window y level.size) else held.getD block none := by
  simp only [matchLevel, List.getD_eq_getElem?_getD, List.getElem?_mapIdx]
  cases found : held[block]? with
  | some _ => rfl
  | none =>
    refine (if_neg fun doubted => ?_).symm
    have := (mem_failures.1 doubted).1
    grind

theorem chosen_doubted (same : held.length = hashes.length) :
    Chosen (matchLevel h level hashes held y).doubted hashes := by
  simp only [matchLevel, failures, List.length_map, same]
  exact chosen_filter _

/-- A block that is not doubted has the right hash. -/
theorem hash_of_not_doubted (inside : block < held.length)
    (trusted : block ∉ (matchLevel h level hashes held y).doubted) :
    (held.getD block none).map h = hashes[block]? := by
  simpa only [matchLevel, mem_failures, List.length_map, inside, getD_map_map, true_and, ne_eq,
    Decidable.not_not] using trusted

variable (positive : 0 < level.size) (same : held.length = hashes.length)
include positive same

theorem isMatching_matchLevel :
    let step := matchLevel h level hashes held y
    IsMatching step.matching hashes (windowHashes h y level.size) ∧
      ∀ m ∈ step.matching, m.1 ∈ step.doubted :=
  Approximates.isMatching_among lemma_3_7 positive (chosen_doubted (y := y) (level := level) same) _

/-- Whatever Bob holds after a level has the hash of its block. -/
theorem hash_after {u : Symbols} (inside : block < held.length)
    (filled : (matchLevel h level hashes held y).after.getD block none = some u) :
    hashes[block]? = some (h u) := by
  rw [getD_after] at filled
  split at filled
  · obtain ⟨start, found, rfl⟩ := Option.map_eq_some_iff.1 filled
    exact (joins_windowHashes.1
      ((isMatching_matchLevel positive same).1.joins _ (mem_of_lookup found))).2
  next trusted => rw [← hash_of_not_doubted inside trusted, filled, Option.map_some]

theorem Drawn.matchLevel (drawn : Drawn y level.size count held) :
    Drawn y level.size (count + 3) (matchLevel h level hashes held y).after := by
  obtain ⟨sources, layered, source⟩ := drawn
  refine ⟨sources ++ (Matching.matchLevel h level hashes held y).matching,
    layered.append (.among (layered_threeRounds ..)), fun block u filled => ?_⟩
  rw [getD_after] at filled
  split at filled
  · obtain ⟨start, found, rfl⟩ := Option.map_eq_some_iff.1 filled
    have member := mem_of_lookup found
    exact ⟨start, List.mem_append_right _ member,
      (joins_windowHashes.1 ((isMatching_matchLevel positive same).1.joins _ member)).1, rfl⟩
  · exact (source block u filled).imp fun _ old => ⟨List.mem_append_left _ old.1, old.2⟩

/-- Every star is a doubted block that found no match. -/
theorem stars_after :
    let step := matchLevel h level hashes held y
    step.after.count none + step.matching.length ≤ step.doubted.length := by
  obtain ⟨valid, among⟩ := isMatching_matchLevel (h := h) (y := y) positive same
  intro step
  have unmatched (block : Nat) (inside : block < held.length)
      (star : step.after.getD block none = none) :
      block ∈ step.doubted ∧ ∀ m ∈ step.matching, block ≠ m.1 := by
    rw [getD_after] at star
    split at star
    next doubted =>
      exact ⟨doubted, by simpa only [Option.map_eq_none_iff, List.lookup_eq_none_iff, bne_iff_ne]
        using star⟩
    next trusted =>
      have := hash_of_not_doubted inside trusted
      rw [star, List.getElem?_eq_getElem (same ▸ inside)] at this
      cases this
  rw [count_none_eq, length_after, List.countP_eq_length_filter,
    ← List.length_map (as := step.matching) (·.1), ← List.length_append]
  refine List.Nodup.length_le_of_subset (List.nodup_append.2
    ⟨List.nodup_range.filter _, List.pairwise_map.2 valid.distinct, ?_⟩)
    (List.append_subset.2 ⟨fun block => ?_, fun _ => List.forall_mem_map.2 among _⟩)
  all_goals simp only [List.mem_filter, List.mem_range, Option.isNone_iff_eq_none,
    List.forall_mem_map]
  · exact fun block star => (unmatched block star.1 star.2).2
  · exact fun star => (unmatched block star.1 star.2).1

end BlockEdit.Matching
