import BlockEdit.Model.Code.Payload
import BlockEdit.Model.Code.Scrambling
import BlockEdit.Model.Exchange

/-! Algorithms 5.1 and 5.2, as they are stored: the real framing, over any scheme. -/

namespace BlockEdit.Code

/-- A decoder's result. It was not told whether the symbols are bytes or bits. -/
structure Message where
  symbols : Symbols
  symbolBits : Nat
  deriving DecidableEq, Repr

/-- Algorithm 5.1, step 1. Only `parsing` needs the generator; the others need no marker. -/
def chooseMask (sha : Sha) (scheme : Scheme) (bits checksum : Symbols) : Option Nat :=
  if scheme = .parsing then firstSeed sha stored.marker bits checksum
  else some (leastKey stored.marker bits)

/-- The bits with the mask put on, or taken off. -/
def masked (sha : Sha) (scheme : Scheme) (mask : Nat) (bits checksum : Symbols) : Symbols :=
  if scheme = .parsing then generated sha bits checksum mask else keyed bits mask markerBits

/-- The packets that carry these contents, in the message's own symbols. -/
def Contents.packets (contents : Contents) : Symbols :=
  let (shape, payload) := writePayload contents
  fromBits (spelt stored (toPackets stored shape payload)) contents.sketch.header.symbolBits

/-- Algorithm 5.1: the masked message, then the packets. `none` if the encoder refuses: beyond the
format's limits, or if none of its seeds will do. -/
def encode (setup : Setup) (message : Symbols) (budget : Budget) (symbolBits : Nat)
    (scheme : Scheme) (sizing : Sizing) : Option Symbols := do
  let request : Request := ⟨message.length, symbolBits, budget, sizing⟩
  guard (scheme ∈ request.schemes)
  let bits := toBits message symbolBits
  let checksum := digest setup.sha message symbolBits
  let mask ← chooseMask setup.sha scheme bits checksum
  let x := fromBits (masked setup.sha scheme mask bits checksum) symbolBits
  let contents := Contents.mk scheme mask budget checksum
  let sketch ← Exchange.sketch setup x (request.covered scheme) symbolBits scheme sizing []
    fun sketch => (contents sketch).packets
  guard ((writePayload (contents sketch)).1.total ≤ stored.mostPackets)
  some (x ++ (contents sketch).packets)

/-- Algorithm 5.2, steps 1 to 4, on the received bits. -/
def readContents (setup : Setup) (received : Symbols) : Option Contents := do
  let (shape, payload) ← fromPackets stored (found stored received)
  readPayload setup shape payload

/-- Algorithm 5.2, on the received bits: a message with the packets' digest, or `none`. -/
def decode (setup : Setup) (received : Symbols) : Option Message := do
  let contents ← readContents setup received
  let symbolBits := contents.sketch.header.symbolBits
  let x ← if contents.scheme = .pruning
    then Exchange.recover setup contents.sketch (fromBits received symbolBits)
    else Exchange.recover setup contents.sketch (stripped stored received) (yIsBits := true)
  let bits := masked setup.sha contents.scheme contents.mask (toBits x symbolBits) contents.digest
  guard (digest setup.sha bits 1 = contents.digest)
  some ⟨fromBits bits symbolBits, symbolBits⟩

end BlockEdit.Code
