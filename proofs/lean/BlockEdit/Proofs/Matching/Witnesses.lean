import BlockEdit.Statements.MatchingProtocol

/-! Runs that meet the hypotheses of Lemma 3.9 to Theorem 3.16. -/

namespace BlockEdit.Matching

/-- Sixteen bits in two levels, of which the first four move to the end. Under this hash every
string that is no window of x passes for its first block. -/
def forgedRun : Run :=
  let x := toBits [0x09AF] 16
  { x, y := toBits [0x9AF0] 16, script := [.move 0 4 16], budget := ⟨1, 0⟩
    plan := ⟨16, 1, 2, { blocks := 1, hashParity := 2, finalParity := 1, widest := 4 }⟩
    hash := fun u => ((windows x u.length).idxOf? u).getD 0 }

theorem forgedRun_applies : forgedRun.Applies := by
  constructor <;> decide +kernel

/-- The halves of 132 bits change places, under the stored hash and with no parity at all. -/
def storedRun : Run :=
  let x := List.replicate 129 0 ++ [1, 0, 1]
  let header : Header := ⟨.matching, .guaranteed, 1, 132, ⟨1, 0⟩, digest (fun _ => 1) x 1, []⟩
  { x, y := x.drop 66 ++ x.take 66, script := [.move 0 66 132], budget := ⟨1, 0⟩
    plan := ⟨132, 1, 2, { blocks := 1, hashParity := 0, finalParity := 0 }⟩
    hash := Stored.hashAt (fun _ => 1) header 0 }

end Matching

open Matching

/-- At both levels, Bob doubts some blocks. -/
theorem Witness.lemma_3_9 :
    forgedRun.Applies ∧ forgedRun.steps.map (·.doubted) = [[0, 1], [0, 1]] :=
  ⟨forgedRun_applies, by decide +kernel⟩

/-- He finds a match for each of them. -/
theorem Witness.lemma_3_10 : forgedRun.Applies ∧ forgedRun.steps.map (·.matching.length) = [2, 2] :=
  ⟨forgedRun_applies, by decide +kernel⟩

/-- Both levels fill a block wrongly. -/
theorem Witness.lemma_3_11 : forgedRun.Applies ∧ forgedRun.steps.map forgedRun.wrong = [[0], [0]] :=
  ⟨forgedRun_applies, by decide +kernel⟩

/-- Bob begins with stars alone. -/
theorem Witness.lemma_3_12 :
    forgedRun.Applies ∧ forgedRun.steps.map (·.before.count none) = [2, 0] :=
  ⟨forgedRun_applies, by decide +kernel⟩

/-- The codes cover the trace, and would not serve Bob without his copy. -/
theorem Witness.lemma_3_13 : forgedRun.Covered ∧ forgedRun.CodesApply ∧
    let ⟨x, _, _, _, plan, h⟩ := forgedRun
    recover plan h (sketch plan h x) [] ≠ some x :=
  ⟨⟨forgedRun_applies, by decide +kernel⟩, by constructor <;> decide +kernel, by decide +kernel⟩

/-- The sketch is two hashes, which take fewer bits than x, and would not serve Bob alone. -/
theorem Witness.theorem_3_16 : storedRun.Covered ∧ storedRun.plan.worthwhile ∧
    let ⟨x, _, _, _, plan, h⟩ := storedRun
    recover plan h (sketch plan h x) [] ≠ some x :=
  ⟨⟨by constructor <;> decide +kernel, by decide +kernel⟩, by decide, by decide +kernel⟩

end BlockEdit
