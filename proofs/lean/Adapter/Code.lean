import Adapter.Sketches
import BlockEdit.Model.Code.Codeword
import BlockEdit.Model.Code.Damage
import BlockEdit.Statements.Code

/-! The field, Reed–Solomon, and the code. -/

namespace Adapter.Code
open Lean (Json FromJson ToJson toJson)
open BlockEdit BlockEdit.Code
open Sketches (words bytes budgetOf)

deriving instance FromJson, ToJson for Shape, Request, Framing, Packet, Contents, Message

/-- All three schemes, under the real SHA-256. -/
def setup : Setup := .full sha256

def wordsOf (input : Json) (name : String) : Except String (List Nat) :=
  List.map Word.value <$> field (List Word) input name

/-- A string of either kind, as bits. -/
def bitsAt (input : Json) (name : String) : Except String Symbols :=
  (fun string => toBits string.symbols string.symbolBits) <$> field Spelt input name

def operations : List Operation := [
  ⟨"arithmetic", fun input => do
    let ⟨a⟩ ← field Word input "a"
    let ⟨b⟩ ← field Word input "b"
    let reduced (value : Nat) := toJson (Word.mk (value % goldilocks.prime))
    return some [
      ("sum", reduced (a + b)), ("difference", toJson (Word.mk (goldilocks.sub a b))),
      ("product", reduced (a * b)),
      ("quotient", if b = 0 then .null else reduced (a * goldilocks.inverse b))]⟩,
  ⟨"locator", fun input => do
    let position ← field Nat input "position"
    return some [("locator", toJson (Word.mk (locator goldilocks position)))]⟩,
  ⟨"syndromes", fun input => do
    let sums := syndromes goldilocks (← wordsOf input "values") (← field Nat input "count")
    return some [("syndromes", words sums)]⟩,
  ⟨"correct", fun input => do
    let received := (← field (List (Option Word)) input "received").map (·.map Word.value)
    return (correct goldilocks received (← wordsOf input "syndromes")).map fun values =>
      [("values", words values)]⟩,
  ⟨"mask", fun input => do
    let ⟨symbolBits, message⟩ ← field Spelt input "message"
    let scheme ← field Scheme input "scheme"
    let bits := toBits message symbolBits
    let checksum := digest sha256 message symbolBits
    return (chooseMask sha256 scheme bits checksum).map fun mask =>
      let x := fromBits (masked sha256 scheme mask bits checksum) symbolBits
      [("mask", toJson (Word.mk mask)), ("x", toJson (Spelt.mk symbolBits x))]⟩,
  ⟨"write_packets", fun input => do
    let shape : Shape := ⟨← field Nat input "rows", ← field Nat input "total"⟩
    let packets := toPackets stored shape (← wordsOf input "payload")
    return some [("packets", bytes (fromBits (spelt stored packets) 8))]⟩,
  ⟨"read_packets", fun input => do
    return (fromPackets stored (found stored (← bitsAt input "word"))).map fun (shape, payload) =>
      [("rows", toJson shape.rows), ("total", toJson shape.total), ("payload", words payload)]⟩,
  ⟨"encode", fun input => do
    let ⟨symbolBits, message⟩ ← field Spelt input "message"
    let codeword := encode setup message (← budgetOf input) symbolBits
      (← field Scheme input "scheme") (← field Sizing input "sizing")
    return codeword.map fun symbols => [("codeword", toJson (Spelt.mk symbolBits symbols))]⟩,
  ⟨"decode", fun input => do
    return (decode setup (← bitsAt input "word")).map fun message =>
      [("message", toJson (Spelt.mk message.symbolBits message.symbols))]⟩]

def functions : List Offer := [
  -- `offer%` would fill in the default arguments of these two.
  ⟨"Exchange.sketch", Callable.call fun x budget symbolBits scheme =>
    Exchange.sketch setup x budget symbolBits scheme⟩,
  ⟨"Exchange.recover", Callable.call fun received y yIsBits =>
    Exchange.recover setup received y yIsBits⟩,
  offer% Field.positions, offer% Field.columnBits, offer% Field.inverse, offer% locator,
  offer% evaluate, offer% minusMultiple, offer% withRoots, offer% withoutRoot, offer% weightedSum,
  offer% powerSums, offer% valueAt, offer% minimalPolynomial,
  offer% syndromes, offer% errorPositions, offer% differences, offer% correct,
  offer% columnSyndromes, offer% correctRows,
  offer% syndromesNeeded via fun f (received : List (Option Row)) => f received,
  offer% lostBound, offer% forgedBound, offer% sparePackets, offer% strippedEdits,
  offer% strippedChanges, offer% dividedUp, offer% Shape.spare, offer% Shape.allowed,
  offer% Code.shapeFor, offer% storedShape, offer% Request.covered, offer% Request.schemes,
  offer% Request.elements via fun f request => f request setup, offer% mayWrap,
  offer% payloadElements,
  offer% Code.stored, offer% Framing.wordBits, offer% Framing.elementBits,
  offer% Framing.packetBits, offer% Framing.mostPackets, offer% isValid, offer% writePacket,
  offer% readPacket, offer% occurrences, offer% findPackets, offer% without, offer% stripped,
  offer% completed, offer% toPackets, offer% spelt, offer% votes, offer% elected,
  offer% receivedRows, offer% fromPackets, offer% strippedScript,
  offer% Code.xor, offer% keyed, offer% ruledOut, offer% leastKey, offer% stream, offer% isClean,
  offer% generated via (· sha256), offer% firstSeed via (· sha256),
  offer% chooseMask via (· sha256), offer% masked via (· sha256),
  offer% writePayload, offer% readPayload via (· setup), offer% readContents via (· setup),
  offer% encode via (· setup), offer% decode via (· setup)]

end Adapter.Code
