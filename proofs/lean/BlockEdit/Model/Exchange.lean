import BlockEdit.Model.Container
import BlockEdit.Model.Pruning.Stored

/-! Document exchange from end to end, under any scheme. -/

namespace BlockEdit.Exchange

/-- What the scheme that the header names makes of x. -/
def attempt (setup : Setup) (header : Header) (x : Symbols) (copies : List Symbols)
    (suffix : Sketch → Symbols) : Attempt :=
  match header.scheme with
  | .whole => .refused
  | .pruning => Pruning.Stored.sketch setup.sha header x copies suffix
  | scheme =>
    if header.sizing = .guaranteed ∧ x.length * header.symbolBits ≤ maxPaperBits
    then (setup.paper scheme).sketch header (toBits x header.symbolBits) else .refused

/-- The sketch that carries x whole. -/
def carrying (header : Header) (x : Symbols) : Sketch :=
  { header := { header with scheme := .whole }, carried := packed x header.symbolBits }

/-- Alice's message, or `none` if she refuses. It carries x whole where the scheme's sketch would
be longer than x. -/
def sketch (setup : Setup) (x : Symbols) (budget : Budget) (symbolBits : Nat := 8)
    (scheme : Scheme := .pruning) (sizing : Sizing := .guaranteed) (copies : List Symbols := [])
    (suffix : Sketch → Symbols := fun _ => []) : Option Sketch :=
  let header : Header :=
    { scheme, sizing, symbolBits, length := x.length, budget
      digest := digest setup.sha x symbolBits }
  let whole := carrying header x
  if header.allowed ∧ (sizing = .against ↔ copies ≠ []) then
    match attempt setup header x copies suffix with
    | .made made => some (if whole.carried.length < (writeSketch made).length then whole else made)
    | .carry => some whole
    | .refused => none
  else none

/-- Bob's result, before he checks its digest. -/
def unchecked (setup : Setup) (received : Sketch) (y : Symbols) (yIsBits : Bool) :
    Option Symbols :=
  let header := received.header
  match header.scheme with
  | .whole => some (unpacked received.carried header.symbolBits header.length)
  | .pruning => Pruning.Stored.recover setup.sha received y
  | scheme =>
    let bits := if yIsBits then y else toBits y header.symbolBits
    if lengthsAgree header bits.length
    then ((setup.paper scheme).recover received bits).map (fromBits · header.symbolBits) else none

/-- Bob's result: a string with the sketch's digest, or `none`. The paper's schemes can take y as
bits, of any number, even if x consists of bytes. -/
def recover (setup : Setup) (received : Sketch) (y : Symbols) (yIsBits := false) : Option Symbols :=
  (unchecked setup received y yIsBits).filter fun x =>
    digest setup.sha x received.header.symbolBits = received.header.digest

/-- The writer: the bytes of a `pruning` sketch of x, or `none` if Alice refuses. -/
def write (setup : Setup) (x : Symbols) (budget : Budget) (symbolBits : Nat) (sizing : Sizing)
    (copies : List Symbols := []) : Option Symbols :=
  (sketch setup x budget symbolBits .pruning sizing copies).map writeSketch

/-- The reader: what Bob makes of these bytes and his copy. -/
def read (setup : Setup) (bytes y : Symbols) : Option Symbols :=
  (readSketch setup bytes).bind (recover setup · y)

end BlockEdit.Exchange
