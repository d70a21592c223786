import BlockEdit.Model.Parsing.Partition

/-!
One level of Partition as a local rule on the set of cuts.

`before p` is the start of the unfinished node that ends at `p`, and `after p` the end of the one
that starts there. Where there is none, both are `p`. Positions are integers, so that two strings
can be laid over each other with any shift.
-/

namespace BlockEdit.Parsing

/-- Alphabet reduction along the unfinished nodes. -/
def reduced (before : Int → Int) (label : Int → Nat) (p : Int) : Nat :=
  reduceSymbol (if before p < p then label (before p) else inFront (label p)) (label p)

/-- The node at `p` has two unfinished nodes before it and one after, and beats both neighbours. -/
def Peak (before after : Int → Int) (beats : Nat → Nat → Prop) (a : Int → Nat) (p : Int) : Prop :=
  before (before p) < before p ∧ after p < after (after p) ∧
    beats (a p) (a (before p)) ∧ beats (a p) (a (after p))

/-- A cut stays if it is not between two unfinished nodes, or if it is a landmark of `a`. -/
def Stays (before after : Int → Int) (a : Int → Nat) (p : Int) : Prop :=
  before p = p ∨ after p = p ∨ Peak before after (· > ·) a p ∨
    Peak before after (· < ·) a p ∧
      ¬Peak before after (· > ·) a (before p) ∧ ¬Peak before after (· > ·) a (after p)

/-- On [low, high), `g` is `f` shifted. -/
def Agree {β : Type} (shift : Int) (f g : Int → β) (low high : Int) : Prop :=
  ∀ p, low ≤ p → p < high → g (p + shift) = f p

theorem Agree.mono {β : Type} {shift low high low' high' : Int} {f g : Int → β}
    (h : Agree shift f g low high) (left : low ≤ low') (right : high' ≤ high) :
    Agree shift f g low' high' :=
  fun p _ _ => h p (by omega) (by omega)

theorem Agree.symm {β : Type} {shift low high : Int} {f g : Int → β}
    (h : Agree shift f g low high) : Agree (-shift) g f (low + shift) (high + shift) :=
  fun p _ _ => by rw [← h (p + -shift) (by omega) (by omega)]; congr 1; omega

/-- Between `low` and `high`, two levels have the same unfinished nodes, of at most `size`. -/
structure SameNodes (shift size low high : Int) (before after before' after' : Int → Int) :
    Prop where
  near_before : ∀ p, p - size ≤ before p ∧ before p ≤ p
  near_after : ∀ p, p ≤ after p ∧ after p ≤ p + size
  same_before : ∀ p, low + size ≤ p → p ≤ high → before' (p + shift) = before p + shift
  same_after : ∀ p, low ≤ p → p ≤ high - size → after' (p + shift) = after p + shift

namespace SameNodes

variable {shift size low high : Int} {before after before' after' : Int → Int} {f g : Int → Nat}
  (same : SameNodes shift size low high before after before' after')
include same

theorem agree_reduced {start : Int} (h : Agree shift f g start high) (late : low ≤ start) :
    Agree shift (reduced before f) (reduced before' g) (start + size) high := by
  intro p _ _
  have := same.near_before p
  simp only [reduced, same.same_before p (by omega) (by omega), h p (by omega) (by omega),
    h (before p) (by omega) (by omega), Int.add_lt_add_iff_right]

theorem agree_peak (h : Agree shift f g (low + size + size) high) (wide : 0 < size)
    (beats : Nat → Nat → Prop) :
    Agree shift (Peak before after beats f) (Peak before' after' beats g)
      (low + 3 * size) (high - 2 * size + 1) := by
  intro p _ _
  have := same.near_before p
  have := same.near_after p
  simp (disch := omega) only [Peak, same.same_before, same.same_after, h p, h (before p),
    h (after p), Int.add_lt_add_iff_right]

/-- Whether a cut stays depends on four nodes on its left and three on its right. -/
theorem agree_stays (h : Agree shift f g low high) (wide : 0 < size) :
    Agree shift (Stays before after (reduced before (reduced before f)))
      (Stays before' after' (reduced before' (reduced before' g)))
      (low + 4 * size) (high - 3 * size + 1) := by
  intro p _ _
  have twice := same.agree_reduced (same.agree_reduced h (Int.le_refl _)) (by omega)
  have peak := same.agree_peak twice wide
  have := same.near_before p
  have := same.near_after p
  simp (disch := omega) only [Stays, same.same_before, same.same_after, peak _ p,
    peak _ (before p), peak _ (after p), Int.add_left_inj]

end SameNodes

/-- From `p` to `q` runs one node, and it is below the threshold. -/
structure Unfinished (threshold : Nat) (cut : Int → Prop) (p q : Int) : Prop where
  start : cut p
  stop : cut q
  less : p < q
  short : q < p + threshold
  whole : ∀ r, cut r → r ≤ p ∨ q ≤ r

open Classical in
/-- The start of the unfinished node that ends at `p`, or else `p`. -/
noncomputable def before (threshold : Nat) (cut : Int → Prop) (p : Int) : Int :=
  if h : ∃ o, Unfinished threshold cut o p then h.choose else p

open Classical in
/-- The end of the unfinished node that starts at `p`, or else `p`. -/
noncomputable def after (threshold : Nat) (cut : Int → Prop) (p : Int) : Int :=
  if h : ∃ q, Unfinished threshold cut p q then h.choose else p

variable {threshold : Nat} {cut cut' : Int → Prop} {p q shift low high : Int}

theorem before_cases (threshold : Nat) (cut : Int → Prop) (p : Int) :
    before threshold cut p = p ∨ Unfinished threshold cut (before threshold cut p) p := by
  unfold before
  split
  next h => exact .inr h.choose_spec
  next => exact .inl rfl

theorem after_cases (threshold : Nat) (cut : Int → Prop) (p : Int) :
    after threshold cut p = p ∨ Unfinished threshold cut p (after threshold cut p) := by
  unfold after
  split
  next h => exact .inr h.choose_spec
  next => exact .inl rfl

theorem Unfinished.before_eq (h : Unfinished threshold cut p q) : before threshold cut q = p := by
  have found : ∃ o, Unfinished threshold cut o q := ⟨p, h⟩
  have other := found.choose_spec
  have := h.whole _ other.start; have := other.whole _ h.start
  have := h.less; have := other.less
  rw [before, dif_pos found]; omega

theorem Unfinished.after_eq (h : Unfinished threshold cut p q) : after threshold cut p = q := by
  have found : ∃ r, Unfinished threshold cut p r := ⟨q, h⟩
  have other := found.choose_spec
  have := h.whole _ other.stop; have := other.whole _ h.stop
  have := h.less; have := other.less
  rw [after, dif_pos found]; omega

/-- Between two close cuts, an unfinished node starts at the first. -/
theorem unfinished_after {p q : Int} (start : cut p) (stop : cut q) (less : p < q)
    (short : q < p + threshold) : ∃ r, r ≤ q ∧ Unfinished threshold cut p r := by
  by_cases split : ∃ r, cut r ∧ p < r ∧ r < q
  · obtain ⟨r, middle, left, right⟩ := split
    obtain ⟨s, _, found⟩ := unfinished_after start middle left (by omega)
    exact ⟨s, by omega, found⟩
  · refine ⟨q, Int.le_refl q, start, stop, less, short, fun r middle => ?_⟩
    have : ¬(p < r ∧ r < q) := fun h => split ⟨r, middle, h⟩
    omega
termination_by (q - p).toNat
decreasing_by omega

/-- Between two close cuts, an unfinished node ends at the second. -/
theorem unfinished_before {p q : Int} (start : cut p) (stop : cut q) (less : p < q)
    (short : q < p + threshold) : ∃ o, p ≤ o ∧ Unfinished threshold cut o q := by
  obtain ⟨r, _, first⟩ := unfinished_after start stop less short
  by_cases reached : r = q
  · exact ⟨p, Int.le_refl p, reached ▸ first⟩
  · have := first.less
    obtain ⟨o, _, found⟩ := unfinished_before first.stop stop (by omega) (by omega)
    exact ⟨o, by omega, found⟩
termination_by (q - p).toNat
decreasing_by omega

theorem Unfinished.shifted (h : Unfinished threshold cut p q)
    (agree : Agree shift cut cut' low high)
    (left : low ≤ p) (right : q < high) : Unfinished threshold cut' (p + shift) (q + shift) := by
  obtain ⟨start, stop, _, _, whole⟩ := h
  refine ⟨agree p left (by omega) ▸ start, agree q (by omega) right ▸ stop, by omega, by omega, ?_⟩
  intro r middle
  refine Classical.byContradiction fun inside => ?_
  have := whole (r + -shift) (agree.symm r (by omega) (by omega) ▸ middle)
  omega

theorem before_shifted (agree : Agree shift cut cut' (p + 1 - threshold) (p + 1)) :
    before threshold cut' (p + shift) = before threshold cut p + shift := by
  rcases before_cases threshold cut p with none | node
  · rcases before_cases threshold cut' (p + shift) with none' | node
    · omega
    have := (node.shifted agree.symm (by have := node.short; omega) (by omega)).before_eq
    rw [Int.add_neg_cancel_right] at this; omega
  · exact (node.shifted agree (by have := node.short; omega) (by omega)).before_eq

theorem after_shifted (agree : Agree shift cut cut' p (p + threshold)) :
    after threshold cut' (p + shift) = after threshold cut p + shift := by
  rcases after_cases threshold cut p with none | node
  · rcases after_cases threshold cut' (p + shift) with none' | node
    · omega
    have := (node.shifted agree.symm (by omega) (by have := node.short; omega)).after_eq
    rw [Int.add_neg_cancel_right] at this; omega
  · exact (node.shifted agree (by omega) node.short).after_eq

theorem sameNodes_of_agree (large : 1 ≤ threshold) (agree : Agree shift cut cut' low (high + 1)) :
    SameNodes shift (threshold - 1) low high (before threshold cut) (after threshold cut)
      (before threshold cut') (after threshold cut') where
  near_before p := by rcases before_cases threshold cut p with _ | ⟨-, -, _, _, -⟩ <;> omega
  near_after p := by rcases after_cases threshold cut p with _ | ⟨-, -, _, _, -⟩ <;> omega
  same_before p _ _ := before_shifted (agree.mono (by omega) (by omega))
  same_after p _ _ := after_shifted (agree.mono (by omega) (by omega))

/-- The cuts of the next level. -/
def step (threshold : Nat) (label : Int → Nat) (cut : Int → Prop) (p : Int) : Prop :=
  cut p ∧ Stays (before threshold cut) (after threshold cut)
    (reduced (before threshold cut) (reduced (before threshold cut) label)) p

end BlockEdit.Parsing
