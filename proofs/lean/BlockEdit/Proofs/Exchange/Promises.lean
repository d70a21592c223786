import BlockEdit.Promises
import BlockEdit.Proofs.Exchange.Writer

/-! The promises, from the writer's bytes to the reader's result. -/

namespace BlockEdit
open Exchange Pruning Pruning.Stored

/-- The bytes hold a sketch that the writer made, and the reader gets that sketch back. -/
theorem Exchange.exists_of_write {setup : Setup} {x bytes : Symbols} {budget : Budget}
    {symbolBits : Nat} {sizing : Sizing} {copies : List Symbols}
    (written : write setup x budget symbolBits sizing copies = some bytes) :
    ∃ made, Exchange.sketch setup x budget symbolBits .pruning sizing copies = some made
      ∧ writeSketch made = bytes ∧ readSketch setup bytes = some made := by
  obtain ⟨made, sketched, rfl⟩ := Option.map_eq_some_iff.1 written
  exact ⟨made, sketched, rfl, readSketch_writeSketch (wellFormed_sketch sketched)⟩

theorem guaranteed_sketch_recovers : Statement.guaranteed_sketch_recovers := by
  intro setup x y bytes budget symbolBits fits written near
  obtain ⟨made, sketched, _, parsed⟩ := exists_of_write written
  rw [Exchange.read, parsed]
  exact recover_sketch sketched fits (by rwa [List.append_nil])

theorem compact_sketch_recovers : Statement.compact_sketch_recovers := by
  intro setup x y bytes budget symbolBits fits written near clean
  obtain ⟨made, sketched, _, parsed⟩ := exists_of_write written
  rw [Exchange.read, parsed]
  refine recover_compact_sketch sketched fits (by rwa [List.append_nil]) ?_
  exact fun level matched block isBlock window isWindow same => Classical.byContradiction
    fun differ => clean ⟨level, matched, block, isBlock, window, isWindow, same, differ⟩

theorem against_sketch_recovers : Statement.against_sketch_recovers := by
  intro setup x bytes symbolBits copies fits written y named
  obtain ⟨made, sketched, _, parsed⟩ := exists_of_write written
  have describes := (requested sketched).1
  obtain ⟨lastSize, allowed, chosen⟩ := choosePlan_eq describes setup.sha copies
  rw [Exchange.read, parsed]
  refine recover_of_descent fits sketched fun index _ first reach => ?_
  obtain rfl := first nofun
  rw [recoverInReach, if_pos (reach y named), chosen]
  exact recover_against (describes.sketchable fits allowed) named

theorem never_a_wrong_file : Statement.never_a_wrong_file := by
  intro setup bytes y result returned
  obtain ⟨stated, parsed, recovered⟩ := Option.bind_eq_some_iff.1 returned
  have checked := of_decide_eq_true (Option.filter_eq_some_iff.1 recovered).2
  refine ⟨⟨stated, parsed, checked⟩, fun x budget symbolBits sizing copies written => ?_⟩
  obtain ⟨made, sketched, _, again⟩ := exists_of_write written
  obtain rfl := Option.some.inj (parsed.symm.trans again)
  obtain ⟨_, _, width, _, _, own⟩ := header_sketch sketched
  rwa [width, own] at checked

theorem writer_refusal : Statement.writer_refusal := by
  intro setup x budget symbolBits sizing copies width limits named refused
  have none := none_willDo
    (decide_eq_true ⟨width, limits, fun against => (if_pos against ▸ named).2⟩)
    (by split at named <;> simp [*]) (Option.map_eq_none_iff.1 refused)
  obtain rfl : sizing = .guaranteed :=
    Classical.byContradiction fun other => none 0 (by decide) (absurd · other)
  exact ⟨rfl, fun index tried faithful => none index tried fun _ => by rwa [List.append_nil]⟩

theorem sketch_size : Statement.sketch_size := by
  intro setup x bytes k t symbolBits sizing copies written
  obtain ⟨made, sketched, rfl, _⟩ := exists_of_write written
  obtain ⟨describes, named⟩ := requested sketched
  have formed := wellFormed_sketch sketched
  have both : (writeSketch made).length ≤ (packed x symbolBits).length + 60
      ∧ (copies = [] → (writeSketch made).length ≤ 8 * (choosePlan setup.sha
          (headerFor setup x ⟨k, t⟩ symbolBits sizing) x copies).elements + 293) := by
    cases written_of_sketch sketched with
    | carried cheap =>
      have size : _ ≤ 60 + 0 + (packed x symbolBits).length + 8 * 0 :=
        length_writeSketch_le formed (Nat.zero_lt_succ _)
      exact ⟨by omega, fun none => by have : (packed x symbolBits).length ≤ _ := cheap none; omega⟩
    | sketched _ tried _ _ _ short =>
      exact ⟨Nat.le_add_right_of_le short, fun _ =>
        Nat.le_add_right_of_le (k := 60) (length_sketchUnder_le describes rfl tried)⟩
  refine ⟨fits_writeSketch formed, length_packed x symbolBits ▸ both.1, fun b₀ allowed => ?_⟩
  have byPlan (budgeted : sizing ≠ .against) {limit : Nat}
      (few : (budgetPlan x.length symbolBits b₀ ⟨k, t⟩ sizing).elements ≤ limit) :
      (writeSketch made).length ≤ 8 * limit + 293 := by
    have size := both.2 (Classical.not_not.1 (mt named.2 budgeted))
    have member :=
      List.mem_map_of_mem (f := (budgetPlan x.length symbolBits · ⟨k, t⟩ sizing)) allowed
    have best := (shortest_spec (List.ne_nil_of_mem member)).2 _ member
    simp only [choosePlan, if_neg budgeted, bestPlan] at size
    omega
  constructor <;> rintro rfl <;> refine byPlan nofun ?_
  · refine Nat.le_trans (elements_le (base := 24 * k + 1) (rate := 6) (t := t) fun level => ?_) ?_
    · simp only [reduceCtorEq, if_false, guaranteedSyndromes, badBound, homelessBound, novelBound,
        Nat.zero_div]
      omega
    · rw [Nat.add_right_comm (24 * k), ← Nat.mul_assoc 2 6]; exact Nat.le_refl _
  · refine Nat.le_trans (elements_le (base := 3 * k + 1) (rate := 1) (t := t) fun level => ?_) ?_
    · simp only [if_true, compactSyndromes, homelessBound]; omega
    · rw [Nat.add_right_comm (3 * k), Nat.one_mul]; exact Nat.le_refl _

end BlockEdit
