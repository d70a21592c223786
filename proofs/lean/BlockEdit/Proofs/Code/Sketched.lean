import BlockEdit.Model.Schemes
import BlockEdit.Proofs.Code.Promise

/-! A codeword whose packets hold a sketch, so that Bob needs the received word.

It is too long to compute in the kernel, so the case is argued. Every digest is zero, which makes
every seed 2, and the message is 1,500 zero bytes. Under that seed no other window of at most 30
bytes hashes to zero, whatever the packets hold. -/

namespace BlockEdit
namespace Code.Example
open Exchange Pruning

def setup : Setup := .full fun _ => 0

@[irreducible] def zeros : Symbols := List.replicate 1500 0

theorem length_zeros : zeros.length = 1500 := by rw [zeros, List.length_replicate]

theorem zeros_eq : ∀ symbol ∈ zeros, symbol = 0 := by
  rw [zeros]; exact fun _ => List.eq_of_mem_replicate

theorem fits_zeros : Fits 8 zeros := fun symbol member => zeros_eq symbol member ▸ by decide

theorem toBits_zeros {x : Symbols} (zero : ∀ symbol ∈ x, symbol = 0) (width : Nat) :
    ∀ bit ∈ toBits x width, bit = 0 := fun bit anywhere => by
  obtain ⟨symbol, inside, member⟩ := List.mem_flatMap.1 anywhere
  clear anywhere
  rw [zero symbol inside] at member
  induction width with
  | zero => cases member
  | succ width ih => exact (List.mem_cons.1 member).elim (by simp) ih

theorem keyed_zero (bits : Symbols) (size : Nat) : keyed bits 0 size = bits :=
  List.ext_getElem (by simp [keyed, xor]) fun i _ _ => by
    have zero := toBits_zeros (x := [0]) (by simp) size
    have := Algebra.getD_lt (row := bitsOf 0 size) Nat.one_pos
      (fun bit member => Nat.lt_one_iff.2 (zero bit (by simpa [toBits]))) (i % size)
    simp only [keyed, xor, List.getElem_zipWith, List.getElem_map, List.getElem_range,
      Nat.lt_one_iff.1 this, Nat.xor_zero]

theorem leastKey_zeros : leastKey stored.marker (toBits zeros 8) = 0 := by
  have size : stored.marker.length = 64 := length_bitsOf ..
  refine Nat.eq_zero_of_not_pos fun positive => (mask_key stored.marker (toBits zeros 8)
    (fits_bitsOf _ _) (fits_toBits _ _) (List.ne_nil_of_length_pos (by omega))
    (by simp [size, length_zeros])).2.1 0 positive ?_
  rw [keyed_zero]
  refine List.eq_nil_iff_forall_not_mem.2 fun start marked => Nat.one_ne_zero ?_
  exact toBits_zeros zeros_eq 8 1 <| List.mem_of_getElem? <|
    (getElem?_of_mem_occurrences marked stored_isSound.wordBits_lt).trans stored_isSound.one

/-- Under the seed 2, short windows of bytes hash to zero only if they are zero. -/
theorem hash_eq_zero {u : Symbols} (bytes : Fits 8 u) (short : u.length ≤ 30) :
    Hash.of ⟨goldilocks, 2⟩ u = 0 ↔ ∀ symbol ∈ u, symbol = 0 := by
  have spelt : number u < 256 * 2 ^ u.length ∧ (number u = 0 ↔ ∀ symbol ∈ u, symbol = 0) := by
    induction u with
    | nil => decide
    | cons symbol rest ih =>
      have ⟨byte, later⟩ := fits_cons.1 bytes
      have ⟨small, zero⟩ := ih later (Nat.le_of_succ_le short)
      have := Nat.mul_le_mul_right (2 ^ rest.length) (Nat.le_of_lt byte)
      rw [number_cons, List.length_cons]
      exact ⟨by omega, by simp [zero, Nat.mul_eq_zero]⟩
  have small : number u < goldilocks.prime := Nat.lt_of_lt_of_le spelt.1 <|
    Nat.le_trans (Nat.mul_le_mul_left _ (Nat.pow_le_pow_right Nat.two_pos short)) (by decide)
  rw [← spelt.2, ← Nat.mod_eq_of_lt small]
  simp only [Hash.of_eq, number, Nat.mul_comm]

theorem faithful {text : Symbols} {level : Level} (short : level.size ≤ 30) (bytes : Fits 8 text)
    (symbolBits : Nat) : isFaithful ⟨⟨goldilocks, 2⟩, level, symbolBits⟩ zeros text := by
  rw [isFaithful, Reader.read_eq (by decide : 0 < goldilocks.prime), List.all_map, List.all_eq_true]
  intro u isWindow
  simp only [Function.comp, Table.find_ofList_map, decide_eq_true_eq]
  cases found : (blocks zeros level.size).find? _ with
  | none => rfl
  | some block =>
    have isBlock := List.mem_of_find?_eq_some found
    have full := length_of_mem_blocks isBlock
    have blockZero : ∀ symbol ∈ block, symbol = 0 := by
      obtain ⟨_, _, rfl⟩ := mem_blocks.1 isBlock
      exact fun _ member => zeros_eq _ (mem_of_mem_window member)
    obtain ⟨start, inside, rfl⟩ := mem_windows.1 isWindow
    have length : (window text level.size start).length = level.size := length_window_of_le inside
    have windowZero := (hash_eq_zero (bytes.window level.size start) (by omega)).1 <|
      (of_decide_eq_true (List.find?_some found :)).symm.trans <|
        (hash_eq_zero (fits_zeros.block isBlock) (by omega)).2 blockZero
    rw [List.eq_replicate_iff.2 ⟨length, windowZero⟩, List.eq_replicate_iff.2 ⟨full, blockZero⟩]
    rfl

/-- The run of the encoder on the zeros, for one edit of one byte, that finds this sketch. -/
def run (sketch : Sketch) : Run := ⟨setup, zeros, ⟨1, 1⟩, 8, .pruning, .guaranteed, 0, sketch⟩

theorem x_run (sketch : Sketch) : (run sketch).x = zeros := by
  simp only [Run.x, Run.bits, run, masked, reduceCtorEq, if_false, keyed_zero]
  exact fromBits_toBits (by decide) fits_zeros

theorem plan_eq : Stored.choosePlan setup.sha (headerFor setup zeros ⟨1, 1⟩ 8 .guaranteed) zeros []
    = bestPlan 1500 8 ⟨1, 1⟩ .guaranteed := by
  simp only [Stored.choosePlan, reduceCtorEq, if_false, length_zeros]

theorem exists_sketch : ∃ sketch, (run sketch).Succeeds ∧ sketch.header.scheme = .pruning := by
  have plan : 8 * (bestPlan 1500 8 ⟨1, 1⟩ .guaranteed).elements + 233 < 1500 ∧
      ∀ level ∈ (bestPlan 1500 8 ⟨1, 1⟩ .guaranteed).matchedLevels, level.size ≤ 30 := by
    decide +kernel
  let packets (sketch : Sketch) := ((run sketch).around sketch).packets
  cases written : Exchange.sketch setup zeros ⟨1, 1⟩ 8 .pruning .guaranteed [] packets with
  | none =>
    refine absurd (fun _ => ?_) (none_willDo (Header.allowed_iff.2 (by simp [length_zeros]))
      (by decide) written 0 (by decide))
    generalize madeEq : Stored.sketchUnder .. = made
    have bytes : made.header.symbolBits = 8 := madeEq ▸ rfl
    rw [plan_eq]
    exact List.all_eq_true.2 fun level matched => faithful (plan.2 level matched)
      (fits_append.2 ⟨fits_zeros, bytes ▸ Contents.fits_packets ((run made).around made)⟩) _
  | some made =>
    have ⟨_, _, width, _⟩ := header_sketch written
    have ⟨short, scheme⟩ : (writeSketch made).length ≤ 1500 ∧ made.header.scheme = .pruning := by
      cases written_of_sketch written with
      | carried cheap =>
        have := cheap rfl
        simp only [plan_eq, length_packed, length_zeros] at this; omega
      | sketched _ _ _ _ _ short => exact ⟨by simpa [length_packed, length_zeros] using short, rfl⟩
    refine ⟨made, ⟨?_, ?_, by rw [x_run]; exact written, ?_⟩, scheme⟩
    · simp only [Run.request, run, length_zeros]; decide
    · simp only [run, chooseMask, reduceCtorEq, if_false, leastKey_zeros]
    · have elements := (run made).contents.length_elements
      have text := (run made).contents.length_text (length_digest ..)
      simp only [writeSketch, List.length_append, length_body, elementBytes] at short
      simp only [stored_mostPackets, writePayload, storedShape, shapeFor, sparePackets, dividedUp,
        textBytes, storedColumns, storedPacketBits, maxSpareRatio] at elements ⊢
      simp only [Run.contents, Run.around, run, width] at elements text ⊢
      omega

/-- A byte is inserted in front of a codeword whose packets hold a sketch and not the message. At
two levels, that sketch has fewer syndromes than values. -/
def NeedsTheWord : Prop :=
  ∃ codeword contents, encode setup zeros ⟨1, 1⟩ 8 .pruning .guaranteed = some codeword
    ∧ Fits 8 zeros ∧ Fits 8 (7 :: codeword) ∧ Reaches ⟨1, 1⟩ codeword (7 :: codeword)
    ∧ readContents setup (toBits (7 :: codeword) 8) = some contents
    ∧ contents.sketch.header.scheme = .pruning
    ∧ (bestPlan 1500 8 ⟨1, 1⟩ .guaranteed).matchedLevels.length = 2

theorem needsTheWord : NeedsTheWord := by
  obtain ⟨sketch, succeeds, scheme⟩ := exists_sketch
  have ok := succeeds.answered_pruning rfl
  have near (word : Symbols) : Reaches ⟨1, 1⟩ word (7 :: word) := ⟨[.insert 0 [7]], rfl, rfl⟩
  exact ⟨_, _, succeeds.encodes, fits_zeros, fits_cons.2 ⟨by decide, ok.fits_codeword⟩, near _,
    ok.arrives (near _), scheme, by decide +kernel⟩

end Code.Example

open Code Code.Example

theorem Witness.guaranteed_codeword_decodes : NeedsTheWord := needsTheWord

/-- The decoder does return a message. -/
theorem Witness.never_a_wrong_message : ∃ received, decode setup received = some ⟨zeros, 8⟩ :=
  have ⟨_, _, encoded, fits, fitsReceived, near, _⟩ := needsTheWord
  ⟨_, BlockEdit.guaranteed_codeword_decodes _ _ _ _ _ _ fits fitsReceived encoded near⟩

end BlockEdit
