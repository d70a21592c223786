import BlockEdit.Proofs.Edits.Scripts
import BlockEdit.Proofs.Parsing.AtMost
import BlockEdit.Proofs.Parsing.Extended

/-! Edits as a relation between the positions of x and those of y. Positions outside the strings
take part, so an edit at an end is like any other. -/

namespace BlockEdit.Parsing

/-- `link p q`: the symbol at `p` ends up at `q`. -/
abbrev Link := Int → Int → Prop

variable {link first second : Link} {x y z : Symbols} {k k' loose loose' grown grown' : Nat}
  {shift low high : Int}

/-- [low, high) moves as a whole, by `shift`. -/
def Intact (link : Link) (shift low high : Int) : Prop :=
  ∀ p, low ≤ p → p < high → link p (p + shift)

/-- [low, high) is cut, or loses a symbol. -/
def Broken (link : Link) (low high : Int) : Prop := ¬∃ shift, Intact link shift low high

/-- An intact stretch ends in front of `p`. -/
def Break (link : Link) (p : Int) : Prop := ∃ q, link (p - 1) q ∧ ¬link p (q + 1)

theorem Intact.mono {low' high' : Int} (h : Intact link shift low high) (left : low ≤ low')
    (right : high' ≤ high) : Intact link shift low' high' :=
  fun p _ _ => h p (by omega) (by omega)

theorem Intact.flip (h : Intact link shift low high) :
    Intact (flip link) (-shift) (low + shift) (high + shift) := fun p _ _ => by
  have := h (p + -shift) (by omega) (by omega)
  rwa [Int.neg_add_cancel_right] at this

/-- What k edits that drop `loose` symbols can do to the positions. -/
structure Gentle (link : Link) (k loose : Nat) : Prop where
  oneToOne : ∀ {p q p' q'}, link p q → link p' q' → (p = p' ↔ q = q')
  breaks : AtMost (3 * k) (Break link)
  dropped : AtMost loose fun p => ¬∃ q, link p q
  broken : ∀ size, 0 < size →
    AtMost (3 * k + loose / size) (fun p => Broken link p (p + size)) (Spaced size)

theorem Gentle.mono (h : Gentle link k loose) (edits : k ≤ k') (symbols : loose ≤ loose') :
    Gentle link k' loose' where
  oneToOne := h.oneToOne
  breaks := h.breaks.mono (by omega) fun _ => id
  dropped := h.dropped.mono symbols fun _ => id
  broken size positive := (h.broken size positive).mono
    (Nat.add_le_add (by omega) (Nat.div_le_div_right symbols)) fun _ => id

/-- Disjoint intact windows stay disjoint. -/
theorem Gentle.spaced (h : Gentle link k loose) {size : Nat} {p q other : Int}
    (one : Intact link shift p (p + size)) (two : Intact link other q (q + size))
    (apart : Spaced size p q) : Spaced size (p + shift) (q + other) := by
  unfold Spaced at *
  refine Decidable.byContradiction fun _ => ?_
  have := h.oneToOne (one (max (p + shift) (q + other) - shift) (by omega) (by omega))
    (two (max (p + shift) (q + other) - other) (by omega) (by omega))
  omega

theorem Gentle.comp (one : Gentle first k loose) (two : Gentle second k' loose') :
    Gentle (fun p r => ∃ q, first p q ∧ second q r) (k + k') (loose + loose') where
  oneToOne := fun ⟨_, a, b⟩ ⟨_, a', b'⟩ => (one.oneToOne a a').trans (two.oneToOne b b')
  breaks := by
    have later : AtMost (3 * k') fun p => ∃ q, first p q ∧ Break second q :=
      two.breaks.pull first (fun _ => id) fun _ _ _ _ _ _ a a' => mt (one.oneToOne a a').2
    refine (one.breaks.or later).mono (by omega) fun p ⟨r, ⟨q, a, b⟩, cut⟩ => ?_
    by_cases joined : first p (q + 1)
    · exact .inr ⟨_, joined, r, by simpa using b, fun b' => cut ⟨_, joined, b'⟩⟩
    · exact .inl ⟨q, a, joined⟩
  dropped := by
    have later : AtMost loose' fun p => ∃ q, first p q ∧ ¬∃ r, second q r :=
      two.dropped.pull first (fun _ => id) fun _ _ _ _ _ _ a a' => mt (one.oneToOne a a').2
    refine (one.dropped.or later).mono (Nat.le_refl _) fun p lost => ?_
    exact (Classical.em _).symm.imp_right fun ⟨q, a⟩ => ⟨q, a, fun ⟨r, b⟩ => lost ⟨r, q, a, b⟩⟩
  broken size positive := by
    have later : AtMost _ (fun p => ∃ shift, Intact first shift p (p + size) ∧
        Broken second (p + shift) (p + shift + size)) (Spaced size) :=
      (two.broken size positive).pull
        (fun p q => ∃ shift, Intact first shift p (p + size) ∧ q = p + shift)
        (fun p ⟨shift, a, b⟩ => ⟨_, ⟨shift, a, rfl⟩, b⟩)
        (by rintro _ _ _ _ - - ⟨_, a, rfl⟩ ⟨_, a', rfl⟩; exact one.spaced a a')
    have := div_add_div_le loose loose' size
    refine ((one.broken size positive).or later).mono (by omega) fun p broken => ?_
    refine (Classical.em _).symm.imp_right fun ⟨shift, a⟩ => ⟨shift, a, fun ⟨more, b⟩ => ?_⟩
    exact broken ⟨shift + more, fun r left right =>
      ⟨_, a r left right, Int.add_assoc .. ▸ b (r + shift) (by omega) (by omega)⟩⟩

/-- `old` symbols at `start` give way to `new` ones. -/
def splice (start old new : Nat) : Link :=
  fun p q => p < start ∧ q = p ∨ start + old ≤ p ∧ q + old = p + new

theorem gentle_splice (start old new : Nat) : Gentle (splice start old new) 1 old where
  oneToOne := by unfold splice; omega
  breaks := (atMost_one (P := fun p : Int => p = start) (by omega)).mono (by omega)
    fun p ⟨q, a, b⟩ => by unfold splice at a b; omega
  dropped := (atMost_interval Nat.one_pos start old).unspaced.mono (by simp) fun p lost => by
    have stays := not_exists.1 lost p; have moves := not_exists.1 lost (p + new - old)
    unfold splice at stays moves; omega
  broken size positive := (atMost_meeting positive start old).mono (by omega) fun p broken => by
    refine Decidable.byContradiction fun _ => broken ⟨if p < start then 0 else new - old, ?_⟩
    unfold Intact splice; omega

/-- `left` symbols at `start` change places with the next `right`. -/
def swap (start left right : Nat) : Link := fun p q =>
  (p < start ∨ start + left + right ≤ p) ∧ q = p ∨ start ≤ p ∧ p < start + left ∧ q = p + right ∨
    start + left ≤ p ∧ p < start + left + right ∧ q = p - left

theorem swap_total (start left right : Nat) (p : Int) : ∃ q, swap start left right p q :=
  ⟨if p < start ∨ start + left + right ≤ p then p else if p < start + left then p + right
    else p - left, by unfold swap; omega⟩

theorem gentle_swap (start left right : Nat) : Gentle (swap start left right) 1 0 where
  oneToOne := by unfold swap; omega
  breaks := by
    have point (c : Int) : AtMost 1 (· = c) := atMost_one (by omega)
    exact (((point start).or (point (start + left))).or (point (start + left + right))).mono
      (by omega) fun p ⟨q, a, b⟩ => by unfold swap at a b; omega
  dropped := atMost_zero fun p lost => lost (swap_total ..)
  broken size _ := by
    have point (c : Int) : AtMost 1 (fun p => p < c ∧ c < p + size) (Spaced size) :=
      atMost_one (by unfold Spaced; omega)
    refine (((point start).or (point (start + left))).or (point (start + left + right))).mono
      (by simp) fun p broken => Decidable.byContradiction fun _ => ?_
    obtain ⟨q, moved⟩ := swap_total start left right p
    refine broken ⟨q - p, fun r _ _ => ?_⟩
    rcases moved with _ | _ | _
    · exact .inl (by omega)
    · exact .inr (.inl (by omega))
    · exact .inr (.inr (by omega))

/-- y is x after k edits that insert `grown` symbols and delete `loose`, as `link` tells. -/
structure Aligned (link : Link) (k grown loose : Nat) (x y : Symbols) : Prop where
  forward : Gentle link k loose
  backward : Gentle (flip link) k grown
  same : ∀ {p q}, link p q → symbolAt y q = symbolAt x p

theorem Aligned.symm (h : Aligned link k grown loose x y) : Aligned (flip link) k loose grown y x :=
  ⟨h.backward, h.forward, fun linked => (h.same linked).symm⟩

theorem Aligned.mono (h : Aligned link k grown loose x y) (edits : k ≤ k') (more : grown ≤ grown')
    (fewer : loose ≤ loose') : Aligned link k' grown' loose' x y :=
  ⟨h.forward.mono edits fewer, h.backward.mono edits more, h.same⟩

theorem Aligned.agree (h : Aligned link k grown loose x y) (intact : Intact link shift low high) :
    Agree shift (symbolAt x) (symbolAt y) low high :=
  fun p left right => h.same (intact p left right)

theorem Aligned.comp (one : Aligned first k grown loose x y)
    (two : Aligned second k' grown' loose' y z) :
    Aligned (fun p r => ∃ q, first p q ∧ second q r) (k + k') (grown + grown') (loose + loose')
      x z where
  forward := one.forward.comp two.forward
  backward := by
    have := two.backward.comp one.backward
    rw [Nat.add_comm k, Nat.add_comm grown]
    simp only [flip, and_comm (a := second _ _)] at this
    exact this
  same := fun ⟨_, a, b⟩ => (two.same b).trans (one.same a)

theorem symbolAt_congr {p q : Int} (sign : p < 0 ↔ q < 0)
    (h : ∀ i j : Nat, p = i → q = j → y[j]? = x[i]?) : symbolAt y q = symbolAt x p := by
  unfold symbolAt
  split
  · rw [if_pos (by omega)]
  · rw [if_neg (by omega)]; exact h _ _ (by omega) (by omega)

theorem flip_splice (start old new : Nat) : flip (splice start old new) = splice start new old := by
  funext p q; unfold flip splice; exact propext (by omega)

theorem flip_swap (start left right : Nat) :
    flip (swap start left right) = swap start right left := by
  funext p q; unfold flip swap; exact propext (by omega)

theorem aligned_edit {edit : Edit Nat} (valid : inRange edit x.length) :
    ∃ link, Aligned link 1 (inserted [edit]) (deleted [edit]) x (applyEdit edit x) := by
  cases edit <;> simp only [inRange, decide_eq_true_eq] at valid
  case insert start new =>
    refine ⟨splice start 0 new.length, gentle_splice .., flip_splice .. ▸ gentle_splice .., ?_⟩
    intro p q linked
    unfold splice at linked
    refine symbolAt_congr (by omega) fun i j _ _ => ?_
    rw [getElem?_insert valid]
    repeat' split
    all_goals first | omega | (congr 1; omega)
  case delete start size =>
    refine ⟨splice start size 0, gentle_splice .., flip_splice .. ▸ gentle_splice .., ?_⟩
    intro p q linked
    unfold splice at linked
    refine symbolAt_congr (by omega) fun i j _ _ => ?_
    rw [getElem?_delete (by omega)]
    congr 1; split <;> omega
  case move start middle stop =>
    obtain ⟨left, rfl⟩ := Nat.exists_eq_add_of_le valid.1
    obtain ⟨right, rfl⟩ := Nat.exists_eq_add_of_le valid.2.1
    refine ⟨swap start left right, gentle_swap .., flip_swap .. ▸ gentle_swap .., ?_⟩
    intro p q linked
    unfold swap at linked
    refine symbolAt_congr (by omega) fun i j _ _ => ?_
    rw [getElem?_move valid, Nat.add_sub_cancel_left, Nat.add_sub_cancel_left]
    congr 1
    repeat' split
    all_goals omega

theorem exists_aligned {script : Script} (edited : apply script x = some y) :
    ∃ link, Aligned link script.length (inserted script) (deleted script) x y := by
  induction script generalizing x with
  | nil =>
    cases edited
    have still {link : Link} (h : ∀ p q, link p q ↔ p = q) : Gentle link 0 0 :=
      ⟨by simp only [h]; omega, atMost_zero (by simp [Break, h]), atMost_zero (by simp [h]),
        fun _ _ => atMost_zero fun p broken => broken ⟨0, by simp [Intact, h]⟩⟩
    exact ⟨Eq, still fun _ _ => .rfl, still fun _ _ => eq_comm, fun same => same ▸ rfl⟩
  | cons edit rest ih =>
    obtain ⟨valid, edited⟩ := apply_cons_eq_some.1 edited
    obtain ⟨_, one⟩ := aligned_edit valid
    obtain ⟨_, two⟩ := ih edited
    rw [inserted_cons, deleted_cons, List.length_cons, Nat.add_comm _ 1]
    exact ⟨_, one.comp two⟩

end BlockEdit.Parsing
