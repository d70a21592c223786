import BlockEdit.Proofs.Code.Paper
import BlockEdit.Proofs.Code.Sketched
import BlockEdit.Proofs.Matching.Exchange
import BlockEdit.Proofs.Parsing.Stored

/-! Lemma 5.6, and Theorems 5.7 and 5.8. -/

namespace BlockEdit
namespace Code

theorem seeded_matching (sha : Sha) : Seeded ((Setup.full sha).paper .matching) := by
  intro header bits made result
  obtain ⟨_, index, _, tried, rfl, _⟩ :=
    Matching.Stored.of_sketch (Matching.sketch_of_made rfl result)
  refine ⟨index, tried, rfl, ?_⟩
  simp only [Setup.paper, Setup.full, Matching.Stored.scheme, Matching.elementCount,
    Matching.storedPlan, tried, (by decide : 0 < seeds), if_true]

theorem seeded_parsing (sha : Sha) : Seeded ((Setup.full sha).paper .parsing) := by
  simp only [Setup.paper, Setup.full, reduceCtorEq, if_false, Seeded, Parsing.Stored.scheme]
  intro header bits made result
  obtain ⟨_, _, index, tried, _, rfl⟩ := Parsing.Stored.of_sketch result
  refine ⟨index, tried, rfl, ?_⟩
  simp only [Parsing.elementCount, Parsing.headerPlan, tried, (by decide : 0 < seeds)]

end Code

open Code

theorem lemma_5_6 : Statement.lemma_5_6 := by
  intro sha message symbolBits scheme budget codeword script received sent case
  cases scheme with
  | whole =>
    obtain ⟨_, _, ok, _⟩ := exists_run case.encoded
    have offered := (List.mem_filter.1 ok.offered).1
    simp [sent] at offered
  | pruning =>
    exact guaranteed_codeword_decodes _ _ _ _ _ _ case.fits case.receivedFits case.encoded
      ⟨script, case.affordable, case.edited⟩
  | matching => exact case.decoded_paper (Matching.sound rfl · · _)
  | parsing => exact case.decoded_paper (Parsing.Stored.sound rfl · · _)

theorem theorem_5_7 : Statement.theorem_5_7 := by
  intro sha message budget codeword script received sent case
  have sound x budget := Parsing.Stored.sound (setup := .full sha) rfl x budget 1
  refine ⟨?_, case.served sound (seeded_parsing sha) rfl, case.decoded_paper sound⟩
  obtain ⟨mask, sketch, ok, rfl⟩ := exists_run case.encoded
  let run : Run := ⟨.full sha, message, budget, 1, .parsing, .guaranteed, mask, sketch⟩
  have distinct := (of_decide_eq_true (isClean_of_chooseMask ok.chosen).2).1
  rw [length_toBits, Nat.mul_one] at distinct
  show Parsing.isDistinct (run.codeword.take message.length) _
  rw [show run.codeword.take message.length = run.x from
    List.take_left' (ok.answered_paper (sound ..)).length_x,
    (toBits_one run.fits_x).symm.trans run.toBits_x]
  exact distinct

theorem theorem_5_8 : Statement.theorem_5_8 := fun sha _ _ _ _ _ case =>
  have sound x budget := Matching.sound (setup := .full sha) rfl x budget 1
  ⟨case.served sound (seeded_matching sha) rfl, case.decoded_paper sound⟩

namespace Code.Example

def short : Symbols := [1, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 1, 1, 0]

/-- The encoder returns a codeword for `short`, and a bit is inserted in front of it. At this length
the packets carry the message. With an edit, `matching` sketches none within the format's limits. -/
def IsSent (scheme : Scheme) : Prop :=
  ∃ codeword, Encoded.Transmitted ⟨setup, short, 1, scheme, ⟨1, 1⟩⟩ codeword [.insert 0 [1]]
    (1 :: codeword)

/-- The run of the encoder that takes mask 0 and carries `short`. -/
def carried (scheme : Scheme) : Run :=
  let header := Exchange.paperHeader setup short ⟨7, 4801⟩ 1 scheme
  ⟨setup, short, ⟨1, 1⟩, 1, scheme, .guaranteed, 0, Exchange.carrying header short⟩

theorem isSent {scheme : Scheme} (ok : (carried scheme).Succeeds) : IsSent scheme :=
  ⟨_, (by decide : Fits 1 short), ok.encodes, rfl, rfl, fits_cons.2 ⟨Nat.one_lt_two,
    fits_append.2 ⟨(carried scheme).fits_x, (carried scheme).contents.fits_packets⟩⟩⟩

end Code.Example

open Code.Example

theorem Witness.lemma_5_6 : NeedsTheWord := needsTheWord

theorem Witness.theorem_5_7 : IsSent .parsing := isSent (by constructor <;> decide +kernel)

theorem Witness.theorem_5_8 : IsSent .matching := isSent (by constructor <;> decide +kernel)

end BlockEdit
