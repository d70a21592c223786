import BlockEdit.Proofs.Code.Mask
import BlockEdit.Proofs.Code.Payload
import BlockEdit.Proofs.Code.Vote
import BlockEdit.Proofs.Edits.Images

/-! What holds of a stored codeword over any scheme: the sketch arrives, and if Bob rebuilds the
message part from it, the decoder returns the message. -/

namespace BlockEdit.Code

theorem guard_eq_some {condition : Prop} [Decidable condition] {result : Unit} :
    (guard condition : Option Unit) = some result ↔ condition := by
  by_cases holds : condition <;> simp [guard, holds, failure]

theorem stored_isSound : stored.IsSound :=
  ⟨fits_bitsOf _ _, by decide +kernel, by decide +kernel, by decide +kernel, by decide,
    goldilocks_hasLocators⟩

theorem stored_packetBits : stored.packetBits = storedPacketBits := by decide +kernel

theorem stored_mostPackets : stored.mostPackets = 2 ^ 24 - 1 := by decide +kernel

theorem fits_spelt (packets : List Packet) : Fits 1 (spelt stored packets) :=
  fits_flatMap (fits_writePacket stored_isSound) _

theorem Contents.fits_packets (contents : Contents) :
    Fits contents.sketch.header.symbolBits contents.packets :=
  fits_fromBits (fits_spelt _) _

theorem padded_of_dvd {x : Symbols} {size : Nat} (full : size ∣ x.length) : padded x size = x := by
  simp [padded, Nat.mod_eq_zero_of_dvd full]

theorem toBits_fromBits_of_dvd {bits : Symbols} {width : Nat} (fits : Fits 1 bits)
    (whole : width ∣ bits.length) : toBits (fromBits bits width) width = bits := by
  rcases Nat.eq_zero_or_pos width with rfl | positive
  · rw [List.eq_nil_of_length_eq_zero (Nat.zero_dvd.1 whole)]; rfl
  · rw [toBits_fromBits positive fits, padded_of_dvd whole]

theorem toBits_one {bits : Symbols} (fits : Fits 1 bits) : toBits bits 1 = bits := by
  induction bits with
  | nil => rfl
  | cons bit rest ih =>
    have ⟨small, later⟩ := fits_cons.1 fits
    show bit >>> 0 % 2 :: toBits rest 1 = _
    rw [ih later, Nat.shiftRight_zero, Nat.mod_eq_of_lt small]

theorem digest_toBits (sha : Sha) (x : Symbols) (width : Nat) :
    digest sha (toBits x width) 1 = digest sha x width := by
  rw [digest, digest, packed, packed, toBits_one (fits_toBits _ _)]

/-- The arguments of `encode`, and the mask and the sketch that it found. -/
structure Run where
  setup : Setup
  message : Symbols
  budget : Budget
  symbolBits : Nat
  scheme : Scheme
  sizing : Sizing
  mask : Nat
  sketch : Sketch

namespace Run
variable (run : Run)

def request : Request := ⟨run.message.length, run.symbolBits, run.budget, run.sizing⟩

def checksum : Symbols := digest run.setup.sha run.message run.symbolBits

/-- The message part, as bits. -/
def bits : Symbols :=
  masked run.setup.sha run.scheme run.mask (toBits run.message run.symbolBits) run.checksum

/-- The message part. -/
def x : Symbols := fromBits run.bits run.symbolBits

/-- What the packets would carry around this sketch. -/
def around (sketch : Sketch) : Contents := ⟨run.scheme, run.mask, run.budget, run.checksum, sketch⟩

def contents : Contents := run.around run.sketch

def codeword : Symbols := run.x ++ run.contents.packets

/-- The codeword as the packet layer sees it. -/
def framed : Framed :=
  ⟨stored, run.bits, run.contents.elements, ⟨run.budget.k, run.budget.t * run.symbolBits⟩⟩

/-- Every step of `encode` succeeds. -/
structure Succeeds : Prop where
  offered : run.scheme ∈ run.request.schemes
  chosen : chooseMask run.setup.sha run.scheme (toBits run.message run.symbolBits) run.checksum
    = some run.mask
  written : Exchange.sketch run.setup run.x (run.request.covered run.scheme) run.symbolBits
    run.scheme run.sizing [] (fun sketch => (run.around sketch).packets) = some run.sketch
  room : (writePayload run.contents).1.total ≤ stored.mostPackets

/-- The sketch is well formed, and its header says what was asked for. Each scheme shows that. -/
structure Answered : Prop extends run.Succeeds where
  formed : run.sketch.WellFormed run.setup
  header : (run.sketch.header.scheme = run.scheme ∨ run.sketch.header.scheme = .whole)
    ∧ run.sketch.header.sizing = run.sizing ∧ run.sketch.header.symbolBits = run.symbolBits
    ∧ run.sketch.header.length = run.x.length
    ∧ run.sketch.header.budget = run.request.covered run.scheme

theorem length_bits : run.bits.length = run.message.length * run.symbolBits := by
  rw [bits, length_masked, length_toBits]

theorem fits_bits : Fits 1 run.bits := fits_masked (fits_toBits _ _)

theorem fits_x : Fits run.symbolBits run.x := fits_fromBits run.fits_bits _

theorem toBits_x : toBits run.x run.symbolBits = run.bits :=
  toBits_fromBits_of_dvd run.fits_bits (run.length_bits ▸ Nat.dvd_mul_left ..)

namespace Answered
variable {run} (ok : run.Answered) {received : Symbols}
include ok

theorem width : run.symbolBits = 1 ∨ run.symbolBits = 8 :=
  ok.header.2.2.1 ▸ (Header.allowed_iff.1 ok.formed.allowed).1

theorem wide : 0 < run.symbolBits := by have := ok.width; omega

theorem width_dvd : run.symbolBits ∣ storedPacketBits := by
  rcases ok.width with width | width <;> rw [width] <;> decide

theorem length_x : run.x.length = run.message.length :=
  Nat.eq_of_mul_eq_mul_right ok.wide (by rw [← length_toBits, run.toBits_x, length_bits])

theorem no_marker : run.mask < 2 ^ 64 ∧ occurrences stored.marker run.bits = [] := by
  refine no_marker_of_chooseMask (fits_toBits _ _) ?_ ok.chosen
  have short := (Header.allowed_iff.1 ok.formed.allowed).2.1.1
  rw [ok.header.2.2.2.1, ok.length_x] at short
  rcases ok.width with width | width <;> rw [length_toBits, width] <;> omega

theorem wellFormed : run.contents.WellFormed run.setup := by
  refine ⟨ok.no_marker.1, ⟨length_digest .., fits_digest _ _ _⟩, ok.formed, decide_eq_true ?_⟩
  have ⟨scheme, sizing, symbolBits, length, budget⟩ := ok.header
  simp only [contents, around, sizing, symbolBits, length, ok.length_x]
  exact ⟨ok.offered, scheme, budget⟩

theorem writePayload_eq : writePayload run.contents
    = (run.framed.shape, padded run.contents.elements (run.framed.shape.rows * storedColumns)) := by
  have symbolBits : run.contents.sketch.header.symbolBits = run.symbolBits := ok.header.2.2.1
  simp only [writePayload, storedShape, symbolBits, Framed.shape, framed, stored_packetBits]
  rfl

theorem isCodeword : run.framed.IsCodeword :=
  ⟨stored_isSound, List.cons_ne_nil _ _,
    ok.wellFormed.elements_lt (Nat.le_trans ok.room (by rw [stored_mostPackets]; decide)),
    by have room := ok.room; rwa [ok.writePayload_eq] at room, ok.no_marker.2⟩

theorem toBits_codeword : toBits run.codeword run.symbolBits = run.framed.codeword := by
  have full : (padded run.contents.elements (run.framed.shape.rows * storedColumns)).length = _ :=
    length_padded_of_le (List.cons_ne_nil _ _) (shapeFor_room stored_isSound.columns ..)
  have packets : run.contents.packets = fromBits (spelt stored run.framed.packets) run.symbolBits
    := by
    simp only [Contents.packets, ok.writePayload_eq, toPackets]
    rw [show stored.columns = storedColumns from rfl, padded_of_dvd (full.symm ▸ Nat.dvd_refl _)]
    exact congrArg _ ok.header.2.2.1
  have length : (spelt stored run.framed.packets).length = _ * stored.packetBits :=
    ok.isCodeword.length_spelt
  have whole : run.symbolBits ∣ (spelt stored run.framed.packets).length :=
    length ▸ Nat.dvd_mul_left_of_dvd (stored_packetBits ▸ ok.width_dvd) _
  rw [codeword, toBits_append, run.toBits_x, packets, toBits_fromBits_of_dvd (fits_spelt _) whole]
  rfl

theorem fits_codeword : Fits run.symbolBits run.codeword :=
  fits_append.2 ⟨run.fits_x, ok.header.2.2.1 ▸ run.contents.fits_packets⟩

theorem suffers (near : Reaches run.budget run.codeword received) :
    ∃ script, run.framed.Suffers script (toBits received run.symbolBits) :=
  have ⟨script, affordable, edited⟩ := near.inBits run.symbolBits
  ⟨script, ok.isCodeword, affordable, ok.toBits_codeword ▸ edited⟩

/-- Lemma 5.5, as it is stored. -/
theorem arrives (near : Reaches run.budget run.codeword received) :
    readContents run.setup (toBits received run.symbolBits) = some run.contents := by
  obtain ⟨script, suffers⟩ := ok.suffers near
  have payload := lemma_5_5 _ _ _ suffers
  rw [show run.framed.framing = stored from rfl, show stored.columns = storedColumns from rfl,
    show run.framed.payload = run.contents.elements from rfl, ← ok.writePayload_eq] at payload
  simp only [readContents, payload, Option.bind_eq_bind, Option.bind_some, ok.wellFormed.read_write]

theorem decodes (fits : Fits run.symbolBits run.message)
    (near : Reaches run.budget run.codeword received)
    (rebuilt : (if run.scheme = .pruning
      then Exchange.recover run.setup run.sketch
        (fromBits (toBits received run.symbolBits) run.symbolBits)
      else Exchange.recover run.setup run.sketch (stripped stored (toBits received run.symbolBits))
        true) = some run.x) :
    decode run.setup (toBits received run.symbolBits) = some ⟨run.message, run.symbolBits⟩ := by
  simp only [decode, ok.arrives near, Option.bind_eq_bind, Option.bind_some, contents, around,
    ok.header.2.2.1]
  split <;> rename_i scheme <;>
    first | rw [if_pos scheme] at rebuilt | rw [if_neg scheme] at rebuilt
  all_goals
    simp only [rebuilt, Option.bind_some, run.toBits_x, bits, masked_masked, digest_toBits,
      fromBits_toBits ok.wide fits]
    exact Option.bind_eq_some_iff.2 ⟨(), guard_eq_some.2 rfl, rfl⟩

end Answered
end Run

theorem Run.Succeeds.encodes {run : Run} (ok : run.Succeeds) :
    encode run.setup run.message run.budget run.symbolBits run.scheme run.sizing
      = some run.codeword := by
  simp only [encode, Option.bind_eq_bind, Option.bind_eq_some_iff, guard_eq_some]
  exact ⟨(), ok.offered, _, ok.chosen, _, ok.written, (), ok.room, rfl⟩

theorem exists_run {setup : Setup} {message codeword : Symbols} {budget : Budget} {symbolBits : Nat}
    {scheme : Scheme} {sizing : Sizing}
    (encoded : encode setup message budget symbolBits scheme sizing = some codeword) :
    ∃ mask sketch,
      let run : Run := ⟨setup, message, budget, symbolBits, scheme, sizing, mask, sketch⟩
      run.Succeeds ∧ run.codeword = codeword := by
  simp only [encode, Option.bind_eq_bind, Option.bind_eq_some_iff, guard_eq_some] at encoded
  obtain ⟨_, offered, mask, chosen, sketch, written, _, room, ⟨⟩⟩ := encoded
  exact ⟨mask, sketch, ⟨offered, chosen, written, room⟩, rfl⟩

end BlockEdit.Code
