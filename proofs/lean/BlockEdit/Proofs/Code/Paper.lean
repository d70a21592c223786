import BlockEdit.Proofs.Code.Codeword
import BlockEdit.Proofs.Code.Strip
import BlockEdit.Proofs.Exchange.Paper
import BlockEdit.Statements.Code

/-! The code over either of the paper's schemes. Bob's copy is the word without its packets. -/

namespace BlockEdit.Code
open Exchange

theorem fits_stripped {framing : Framing} {bits : Symbols} (fits : Fits 1 bits) :
    Fits 1 (stripped framing bits) :=
  List.forall_mem_map.2 fun _ member => fits _ (List.of_mem_zip (List.mem_filter.1 member).1).1

theorem total_mono {fewer more : Nat} (le : fewer ≤ more) (budget : Budget) (symbolBits : Nat) :
    (storedShape fewer budget symbolBits).total ≤ (storedShape more budget symbolBits).total := by
  simp only [storedShape, shapeFor, dividedUp, storedColumns]; omega

theorem length_writeHead_le {sketch : Sketch} (allowed : sketch.header.allowed)
    (digest : sketch.header.digest.length = 32)
    (few : sketch.header.parameters = [] ∨ ∃ index < seeds, sketch.header.parameters = [index]) :
    (writeHead sketch).length ≤ 57 + sketch.carried.length := by
  have ⟨_, ⟨_, _, _⟩, _⟩ := Header.allowed_iff.1 allowed
  have := length_varint_le (value := sketch.header.length) (room := 5) (by omega)
  have := length_varint_le (value := sketch.header.budget.k) (room := 2) (by omega)
  have := length_varint_le (value := sketch.header.budget.t) (room := 5) (by omega)
  have one (value : Nat) (small : value < seeds) : (varint value).length = 1 := by
    rw [varint, if_pos (Nat.lt_trans small (by decide))]; rfl
  obtain parameters | ⟨index, tried, parameters⟩ := few
  · simp [writeHead, Container.magic, digest, parameters, one]; omega
  · simp [writeHead, Container.magic, digest, parameters, one _ tried, one 1 (by decide)]; omega

/-- The scheme's one parameter is the index of a seed, and its size does not depend on the seed or
the digest. -/
def Seeded (paper : PaperScheme) : Prop :=
  ∀ header bits made, paper.sketch header bits = .made made → ∃ index < seeds,
    made.header = { header with parameters := [index] } ∧
      paper.elementCount { header with digest := [], parameters := [0] }
        = paper.elementCount made.header

namespace Run.Succeeds
variable {run : Run} {received : Symbols} (ok : run.Succeeds)
  (sound : Sound run.setup run.x (run.request.covered run.scheme) run.symbolBits run.scheme)
include ok sound

theorem answered_paper : run.Answered :=
  have ⟨scheme, sizing, symbolBits, length, budget, _⟩ := header_paper sound ok.written
  ⟨ok, wellFormed_paper sound ok.written, scheme, sizing, symbolBits, length, budget⟩

theorem decodes_paper (fits : Fits run.symbolBits run.message)
    (near : Reaches run.budget run.codeword received) :
    decode run.setup (toBits received run.symbolBits) = some ⟨run.message, run.symbolBits⟩ := by
  have answered := ok.answered_paper sound
  have other : run.scheme ≠ .pruning := by rcases sound.paper with named | named <;> simp [named]
  refine answered.decodes fits near ?_
  rw [if_neg other]
  refine recover_paper sound ok.written run.fits_x (if_pos rfl).symm
    (fits_stripped (fits_toBits _ _)) ?_
  obtain ⟨script, suffers⟩ := answered.suffers near
  have ⟨leads, cheap⟩ := packets_strip _ _ _ suffers
  have ⟨(edits : _ ≤ run.budget.k), (changes : _ ≤ run.budget.t * run.symbolBits)⟩ :=
    within_iff.1 suffers.affordable
  rw [show run.framed.framing = stored from rfl] at leads cheap
  rw [show run.framed.codeword.take _ = run.bits from List.take_left, ← run.toBits_x] at leads
  refine ⟨_, ?_, leads⟩
  simp only [within_iff, Request.covered, if_neg other, request, strippedEdits, strippedChanges,
    stored_packetBits, storedPacketBits] at cheap ⊢
  rcases answered.width with width | width <;> rw [width] at changes cheap ⊢ <;> omega

/-- The payload is no longer than the formulas say. -/
theorem length_elements_le (seeded : Seeded (run.setup.paper run.scheme))
    (bits : run.symbolBits = 1)
    (hasSeed : (run.setup.paper run.scheme).sketch
        (paperHeader run.setup run.x (run.request.covered run.scheme) run.symbolBits run.scheme)
        (toBits run.x run.symbolBits) = .carry →
      run.request.sketchElements run.setup run.scheme = none) :
    run.contents.elements.length
      ≤ payloadElements run.message.length (run.request.elements run.setup run.scheme) := by
  have answered := ok.answered_paper sound
  have length := answered.length_x
  obtain ⟨sizing, describes, short, _⟩ := paper_cases sound.paper ok.written
  have elements := run.contents.length_elements
  rw [run.contents.length_text (length_digest ..), show run.contents.sketch = run.sketch from rfl]
    at elements
  have carried (same : carrying (paperHeader run.setup run.x (run.request.covered run.scheme)
      run.symbolBits run.scheme) run.x = run.sketch) :
      run.contents.elements.length ≤ dividedUp run.message.length 56 + 20 := by
    have := length_writeHead_le answered.formed.allowed answered.formed.digest.1
      (.inl (same ▸ rfl))
    have none : run.sketch.elements.length = 0 := same ▸ rfl
    have size : run.sketch.carried.length = (run.x.length * run.symbolBits + 7) / 8 :=
      same ▸ length_packed ..
    simp only [dividedUp, textBytes, bits, length] at elements size ⊢; omega
  have written := (Option.ite_none_right_eq_some.1 ok.written).2
  rw [attempt_paper sound.paper, if_pos ⟨sizing, short⟩, sizing] at written
  simp only [payloadElements, Request.elements, show run.request.symbolBits = 1 from bits,
    show run.request.length = run.message.length from rfl]
  split at written
  next made result =>
    have serves := sound.serves short made result
    obtain ⟨index, tried, header, count⟩ := seeded _ _ _ result
    have counted : run.request.sketchElements run.setup run.scheme = some made.elements.length := by
      rw [← serves.count, ← count]
      have allowed := describes.allowed
      simp only [Header.allowed, length] at allowed short
      rcases sound.paper with named | named <;> rw [named] at allowed <;>
        simp only [Request.sketchElements, elementCount, Header.allowed, named, reduceCtorEq,
          if_false, request, sizing, length, short, and_self, if_true] at allowed ⊢ <;>
        exact if_pos allowed
    have small := length_writeHead_le (sketch := made) (header ▸ describes.allowed)
      (header ▸ describes.digest.1) (.inr ⟨index, tried, header ▸ rfl⟩)
    rw [serves.carried, List.length_nil] at small
    replace written := Option.some.inj written
    simp only [counted, Option.filter_some, elementBytes, textBytes, dividedUp]
      at elements carried ⊢
    split at written <;> rename_i longer <;>
      simp only [carrying, length_packed, writeSketch, List.length_append, length_body,
        length_toBytes, elementBytes, bits, length] at longer
    · have := carried written
      split <;> simp only [Option.getD_some, Option.getD_none] <;> split <;> omega
    · subst written
      split <;> simp only [Option.getD_some, Option.getD_none] <;> split <;> omega
  next result =>
    have := carried (Option.some.inj written)
    simp only [hasSeed result, Option.filter_none, Option.getD_none, dividedUp, textBytes] at this ⊢
    split <;> omega
  next => cases written

end Run.Succeeds

namespace Encoded.Transmitted
variable {sent : Encoded} {codeword received : Symbols} {script : Script}
  (case : sent.Transmitted codeword script received)
  (sound : ∀ x budget, Sound sent.setup x budget sent.symbolBits sent.scheme)
include case sound

theorem decoded_paper : sent.Decoded received := by
  obtain ⟨_, _, ok, rfl⟩ := exists_run case.encoded
  exact ok.decodes_paper (sound ..) case.fits ⟨script, case.affordable, case.edited⟩

theorem served (seeded : Seeded (sent.setup.paper sent.scheme)) (bits : sent.symbolBits = 1) :
    sent.BobIsServed codeword script received := by
  obtain ⟨setup, message, _, scheme, budget⟩ := sent
  obtain rfl : _ = 1 := bits
  obtain ⟨mask, sketch, ok, rfl⟩ := exists_run case.encoded
  have answered := ok.answered_paper (sound ..)
  let run : Run := ⟨setup, message, budget, 1, scheme, .guaranteed, mask, sketch⟩
  have same : run.codeword = run.framed.codeword :=
    (toBits_one answered.fits_codeword).symm.trans answered.toBits_codeword
  have length : run.framed.x.length = message.length := run.length_bits.trans (Nat.mul_one _)
  refine ⟨⟨run.contents, ?_, answered.header.2.2.2.2⟩, ?_, fun hasSeed => ?_⟩
  · exact toBits_one case.receivedFits ▸ answered.arrives ⟨script, case.affordable, case.edited⟩
  · have strips := packets_strip run.framed script received ⟨answered.isCodeword,
      by simpa only [Run.framed, run, Nat.mul_one] using case.affordable, same ▸ case.edited⟩
    rwa [← same, length, show run.framed.framing = stored from rfl] at strips
  · replace hasSeed : Encoded.HasSeed _ run.x :=
      (List.take_left' answered.length_x : run.codeword.take message.length = run.x) ▸ hasSeed
    have few := ok.length_elements_le (sound ..) seeded rfl fun carries =>
      hasSeed (by rwa [show toBits _ _ = run.x from toBits_one run.fits_x] at carries)
    have shape := congrArg (·.1.total) answered.writePayload_eq
    simp only [writePayload, show run.contents.sketch.header.symbolBits = 1 from
      answered.header.2.2.1, run] at shape
    show run.codeword.length ≤ _
    rw [same, answered.isCodeword.length_codeword, Framed.opening, length, ← shape,
      show run.framed.framing = stored from rfl, stored_packetBits]
    simp only [mostPackets, Nat.mul_one]
    exact Nat.add_le_add_left (Nat.mul_le_mul_right _ (total_mono few ..)) _

end Encoded.Transmitted
end BlockEdit.Code
