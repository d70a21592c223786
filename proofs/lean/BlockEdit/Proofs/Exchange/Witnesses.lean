import BlockEdit.Proofs.Exchange.Promises

/-! Cases that meet the hypotheses of the promises.

A guaranteed sketch that is shorter than x is slow to compute in the kernel, so that case is argued.
Every digest is zero, which makes every seed 2, and x consists of the bytes 0 and 1. The hash of a
window of at most 63 such bytes is then the number that they spell, and nothing collides. -/

namespace BlockEdit
open Exchange Pruning

namespace Exchange.Example

def setup : Setup := { sha := fun _ => 0 }

/-- The first bytes of a sequence of zeros and ones. -/
def front (length : Nat) : Symbols := (List.range length).map fun i => i * i * i / 37 % 2

/-- Its first four bytes change places with the next twenty. -/
def moved (length : Nat) : Symbols := applyEdit (.move 0 4 24) (front length)

theorem length_front (length : Nat) : (front length).length = length := by simp [front]

theorem bits_front (length : Nat) : Fits 1 (front length) :=
  List.forall_mem_map.2 fun _ _ => Nat.mod_lt _ (by decide)

theorem bytes_front (length : Nat) : Fits 8 (front length) :=
  fun symbol member => Nat.lt_trans (bits_front length symbol member) (by decide)

theorem bits_moved (length : Nat) : Fits 1 (moved length) := by
  have fits := bits_front length
  simp only [moved, applyEdit, fits_append, fits.window, and_true]
  exact ⟨nofun, fun symbol member => fits symbol (List.mem_of_mem_drop member)⟩

theorem near {length : Nat} (long : 24 ≤ length) : Reaches ⟨1, 0⟩ (front length) (moved length) :=
  ⟨[.move 0 4 24], rfl, if_pos (by simpa [inRange, length_front] using long)⟩

/-- Under the seed 2, short windows of zeros and ones hash alike only if they are equal. -/
theorem window_eq_block {x y block u : Symbols} {size : Nat} (short : size ≤ 63) (bitsX : Fits 1 x)
    (bitsY : Fits 1 y) (isBlock : block ∈ blocks x size) (isWindow : u ∈ windows y size)
    (same : Hash.of ⟨goldilocks, 2⟩ u = Hash.of ⟨goldilocks, 2⟩ block) : u = block := by
  have spelt {v : Symbols} (bits : Fits 1 v) (full : v.length = size) :
      Hash.of ⟨goldilocks, 2⟩ v = number v := by
    have small : number v < goldilocks.prime := Nat.lt_of_lt_of_le (number_lt bits)
      (Nat.le_trans (Nat.pow_le_pow_right Nat.two_pos (full ▸ short)) (by decide))
    simpa only [Hash.of_eq, number, Nat.mul_comm] using Nat.mod_eq_of_lt small
  obtain ⟨start, inside, rfl⟩ := mem_windows.1 isWindow
  have full := length_window_of_le inside
  have blockFull := length_of_mem_blocks isBlock
  rw [spelt (bitsY.window _ _) full, spelt (bitsX.block isBlock) blockFull] at same
  exact eq_of_number_eq (bitsY.window _ _) (bitsX.block isBlock) (full.trans blockFull.symm) same

theorem faithful {x : Symbols} {level : Level} (short : level.size ≤ 63) (bits : Fits 1 x)
    (symbolBits : Nat) : isFaithful ⟨⟨goldilocks, 2⟩, level, symbolBits⟩ x x := by
  rw [isFaithful, Reader.read_eq (by decide : 0 < goldilocks.prime), List.all_map, List.all_eq_true]
  intro u isWindow
  simp only [Function.comp, Table.find_ofList_map, decide_eq_true_eq]
  cases found : (blocks x level.size).find? _ with
  | none => rfl
  | some block =>
    rw [window_eq_block short bits bits (List.mem_of_find?_eq_some found) isWindow
      (of_decide_eq_true (List.find?_some found :)).symm]
    rfl

/-- The writer sketches 3,000 bytes in 2,293 or fewer, with the guarantee for one move. -/
theorem guaranteed :
    ∃ bytes, write setup (front 3000) ⟨1, 0⟩ 8 .guaranteed = some bytes ∧ bytes.length ≤ 2293 := by
  cases written : write setup (front 3000) ⟨1, 0⟩ 8 .guaranteed with
  | some bytes =>
    have size := (sketch_size _ _ _ _ _ _ _ _ written).2.2
    rw [length_front] at size
    exact ⟨bytes, rfl, (size 15 (by decide)).1 rfl⟩
  | none =>
    have refused := writer_refusal setup _ ⟨1, 0⟩ 8 .guaranteed [] (.inr rfl)
      (by rw [length_front]; rfl) (by decide) written
    rw [length_front] at refused
    have short : ∀ level ∈ (bestPlan 3000 8 ⟨1, 0⟩ .guaranteed).matchedLevels, level.size ≤ 63 := by
      decide +kernel
    refine absurd (List.all_eq_true.2 fun level matched => ?_) (refused.2 0 (by decide))
    exact faithful (short level matched) (bits_front _) _

/-- The writer against one copy, in stages, so that the kernel chooses the plan only once. -/
theorem sketch_against {setup : Setup} {x y : Symbols} {plan : Plan} {made : Sketch}
    (chosen : Stored.choosePlan setup.sha (headerFor setup x ⟨0, 0⟩ 8 .against) x [y] = plan)
    (first : Stored.trySeed setup.sha (headerFor setup x ⟨0, 0⟩ 8 .against) x (fun _ => []) plan 0
      = some made)
    (worthwhile : (headerFor setup x ⟨0, 0⟩ 8 .against).allowed
      ∧ plan.elements * elementBytes * 8 < x.length * 8 ∧ plan.inReach y.length
      ∧ (writeSketch made).length ≤ (packed x 8).length) :
    Exchange.sketch setup x ⟨0, 0⟩ 8 .pruning .against [y] = some made := by
  obtain ⟨allowed, few, reach, short⟩ := worthwhile
  have stored : attempt setup (headerFor setup x ⟨0, 0⟩ 8 .against) x [y] (fun _ => [])
      = .made made := by
    simp only [attempt]
    rw [Stored.sketch, chosen, if_neg (by simp [reach]; omega), seeds, List.range_succ_eq_map,
      List.findSome?_cons, first]
  rw [Exchange.sketch, if_pos ⟨allowed, by simp⟩, stored]
  exact congrArg some (if_neg (Nat.not_lt.2 short))

/-- Under the seed 2, the first block of 15, which ends in 0, 2, hashes like the second. -/
def colliding : Symbols :=
  (List.range 400).map fun i => if i = 14 then 2 else if i = 28 then 1 else 0

end Exchange.Example
open Example

/-- The sketch is shorter than x, so x is not carried, and Bob needs his copy at three levels. -/
theorem Witness.guaranteed_sketch_recovers :
    (∃ bytes, write setup (front 3000) ⟨1, 0⟩ 8 .guaranteed = some bytes ∧ bytes.length ≤ 2293)
      ∧ Fits 8 (front 3000) ∧ Reaches ⟨1, 0⟩ (front 3000) (moved 3000)
      ∧ (moved 3000).head? ≠ (front 3000).head?
      ∧ (bestPlan 3000 8 ⟨1, 0⟩ .guaranteed).matchedLevels.length = 3 :=
  ⟨guaranteed, bytes_front _, near (by decide), by
    simp only [List.head?_eq_getElem?, moved]
    rw [getElem?_move (by simp [length_front])]
    simp [front], by decide +kernel⟩

/-- The compact sketch of 240 bytes does not carry them, and nothing collides. -/
theorem Witness.compact_sketch_recovers :
    (Exchange.sketch setup (front 240) ⟨1, 0⟩ 8 .pruning .compact).map (·.header.parameters)
        = some [0, 15, 1, 1, 2, 4, 4, 4]
      ∧ Fits 8 (front 240) ∧ Reaches ⟨1, 0⟩ (front 240) (moved 240)
      ∧ ¬ Collides setup.sha (front 240) (moved 240) ⟨1, 0⟩ 8 := by
  refine ⟨by decide +kernel, bytes_front _, near (by decide), ?_⟩
  rintro ⟨level, matched, block, isBlock, u, isWindow, same, differ⟩
  have short : ∀ level ∈ (bestPlan 240 8 ⟨1, 0⟩ .compact).matchedLevels, level.size ≤ 63 := by
    decide +kernel
  rw [length_front] at matched
  exact differ (congrArg _
    (window_eq_block (short level matched) (bits_front _) (bits_moved _) isBlock isWindow same))

/-- Against a copy with one more byte, the last level sends nothing: Bob has only his copy. -/
theorem Witness.against_sketch_recovers :
    Fits 8 (front 63) ∧
      (Exchange.sketch setup (front 63) ⟨0, 0⟩ 8 .pruning .against [7 :: front 63]).map
        (·.header.parameters) = some [0, 63, 1, 0] := by
  rw [sketch_against (plan := ⟨63, 8, 63, [1, 0]⟩) (by decide +kernel) rfl (by decide +kernel)]
  exact ⟨bytes_front _, rfl⟩

/-- With a digest function that always gives the same seed, the writer can be made to refuse. -/
theorem Witness.writer_refusal :
    withinLimits colliding.length ⟨0, 0⟩ ∧ write setup colliding ⟨0, 0⟩ 8 .guaranteed = none := by
  refine ⟨by decide +kernel, Option.map_eq_none_iff.2 (Option.eq_none_iff_forall_ne_some.2 ?_)⟩
  intro made written
  cases written_of_sketch written with
  | carried cheap => exact absurd (length_packed .. ▸ cheap rfl) (by decide +kernel)
  | sketched index _ willDo =>
    have checked := List.all_eq_true.1 (willDo rfl) ⟨400, 15, true⟩ (by decide +kernel)
    have faithful : Faithful ⟨⟨goldilocks, 2⟩, ⟨400, 15, true⟩, _⟩ colliding (colliding ++ []) :=
      faithful_of_isFaithful (by decide) checked
    have block (index : Nat) (less : index < colliding.length / 15) :=
      mem_blocks.2 ⟨index, less, rfl⟩
    exact absurd (faithful _ (block 0 (by decide +kernel)) _
      (block_mem_windows (block 1 (by decide +kernel)) []) (by decide +kernel)) (by decide +kernel)

/-- The reader does return a string. -/
theorem Witness.never_a_wrong_file : ∃ bytes, read setup bytes (moved 3000) = some (front 3000) :=
  guaranteed.imp fun _ written =>
    BlockEdit.guaranteed_sketch_recovers _ _ _ _ _ _ (bytes_front _) written.1 (near (by decide))

theorem Witness.sketch_size : 15 ∈ lastSizes 3000 8 ∧
    ∃ bytes, write setup (front 3000) ⟨1, 0⟩ 8 .guaranteed = some bytes ∧ bytes.length ≤ 2293 :=
  ⟨by decide, guaranteed⟩

end BlockEdit
