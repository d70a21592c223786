import BlockEdit.Proofs.Exchange.Paper
import BlockEdit.Proofs.Matching.Stored

/-! Theorem 3.16. -/

namespace BlockEdit.Matching
open Exchange

variable {setup : Setup} {header : Header} {bits : Symbols} {made : Sketch}
  (offered : setup.matching = Stored.scheme setup.sha)
include offered

theorem paper_eq : setup.paper .matching = Stored.scheme setup.sha := offered

theorem sketch_of_made (result : (setup.paper .matching).sketch header bits = .made made) :
    Stored.sketch setup.sha header bits = some made := by
  simp only [paper_eq offered, Stored.scheme] at result
  cases found : Stored.sketch setup.sha header bits <;> rw [found] at result <;> cases result
  rfl

/-- If no seed will do, Alice carries x. -/
theorem never_refused : (setup.paper .matching).sketch header bits ≠ .refused := by
  simp only [paper_eq offered, Stored.scheme]
  cases Stored.sketch setup.sha header bits <;> nofun

theorem sound (x : Symbols) (budget : Budget) (symbolBits : Nat) :
    Sound setup x budget symbolBits .matching := by
  refine ⟨.inl rfl, fun short made result => ?_⟩
  have written := sketch_of_made offered result
  obtain ⟨⟨index, tried, same⟩, carried, count, elements⟩ :=
    Stored.shape_of_sketch written (fits_toBits _ _)
  rw [paper_eq offered]
  exact ⟨⟨_, same, (by decide : 1 ≤ maxParameters),
    List.forall_mem_singleton.2 (Nat.lt_trans tried (by decide))⟩, carried,
    count, elements, fun _ => Stored.recover_sketch written (length_toBits _ _)
      (length_toBits x _ ▸ short) (fits_toBits _ _)⟩

omit offered in
theorem printedExchangeWorks : PrintedExchangeWorks := by
  intro setup x y budget offered short limits fits near
  obtain ⟨made, written⟩ := exists_paper (setup := setup) (x := x) (budget := budget)
    (symbolBits := 1) (suffix := fun _ => []) (.inl rfl) (by simpa [Header.allowed]) (by omega)
    (never_refused offered)
  have sound := sound offered x budget 1
  refine ⟨made, written, ?_, ?_⟩
  · rw [Exchange.read, readSketch_writeSketch (wellFormed_paper sound written)]
    exact recover_paper sound written fits rfl (fits_toBits _ _) (near.inBits 1)
  obtain ⟨_, _, _, rfl | result⟩ := paper_cases (.inl rfl) written
  · simp [Short, carrying]
  obtain ⟨plan, _, planned, _, rfl, _⟩ := Stored.of_sketch (sketch_of_made offered result)
  obtain ⟨found, worth⟩ := storedPlan_eq_some.1 planned
  simp only [Nat.mul_one] at found
  have sized := planned_of_planFor found
  exact Stored.short_sketchAt sized (by simp [AtMostPrinted, sized.constants_eq, printed])
    worth short

end Matching

theorem theorem_3_16 : Statement.theorem_3_16 :=
  ⟨Matching.printedExchangeWorks, Matching.scaledExchangeWorks⟩

end BlockEdit
