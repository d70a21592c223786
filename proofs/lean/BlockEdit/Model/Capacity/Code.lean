import BlockEdit.Model.Capacity.Headers

/-! The sizes of the code. Lengths are in bits, unless a name says otherwise. -/

namespace BlockEdit.Code

abbrev storedMarker : Nat := 0x00000000B10CED17
abbrev markerBits : Nat := 64
abbrev storedNumberBits : Nat := 24
abbrev storedColumns : Nat := 10
abbrev storedPacketBits : Nat := 800

/-- Spare packets for each that holds payload. It ties a decoder's work to its input's length. -/
abbrev maxSpareRatio : Nat := 16

/-- How many bytes of the payload's text go into one element. -/
abbrev textBytes : Nat := 7

/-- How many packets k edits can cut or delete. -/
def lostBound (k deleted packetBits : Nat) : Nat := Pruning.homelessBound k deleted packetBits

/-- How many well-formed packets, other than the encoder's, k edits can make. -/
def forgedBound (k inserted packetBits : Nat) : Nat := Pruning.novelBound k inserted packetBits

/-- N − K: one for each packet that is lost and one for each that is forged. -/
def sparePackets (k t packetBits : Nat) : Nat := 6 * k + t / packetBits

/-- How many edits lead from the message part to the received word without its packets. -/
def strippedEdits (k : Nat) : Nat := 7 * k

/-- How much those edits insert and delete, in the unit of t and of `packetLength`. -/
def strippedChanges (k t packetLength : Nat) : Nat := t + 6 * k * packetLength

/-- ⌈total / size⌉. -/
def dividedUp (total size : Nat) : Nat := (total + size - 1) / size

/-- A codeword has `total` packets (N), and the first `rows` (K) hold the payload. -/
structure Shape where
  rows : Nat
  total : Nat
  deriving DecidableEq, Repr

/-- N − K. -/
def Shape.spare (shape : Shape) : Nat := shape.total - shape.rows

/-- Whether a well-formed packet may declare it. -/
def Shape.allowed (shape : Shape) : Bool :=
  1 ≤ shape.rows ∧ shape.rows ≤ shape.total ∧ shape.total ≤ (1 + maxSpareRatio) * shape.rows

/-- The least allowed shape with room for a payload and this many spare packets. -/
def shapeFor (elements spare columns : Nat) : Shape :=
  let rows := max 1 (max (dividedUp elements columns) (dividedUp spare maxSpareRatio))
  ⟨rows, rows + spare⟩

/-- The shape of a stored codeword. -/
def storedShape (elements : Nat) (budget : Budget) (symbolBits : Nat) : Shape :=
  shapeFor elements (sparePackets budget.k (budget.t * symbolBits) storedPacketBits) storedColumns

/-- What an encoder is asked for. `length` and `budget.t` count symbols. -/
structure Request where
  length : Nat
  symbolBits : Nat
  budget : Budget
  sizing : Sizing

namespace Request

/-- The sketch's budget. `pruning` strips nothing, so it needs no more than was asked. -/
def covered (request : Request) (scheme : Scheme) : Budget :=
  let ⟨k, t⟩ := request.budget
  if scheme = .pruning then request.budget
  else ⟨strippedEdits k, strippedChanges k t (storedPacketBits / request.symbolBits)⟩

/-- The schemes that reach this length and budget, and have this sizing. -/
def schemes (request : Request) : List Scheme :=
  let small := request.length * request.symbolBits ≤ maxPaperBits
  let paper := if small ∧ request.sizing = .guaranteed then [.matching, .parsing] else []
  let offered := if request.sizing = .against then [] else .pruning :: paper
  offered.filter fun scheme => withinLimits request.length (request.covered scheme)

/-- How many elements the scheme's sketch has, or `none` if the scheme makes none. -/
def sketchElements (request : Request) (setup : Setup) (scheme : Scheme) : Option Nat :=
  let ⟨length, symbolBits, _, sizing⟩ := request
  let covered := request.covered scheme
  if scheme = .pruning then some (Pruning.bestPlan length symbolBits covered sizing).elements
  else elementCount setup ⟨scheme, sizing, symbolBits, length, covered, [], [0]⟩

/-- The payload's length, leaving out its headers: the sketch, or else the message. -/
def elements (request : Request) (setup : Setup) (scheme : Scheme) : Nat :=
  let size := dividedUp (request.length * request.symbolBits) 8
  ((request.sketchElements setup scheme).filter (· * elementBytes < size)).getD
    (dividedUp size textBytes)

end Request

/-- Whether a codeword over this scheme and for this budget may hold a sketch with the header. -/
def mayWrap (scheme : Scheme) (budget : Budget) (header : Header) : Bool :=
  let request : Request := ⟨header.length, header.symbolBits, budget, header.sizing⟩
  scheme ∈ request.schemes ∧ (header.scheme = scheme ∨ header.scheme = .whole)
    ∧ header.budget = request.covered scheme

end BlockEdit.Code
