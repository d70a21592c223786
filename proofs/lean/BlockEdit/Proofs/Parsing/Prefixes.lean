import BlockEdit.Proofs.Parsing.Chain
import BlockEdit.Proofs.Parsing.Match

/-! One level of Stage II: Bob corrects the prefixes, and evaluates his matches. -/

namespace BlockEdit.Parsing

/-- The B bits from `start` on, with zeros after the end of x. -/
def bitsFrom (shape : Shape) (x : Symbols) (start : Nat) : Symbols :=
  window (x ++ List.replicate shape.window 0) shape.window start

/-- The B-prefixes of the blocks of this size. -/
def prefixesOf (shape : Shape) (size : Nat) (x : Symbols) : List Symbols :=
  (List.range (shape.blocks size)).map fun i => bitsFrom shape x (i * size)

/-- The draft lacks the prefix of block `i`, or has it wrong. -/
def BadPrefix (shape : Shape) (size : Nat) (draft : Draft) (x : Symbols) (i : Nat) : Prop :=
  i * size < x.length ∧ ¬∀ d < shape.window, Right draft x (i * size + d)

variable {shape : Shape} {x y : Symbols} {draft : Draft} {size start errors i : Nat}

theorem length_bitsFrom (inside : start ≤ x.length) :
    (bitsFrom shape x start).length = shape.window :=
  length_window_of_le (by simpa using inside)

theorem getElem?_bitsFrom {d : Nat} (early : d < shape.window) (inside : start + d < x.length) :
    (bitsFrom shape x start)[d]? = x[start + d]? := by
  rw [bitsFrom, getElem?_window, if_pos early, List.getElem?_append_left inside]

theorem prefix_right (length : draft.length = x.length)
    (right : ∀ d < shape.window, Right draft x (start + d)) :
    (window (draft ++ List.replicate shape.window (some 0)) shape.window start).filterMap id =
      bitsFrom shape x start := by
  rw [(window_right (x := x ++ List.replicate shape.window 0)).2 fun d early => ?_]
  · simp [bitsFrom]
  simp only [Right, List.getElem?_append, length]
  split
  · exact right d early
  · rw [← List.getElem?_map, List.map_replicate]

theorem syndromesNeeded_le_countP (places : List Nat) (got : Nat → Option Row) (sent : Nat → Row) :
    syndromesNeeded (places.map got) (places.map sent) ≤
      2 * places.countP fun p => got p ≠ some (sent p) := by
  induction places with
  | nil => simp [syndromesNeeded]
  | cons p rest ih =>
    simp only [syndromesNeeded, List.map_cons, List.zipWith_cons_cons, List.sum_cons,
      List.countP_cons, decide_eq_true_eq, ite_not] at ih ⊢
    repeat' split
    all_goals first | omega | simp_all

theorem syndromesNeeded_erased (sent : List Row) :
    syndromesNeeded (List.replicate sent.length none) sent = sent.length := by
  induction sent <;> simp_all [syndromesNeeded, List.replicate_succ, Nat.add_comm]

variable (given : XIsDistinct shape x) (long : shape.window ≤ size)
include given long

theorem mem_blocks_iff : i ∈ List.range (shape.blocks size) ↔ i * size < x.length := by
  rw [List.mem_range, lt_blocks (by have := given.1; omega), given.length_eq]

omit long in
theorem fits_bitsFrom : Fits 1 (bitsFrom shape x start) :=
  Fits.window (fits_append.2 ⟨given.bits, by simp +contextual [Fits]⟩) _ _

theorem ownRows_eq :
    ownRows shape size x = (prefixesOf shape size x).map (fromBits · storedColumnBits) := by
  rw [ownRows, prefixRows, prefixesOf, List.map_map, List.map_congr_left (g := some ∘ fun i =>
    fromBits (bitsFrom shape x (i * size)) storedColumnBits) fun i member => ?_]
  · rw [← List.map_map, List.filterMap_map]; exact List.filterMap_some
  dsimp only
  rw [prefix_right (x := x) (by simp) (by simp [Right]),
    if_pos (length_bitsFrom (Nat.le_of_lt ((mem_blocks_iff given long).1 member)))]; rfl

theorem length_ownRows : (ownRows shape size x).length = shape.blocks size := by
  simp [ownRows_eq given long, prefixesOf]

theorem isRow_ownRows : ∀ row ∈ ownRows shape size x, IsRow goldilocks shape.prefixColumns row := by
  rw [ownRows_eq given long, prefixesOf, List.map_map]
  refine List.forall_mem_map.2 fun i member => ?_
  have := isRow_fromBits (fits_bitsFrom (start := i * size) given)
  rwa [length_bitsFrom (Nat.le_of_lt ((mem_blocks_iff given long).1 member))] at this

theorem length_levelSyndromes (count : Nat) :
    (columnSyndromes goldilocks (ownRows shape size x) count).length =
      count * shape.prefixColumns := by
  have filled : 0 < (ownRows shape size x).length := by
    have := given.1; have := given.long
    rw [length_ownRows given long, ← List.mem_range, mem_blocks_iff given long]; omega
  obtain ⟨row, _, split⟩ := List.exists_cons_of_length_pos filled
  rw [length_columnSyndromes, Nat.mul_comm,
    ← (isRow_ownRows given long row (by simp [split])).1, split]
  rfl

theorem toPrefixes_ownRows : toPrefixes shape (ownRows shape size x) = prefixesOf shape size x := by
  rw [ownRows_eq given long, toPrefixes, prefixesOf, List.map_map, List.map_map]
  refine List.map_congr_left fun i member => ?_
  simp only [Function.comp, toBits_fromBits
    (width := storedColumnBits) (by decide) (fits_bitsFrom given)]
  exact List.take_left' (length_bitsFrom (Nat.le_of_lt ((mem_blocks_iff given long).1 member)))

theorem prefixesOf_full (full : i * size + size ≤ x.length) :
    (prefixesOf shape size x)[i]? = some (window x shape.window (i * size)) := by
  have := given.1
  rw [prefixesOf, List.getElem?_map,
    List.getElem?_range (List.mem_range.1 ((mem_blocks_iff given long).2 (by omega)))]
  exact congrArg some (window_append_left (by omega))

theorem nodup_prefixesOf : (prefixesOf shape size x).dropLast.Nodup := by
  have entry (i) (inner : i < (prefixesOf shape size x).dropLast.length) :
      i * size + size ≤ x.length ∧
      (prefixesOf shape size x).dropLast[i] = window x shape.window (i * size) := by
    have full := (mem_blocks_iff (i := i + 1) given long).1 (by simp [prefixesOf] at inner ⊢; omega)
    rw [Nat.succ_mul] at full
    rw [List.getElem_dropLast, List.getElem_eq_iff]
    exact ⟨by omega, prefixesOf_full given long (by omega)⟩
  refine List.pairwise_iff_getElem.2 fun i j one two less same => ?_
  obtain ⟨_, first⟩ := entry i one
  obtain ⟨_, second⟩ := entry j two
  have := given.start_eq (by omega) (by omega) (first.symm.trans (same.trans second))
  have := Nat.mul_lt_mul_of_pos_right less (show 0 < size by have := given.1; omega)
  omega

theorem syndromesNeeded_le (isDraft : IsDraft draft x)
    (few : AtMost errors (BadPrefix shape size draft x)) :
    syndromesNeeded (prefixRows shape size draft) (ownRows shape size x) ≤ 2 * errors := by
  rw [ownRows_eq given long, prefixesOf, List.map_map, prefixRows]
  refine Nat.le_trans (syndromesNeeded_le_countP ..) (Nat.mul_le_mul_left 2 ?_)
  refine few.countP_le List.nodup_range fun i member bad => ?_
  have inside := (mem_blocks_iff given long).1 member
  refine ⟨inside, fun right => of_decide_eq_true bad ?_⟩
  dsimp only
  rw [prefix_right isDraft.length right, if_pos (length_bitsFrom (Nat.le_of_lt inside))]; rfl

/-- With two syndromes for each bad prefix, or one for each prefix, Bob learns them all. -/
theorem nextDraft_eq (located : shape.blocks size ≤ storedPositions) (isDraft : IsDraft draft x)
    (few : AtMost errors (BadPrefix shape size draft x)) :
    let count := min (2 * errors) (shape.blocks size)
    nextDraft shape goldilocks size count (columnSyndromes goldilocks (ownRows shape size x) count)
      y draft =
      some (evaluate shape size (prefixesOf shape size x)
        (if size = shape.window then List.replicate (prefixesOf shape size x).length none
          else «match» shape size (prefixesOf shape size x) y) y) := by
  intro count
  have guesses : (prefixRows shape size draft).length = shape.blocks size := by simp [prefixRows]
  have rows := length_ownRows given long
  rw [nextDraft, correctRows_columnSyndromes (goldilocks_locates (rows ▸ located))
    (by have := given.1; unfold Shape.prefixColumns storedColumnBits; omega)
      (isRow_ownRows given long)]
  · simp [toPrefixes_ownRows given long, nodup_prefixesOf given long, guard]
  · intro row member
    split at member
    case isFalse => simp at member
    obtain ⟨i, -, spelt⟩ := List.mem_map.1 member
    obtain ⟨-, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 spelt
    refine (isRow_fromBits (List.forall_mem_filterMap.2 ?_)).2
    rintro _ member bit rfl
    rcases List.mem_append.1 (mem_of_mem_window member) with member | member
    · exact isDraft.bits bit member
    · cases List.eq_of_mem_replicate member; decide
  · split <;> simp [guesses, rows]
  · rw [guesses]
    split
    · have := syndromesNeeded_le given long isDraft few; omega
    · rw [← rows, syndromesNeeded_erased]; omega

variable {found : Matches}

/-- What Bob knows of block `i`, given what he `found`. -/
abbrev knownOf (shape : Shape) (size : Nat) (x y : Symbols) (found : Matches) (i : Nat) : Symbols :=
  (found.getD i none).elim (bitsFrom shape x (i * size)) (window y size)

theorem evaluate_spec (bits : Fits 1 y) (complete : found.length = shape.blocks size) :
    let draft := evaluate shape size (prefixesOf shape size x) found y
    IsDraft draft x ∧ ∀ i d, d < size →
      (i * size + d < x.length → (knownOf shape size x y found i)[d]? = x[i * size + d]?) →
        Right draft x (i * size + d) := by
  let piece i := drafted (knownOf shape size x y found i) size
  have lengths (i) : (piece i).length = size := length_drafted <| by
    unfold knownOf
    cases found.getD i none <;> simp only [Option.elim, bitsFrom, length_window] <;> omega
  have spelt : evaluate shape size (prefixesOf shape size x) found y =
      ((List.range (shape.blocks size)).flatMap piece).take x.length := by
    conv => lhs; rw [← map_getD_range found none]
    rw [evaluate, complete, prefixesOf, List.zipWith_map, List.zipWith_self, given.length_eq]; rfl
  obtain ⟨total, lie⟩ :=
    pieces_lie (count := shape.blocks size) (piece := piece) (offset := (· * size))
    (by simp) fun i _ => by rw [lengths, Nat.succ_mul]
  have covers := mt (mem_blocks_iff (i := shape.blocks size) given long).2 (by simp)
  have length : (((List.range (shape.blocks size)).flatMap piece).take x.length).length =
      x.length :=
    List.length_take_of_le (by omega)
  rw [spelt]
  refine ⟨⟨length, fun bit member => ?_⟩, fun i d early known => ?_⟩
  · obtain ⟨i, -, member⟩ := List.mem_flatMap.1 (List.mem_of_mem_take member)
    rw [mem_drafted, knownOf] at member
    generalize found.getD i none = start at member
    cases start
    · exact fits_bitsFrom given _ member
    · exact bits.window _ _ _ member
  by_cases inside : i * size + d < x.length
  case neg => exact right_of_le length (by omega)
  rw [Right, List.getElem?_take_of_lt inside, List.getElem?_eq_getElem inside,
    lie i (List.mem_range.1 ((mem_blocks_iff given long).2 (by omega))) d (by rwa [lengths])]
  exact getElem?_drafted ((known inside).trans (List.getElem?_eq_getElem inside))

/-- After a matching, a bad block spoils only the prefix of its right half. -/
theorem matched_draft {link : Link} {k grown loose : Nat} (aligned : Aligned link k grown loose x y)
    (bits : Fits 1 y) :
    let prefixes := prefixesOf shape (2 * size) x
    let draft := evaluate shape (2 * size) prefixes («match» shape (2 * size) prefixes y) y
    IsDraft draft x ∧
        AtMost (unmatchedBound k grown loose (2 * size)) (BadPrefix shape size draft x) := by
  intro prefixes draft
  have longer : shape.window ≤ 2 * size := by omega
  have count : prefixes.length = shape.blocks (2 * size) := by simp [prefixes, prefixesOf]
  obtain ⟨isDraft, right⟩ :=
    evaluate_spec (found := «match» shape (2 * size) prefixes y) given longer bits
    (length_match.trans count)
  have missed :=
    (greedy_match (y := y) given.length_eq longer fun _ => prefixesOf_full given longer)
    |>.atMost_missed given aligned longer
  refine ⟨isDraft, missed.pull (fun j i => j = 2 * i + 1) (fun j ⟨inside, bad⟩ => ?_) (by omega)⟩
  obtain ⟨i, rfl | rfl⟩ : ∃ i, j = 2 * i ∨ j = 2 * i + 1 := ⟨j / 2, by omega⟩
  · rw [Nat.mul_comm 2, Nat.mul_assoc] at inside bad
    refine (bad fun d early => right i d (by omega) fun real => ?_).elim
    have listed := List.mem_range.1 ((mem_blocks_iff given longer).2 inside)
    rw [← getElem?_bitsFrom early real, knownOf]
    cases taken : («match» shape (2 * size) prefixes y).getD i none with
    | none => rfl
    | some start =>
      have same : window y shape.window start = bitsFrom shape x (i * (2 * size)) := by
        simpa [prefixes, prefixesOf, listed] using match_prefix (count ▸ listed) taken
      rw [← same, Option.elim, getElem?_window, getElem?_window, if_pos early, if_pos (by omega)]
  · rw [Nat.succ_mul, Nat.mul_comm 2, Nat.mul_assoc] at inside bad
    refine ⟨i, rfl, by omega, fun ⟨_, same⟩ => bad fun d early => ?_⟩
    obtain ⟨start, taken, same⟩ := Option.map_eq_some_iff.1 same
    rw [Nat.add_assoc]
    refine right i _ (by omega) fun _ => ?_
    rw [knownOf, taken, Option.elim, same, getElem?_window, if_pos (by omega)]

omit long in
/-- Blocks of B bits are their own prefixes. -/
theorem last_draft (bits : Fits 1 y) :
    evaluate shape shape.window (prefixesOf shape shape.window x)
      (List.replicate (prefixesOf shape shape.window x).length none) y = x.map some := by
  obtain ⟨-, right⟩ :=
    evaluate_spec (found := List.replicate (prefixesOf shape shape.window x).length none)
    given (Nat.le_refl _) bits (by simp [prefixesOf])
  refine List.ext_getElem? fun p => ?_
  have early := Nat.mod_lt p (Nat.lt_of_succ_lt given.1)
  rw [List.getElem?_map, ← Nat.div_add_mod' p shape.window]
  refine right _ _ early fun real => ?_
  rw [← getElem?_bitsFrom early real, knownOf, List.getD_eq_getElem?_getD, List.getElem?_replicate]
  split <;> rfl

end BlockEdit.Parsing
