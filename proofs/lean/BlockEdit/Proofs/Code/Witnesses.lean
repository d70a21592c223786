import BlockEdit.Statements.Packets

/-! A small codeword that loses a packet and gains a forged one; a message that needs a key. -/

namespace BlockEdit
namespace Code.Example

/-- Packets of 31 bits, over the field of 17 elements. -/
def framing : Framing := ⟨[0, 0, 0, 1], 4, 1, ⟨17, 3⟩⟩

def sent : Framed := ⟨framing, [1, 0, 1, 1], [5], ⟨1, 31⟩⟩

/-- A forgery of the second packet goes into the middle of the first. -/
def script : Script := [.insert 20 (writePacket framing ⟨sent.shape, 1, [0]⟩)]

def received : Symbols := (apply script sent.codeword).getD []

/-- The hypotheses of the packet layer's statements hold, and the edit does harm. -/
def IsHarmed : Prop :=
  sent.Suffers script received ∧ sent.packets.countP (· ∉ found framing received) = 1 ∧
    (found framing received).countP (· ∉ sent.packets) = 1

theorem isHarmed : IsHarmed := by
  have prime : IsPrime 17 := ⟨by decide, fun d divides =>
    (by decide : ∀ d ≤ 17, d ∣ 17 → d = 1 ∨ d = 17) d (Nat.le_of_dvd (by decide) divides) divides⟩
  have sound : framing.IsSound :=
    ⟨by decide, rfl, by decide, by decide, by decide, prime, by decide +kernel⟩
  have ok : sent.IsCodeword := ⟨sound, by decide, by decide, by decide +kernel, by decide⟩
  exact And.imp_left (fun ⟨affordable, edited⟩ => ⟨ok, affordable, edited⟩)
    (by decide +kernel :
      (within script sent.budget ∧ apply script sent.codeword = some received) ∧ _ ∧ _)

end Code.Example

open Code Code.Example

theorem Witness.packets_framing : IsHarmed := isHarmed
theorem Witness.packets_lost : IsHarmed := isHarmed
theorem Witness.packets_forged : IsHarmed := isHarmed
theorem Witness.packets_vote : IsHarmed := isHarmed
theorem Witness.packets_strip : IsHarmed := isHarmed
theorem Witness.lemma_5_5 : IsHarmed := isHarmed

/-- The message holds the marker, so key 0 will not do. -/
theorem Witness.mask_key :
    let bits := [1, 0, 0, 0, 1, 1]
    Fits 1 framing.marker ∧ Fits 1 bits ∧ (windows bits 4).length < 2 ^ 4 ∧
      leastKey framing.marker bits ≠ 0 := by
  decide +kernel

end BlockEdit
