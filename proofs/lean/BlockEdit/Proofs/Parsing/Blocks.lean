import BlockEdit.Proofs.Parsing.Positions
import BlockEdit.Proofs.Strings.Bits
import BlockEdit.Statements.Parsing

/-! The blocks of Stage I: where they lie, how long they are, and which of them edits spare. -/

namespace BlockEdit.Parsing

variable {shape : Shape} {x y : Symbols} {h size : Nat} {i j shift low high : Int}

/-- Both thresholds are at least 2. -/
structure Shape.Cuts (shape : Shape) : Prop where
  first : 2 ≤ shape.first.threshold
  second : 2 ≤ shape.second.threshold

theorem Shape.Cuts.window (sound : shape.Cuts) : 2 ≤ shape.window := sound.first

theorem XIsDistinct.cuts (given : XIsDistinct shape x) : shape.Cuts := ⟨given.1, given.2.1⟩

theorem XIsDistinct.length_eq (given : XIsDistinct shape x) : shape.length = x.length :=
  given.2.2.2.2.1

theorem XIsDistinct.long (given : XIsDistinct shape x) : shape.window ≤ x.length :=
  given.length_eq ▸ given.2.2.2.1

theorem XIsDistinct.tall (given : XIsDistinct shape x) : shape.window ≤ shape.top := given.2.2.1

theorem XIsDistinct.bits (given : XIsDistinct shape x) : Fits 1 x := given.2.2.2.2.2.1

theorem XIsDistinct.nodup (given : XIsDistinct shape x) : (windows x shape.window).Nodup :=
  of_decide_eq_true given.2.2.2.2.2.2

/-- A window tells where it starts. -/
theorem XIsDistinct.start_eq (given : XIsDistinct shape x) {a b : Nat}
    (ha : a + shape.window ≤ x.length) (hb : b + shape.window ≤ x.length)
    (same : window x shape.window a = window x shape.window b) : a = b := by
  have differ := List.pairwise_iff_getElem.1 given.nodup
  simp only [getElem_windows, length_windows] at differ
  have := fun less => differ a b (by omega) (by omega) less same
  have := fun less => differ b a (by omega) (by omega) less same.symm
  simp only [imp_false] at *; omega

@[simp] theorem length_windowString : (windowString x size).length = x.length + 1 - size := by
  simp [windowString]

theorem Agree.windowString (positive : 0 < size)
    (agree : Agree shift (symbolAt x) (symbolAt y) low (high + (size - 1 : Nat))) :
    Agree shift (symbolAt (windowString x size)) (symbolAt (windowString y size)) low high := by
  intro p left right
  have := inside_iff (agree p left (by omega))
  have := inside_iff (agree (p + size - 1) (by omega) (by omega))
  by_cases inside : 0 ≤ p ∧ p + size ≤ x.length
  · obtain ⟨a, rfl⟩ := Int.eq_ofNat_of_zero_le inside.1
    obtain ⟨b, shifted⟩ := Int.eq_ofNat_of_zero_le (a := a + shift) (by omega)
    simp [shifted, Parsing.windowString, show a < x.length + 1 - size by omega,
      show b < y.length + 1 - size by omega,
      agree.window_eq (size := size) left (by omega) shifted.symm]
  · rw [symbolAt_eq_none.2 (by rw [length_windowString]; omega),
      symbolAt_eq_none.2 (by rw [length_windowString]; omega)]

/-- x′, the labels of the first partition. -/
abbrev middle (shape : Shape) (x : Symbols) : Symbols :=
  labelled shape.first.threshold (windowString x shape.window)

/-- Where a block of the first partition starts in x. -/
abbrev fine (shape : Shape) (x : Symbols) :=
  position shape.first.threshold (windowString x shape.window)

/-- Where a block of the second partition starts in x′. -/
abbrev coarse (shape : Shape) (x : Symbols) := position shape.second.threshold (middle shape x)

/-- How many blocks Stage I makes. -/
abbrev blockCount (shape : Shape) (x : Symbols) :=
  (starts shape.second.threshold (middle shape x)).length

/-- `omega`, which does not see through abbreviations by itself. -/
local macro "unfolding_omega" : tactic =>
  `(tactic| (simp only [blockCount, coarse, fine, middle] at *; omega))

/-- Where block `h` starts. -/
def cutAt (shape : Shape) (x : Symbols) (h : Nat) : Nat := (parse shape x).getD h 0

theorem parse_eq : parse shape x = (starts shape.second.threshold (middle shape x)).map
    ((partition shape.first.threshold (windowString x shape.window)).getD · 0) ++ [x.length] := rfl

theorem neighbours_parse : neighbours (parse shape x) =
    (List.range (blockCount shape x)).map fun h => (cutAt shape x h, cutAt shape x (h + 1)) := by
  rw [neighbours_eq, show (parse shape x).length - 1 = blockCount shape x by simp [parse_eq]]; rfl

theorem cutAt_last : cutAt shape x (blockCount shape x) = x.length := by simp [cutAt, parse_eq]

theorem fine_last :
    fine shape x (coarse shape x (blockCount shape x)) = (x.length + 1 - shape.window : Nat) := by
  simp [position_back]

/-- Block `h` and its triple depend on no bit before this one. -/
def contextLow (shape : Shape) (x : Symbols) (h : Nat) : Int :=
  fine shape x (coarse shape x h - shape.second.left) - shape.first.left

/-- Nor on any from this one on. -/
def contextHigh (shape : Shape) (x : Symbols) (h : Nat) : Int :=
  fine shape x (coarse shape x (h + 1) + shape.second.right - 1) + shape.first.right +
    (shape.window - 1 : Nat)

/-- The edits touch the context of block `h`. -/
def Touched (shape : Shape) (link : Link) (x : Symbols) (h : Nat) : Prop :=
  h < blockCount shape x ∧ Broken link (contextLow shape x h) (contextHigh shape x h)

section
variable (sound : shape.Cuts)
include sound

theorem anchor_lt (less : i < j) :
    fine shape x (coarse shape x i) < fine shape x (coarse shape x j) :=
  (position_lt_iff sound.first).2 ((position_lt_iff sound.second).2 less)

theorem coarse_inside (inside : h < blockCount shape x) : 0 ≤ coarse shape x h ∧
    coarse shape x h < (starts shape.first.threshold (windowString x shape.window)).length := by
  simpa using (position_inside (x := middle shape x) (j := h) sound.second).2 (by unfolding_omega)

theorem cutAt_eq (inside : h < blockCount shape x) :
    cutAt shape x h = fine shape x (coarse shape x h) := by
  have real := (coarse_inside sound inside).2
  rw [coarse, position_real inside] at real ⊢
  rw [fine, position_cut (by omega), cutAt, parse_eq]
  simp [List.getElem?_append_left, inside]

theorem cutAt_zero (long : shape.window ≤ x.length) :
    0 < blockCount shape x ∧ cutAt shape x 0 = 0 := by
  have zero : fine shape x (coarse shape x (0 : Nat)) = 0 :=
    (congrArg _ (position_zero sound.second)).trans (position_zero sound.first)
  have filled : 0 < blockCount shape x := Nat.pos_of_ne_zero fun none => by
    have := @fine_last shape x
    rw [none] at this; omega
  exact ⟨filled, by have := cutAt_eq sound filled; omega⟩

/-- Block starts are T·T′ apart, in any string. -/
theorem cutAt_apart {later : Nat} (less : h < later) (inside : later < blockCount shape x) :
    cutAt shape x h + shape.shortest ≤ cutAt shape x later := by
  have first := coarse_inside sound (Nat.lt_trans less inside)
  have second := coarse_inside sound inside
  have step : coarse shape x h + (1 * shape.second.threshold : Nat) ≤ coarse shape x later :=
    Int.le_trans (position_apart sound.second 1 (by omega) (by unfolding_omega))
      (position_le sound.second (by omega))
  have : fine shape x (coarse shape x h) + (shape.secondThreshold * shape.window : Nat) ≤
      fine shape x (coarse shape x later) :=
    Int.le_trans (position_apart sound.first shape.second.threshold first.1 (by omega))
      (position_le sound.first (by omega))
  have := cutAt_eq sound inside; have := cutAt_eq sound (Nat.lt_trans less inside)
  rw [Shape.shortest, Nat.mul_comm]; omega

theorem cutAt_inside (inside : h < blockCount shape x) :
    cutAt shape x h + shape.window ≤ x.length := by
  have := anchor_lt (x := x) sound (Int.ofNat_lt.2 inside)
  have := cutAt_eq sound inside; have := @fine_last shape x
  omega

/-- The last block ends B − 1 bits after its last window starts. -/
theorem cutAt_succ (inside : h < blockCount shape x) :
    cutAt shape x (h + 1) = fine shape x (coarse shape x (h + 1)) +
      (if h + 1 < blockCount shape x then 0 else shape.window - 1 : Nat) := by
  split
  next more => simpa using cutAt_eq sound more
  have := cutAt_inside sound inside; have := sound.window
  rw [← Int.natCast_succ, Nat.succ_eq_add_one, show h + 1 = blockCount shape x by omega, cutAt_last,
    fine_last]
  omega

theorem block_bounds (inside : h < blockCount shape x) :
    cutAt shape x h + shape.window ≤ cutAt shape x (h + 1) ∧ cutAt shape x (h + 1) ≤ x.length := by
  by_cases more : h + 1 < blockCount shape x
  · have := cutAt_apart sound (Nat.lt_succ_self h) more
    have := cutAt_inside sound more
    have : shape.window ≤ shape.shortest :=
      Nat.le_mul_of_pos_right _ (Nat.lt_of_succ_lt sound.second)
    simp only [Nat.succ_eq_add_one] at *; omega
  · rw [show h + 1 = blockCount shape x by omega, cutAt_last]
    exact ⟨cutAt_inside sound inside, Nat.le_refl _⟩

theorem cutAt_inj {other : Nat} (one : h < blockCount shape x) (two : other < blockCount shape x)
    (same : cutAt shape x h = cutAt shape x other) : h = other := by
  have := cutAt_eq sound one; have := cutAt_eq sound two
  have := @anchor_lt shape x h other sound; have := @anchor_lt shape x other h sound
  omega

theorem context_holds (inside : h < blockCount shape x) :
    contextLow shape x h ≤ cutAt shape x h ∧ cutAt shape x (h + 1) +
      (if h + 1 < blockCount shape x then shape.window else 0 : Nat) ≤ contextHigh shape x h := by
  have := context_large shape.first; have := context_large shape.second
  have : fine shape x (coarse shape x h - shape.second.left) ≤ fine shape x (coarse shape x h) :=
    position_le sound.first (by omega)
  have : fine shape x (coarse shape x (h + 1)) ≤
      fine shape x (coarse shape x (h + 1) + shape.second.right - 1) :=
    position_le sound.first (by omega)
  rw [cutAt_eq sound inside, cutAt_succ sound inside, contextLow, contextHigh]
  split <;> omega

/-- A block whose context y shares is a block of y, and the last only if it is x's last. -/
theorem block_shifted (inside : h < blockCount shape x)
    (agree : Agree shift (symbolAt x) (symbolAt y) (contextLow shape x h) (contextHigh shape x h)) :
    ∃ twin, twin < blockCount shape y ∧
      (twin + 1 < blockCount shape y ↔ h + 1 < blockCount shape x) ∧
      cutAt shape y twin = cutAt shape x h + shift ∧
      cutAt shape y (twin + 1) = cutAt shape x (h + 1) + shift := by
  have := context_large shape.second
  have : coarse shape x h ≤ coarse shape x (h + 1) := position_le sound.second (by omega)
  obtain ⟨offset, labels, below⟩ := blocks_shifted shape.first sound.first (by omega)
    (agree.windowString (Nat.lt_of_succ_lt sound.window))
  rw [Int.sub_add_cancel] at labels
  obtain ⟨index, tops, above⟩ := blocks_shifted shape.second sound.second (by omega) labels
  have here := inside_iff (tops h (by omega) (by omega))
  have next := inside_iff (tops (h + 1) (by omega) (by omega))
  simp only [length_labelled] at here next
  change _ ∧ _ < (blockCount shape y : Int) ↔ _ ∧ _ < (blockCount shape x : Int) at here next
  obtain ⟨twin, isTwin⟩ := Int.eq_ofNat_of_zero_le (a := h + index) (by omega)
  have real : twin < blockCount shape y := by omega
  have last : twin + 1 < blockCount shape y ↔ h + 1 < blockCount shape x := by omega
  refine ⟨twin, real, last, ?_, ?_⟩
  · rw [cutAt_eq sound real, cutAt_eq sound inside, ← isTwin, coarse, above _ (by omega) (by omega)]
    exact below (coarse shape x h) (by omega) (by omega)
  · rw [cutAt_succ sound real, cutAt_succ sound inside, ← isTwin, Int.add_right_comm _ index,
      coarse, above _ (by omega) (by omega), fine,
      below (coarse shape x (h + 1)) (by omega) (by omega)]
    simp only [last, fine]; omega

theorem atMost_touched {link : Link} {k loose : Nat} (gentle : Gentle link k loose) (x : Symbols) :
    AtMost (shape.lostTriples (gapBound k) loose) (Touched shape link x) := by
  have few := ((((gentle.covered.widen (shape.window - 1)).labels shape.first sound.first
    (windowString x shape.window)).labels shape.second sound.second (middle shape x)).atMost 1
    Nat.one_pos).unspaced
  refine (few.mono (by simp [startsWithin, Shape.lostTriples]) fun _ => id).comap (fun h : Nat => h)
    (fun h ⟨inside, broken⟩ => ?_) (by omega)
  have := coarse_inside sound inside; have := context_large shape.second
  have : coarse shape x h ≤ coarse shape x (h + 1) := position_le sound.second (by omega)
  rw [show (h : Int) + 1 + (1 : Nat) - 1 = h + 1 by omega]
  refine ⟨?_, ?_, ?_, ?_, broken⟩ <;> unfolding_omega

end

theorem position_succ_le (cutter : Cutter) (large : 2 ≤ cutter.threshold) (wide : 0 < cutter.width)
    (fits : Fits cutter.width x) (distinct : x.Nodup) (j : Int) :
    position cutter.threshold x (j + 1) ≤ position cutter.threshold x j + cutter.longest := by
  rcases position_step (x := x) large j with _ | ⟨a, b, block, _, _⟩
  · have : 0 < cutter.longest := Nat.mul_pos (by omega) (by omega)
    omega
  · have := block_le cutter large wide fits distinct block; omega

theorem labelled_sublist {threshold : Nat} (large : 2 ≤ threshold) :
    (labelled threshold x).Sublist x := by
  have sorted : Increasing (starts threshold x) := (starts_apart large).imp (by omega)
  have same : starts threshold x = (List.range x.length).filter (· ∈ starts threshold x) :=
    sorted.ext (List.pairwise_lt_range.filter _) fun c => by
      simpa using fun member => Int.ofNat_lt.1 (starts_inside large (cut_natCast.2 member)).2
  conv => rhs; rw [← map_getD_range x 0]
  exact List.Sublist.map _ (show (starts threshold x).Sublist _ from same ▸ List.filter_sublist)

namespace XIsDistinct
variable (given : XIsDistinct shape x)
include given

theorem windowString_fits : Fits shape.window (windowString x shape.window) :=
  List.forall_mem_map.2 fun _ member => by
    obtain ⟨start, inside, rfl⟩ := mem_windows.1 member
    simpa [length_window_of_le inside] using number_lt (given.bits.window shape.window start)

theorem windowString_nodup : (windowString x shape.window).Nodup :=
  List.pairwise_map.2 <| given.nodup.imp_of_mem fun one two differ same => by
    obtain ⟨a, ha, rfl⟩ := mem_windows.1 one
    obtain ⟨b, hb, rfl⟩ := mem_windows.1 two
    exact differ (eq_of_number_eq (given.bits.window _ _) (given.bits.window _ _)
      (by rw [length_window_of_le ha, length_window_of_le hb]) same)

theorem fine_le (steps : Nat) (far : j ≤ i + steps) :
    fine shape x j ≤ fine shape x i + (steps * shape.first.longest : Nat) :=
  Int.le_trans (position_le given.cuts.first far) <|
    steps_le (position_succ_le shape.first given.cuts.first (Nat.lt_of_succ_lt given.1)
      given.windowString_fits given.windowString_nodup) steps i

/-- No block is longer than `Shape.longest`. -/
theorem block_le (inside : h < blockCount shape x) :
    cutAt shape x (h + 1) ≤ cutAt shape x h + shape.longest := by
  have part := labelled_sublist (x := windowString x shape.window) given.cuts.first
  have := given.fine_le (i := coarse shape x h) (j := coarse shape x (h + 1)) _
    (position_succ_le shape.second given.cuts.second (Nat.lt_of_succ_lt given.1)
    (x := middle shape x) (fun _ member => given.windowString_fits _ (part.subset member))
    (given.windowString_nodup.sublist part) h)
  have := cutAt_eq given.cuts inside; have := given.1
  have stop := cutAt_succ given.cuts inside
  rw [Shape.longest, Nat.mul_comm]
  split at stop <;> omega

/-- A context reaches only so far from its block. -/
theorem context_near (inside : h < blockCount shape x) :
    cutAt shape x h ≤ contextLow shape x h + shape.first.left +
        (shape.second.left * shape.first.longest : Nat) ∧
      contextHigh shape x h ≤ cutAt shape x (h + 1) + (shape.window - 1 : Nat) + shape.first.right +
        (shape.second.right * shape.first.longest : Nat) := by
  have := given.fine_le (i := coarse shape x h - shape.second.left) (j := coarse shape x h)
    shape.second.left (by omega)
  have := given.fine_le (i := coarse shape x (h + 1))
    (j := coarse shape x (h + 1) + shape.second.right - 1) shape.second.right (by omega)
  rw [cutAt_eq given.cuts inside, cutAt_succ given.cuts inside, contextLow, contextHigh]
  omega

end XIsDistinct

end BlockEdit.Parsing
