import BlockEdit.Model.Algebra.Field
import BlockEdit.Model.Capacity.Headers
import BlockEdit.Model.Crc32

/-! The bytes of a sketch, for every scheme: head, field elements, CRC-32.

A reader gives `none` where the spec's raises `Malformed`. -/

namespace BlockEdit

namespace Container
def magic : Symbols := [0x89, 0x42, 0x45, 0x53]
def version : Nat := 1
def schemes : List Scheme := [.whole, .pruning, .matching, .parsing]
def sizings : List Sizing := [.guaranteed, .compact, .against]
def varintBytes : Nat := 9
end Container

open Container

/-- Seven bits to a byte, the low ones first. A set top bit says that more follow. -/
def varint (value : Nat) : Symbols :=
  if value < 128 then [value] else (128 + value % 128) :: varint (value / 128)

/-- The first `size` bytes, and the rest. -/
def splitBytes (data : Symbols) (size : Nat) : Option (Symbols × Symbols) :=
  if size ≤ data.length then some (data.take size, data.drop size) else none

/-- The first number, in its shortest form and in at most `room` bytes, and the rest. -/
def splitVarint : Symbols → (room : Nat) → Option (Nat × Symbols)
  | byte :: data, room + 1 =>
    if byte < 128 then some (byte, data) else do
      let (high, data) ← splitVarint data room
      if high = 0 then none else some (byte % 128 + 128 * high, data)
  | _, _ => none

/-- The first `count` numbers, and the rest. -/
def splitVarints (data : Symbols) : (count : Nat) → Option (List Nat × Symbols)
  | 0 => some ([], data)
  | count + 1 => do
    let (value, data) ← splitVarint data varintBytes
    let (values, data) ← splitVarints data count
    some (value :: values, data)

/-- Everything that precedes the field elements. -/
def writeHead (sketch : Sketch) : Symbols :=
  let header := sketch.header
  magic ++ [version, schemes.idxOf header.scheme, sizings.idxOf header.sizing, header.symbolBits]
    ++ [header.length, header.budget.k, header.budget.t].flatMap varint
    ++ header.digest
    ++ varint header.parameters.length
    ++ header.parameters.flatMap varint
    ++ sketch.carried

/-- The header as it is spelt, whatever rules it breaks, and the bytes after it. -/
def splitHeader (data : Symbols) : Option (Header × Symbols) := do
  let (start, data) ← splitBytes data magic.length
  let ([stated, scheme, sizing, symbolBits], data) ← splitBytes data 4 | none
  guard (start = magic ∧ stated = version)
  let ([length, k, t], data) ← splitVarints data 3 | none
  let (digest, data) ← splitBytes data 32
  let (listed, data) ← splitVarint data varintBytes
  guard (listed ≤ maxParameters)
  let (parameters, data) ← splitVarints data listed
  let scheme ← schemes[scheme]?
  let sizing ← sizings[sizing]?
  some ({ scheme, sizing, symbolBits, length, budget := ⟨k, t⟩, digest, parameters }, data)

/-- A sketch without its elements, how many it should have, and the bytes after its head. -/
def splitHead (setup : Setup) (data : Symbols) : Option (Sketch × Nat × Symbols) := do
  let (header, data) ← splitHeader data
  let count ← elementCount setup header
  let (carried, data) ← splitBytes data (carriedBytes header)
  some ({ header, carried }, count, data)

/-- The stored form. -/
def writeSketch (sketch : Sketch) : Symbols :=
  let data := writeHead sketch ++ sketch.elements.flatMap (toBytes elementBytes)
  data ++ toBytes 4 (crc32 data)

/-- The sketch stored in exactly these bytes. -/
def readSketch (setup : Setup) (data : Symbols) : Option Sketch := do
  let (head, count, rest) ← splitHead setup data
  let (body, checksum) ← splitBytes rest (count * elementBytes)
  guard (checksum = toBytes 4 (crc32 (data.take (data.length - 4))))
  let elements := (blocks body elementBytes).map fromBytes
  guard (elements.all (· < goldilocks.prime))
  some { head with elements }

end BlockEdit
