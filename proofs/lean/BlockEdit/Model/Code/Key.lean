import BlockEdit.Model.Strings
import BlockEdit.Model.Table

/-! The repeating key that keeps the marker out of the message part. -/

namespace BlockEdit.Code

/-- The bits, each added to the next of the stream. -/
def xor (bits stream : Symbols) : Symbols := List.zipWith (· ^^^ ·) bits stream

/-- The bits under a repeating key. Doing it twice gives them back. -/
def keyed (bits : Symbols) (key keyBits : Nat) : Symbols :=
  let period := bitsOf key keyBits
  xor bits ((List.range bits.length).map fun position => period.getD (position % keyBits) 0)

/-- The one key, as long as the marker, that turns the window at `start` into the marker. -/
def ruledOut (marker window : Symbols) (start : Nat) : Nat :=
  let needed := xor window marker
  let turn := marker.length - start % marker.length
  number (needed.drop turn ++ needed.take turn)

/-- For each window, the key that it rules out. -/
def takenKeys (marker bits : Symbols) : List Nat :=
  (windows bits marker.length).mapIdx fun start window => ruledOut marker window start

/-- How `takenKeys` runs: it never holds more than one window. -/
def arrayTakenKeys (marker bits : Symbols) : List Nat :=
  let array := bits.toArray
  (List.range (bits.length + 1 - marker.length)).map fun start =>
    ruledOut marker (arrayWindow array marker.length start) start

@[csimp] theorem takenKeys_eq_arrayTakenKeys : takenKeys = arrayTakenKeys := by
  funext marker bits
  apply List.ext_getElem <;> simp [takenKeys, arrayTakenKeys, windows, arrayWindow_eq]

/-- The least key that leaves no marker at any offset. -/
def leastKey (marker bits : Symbols) : Nat :=
  let keys := takenKeys marker bits
  let taken := Table.ofKeys keys
  (List.range keys.length).findIdx (!taken.contains ·)

end BlockEdit.Code
