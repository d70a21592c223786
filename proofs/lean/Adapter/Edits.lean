import Adapter.Wire

/-! Strings and edits. -/

namespace Adapter.Edits
open Lean (Json fromJson? toJson)
open BlockEdit

def operations : List Operation := [
  ⟨"apply", fun input => do
    let x ← field Spelt input "x"
    let edits ← field (List Json) input "script"
    let script ← edits.mapM (editOf fun json => Spelt.symbols <$> fromJson? json)
    return (apply script x.symbols).map fun y =>
      [("y", toJson { x with symbols := y }), ("k", toJson (cost script).k),
        ("t", toJson (cost script).t)]⟩]

def functions : List Offer := [
  offer% windows via fun f (x : Symbols) => f x,
  offer% blocks via fun f (x : Symbols) => f x,
  offer% padded, offer% toBits, offer% number, offer% fromBits, offer% packed, offer% unpacked,
  offer% inRange via fun f (edit : Edit Nat) => f edit,
  offer% applyEdit via fun f (edit : Edit Nat) => f edit,
  offer% apply via fun f (script : Script) => f script,
  offer% inserted via fun f (script : Script) => f script,
  offer% deleted via fun f (script : Script) => f script,
  offer% cost via fun f (script : Script) => f script,
  offer% within via fun f (script : Script) => f script]

end Adapter.Edits
