import BlockEdit.Proofs.Parsing.Drafts
import BlockEdit.Proofs.Parsing.Triples

/-! Theorem 4.13: Bob fills a block rightly unless an edit touches its context, or forges its
prefix. -/

namespace BlockEdit
namespace Parsing

/-- A block of y whose prefix is not intact. -/
def Forged (shape : Shape) (link : Link) (y : Symbols) (h : Nat) : Prop :=
  h < blockCount shape y ∧ Broken (flip link) (cutAt shape y h) (cutAt shape y h + shape.window)

/-- A block of x with the prefix of a forged one. -/
def Spoilt (shape : Shape) (link : Link) (x y : Symbols) (h : Nat) : Prop :=
  h < blockCount shape x ∧
    ∃ other, Forged shape link y other ∧ prefixAt shape y other = prefixAt shape x h

/-- What Bob puts into block `h`. -/
abbrev knownAt (shape : Shape) (x y : Symbols) (h : Nat) : Symbols :=
  knownBits shape (blocksAt y (parse shape y)) (tripleAt shape x h)

variable {shape : Shape} {link : Link} {x y : Symbols} {h k grown loose : Nat}

theorem knownBits_cases (shape : Shape) (offers : List Symbols) (triple : Triple) :
    knownBits shape offers triple = triple.prefix ∨
      knownBits shape offers triple ∈ offers ∧
        (knownBits shape offers triple).length = triple.length := by
  unfold knownBits
  split
  next found only =>
    have := List.mem_filter.1 (only ▸ List.mem_singleton_self found)
    exact .inr ⟨this.1, (of_decide_eq_true this.2).2⟩
  next => exact .inl rfl

variable (given : XIsDistinct shape x)
include given

theorem fill_lies : (fill shape (triples shape x) y).length = x.length ∧
    ∀ h < blockCount shape x, ∀ d bit, (knownAt shape x y h)[d]? = some bit →
      (fill shape (triples shape x) y)[cutAt shape x h + d]? = some (some bit) := by
  have short (h) (inside : h < blockCount shape x) :
      (knownAt shape x y h).length ≤ (tripleAt shape x h).length := by
    rcases knownBits_cases shape (blocksAt y (parse shape y)) (tripleAt shape x h) with
      same | ⟨-, same⟩
    · have := block_bounds given.cuts inside
      rw [knownAt, same, tripleAt, length_window]; dsimp only; omega
    · exact Nat.le_of_eq same
  obtain ⟨length, lie⟩ := pieces_lie (count := blockCount shape x) (offset := cutAt shape x)
    (piece := fun h => drafted (knownAt shape x y h) (tripleAt shape x h).length)
    (cutAt_zero given.cuts given.long).2 fun h inside => by
      have := block_bounds given.cuts inside
      rw [length_drafted (short h inside), tripleAt]; dsimp only; omega
  rw [fill, triples_eq given.cuts, List.flatMap_map]
  refine ⟨length.trans cutAt_last, fun h inside d bit known => ?_⟩
  have filled := getElem?_drafted (size := (tripleAt shape x h).length) known
  exact (lie h inside d (List.getElem?_eq_some_iff.1 filled).1).trans filled

theorem isDraft_fill (bits : Fits 1 y) : IsDraft (fill shape (triples shape x) y) x := by
  refine ⟨(fill_lies given).1, fun bit member => ?_⟩
  simp only [fill, triples_eq given.cuts, List.flatMap_map, List.mem_flatMap, mem_drafted] at member
  obtain ⟨h, -, member⟩ := member
  rcases knownBits_cases shape (blocksAt y (parse shape y)) (tripleAt shape x h) with
    same | ⟨offered, -⟩
  · rw [same] at member; exact given.bits.window _ _ _ member
  · obtain ⟨_, -, same⟩ := List.mem_map.1 offered
    rw [← same] at member; exact bits.window _ _ _ member

/-- Every position lies in a block. -/
theorem exists_block {p : Nat} (inside : p < x.length) :
    ∃ h < blockCount shape x, cutAt shape x h ≤ p ∧ p < cutAt shape x (h + 1) := by
  rw [← cutAt_last (shape := shape)] at inside
  generalize blockCount shape x = count at inside
  induction count with
  | zero => have := (cutAt_zero given.cuts given.long).2; omega
  | succ count ih =>
    by_cases earlier : p < cutAt shape x count
    · obtain ⟨h, _, found⟩ := ih earlier
      exact ⟨h, by omega, found⟩
    · exact ⟨count, by omega, by omega, inside⟩

variable (aligned : Aligned link k grown loose x y)
include aligned

/-- An intact window of y that has the contents of one of x comes from there. -/
theorem intact_source {start source size : Nat} {shift : Int} (long : shape.window ≤ size)
    (intact : Intact (flip link) shift start (start + size))
    (real : start + shape.window ≤ y.length)
    (inside : source + shape.window ≤ x.length)
    (same : window y shape.window start = window x shape.window source) :
    start + shift = source := by
  have agree := aligned.symm.agree intact
  have := given.1
  have := inside_iff (agree start (by omega) (by omega))
  have := inside_iff (agree (start + shape.window - 1) (by omega) (by omega))
  obtain ⟨origin, shifted⟩ := Int.eq_ofNat_of_zero_le (a := start + shift) (by omega)
  rw [shifted, given.start_eq (a := origin) (by omega) inside
    ((agree.window_eq (by omega) (by omega) shifted.symm).trans same)]

theorem knownAt_eq (inside : h < blockCount shape x) (spared : ¬Touched shape link x h)
    (alone : ¬Spoilt shape link x y h) : knownAt shape x y h = blockAt shape x h := by
  have sound := given.cuts
  obtain ⟨twin, real, linked, block, triple⟩ := exists_twin sound aligned inside spared
  have only : (List.range (blockCount shape y)).filter (fun other =>
      (blockAt shape y other).take shape.window = (tripleAt shape x h).prefix ∧
        (blockAt shape y other).length = (tripleAt shape x h).length) = [twin] := by
    refine Increasing.ext (List.pairwise_lt_range.filter _) (by simp) fun other => ?_
    simp only [List.mem_filter, List.mem_range, decide_eq_true_eq, List.mem_singleton]
    constructor
    · rintro ⟨listed, same, -⟩
      rw [take_blockAt sound listed] at same
      obtain ⟨shift, intact⟩ := Classical.not_not.1 fun broken =>
        alone ⟨inside, other, ⟨listed, broken⟩, same⟩
      have source := intact_source given aligned (Nat.le_refl _) intact (cutAt_inside sound listed)
        (cutAt_inside sound inside) same
      have := sound.window
      have := (aligned.forward.oneToOne (intact (cutAt shape y other) (by omega) (by omega))
        linked).1 source
      exact cutAt_inj sound listed real (by omega)
    · rintro rfl
      exact ⟨real, triple ▸ take_blockAt sound real, triple ▸ length_blockAt sound real⟩
  rw [knownAt, knownBits, blocksAt_parse, List.filter_map, Function.comp_def, only]
  exact block

theorem touched_or_spoilt {p : Nat} (inside : h < blockCount shape x) (left : cutAt shape x h ≤ p)
    (right : p < cutAt shape x (h + 1)) (wrong : ¬Right (fill shape (triples shape x) y) x p) :
    Touched shape link x h ∨ Spoilt shape link x y h := by
  refine Classical.byContradiction fun neither => wrong ?_
  obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le left
  have real := List.getElem?_eq_getElem
    (Nat.lt_of_lt_of_le right (block_bounds given.cuts inside).2)
  rw [Right, real]
  refine (fill_lies given).2 h inside d _ ?_
  rw [knownAt_eq given aligned inside (neither ∘ .inl) (neither ∘ .inr), blockAt, getElem?_window,
    if_pos (by omega), real]

theorem atMost_spoilt : AtMost (shape.forgedBound k grown) (Spoilt shape link x y) := by
  have sound := given.cuts
  have wide := sound.window
  have forged : AtMost (shape.forgedBound k grown) (Forged shape link y) := by
    refine (aligned.backward.covered.atMost (shape.window - 1) (spacing := shape.shortest)
      (Nat.mul_pos (by omega) (Nat.lt_of_succ_lt sound.second))).comap (fun h => cutAt shape y h)
      (fun h forged => (congrArg (Broken _ _) (by omega)).mp forged.2) fun a b one two _ => ?_
    have := fun less => cutAt_apart sound (h := a) less two.1
    have := fun less => cutAt_apart sound (h := b) less one.1
    unfold Spaced; omega
  refine forged.pull (fun h other => prefixAt shape y other = prefixAt shape x h)
    (fun h ⟨_, other, forged, same⟩ => ⟨other, same, forged⟩) ?_
  rintro a b _ _ one two first second differ rfl
  exact differ (given.prefix_inj one.1 two.1 (first.symm.trans second))

theorem atMost_wrong_tops : AtMost (shape.badTopBound k grown loose)
    fun top => ∃ d < shape.top,
      ¬Right (fill shape (triples shape x) y) x (top * shape.top + d) := by
  have positive : 0 < shape.top := by have := given.1; have := given.tall; omega
  obtain ⟨gaps, few, meets⟩ := aligned.forward.covered
  unfold Shape.badTopBound
  extract_lets labels reach near
  let front := shape.longest + (shape.window - 1) + shape.first.right +
    shape.second.right * shape.first.longest
  have nearGaps := (atMost_sum (items := gaps) fun gap _ =>
    atMost_meeting positive (gap.start - front) (gap.size + reach)).mono (n := near)
    (Nat.le_trans (few.sum_le positive (extra := reach + 2 * shape.top) fun gap => by
        have := Nat.div_mul_le_self (gap.size + reach) shape.top
        rw [Nat.add_mul]; omega)
      (by rw [Nat.mul_add, ← Nat.add_assoc, ← Nat.mul_assoc, Nat.add_mul_div_right _ _ positive,
        Nat.mul_comm _ 2]; exact Nat.le_refl _)) fun _ => id
  have nearSpoilt := (atMost_spoilt given aligned).bind fun h _ =>
    atMost_meeting positive (cutAt shape x h) shape.longest
  refine (nearGaps.or nearSpoilt).comap (fun top => (top * shape.top : Nat))
    (fun top ⟨d, _, wrong⟩ => ?_) fun _ _ _ _ => spaced_blocks
  obtain ⟨h, inside, left, right⟩ :=
    exists_block given (Nat.not_le.1 (mt (right_of_le (fill_lies given).1) wrong))
  have := given.block_le inside
  rcases touched_or_spoilt given aligned inside left right wrong with touched | spoilt
  · have := context_holds given.cuts inside
    obtain ⟨gap, member, _, _⟩ := meets _ _ (by omega) touched.2
    have := given.context_near inside
    refine .inl ⟨gap, member, ?_⟩
    simp only [front, reach, labels, Nat.add_mul]; omega
  · exact .inr ⟨h, spoilt, by omega⟩

end Parsing

open Parsing

theorem theorem_4_13 : Statement.theorem_4_13 := by
  intro shape script x y given edited
  obtain ⟨_, aligned⟩ := exists_aligned edited
  refine ⟨?_, (atMost_wrong_tops given aligned).countP_le List.nodup_range (by simp [window_right])⟩
  rw [neighbours_parse, List.countP_map]
  refine ((atMost_touched given.cuts aligned.forward x).or (atMost_spoilt given aligned)).countP_le
    List.nodup_range fun h inside bad => ?_
  obtain ⟨d, _, wrong⟩ : ∃ d < cutAt shape x (h + 1) - cutAt shape x h,
    ¬Right (fill shape (triples shape x) y) x (cutAt shape x h + d) := by
      simpa [window_right] using bad
  exact touched_or_spoilt given aligned (List.mem_range.1 inside) (by omega) (by omega) wrong

end BlockEdit
