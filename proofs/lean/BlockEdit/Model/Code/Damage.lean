import BlockEdit.Model.Code.Framing
import BlockEdit.Model.Pruning.Damage

/-! What edits to a codeword do to its message part, once the packets are stripped (Lemma 5.6). -/

namespace BlockEdit.Code

/-- The deletions and moves, as they act on the message's own bits and no others. `own` says which
bits those are. -/
def projected (own : List Bool) : Script → Script
  | [] => []
  | edit :: rest =>
    let before (position : Nat) := (own.take position).count true
    let later := projected (applyEdit (edit.map fun _ => false) own) rest
    match edit with
    | .insert .. => later
    | .delete position size =>
      .delete (before position) ((window own size position).count true) :: later
    | .move start middle stop => .move (before start) (before middle) (before stop) :: later

/-- The edits that replace `swallowed` bits at `position` by those that are `staying`. -/
def replacing (position swallowed : Nat) (staying : Symbols) : Script :=
  (if swallowed = 0 then [] else [.delete position swallowed])
    ++ (if staying = [] then [] else [.insert position staying])

/-- Delete the message's bits that went with a forged packet; insert the other bits that stay.

Each received bit comes with whether it is the message's own, and whether stripping keeps it. The
first three arguments describe the bits since the last one of which both hold. -/
def sideEffects (position swallowed : Nat) (staying : Symbols) :
    List ((Nat × Bool) × Bool) → Script
  | [] => replacing position swallowed staying
  | ((_, true), true) :: rest =>
    replacing position swallowed staying ++ sideEffects (position + staying.length + 1) 0 [] rest
  | ((_, true), false) :: rest => sideEffects position (swallowed + 1) staying rest
  | ((bit, false), true) :: rest => sideEffects position swallowed (staying ++ [bit]) rest
  | ((_, false), false) :: rest => sideEffects position swallowed staying rest

/-- Edits that turn the message part into the received word without its packets. `script` made
`received` out of a codeword of `length` bits. -/
def strippedScript (framing : Framing) (script : Script) (length messageLength : Nat)
    (received : Symbols) : Script :=
  let ownAtFirst := (List.range length).map (decide <| · < messageLength)
  let own := (apply (script.map (Edit.map fun _ => false)) ownAtFirst).getD []
  let starts := (findPackets framing received).map (·.1)
  let kept := outside received.length starts framing.packetBits
  projected ownAtFirst script ++ sideEffects 0 0 [] ((received.zip own).zip kept)

end BlockEdit.Code
