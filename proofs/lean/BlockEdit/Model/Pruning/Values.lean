import BlockEdit.Model.Algebra.Hashing
import BlockEdit.Model.Algebra.ReedSolomon
import BlockEdit.Model.Capacity.Pruning
import BlockEdit.Model.Table

/-! What Bob wants to learn at each level, and when a seed lets him. -/

namespace BlockEdit.Pruning

/-- How windows are read at one level. -/
structure Reader where
  hash : Hash
  level : Level
  symbolBits : Nat

namespace Reader

/-- How many field elements make up one value. -/
def columns (reader : Reader) : Nat :=
  reader.level.columns reader.symbolBits reader.hash.field.columnBits

/-- The value of a window: its contents at the last level, else its left half's hash. -/
def value (reader : Reader) (window : Symbols) : Symbols :=
  if reader.level.last then window else [reader.hash (window.take (reader.level.size / 2))]

/-- The value of every window. -/
def values (reader : Reader) (text : Symbols) : List Symbols :=
  let size := reader.level.size
  if reader.level.last then windows text size
  else ((reader.hash.ofWindows text (size / 2)).take (text.length + 1 - size)).map ([·])

/-- The hash and the value of every window. -/
def read (reader : Reader) (text : Symbols) : List (Nat × Symbols) :=
  (reader.hash.ofWindows text reader.level.size).zip (reader.values text)

/-- A value as field elements: contents are cut into columns, and a hash is one already. -/
def row (reader : Reader) (value : Symbols) : Row :=
  if reader.level.last then fromBits (toBits value reader.symbolBits) reader.hash.field.columnBits
  else value

/-- The hash of each block of x. -/
def blockHashes (reader : Reader) (x : Symbols) : List Nat :=
  (blocks x reader.level.size).map reader.hash

/-- The value of each block of x, and of its tail if that has one. -/
def blockRows (reader : Reader) (x : Symbols) : List Row :=
  let size := reader.level.size
  ((blocks (padded x size) size).take reader.level.values).map fun block =>
    reader.row (reader.value block)

end Reader

/-- Whether each window of `text` that hashes like a block of x has that block's value.

The text begins with x. It is x alone for a sketch, and the whole codeword for a code. -/
def isFaithful (reader : Reader) (x text : Symbols) : Bool :=
  let wanted := Table.ofList <| (blocks x reader.level.size).map fun block =>
    (reader.hash block, reader.value block)
  (reader.read text).all fun (hash, value) => (wanted.find hash).getD value = value

end BlockEdit.Pruning
