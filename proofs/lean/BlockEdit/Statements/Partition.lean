import BlockEdit.Model.Capacity.Parsing
import BlockEdit.Model.Parsing.Partition
import BlockEdit.Promises

/-! What Section 4.1 claims about alphabet reduction, landmarks and Partition. -/

namespace BlockEdit
open Parsing

/-- Alphabet reduction keeps unequal neighbours unequal, and leaves 2⌈log |Σ|⌉ symbols. -/
def Statement.lemma_4_4 : Prop :=
  ∀ (a : Symbols) (alphabet : Nat), 2 ≤ alphabet → (∀ symbol ∈ a, symbol < alphabet) →
    let once := reduceAlphabet a
    once.length = a.length ∧
    (∀ i, i + 1 < a.length → a[i]? ≠ a[i + 1]? → once[i]? ≠ once[i + 1]?) ∧
    (∀ symbol ∈ once, symbol < 2 * ceilLog alphabet) ∧
    (∀ symbol ∈ reduceAlphabet once, symbol < reducedAlphabet (ceilLog alphabet))

/-- The landmarks of a non-repetitive string cut it into pieces of 2 to |Σ| + 1 symbols, and are at
most |Σ| apart. -/
def Statement.lemma_4_5 : Prop :=
  ∀ (a : Symbols) (alphabet : Nat), (∀ symbol ∈ a, symbol < alphabet) → isNonRepetitive a →
    2 ≤ a.length →
    (∀ piece ∈ lengths (0 :: landmarks a ++ [a.length]), 2 ≤ piece ∧ piece ≤ alphabet + 1) ∧
    (∀ gap ∈ lengths (landmarks a), gap ≤ alphabet)

/-- On any string, Partition groups the single symbols into a settled level, where it stops, within
⌈log T⌉ levels. -/
def Statement.lemma_4_7 : Prop :=
  ∀ (threshold : Nat) (x : Symbols),
    let levels := forest threshold x
    levels.head? = some (List.range (x.length + 1)) ∧
    (∀ lower upper, (lower, upper) ∈ neighbours levels →
      upper.Sublist lower ∧ 0 ∈ upper ∧ x.length ∈ upper) ∧
    isSettled threshold (levels.getLastD []) ∧
    levels.length - 1 ≤ ceilLog threshold

/-- With H = ⌈log T⌉, a cut depends on 4 + (4H − 3)(T − 1) symbols on its left and on
3 + (3H − 3)(T − 1) on its right. Blocks have T to (2⌈log log |Σ|⌉ + 5)(T − 1) symbols. -/
def Statement.lemma_4_8 : Prop :=
  ∀ (cutter : Cutter) (before old new after : Symbols), 2 ≤ cutter.threshold →
    let x := before ++ old ++ after
    let y := before ++ new ++ after
    let cuts := partition cutter.threshold
    (∀ u ∈ [x, y], Fits cutter.width u ∧ isDistinct u 1 ∧ cutter.threshold ≤ u.length) →
    (∀ u ∈ [x, y], (cuts u).head? = some 0 ∧ (cuts u).getLast? = some u.length ∧
      ∀ size ∈ lengths (cuts u), cutter.threshold ≤ size ∧ size ≤ cutter.longest) ∧
    (∀ offset, cutter.left ≤ offset →
      ((before ++ old).length + offset ∈ cuts x ↔ (before ++ new).length + offset ∈ cuts y)) ∧
    (∀ cut, cut + cutter.right ≤ before.length → (cut ∈ cuts x ↔ cut ∈ cuts y))

/-- After k edits, 9k + 4 edits turn the labels of x into those of y. They delete at most
t_del/T + 21k⌈log T⌉ labels, and insert at most t_in/T + 21k⌈log T⌉.

The bounds are those of `Cutter.looseLabels`, which are no larger. -/
def Statement.lemma_4_9 : Prop :=
  ∀ (cutter : Cutter) (script : Script) (x y : Symbols), 2 ≤ cutter.threshold →
    apply script x = some y →
    let labelled u := labels u (partition cutter.threshold u)
    let gaps := gapBound script.length
    ∃ carried, apply carried (labelled x) = some (labelled y) ∧
      carried.length ≤ 9 * script.length + 4 ∧
      deleted carried ≤ cutter.looseLabels gaps (deleted script) ∧
      inserted carried ≤ cutter.looseLabels gaps (inserted script) ∧
      ∀ t, cutter.looseLabels gaps t ≤ t / cutter.threshold + 21 * script.length * cutter.levels

end BlockEdit
