import BlockEdit.Promises
import BlockEdit.Proofs.Code.Codeword
import BlockEdit.Proofs.Exchange.Writer

/-! The code over `pruning`. Nothing is stripped: Bob's copy is the whole received word. -/

namespace BlockEdit
open Code

theorem Code.Run.Succeeds.answered_pruning {run : Run} (ok : run.Succeeds)
    (pruning : run.scheme = .pruning) : run.Answered := by
  have written := ok.written
  conv at written => lhs; arg 5; rw [pruning]
  have ⟨scheme, sizing, symbolBits, length, budget, _⟩ := Exchange.header_sketch written
  exact ⟨ok, Exchange.wellFormed_sketch written, pruning ▸ scheme, sizing, symbolBits, length,
    budget⟩

theorem guaranteed_codeword_decodes : Statement.guaranteed_codeword_decodes := by
  intro setup message codeword received budget symbolBits fits fitsReceived encoded near
  obtain ⟨mask, sketch, succeeds, rfl⟩ := exists_run encoded
  have ok := succeeds.answered_pruning rfl
  refine ok.decodes fits near ?_
  rw [if_pos rfl, fromBits_toBits ok.wide fitsReceived]
  exact Exchange.recover_sketch ok.written (Run.fits_x _) near

theorem never_a_wrong_message : Statement.never_a_wrong_message := by
  intro setup received message decoded
  obtain ⟨contents, read, decoded⟩ := Option.bind_eq_some_iff.1 decoded
  refine ⟨contents, read, ?_⟩
  dsimp only at decoded
  split at decoded <;>
    simp only [Option.bind_eq_bind, Option.bind_eq_some_iff, guard_eq_some] at decoded <;>
    obtain ⟨x, _, _, checked, ⟨⟩⟩ := decoded <;>
    refine Eq.trans ?_ checked <;>
    rw [← digest_toBits, toBits_fromBits_of_dvd (fits_masked (fits_toBits _ _))
      (by rw [length_masked, length_toBits]; exact Nat.dvd_mul_left ..)]

end BlockEdit
