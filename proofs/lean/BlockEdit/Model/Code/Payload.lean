import BlockEdit.Model.Code.Packets
import BlockEdit.Model.Container

/-! What the packets of a stored codeword carry. -/

namespace BlockEdit.Code

abbrev payloadVersion : Nat := 1

/-- The paper's sk: the masked message's sketch, and what it takes to get the message from it. -/
structure Contents where
  /-- What was asked for. The sketch itself may carry the masked message whole. -/
  scheme : Scheme
  /-- Over `parsing` the index of a seed, and otherwise a key. -/
  mask : Nat
  budget : Budget
  digest : Symbols
  sketch : Sketch

/-- The version, the scheme, the mask, k, t and the digest; then the sketch's head. -/
def Contents.text (contents : Contents) : Symbols :=
  [payloadVersion, Container.schemes.idxOf contents.scheme] ++ toBytes 8 contents.mask
    ++ toBytes 4 contents.budget.k ++ toBytes 8 contents.budget.t ++ contents.digest
    ++ writeHead contents.sketch

/-- The length of the text; the text, seven bytes to an element; the sketch's elements. -/
def Contents.elements (contents : Contents) : Payload :=
  contents.text.length :: fromBits (toBits contents.text 8) (8 * textBytes)
    ++ contents.sketch.elements

/-- The shape, and the elements with zeros up to the end of the last row. -/
def writePayload (contents : Contents) : Shape × Payload :=
  let elements := contents.elements
  let shape := storedShape elements.length contents.budget contents.sketch.header.symbolBits
  (shape, padded elements (shape.rows * storedColumns))

/-- The contents that are written exactly so, if any. -/
def readPayload (setup : Setup) (shape : Shape) (payload : Payload) : Option Contents := do
  let length :: body := payload | none
  let size := dividedUp length textBytes
  let version :: scheme :: text := fromBits (toBits (body.take size) (8 * textBytes)) 8 | none
  guard (version = payloadVersion)
  let scheme ← Container.schemes[scheme]?
  let (mask, text) ← splitBytes text 8
  let (k, text) ← splitBytes text 4
  let (t, text) ← splitBytes text 8
  let (digest, text) ← splitBytes text 32
  let (head, count, _) ← splitHead setup text
  let budget : Budget := ⟨fromBytes k, fromBytes t⟩
  guard (size + count ≤ body.length ∧ mayWrap scheme budget head.header)
  let sketch := { head with elements := (body.drop size).take count }
  let contents : Contents := ⟨scheme, fromBytes mask, budget, digest, sketch⟩
  if writePayload contents = (shape, payload) then some contents else none

end BlockEdit.Code
