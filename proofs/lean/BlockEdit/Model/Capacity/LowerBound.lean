import BlockEdit.Model.Capacity.Logarithms
import BlockEdit.Model.Types

/-! How short a sketch can be at best (Theorem A.1, with explicit constants), as in
`blockedit_spec.capacity.lower_bound`. `length` and `budget.t` count symbols. -/

namespace BlockEdit.Appendix

/-- n!/(n − r)!, the number of ways to choose r of n things in order. -/
def perm (n : Nat) : (r : Nat) → Nat
  | 0 => 1
  | r + 1 => n * perm (n - 1) r

/-- The number of ways to choose r of n things. -/
def comb (n r : Nat) : Nat := perm n r / perm r r

/-- Ways to spend a budget, as (symbols deleted from the end, moves). -/
def spendings (budget : Budget) (mostDeleted : Nat) : List (Nat × Nat) :=
  (0, budget.k) :: if budget.k = 0 then [] else [(min budget.t mostDeleted, budget.k - 1)]

/-- How many different blocks of one size a string of this length can hold, and that size. Of sizes
that hold equally many, the greatest counts. -/
def distinctBlocks (length symbolBits : Nat) : Nat × Nat :=
  (List.range' 1 (bitLength length + 1)).foldl (init := (0, 1)) fun best size =>
    let count := min (2 ^ (size * symbolBits)) (length / size)
    if best.1 ≤ count then (count, size) else best

/-- How many orders of different blocks come from carrying one to the front with each move. -/
def frontOrders (blocks moves : Nat) : Nat := perm blocks (min moves blocks)

/-- How many moves to make side by side. Cutting more than half of all gaps gives fewer ways. -/
def usefulExchanges (blocks moves : Nat) : Nat := min moves ((blocks + 1) / 6)

/-- How many orders of different blocks come from moves side by side: an order shows its cuts. -/
def exchangeOrders (blocks moves : Nat) : Nat :=
  comb (blocks + 1) (3 * usefulExchanges blocks moves)

/-- ⌊log⌋ of the larger count of orders. -/
def orderBits (blocks moves : Nat) : Nat :=
  floorLog (max (frontOrders blocks moves) (exchangeOrders blocks moves))

/-- Any deterministic protocol for this length and budget has a sketch of this many bits or more. -/
def leastSketchBits (length : Nat) (budget : Budget) (symbolBits : Nat) : Nat :=
  let bits := (spendings budget length).map fun (deleted, moves) =>
    deleted * symbolBits + orderBits (distinctBlocks (length - deleted) symbolBits).1 moves
  bits.max?.getD 0

end BlockEdit.Appendix
