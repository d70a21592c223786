import BlockEdit.Model.Code.Payload
import BlockEdit.Proofs.Code.Honest
import BlockEdit.Proofs.Exchange.Container

/-! The payload is read back as it was written, and consists of field elements. -/

namespace BlockEdit.Code

/-- What an encoder puts into its packets. -/
structure Contents.WellFormed (setup : Setup) (contents : Contents) : Prop where
  mask : contents.mask < 2 ^ 64
  digest : contents.digest.length = 32 ∧ Fits 8 contents.digest
  sketch : contents.sketch.WellFormed setup
  belongs : mayWrap contents.scheme contents.budget contents.sketch.header

theorem Request.budget_le_covered (request : Request) (scheme : Scheme) :
    request.budget.k ≤ (request.covered scheme).k ∧ request.budget.t ≤ (request.covered scheme).t
    := by
  obtain ⟨_, _, ⟨k, t⟩, _⟩ := request
  unfold Request.covered
  by_cases pruning : scheme = .pruning <;> simp [pruning, strippedEdits, strippedChanges]
  omega

theorem Contents.length_elements (contents : Contents) :
    contents.elements.length
      = 1 + dividedUp contents.text.length textBytes + contents.sketch.elements.length := by
  simp only [Contents.elements, List.length_append, List.length_cons, dividedUp, textBytes,
    length_fromBits (by decide : 0 < 8 * 7), length_toBits]
  omega

theorem Contents.length_text (contents : Contents) (digest : contents.digest.length = 32) :
    contents.text.length = 54 + (writeHead contents.sketch).length := by
  simp only [Contents.text, List.length_append, length_toBytes, digest]; rfl

namespace Contents.WellFormed
variable {setup : Setup} {contents : Contents} (formed : contents.WellFormed setup)
include formed

theorem fits_text : Fits 8 contents.text := by
  simp only [Contents.text, fits_append, fits_toBytes, formed.digest.2,
    fits_writeHead formed.sketch, and_true]
  cases contents.scheme <;> decide

theorem budget_small : contents.budget.k < 256 ^ 4 ∧ contents.budget.t < 256 ^ 8 := by
  have ⟨_, ⟨_, edits, changes⟩, _⟩ := Header.allowed_iff.1 formed.sketch.allowed
  rw [(of_decide_eq_true formed.belongs).2.2] at edits changes
  have ⟨k, t⟩ := Request.budget_le_covered ⟨contents.sketch.header.length,
    contents.sketch.header.symbolBits, contents.budget, contents.sketch.header.sizing⟩
    contents.scheme
  simp only at k t; omega

theorem elements_lt (room : (writePayload contents).1.total ≤ 2 ^ 32) :
    ∀ e ∈ contents.elements, e < goldilocks.prime := by
  refine List.forall_mem_append.2 ⟨List.forall_mem_cons.2 ⟨?_, fun e member => ?_⟩,
    formed.sketch.elements⟩
  · have fits : contents.elements.length ≤ (writePayload contents).1.rows * 10 :=
      shapeFor_room (by decide) ..
    have : (writePayload contents).1.rows ≤ (writePayload contents).1.total := Nat.le_add_right ..
    simp only [contents.length_elements, dividedUp, textBytes] at fits
    show _ < 2 ^ 64 - 2 ^ 32 + 1
    omega
  · exact Nat.lt_trans (fits_fromBits (fits_toBits _ _) _ e member) (by decide)

theorem read_write :
    readPayload setup (writePayload contents).1 (writePayload contents).2 = some contents := by
  let text := fromBits (toBits contents.text 8) (8 * textBytes)
  have size : text.length = dividedUp contents.text.length textBytes := by
    simp only [text, length_fromBits (by decide : 0 < 8 * 7), length_toBits, dividedUp, textBytes]
    omega
  obtain ⟨zeros, payload⟩ : ∃ zeros, (writePayload contents).2
      = contents.text.length :: (text ++ (contents.sketch.elements ++ zeros)) :=
    ⟨_, by simp only [writePayload, padded, Contents.elements, List.append_assoc]; rfl⟩
  obtain ⟨filler, bytes⟩ : ∃ filler, fromBits (toBits text (8 * textBytes)) 8
      = contents.text ++ filler :=
    ⟨_, by rw [toBits_fromBits (by decide) (fits_toBits _ _), padded,
      fromBits_toBits_append (by decide) formed.fits_text]⟩
  have scheme : Container.schemes[Container.schemes.idxOf contents.scheme]? = some contents.scheme
    := by cases contents.scheme <;> rfl
  have same : writePayload contents = ((writePayload contents).1, (writePayload contents).2) := rfl
  rw [payload] at same
  generalize (writePayload contents).1 = shape at same
  rw [payload, readPayload]
  simp only [List.take_left' size, List.drop_left' size, bytes]
  conv => lhs; arg 2; rw [Contents.text]
  simp [guard, scheme, splitBytes_append, formed.digest.1, splitHead_writeHead formed.sketch,
    fromBytes_toBytes formed.budget_small.1, fromBytes_toBytes formed.budget_small.2,
    fromBytes_toBytes (width := 8) formed.mask, formed.belongs, size, same]

end Contents.WellFormed
end BlockEdit.Code
