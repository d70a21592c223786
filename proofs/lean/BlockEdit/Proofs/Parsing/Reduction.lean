import BlockEdit.Proofs.Parsing.Neighbours

/-! Alphabet reduction keeps unequal neighbours unequal, and shrinks the alphabet. -/

namespace BlockEdit.Parsing

theorem reduceSymbol_eq (a b : Nat) :
    reduceSymbol a b =
      if a = b ∨ a % 2 ≠ b % 2 then b % 2 else 2 + reduceSymbol (a / 2) (b / 2) := by
  have zero : a ^^^ b = 0 ↔ a = b :=
    ⟨fun h => by simpa [← Nat.xor_assoc, eq_comm] using congrArg (a ^^^ ·) h, fun h => by simp [h]⟩
  have odd := @Nat.xor_mod_two_eq_one a b
  simp only [reduceSymbol]
  rw [twos, Nat.xor_div_two]
  split
  · rw [if_neg (by omega), Nat.shiftRight_succ_inside]; omega
  · rw [if_pos (by omega)]; simp

theorem reduceSymbol_ne (a : Nat) {b c : Nat} (h : b ≠ c) :
    reduceSymbol a b ≠ reduceSymbol b c := by
  rw [reduceSymbol_eq a b, reduceSymbol_eq b c]
  split <;> split
  · omega
  · omega
  · omega
  · have := reduceSymbol_ne (a / 2) (b := b / 2) (c := c / 2) (by omega); omega
termination_by b + c

theorem reduceSymbol_lt {width a b : Nat} (wide : 0 < width) (ha : a < 2 ^ width)
    (hb : b < 2 ^ width) : reduceSymbol a b < 2 * width := by
  induction width generalizing a b with
  | zero => omega
  | succ width ih =>
    rw [reduceSymbol_eq]
    split
    · omega
    · have := @ih (a / 2) (b / 2) (by cases width <;> omega) (by omega) (by omega); omega

@[simp] theorem length_reduceAlphabet (a : Symbols) : (reduceAlphabet a).length = a.length := by
  simp [reduceAlphabet]

theorem getD_reduceAlphabet {a : Symbols} {i : Nat} (h : i < a.length) :
    (reduceAlphabet a).getD i 0 =
      reduceSymbol (if i = 0 then inFront (a.getD i 0) else a.getD (i - 1) 0) (a.getD i 0) := by
  rw [getD_eq (by simpa using h)]
  cases i with
  | zero => simp [reduceAlphabet, h]
  | succ i => simp [reduceAlphabet, h, show i < a.length by omega]

theorem reduceAlphabet_ne {a : Symbols} {i : Nat} (inside : i + 1 < a.length)
    (h : a.getD i 0 ≠ a.getD (i + 1) 0) :
    (reduceAlphabet a).getD i 0 ≠ (reduceAlphabet a).getD (i + 1) 0 := by
  rw [getD_reduceAlphabet inside, getD_reduceAlphabet (by omega)]
  exact reduceSymbol_ne _ h

theorem reduceAlphabet_lt {width : Nat} {a : Symbols} (wide : 0 < width) (fits : Fits width a) :
    ∀ symbol ∈ reduceAlphabet a, symbol < 2 * width := by
  intro symbol member
  obtain ⟨i, inside, rfl⟩ := exists_getD member 0
  rw [length_reduceAlphabet] at inside
  rw [getD_reduceAlphabet inside]
  refine reduceSymbol_lt wide ?_ (fits _ (getD_mem inside _))
  have := Nat.one_lt_two_pow (Nat.ne_of_gt wide)
  split
  · unfold inFront; split <;> omega
  · exact fits _ (getD_mem (by omega) _)

theorem isNonRepetitive_iff {a : Symbols} :
    isNonRepetitive a ↔ ∀ i, i + 1 < a.length → a.getD i 0 ≠ a.getD (i + 1) 0 := by
  simp only [isNonRepetitive, neighbours_eq, List.all_map, List.all_eq_true, List.mem_range,
    Nat.lt_sub_iff_add_lt, Function.comp, decide_eq_true_eq]

theorem isNonRepetitive_reduceAlphabet {a : Symbols} (h : isNonRepetitive a) :
    isNonRepetitive (reduceAlphabet a) := by
  rw [isNonRepetitive_iff, length_reduceAlphabet] at *
  exact fun i inside => reduceAlphabet_ne inside (h i inside)

end BlockEdit.Parsing
