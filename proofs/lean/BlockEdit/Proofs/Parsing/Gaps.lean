import BlockEdit.Model.Capacity.Parsing
import BlockEdit.Proofs.Parsing.Alignment

/-! k edits leave at most 3k gaps, and a range is intact unless it meets one. -/

namespace BlockEdit.Parsing

/-- The `size` symbols from `start` on. An empty gap is a cut. -/
structure Gap where
  start : Int
  size : Nat

/-- [low, high) holds a symbol of the gap, or has the gap strictly inside. -/
def Gap.Meets (gap : Gap) (low high : Int) : Prop := gap.start < high ∧ low < gap.start + gap.size

/-- At most `count` gaps, with at most `loose` symbols in them. -/
structure Few (gaps : List Gap) (count loose : Nat) : Prop where
  count : gaps.length ≤ count
  loose : (gaps.map (·.size)).sum ≤ loose

/-- Each `bad` range meets one of a few gaps. -/
def Covered (bad : Int → Int → Prop) (count loose : Nat) : Prop :=
  ∃ gaps, Few gaps count loose ∧ ∀ low high, low < high → bad low high →
    ∃ gap ∈ gaps, gap.Meets low high

variable {link : Link} {k count loose : Nat} {gaps : List Gap} {bad : Int → Int → Prop}

theorem Few.sum_le (few : Few gaps count loose) {f : Gap → Nat} {size extra : Nat}
    (positive : 0 < size) (each : ∀ gap, f gap * size ≤ gap.size + extra) :
    (gaps.map f).sum ≤ (loose + count * extra) / size := by
  have total : (gaps.map f).sum * size ≤ (gaps.map (·.size)).sum + gaps.length * extra := by
    clear few
    induction gaps with
    | nil => simp
    | cons gap rest ih =>
      have := each gap
      simp only [List.map_cons, List.sum_cons, List.length_cons, Nat.add_mul]; omega
  have := few.loose; have := Nat.mul_le_mul_right extra few.count
  exact (Nat.le_div_iff_mul_le positive).2 (by omega)

/-- The gap lies between two intact stretches. -/
structure IsGap (link : Link) (gap : Gap) : Prop where
  opens : Break link gap.start
  dropped : ∀ p, gap.start ≤ p → p < gap.start + gap.size → ¬∃ q, link p q
  closes : ∃ q, link (gap.start + gap.size) q

/-- From any position, a walk in either direction meets a symbol that is kept. -/
theorem Gentle.exists_kept (h : Gentle link k loose) (walk : Nat → Int)
    (distinct : ∀ i j, walk i = walk j → i = j) :
    ∃ steps, (∃ q, link (walk steps) q) ∧ ∀ i < steps, ¬∃ q, link (walk i) q := by
  refine Classical.byContradiction fun none => ?_
  have all (steps : Nat) : ¬∃ q, link (walk steps) q := by
    induction steps using Nat.strongRecOn with
    | ind steps ih => exact fun kept => none ⟨steps, kept, ih⟩
  have := (h.dropped.comap (P := fun _ => True) (apart := (· ≠ ·)) walk (fun i _ => all i)
    fun i j _ _ => mt (distinct i j)) (List.range (loose + 1)) List.nodup_range (by simp)
  simp at this; omega

theorem Gentle.exists_gap (h : Gentle link k loose) {start : Int} (opens : Break link start) :
    ∃ size, IsGap link ⟨start, size⟩ := by
  obtain ⟨size, closes, dropped⟩ := h.exists_kept (start + ·) (by omega)
  refine ⟨size, opens, fun p (left : start ≤ p) (right : p < start + size) => ?_, closes⟩
  have := dropped (p - start).toNat (by omega)
  rwa [show start + (p - start).toNat = p by omega] at this

theorem Gentle.broken_iff (h : Gentle link k loose) {low high : Int} (filled : low < high) :
    Broken link low high ↔ ∃ gap, IsGap link gap ∧ gap.Meets low high := by
  constructor
  · refine fun broken => Classical.byContradiction fun none => ?_
    obtain ⟨steps, ⟨q, kept⟩, dropped⟩ := h.exists_kept (low - ·) (by omega)
    cases steps with
    | zero =>
      refine broken ⟨q - low, fun p left right => ?_⟩
      obtain ⟨steps, rfl⟩ := Int.le.dest left
      clear left
      induction steps with
      | zero => exact (congr (congrArg link (by omega)) (by omega)).mp kept
      | succ steps ih =>
        refine Classical.byContradiction fun cut => ?_
        obtain ⟨size, gap⟩ := h.exists_gap (start := low + (steps + 1 : Nat))
          ⟨low + (steps + 1 : Nat) + (q - low) - 1,
            (congr (congrArg link (by omega)) (by omega)).mp (ih (by omega)), by simpa using cut⟩
        exact none ⟨_, gap, right, by dsimp only; omega⟩
    | succ steps =>
      obtain ⟨size, gap⟩ := h.exists_gap (start := low - steps)
        ⟨q, (congrArg (link · q) (by omega)).mp kept, fun next =>
          dropped steps (by omega) ⟨_, next⟩⟩
      refine none ⟨_, gap, by dsimp only; omega, Int.not_le.1 fun early => ?_⟩
      dsimp only at early
      exact dropped (steps - size) (by omega)
        ((congrArg (∃ q, link · q) (by dsimp only; omega)).mp gap.closes)
  · rintro ⟨gap, ⟨⟨q, kept, cut⟩, dropped, -⟩, left, right⟩ ⟨shift, intact⟩
    by_cases inside : gap.start ≤ low
    · exact dropped low inside right ⟨_, intact low (Int.le_refl _) filled⟩
    have := (h.oneToOne kept (intact (gap.start - 1) (by omega) (by omega))).1 rfl
    exact cut ((congrArg (link _) (by omega)).mp (intact gap.start (by omega) left))

theorem IsGap.disjoint {gap other : Gap} (one : IsGap link gap) (two : IsGap link other)
    (differ : gap ≠ other) :
    gap.start + gap.size < other.start ∨ other.start + other.size < gap.start := by
  have ⟨_, first, _⟩ := one.opens
  have ⟨_, second, _⟩ := two.opens
  have a := fun left right => one.dropped _ left right ⟨_, second⟩
  have b := fun left right => two.dropped _ left right ⟨_, first⟩
  have c := fun left right => one.dropped _ left right two.closes
  have d := fun left right => two.dropped _ left right one.closes
  cases gap; cases other
  simp only [ne_eq, Gap.mk.injEq, imp_false] at a b c d differ ⊢
  omega

theorem Gentle.exists_gaps (h : Gentle link k loose) :
    ∃ gaps, Few gaps (gapBound k) loose ∧
      ∀ low high, low < high → (Broken link low high ↔ ∃ gap ∈ gaps, gap.Meets low high) := by
  have few : AtMost (3 * k) (IsGap link) := h.breaks.comap (·.start) (fun _ gap => gap.opens)
    fun _ _ one two differ => by have := one.disjoint two differ; omega
  obtain ⟨gaps, nodup, short, listed⟩ := few.exists_list
  refine ⟨gaps, ⟨short, ?_⟩, fun low high filled => by simp only [listed, h.broken_iff filled]⟩
  have := h.dropped (gaps.flatMap fun gap => (List.range gap.size).map fun i : Nat => gap.start + i)
    (List.pairwise_flatMap.2
      ⟨fun _ _ => List.pairwise_map.2 (List.pairwise_lt_range.imp (by omega)),
      nodup.imp_of_mem fun one two differ => by
        have := ((listed _).1 one).disjoint ((listed _).1 two) differ
        simp only [List.forall_mem_map, List.mem_range]; omega⟩)
    (List.forall_mem_flatMap.2 fun gap member => List.forall_mem_map.2 fun i inside =>
      ((listed gap).1 member).dropped _ (by omega) (by have := List.mem_range.1 inside; omega))
  simpa using this

theorem Gentle.covered (h : Gentle link k loose) : Covered (Broken link) (gapBound k) loose :=
  have ⟨gaps, few, exact⟩ := h.exists_gaps
  ⟨gaps, few, fun low high filled => (exact low high filled).1⟩

/-- Ranges that reach `extra` symbols further meet gaps that are so much longer. -/
theorem Covered.widen (h : Covered bad count loose) (extra : Nat) :
    Covered (fun low high => bad low (high + extra)) count (loose + count * extra) := by
  obtain ⟨gaps, few, meets⟩ := h
  refine ⟨gaps.map fun gap => ⟨gap.start - extra, gap.size + extra⟩, ⟨by simpa using few.count, ?_⟩,
    fun low high filled isBad => ?_⟩
  · simpa [Function.comp_def] using few.sum_le (f := (·.size + extra)) (extra := extra) Nat.one_pos
      (by simp)
  · obtain ⟨gap, member, _, _⟩ := meets low _ (by omega) isBad
    exact ⟨_, List.mem_map_of_mem member, by dsimp only; omega, by dsimp only; omega⟩

/-- How many bad windows of `extra` + 1 symbols can start `spacing` apart. -/
theorem Covered.atMost (h : Covered bad count loose) (extra : Nat) {spacing : Nat}
    (positive : 0 < spacing) :
    AtMost (startsWithin count (loose + count * extra) spacing) (fun p => bad p (p + 1 + extra))
      (Spaced spacing) := by
  obtain ⟨gaps, few, meets⟩ := h.widen extra
  refine (atMost_sum (items := gaps) fun gap _ => atMost_interval positive gap.start gap.size).mono
    (few.sum_le positive fun gap => Nat.div_mul_le_self ..) fun p isBad => ?_
  obtain ⟨gap, member, _, _⟩ := meets p (p + 1) (by omega) isBad
  exact ⟨gap, member, by omega⟩

end BlockEdit.Parsing
