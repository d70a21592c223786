import BlockEdit.Model.Appendix.Counting

/-! How short a sketch can be (Theorem A.1), as in `blockedit_spec.statements.appendix`. -/

namespace BlockEdit
open Appendix

/-- Some y is within the budget of 2^`leastSketchBits` different strings of length n: those that the
`suspects` make of the `counter`. -/
def Statement.theorem_a_1_suspects : Prop :=
  ∀ (n symbolBits : Nat) (budget : Budget), 1 ≤ symbolBits →
    ∃ deleted moves, (deleted, moves) ∈ spendings budget n ∧
      let y := counter (n - deleted) symbolBits
      let scripts := suspects n symbolBits deleted moves
      2 ^ leastSketchBits n budget symbolBits ≤ scripts.length ∧ (scripts.map (apply · y)).Nodup ∧
      ∀ script ∈ scripts, within script budget ∧
        ∃ x, apply script y = some x ∧ x.length = n ∧ Fits symbolBits x

/-- A deterministic protocol for strings of n symbols: from the bits that Alice sends and any copy
within the budget, Bob gets x. The two may know n and the budget, and take any time. -/
def Appendix.IsProtocol (n symbolBits : Nat) (budget : Budget) (alice : Symbols → List Bool)
    (bob : List Bool → Symbols → Symbols) : Prop :=
  ∀ x y, x.length = n → Fits symbolBits x → Fits symbolBits y → Reaches budget x y →
    bob (alice x) y = x

/-- No protocol can send less: every deterministic one sends `leastSketchBits` bits or more for some
string. -/
def Statement.no_protocol_sends_less : Prop :=
  ∀ n symbolBits budget alice bob, 1 ≤ symbolBits → IsProtocol n symbolBits budget alice bob →
    ∃ x, x.length = n ∧ Fits symbolBits x ∧ leastSketchBits n budget symbolBits ≤ (alice x).length

/-- Theorem A.1: for n ≥ 16, 1 ≤ k ≤ n/log n and t < n/2, every protocol for bit strings has a
sketch of (k log n + t)/4 bits. -/
def Statement.theorem_a_1 : Prop :=
  ∀ n k t : Nat, 16 ≤ n → 1 ≤ k → k ≤ n / log n → 2 * t < n →
    k * log n + t ≤ 4 * leastSketchBits n ⟨k, t⟩ 1 ∧
    ∀ alice bob, IsProtocol n 1 ⟨k, t⟩ alice bob →
      ∃ x, x.length = n ∧ Fits 1 x ∧ k * log n + t ≤ 4 * (alice x).length

end BlockEdit
