import BlockEdit.Model.Algebra.ReedSolomon
import BlockEdit.Model.Capacity.Code

/-! How a packet is spelt, so that it can be found at any bit offset. -/

namespace BlockEdit.Code

/-- A packet is the marker, then words that each end in a 1. The marker stands for the paper's buf.
It opens with a word's length of zeros and then a 1, it ends in a 1, and what follows the zeros is
no longer than they are. -/
structure Framing where
  marker : Symbols
  numberBits : Nat
  columns : Nat
  field : Field

namespace Framing

/-- The length of a word, which is that of the marker's run of zeros. -/
def wordBits (framing : Framing) : Nat := framing.marker.idxOf 1

/-- How many bits hold any element. -/
def elementBits (framing : Framing) : Nat := bitLength framing.field.prime

/-- The length of every packet. -/
def packetBits (framing : Framing) : Nat :=
  let data := 3 * framing.numberBits + framing.columns * framing.elementBits
  framing.marker.length + dividedUp data (framing.wordBits - 1) * framing.wordBits

/-- N has to fit into a number, and each packet needs a locator. -/
def mostPackets (framing : Framing) : Nat :=
  min (2 ^ framing.numberBits - 1) framing.field.positions

end Framing

/-- The framing of every stored codeword. -/
def stored : Framing :=
  ⟨bitsOf storedMarker markerBits, storedNumberBits, storedColumns, goldilocks⟩

/-- One row of the outer code, with its index and the shape of that code. -/
structure Packet where
  shape : Shape
  index : Nat
  row : Row
  deriving DecidableEq, Repr

/-- Whether the numbers are in range. -/
def isValid (framing : Framing) (packet : Packet) : Bool :=
  packet.shape.allowed ∧ packet.index < packet.shape.total
    ∧ packet.shape.total ≤ framing.mostPackets ∧ ∀ e ∈ packet.row, e < framing.field.prime

/-- The marker; then K, N, i, the elements and zeros, with a 1 at the end of each word. -/
def writePacket (framing : Framing) (packet : Packet) : Symbols :=
  let numbers := [packet.shape.rows, packet.shape.total, packet.index]
  let data := toBits numbers framing.numberBits ++ toBits packet.row framing.elementBits
  let size := framing.wordBits - 1
  framing.marker ++ (blocks (padded data size) size).flatMap (· ++ [1])

/-- The valid packet that is spelt exactly so, if any. Such bits are *well-formed*. -/
def readPacket (framing : Framing) (bits : Symbols) : Option Packet := do
  guard (bits.length = framing.packetBits)
  let data := (blocks (bits.drop framing.marker.length) framing.wordBits).flatMap (·.dropLast)
  let split := 3 * framing.numberBits
  let [rows, total, index] := fromBits (data.take split) framing.numberBits | none
  let row := (fromBits (data.drop split) framing.elementBits).take framing.columns
  let packet : Packet := ⟨⟨rows, total⟩, index, row⟩
  if isValid framing packet ∧ writePacket framing packet = bits then some packet else none

/-- Every position at which the marker starts. -/
def occurrences (marker bits : Symbols) : List Nat :=
  (List.range (bits.length + 1 - marker.length)).filter (window bits marker.length · = marker)

/-- Whether these symbols stand in the array from `start` on. It stops at a difference. -/
def standsAt (array : Array Nat) (start : Nat) : Symbols → Bool
  | [] => true
  | symbol :: rest => array[start]? = some symbol && standsAt array (start + 1) rest

/-- How `occurrences` runs. -/
def arrayOccurrences (marker bits : Symbols) : List Nat :=
  let array := bits.toArray
  (List.range (bits.length + 1 - marker.length)).filter (standsAt array · marker)

@[csimp] theorem occurrences_eq_arrayOccurrences : occurrences = arrayOccurrences := by
  funext marker bits
  refine List.filter_congr fun start member => ?_
  clear member
  induction marker generalizing start with
  | nil => rfl
  | cons symbol rest ih =>
    rw [standsAt, ← ih, List.getElem?_toArray, ← List.head?_drop, window, window, ← List.tail_drop]
    cases bits.drop start <;> simp <;> rfl

/-- The well-formed packets, with where they start (Algorithm 5.2, steps 1 and 2). -/
def findPackets (framing : Framing) (bits : Symbols) : List (Nat × Packet) :=
  (occurrences framing.marker bits).filterMap fun start =>
    (readPacket framing (window bits framing.packetBits start)).map (start, ·)

/-- The well-formed packets of a word, from left to right. -/
def found (framing : Framing) (received : Symbols) : List Packet :=
  (findPackets framing received).map (·.2)

/-- For each position, whether it lies outside all windows of this size at these starts. -/
def outside (length : Nat) (starts : List Nat) (size : Nat) : List Bool :=
  (List.range length).map fun position =>
    starts.all fun start => position < start ∨ start + size ≤ position

/-- The string without the windows of this size that start at these positions. -/
def without (string : Symbols) (starts : List Nat) (size : Nat) : Symbols :=
  ((string.zip (outside string.length starts size)).filter (·.2)).map (·.1)

/-- The word without its well-formed packets. Any other marker stays (Algorithm 5.2, step 2). -/
def stripped (framing : Framing) (bits : Symbols) : Symbols :=
  without bits ((findPackets framing bits).map (·.1)) framing.packetBits

end BlockEdit.Code
