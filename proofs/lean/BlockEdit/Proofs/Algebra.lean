import BlockEdit.Proofs.Algebra.Goldilocks
import BlockEdit.Proofs.Algebra.Roots
import BlockEdit.Proofs.Algebra.Rows

namespace BlockEdit

theorem theorem_2_8 : Statement.theorem_2_8 := fun _ _ _ _ sound room =>
  correct_syndromes (sound.locates room)

/-- One erasure and one error, which use up three syndromes. -/
theorem Witness.theorem_2_8 :
    let sent := [1, 2, 3, 4]
    let received := [some 1, none, some 7, some 4]
    goldilocks.HasLocators ∧ sent.length ≤ goldilocks.positions ∧ received.length = sent.length ∧
      (∀ value ∈ sent ++ received.filterMap id, value < goldilocks.prime) ∧
      syndromesNeeded received sent = 3 :=
  ⟨goldilocks_hasLocators, by decide +kernel⟩

end BlockEdit
