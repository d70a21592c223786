import Lean.Data.Json
import BlockEdit.Promises

/-! How values are spelt in JSON, and the two kinds of entry in the adapter's tables. -/

namespace Adapter
open Lean (Json FromJson ToJson fromJson? toJson)
open BlockEdit

/-- A number that a double may not hold, spelt as a string of decimal digits. -/
structure Word where
  value : Nat

instance : ToJson Word := ⟨fun word => .str (toString word.value)⟩

instance : FromJson Word where
  fromJson? json := do
    let some value := (← json.getStr?).toNat? | throw "a word consists of digits"
    return ⟨value⟩

/-- A string of bytes, spelt `0x…`, or of bits, spelt `0b…`. -/
structure Spelt where
  symbolBits : Nat
  symbols : Symbols

instance : ToJson Spelt where
  toJson
    | ⟨1, bits⟩ => .str ("0b" ++ String.ofList (bits.map Nat.digitChar))
    | ⟨_, bytes⟩ =>
      .str ("0x" ++ String.ofList (bytes.flatMap fun b => [b / 16, b % 16].map Nat.digitChar))

instance : FromJson Spelt where
  fromJson? json := do
    let digit (c : Char) := if c.isDigit then c.toNat - '0'.toNat else c.toNat - 'a'.toNat + 10
    match (← json.getStr?).toList with
    | '0' :: 'b' :: digits => return ⟨1, digits.map digit⟩
    | '0' :: 'x' :: digits =>
      return ⟨8, (blocks digits 2).map (List.foldl (fun byte c => 16 * byte + digit c) 0)⟩
    | _ => throw "a string begins with 0x or 0b"

deriving instance FromJson, ToJson for Budget, Scheme, Sizing, Header

/-- One field of a request's input. -/
def field (α : Type) [FromJson α] (input : Json) (name : String) : Except String α :=
  input.getObjValAs? α name

/-- The edit that a JSON object stands for. `symbols` reads what an insertion inserts. -/
def editOf (symbols : Json → Except String Symbols) (json : Json) : Except String (Edit Nat) := do
  let number := field Nat json
  match ← field String json "kind" with
  | "insert" => return .insert (← number "at") (← symbols (← json.getObjVal? "symbols"))
  | "delete" => return .delete (← number "at") (← number "length")
  | "move" => return .move (← number "start") (← number "middle") (← number "end")
  | kind => throw s!"no edit is called {kind}"

instance : FromJson (Edit Nat) := ⟨editOf fromJson?⟩

instance : ToJson (Edit Nat) where
  toJson
    | .insert position symbols =>
      .mkObj [("kind", "insert"), ("at", toJson position), ("symbols", toJson symbols)]
    | .delete position size =>
      .mkObj [("kind", "delete"), ("at", toJson position), ("length", toJson size)]
    | .move start middle stop => .mkObj
      [("kind", "move"), ("start", toJson start), ("middle", toJson middle), ("end", toJson stop)]

/-- An operation of the conformance protocol. It gives the fields of its output, or `none` to
reject. An error means that the request was malformed, and ends the adapter. -/
structure Operation where
  name : String
  run : (input : Json) → Except String (Option (List (String × Json)))

/-- What can be applied to a list of JSON arguments. -/
class Callable (α : Type) where
  call : α → List Json → Except String Json

instance {α : Type} [ToJson α] : Callable α where
  call value rest := if rest.isEmpty then pure (toJson value) else throw "too many arguments"

instance {α β : Type} [FromJson α] [Callable β] : Callable (α → β) where
  call
    | f, first :: rest => do Callable.call (f (← fromJson? first)) rest
    | _, [] => throw "too few arguments"

/-- A function of the model, offered for comparison with the spec's. -/
structure Offer where
  name : String
  call : List Json → Except String Json

/-- `g f`, with the type of `f` known by the time that `g` is read. -/
def through {α β : Type} (f : α) (g : α → β) : β := g f

/-- `offer% f` offers `f` under its own name. With `via g`, `g f` is what is called: `g` fixes or
builds those arguments that JSON cannot hold. -/
syntax "offer% " ident (" via " term)? : term

macro_rules
  | `(offer% $f) => `(Offer.mk $(Lean.quote f.getId.toString) (Callable.call $f))
  | `(offer% $f via $g) =>
    `(Offer.mk $(Lean.quote f.getId.toString) (Callable.call (through $f $g)))

end Adapter
