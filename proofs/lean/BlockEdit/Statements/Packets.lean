import BlockEdit.Model.Code.Damage
import BlockEdit.Model.Code.Key
import BlockEdit.Model.Code.Packets
import BlockEdit.Statements.Algebra

/-! What the key and the packets claim, under any framing. docs/code.md gives the argument. -/

namespace BlockEdit
namespace Code

/-- The marker has the form that `Framing` asks for, and rows lie in a field with locators. -/
structure Framing.IsSound (framing : Framing) : Prop where
  bits : Fits 1 framing.marker
  last : framing.marker.getLast? = some 1
  zeros : 2 ≤ framing.wordBits
  short : framing.marker.length ≤ 2 * framing.wordBits
  columns : 1 ≤ framing.columns
  field : framing.field.HasLocators

/-- A message part and a payload, protected for a budget that counts bits. -/
structure Framed where
  framing : Framing
  x : Symbols
  payload : Payload
  budget : Budget

namespace Framed

/-- K and N. -/
def shape (sent : Framed) : Shape :=
  let spare := sparePackets sent.budget.k sent.budget.t sent.framing.packetBits
  shapeFor sent.payload.length spare sent.framing.columns

/-- The encoder's packets, which are the *honest* ones. -/
def packets (sent : Framed) : List Packet := toPackets sent.framing sent.shape sent.payload

/-- The message part, then the packets. -/
def codeword (sent : Framed) : Symbols := sent.x ++ spelt sent.framing sent.packets

/-- The framing is sound and has room for the payload, and the message part has no marker. -/
structure IsCodeword (sent : Framed) : Prop where
  sound : sent.framing.IsSound
  nonempty : sent.payload ≠ []
  elements : ∀ e ∈ sent.payload, e < sent.framing.field.prime
  room : sent.shape.total ≤ sent.framing.mostPackets
  clean : occurrences sent.framing.marker sent.x = []

/-- A codeword suffers edits that its budget allows, and becomes `received`. -/
structure Suffers (sent : Framed) (script : Script) (received : Symbols) : Prop where
  isCodeword : sent.IsCodeword
  affordable : within script sent.budget
  edited : apply script sent.codeword = some received

end Framed

/-- The built script leads from a message part of this length to what stripping leaves, with at most
7k edits and t + 6kP changed bits, where (k, t) is the cost of the script that made `received`. -/
def StripsWell (framing : Framing) (codeword : Symbols) (length : Nat) (script : Script)
    (received : Symbols) : Prop :=
  let built := strippedScript framing script codeword.length length received
  let ⟨k, t⟩ := cost script
  apply built (codeword.take length) = some (stripped framing received) ∧
    within built ⟨strippedEdits k, strippedChanges k t framing.packetBits⟩

end Code

open Code

/-- Each window rules out one key, so the least that leaves no marker is at most their number. -/
def Statement.mask_key : Prop :=
  ∀ marker bits : Symbols, Fits 1 marker → Fits 1 bits → marker ≠ [] →
    (windows bits marker.length).length < 2 ^ marker.length →
    let key := leastKey marker bits
    occurrences marker (keyed bits key marker.length) = [] ∧
      (∀ smaller < key, occurrences marker (keyed bits smaller marker.length) ≠ []) ∧
      key ≤ (windows bits marker.length).length

/-- A codeword's only markers open its packets, and none ever starts inside a well-formed one. -/
def Statement.packets_framing : Prop :=
  ∀ (sent : Framed) script received, sent.Suffers script received →
    let size := sent.framing.packetBits
    sent.codeword.length = sent.x.length + sent.shape.total * size ∧
      occurrences sent.framing.marker sent.codeword
        = (List.range sent.shape.total).map (sent.x.length + · * size) ∧
      ∀ start packet, (start, packet) ∈ findPackets sent.framing received →
        ∀ other ∈ occurrences sent.framing.marker received, ¬(start < other ∧ other < start + size)

/-- At most 3k + ⌊t_del / P⌋ honest packets are missing, where P is a packet's length. -/
def Statement.packets_lost : Prop :=
  ∀ (sent : Framed) script received, sent.Suffers script received →
    sent.packets.countP (· ∉ found sent.framing received)
      ≤ lostBound script.length (deleted script) sent.framing.packetBits

/-- At most 3k + ⌊t_in / P⌋ well-formed packets of the received word are not honest. -/
def Statement.packets_forged : Prop :=
  ∀ (sent : Framed) script received, sent.Suffers script received →
    (found sent.framing received).countP (· ∉ sent.packets)
      ≤ forgedBound script.length (inserted script) sent.framing.packetBits

/-- The honest shape leads every other by K votes, and N − K syndromes repair its rows. -/
def Statement.packets_vote : Prop :=
  ∀ (sent : Framed) script received, sent.Suffers script received →
    let packets := found sent.framing received
    (∀ rival ≠ sent.shape, votes packets rival + sent.shape.rows ≤ votes packets sent.shape) ∧
      syndromesNeeded (receivedRows sent.shape packets) (sent.packets.map (·.row))
        ≤ sent.shape.spare

/-- Lemma 5.5: within the budget, the decoder gets the payload that was sent, and so the sketch.
-/
def Statement.lemma_5_5 : Prop :=
  ∀ (sent : Framed) script received, sent.Suffers script received →
    fromPackets sent.framing (found sent.framing received)
      = some (sent.shape, padded sent.payload (sent.shape.rows * sent.framing.columns))

/-- Without its packets, the word is within 7k edits and t + 6kP bits of the message part. -/
def Statement.packets_strip : Prop :=
  ∀ (sent : Framed) script received, sent.Suffers script received →
    StripsWell sent.framing sent.codeword sent.x.length script received

end BlockEdit
