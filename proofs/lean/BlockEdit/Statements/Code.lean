import BlockEdit.Model.Code.Codeword
import BlockEdit.Model.Schemes
import BlockEdit.Statements.Packets

/-! What the stored code claims from end to end: Lemma 5.6, and Theorems 5.7 and 5.8. -/

namespace BlockEdit
namespace Code

/-- The payload's length over the paper's schemes, for a message of this many bits. The message is
carried unless the sketch is shorter by its own head, which takes fewer than 8 elements. The
payload's text takes fewer than 20. -/
def payloadElements (bits sketched : Nat) : Nat :=
  (if bits < 64 * (sketched + 8) then dividedUp bits (8 * textBytes) else sketched) + 20

/-- What the encoder is given. -/
structure Encoded where
  setup : Setup
  message : Symbols
  symbolBits : Nat
  scheme : Scheme
  budget : Budget

namespace Encoded
variable (sent : Encoded)

/-- The same, for the capacity formulas. -/
def request : Request := ⟨sent.message.length, sent.symbolBits, sent.budget, .guaranteed⟩

/-- How many packets the size formulas allow for. -/
def mostPackets : Nat :=
  let bits := sent.message.length * sent.symbolBits
  let elements := payloadElements bits (sent.request.elements sent.setup sent.scheme)
  (storedShape elements sent.budget sent.symbolBits).total

/-- The encoder returns `codeword`, and edits within the budget turn that into `received`. -/
structure Transmitted (codeword : Symbols) (script : Script) (received : Symbols) : Prop where
  fits : Fits sent.symbolBits sent.message
  encoded : encode sent.setup sent.message sent.budget sent.symbolBits sent.scheme .guaranteed
    = some codeword
  affordable : within script sent.budget
  edited : apply script codeword = some received
  receivedFits : Fits sent.symbolBits received

/-- The decoder, which is told nothing, returns the message. -/
def Decoded (received : Symbols) : Prop :=
  decode sent.setup (toBits received sent.symbolBits) = some ⟨sent.message, sent.symbolBits⟩

/-- If the formulas call for a sketch of the message part `x`, one of the scheme's seeds will do. -/
def HasSeed (x : Symbols) : Prop :=
  let covered := sent.request.covered sent.scheme
  let header : Header :=
    ⟨sent.scheme, .guaranteed, 1, x.length, covered, digest sent.setup.sha x 1, []⟩
  (sent.setup.paper sent.scheme).sketch header x = .carry →
    sent.request.sketchElements sent.setup sent.scheme = none

/-- Bob gets what his own theorem asks for: his sketch, and a copy within its budget. The packets
are no more than the formulas say, unless the message is carried for want of a seed. -/
structure BobIsServed (codeword : Symbols) (script : Script) (received : Symbols) : Prop where
  arrives : ∃ contents, readContents sent.setup received = some contents ∧
    contents.sketch.header.budget = sent.request.covered sent.scheme
  strips : StripsWell stored codeword sent.message.length script received
  added : sent.HasSeed (codeword.take sent.message.length) →
    codeword.length ≤ sent.message.length + sent.mostPackets * storedPacketBits

end Encoded
end Code

open Code

/-- Lemma 5.6: over any scheme, and wherever the edits land, a codeword within budget gives its
message. -/
def Statement.lemma_5_6 : Prop :=
  ∀ sha message symbolBits scheme budget codeword script received,
    let sent : Encoded := ⟨.full sha, message, symbolBits, scheme, budget⟩
    sent.Transmitted codeword script received → sent.Decoded received

/-- Theorem 5.7: for any message of bits, the code over `parsing` meets the hypotheses of
Theorem 4.3, and corrects (k, t) edits. -/
def Statement.theorem_5_7 : Prop :=
  ∀ sha message budget codeword script received,
    let sent : Encoded := ⟨.full sha, message, 1, .parsing, budget⟩
    sent.Transmitted codeword script received →
    Parsing.isDistinct (codeword.take message.length) (Parsing.windowSize message.length) ∧
      sent.BobIsServed codeword script received ∧ sent.Decoded received

/-- Theorem 5.8: for any message of bits, the code over `matching` meets the hypotheses of
Theorem 3.16, and corrects (k, t) edits. -/
def Statement.theorem_5_8 : Prop :=
  ∀ sha message budget codeword script received,
    let sent : Encoded := ⟨.full sha, message, 1, .matching, budget⟩
    sent.Transmitted codeword script received →
    sent.BobIsServed codeword script received ∧ sent.Decoded received

end BlockEdit
