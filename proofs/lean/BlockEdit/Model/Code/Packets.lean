import BlockEdit.Model.Code.Framing

/-! The outer code, which stands in for Theorem 2.9's: indexed rows of a Reed–Solomon code. -/

namespace BlockEdit.Code

/-- The field elements that the packets carry. -/
abbrev Payload := List Nat

/-- The rows in reach of these that give N − K zero syndromes in each column. -/
def completed (framing : Framing) (shape : Shape) (rows : List (Option Row)) : Option (List Row) :=
  let zeros := List.replicate (shape.spare * framing.columns) 0
  correctRows framing.field rows zeros framing.columns

/-- K rows of payload and zeros, then the spare rows, found as if they had been erased. -/
def toPackets (framing : Framing) (shape : Shape) (payload : Payload) : List Packet :=
  let known := blocks (padded payload (shape.rows * framing.columns)) framing.columns
  let rows := completed framing shape (known.map some ++ List.replicate shape.spare none)
  (rows.getD []).mapIdx (Packet.mk shape)

/-- The paper's sketch part: the packets, one after another. -/
def spelt (framing : Framing) (packets : List Packet) : Symbols :=
  packets.flatMap (writePacket framing)

/-- How many different indices declare the shape. Copies therefore count once. -/
def votes (packets : List Packet) (shape : Shape) : Nat :=
  ((packets.filter (·.shape = shape)).map (·.index)).eraseDups.length

/-- The one shape with the most votes, if it has at least K. No runner-up is ever tried. -/
def elected (packets : List Packet) : Option Shape :=
  let shapes := (packets.map (·.shape)).eraseDups
  shapes.find? fun leader =>
    let most := votes packets leader
    leader.rows ≤ most ∧ ∀ rival ∈ shapes, rival ≠ leader → votes packets rival < most

/-- The row at each index. `none` is an erasure: no packet has the index, or two disagree. -/
def receivedRows (shape : Shape) (packets : List Packet) : List (Option Row) :=
  (List.range shape.total).map fun index =>
    let offers := (packets.filter fun packet => packet.shape = shape ∧ packet.index = index)
    (offers.head?.map (·.row)).filter fun row => offers.all (·.row = row)

/-- The shape and the payload with its zeros, or `none` (Algorithm 5.2, step 3). -/
def fromPackets (framing : Framing) (packets : List Packet) : Option (Shape × Payload) := do
  let shape ← elected packets
  let rows ← completed framing shape (receivedRows shape packets)
  some (shape, (rows.take shape.rows).flatten)

end BlockEdit.Code
