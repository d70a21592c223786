import BlockEdit.Model.Algebra.Hashing
import BlockEdit.Model.Algebra.ReedSolomon
import BlockEdit.Model.Algebra.Roots

/-!
Set reconciliation: Reed–Solomon syndromes of a vector with one position per field element.

A triple is a row of a few elements and stands at the locator given by its hash, its *key*. Alice's
keys must be distinct. Bob's need not be.
-/

namespace BlockEdit.Parsing

/-- A vector, as its locators with their values. It is zero elsewhere. -/
abbrev Sparse := List (Nat × Nat)

/-- The value at a locator. -/
def Sparse.get (values : Sparse) (key : Nat) : Nat := (values.lookup key).getD 0

/-- Whether the rows have distinct keys. -/
def separates (h : Hash) (rows : List Row) : Bool := (rows.map h.of).Nodup

/-- One column of a set. Rows that share a key add up. -/
def vector (h : Hash) (rows : List Row) (column : Nat) : Sparse :=
  let keyed := rows.map fun row => (h row, row.getD column 0)
  (keyed.map (·.1)).eraseDups.map fun key =>
    (key, ((keyed.filter (·.1 = key)).map (·.2)).sum % h.field.prime)

/-- The vector with these power sums and at most half as many non-zero values, if any. -/
def sparseVector (field : Field) (sums : List Nat) : Option Sparse :=
  let finder := minimalPolynomial field sums
  let degree := finder.length - 1
  if sums.length < 2 * degree then none
  else
    let keys := Roots.roots field finder
    if keys.length < degree then none
    else some (keys.map fun key => (key, valueAt field sums finder key))

/-- z_V: `count` syndromes of the first column, then of the second, and so on. -/
def setSyndromes (h : Hash) (rows : List Row) (width count : Nat) : List Nat :=
  (List.range width).flatMap fun column =>
    let values := vector h rows column
    powerSums h.field (values.map (·.2)) (values.map (·.1)) count

/-- Alice's rows, from Bob's and her syndromes. `none` if the code is overrun. -/
def reconcile (h : Hash) (own : List Row) (width : Nat) (sent : List Nat) : Option (List Row) := do
  let count := sent.length / width
  let residual := sent.zipWith h.field.sub (setSyndromes h own width count)
  let columns ← (List.range width).mapM fun column =>
    (sparseVector h.field (window residual count (column * count))).map (vector h own column, ·)
  let keys := columns.flatMap fun (values, change) => (values ++ change).map (·.1)
  let rows := keys.eraseDups.map fun key =>
    columns.map fun (values, change) => (values.get key + change.get key) % h.field.prime
  return (rows.filter (·.any (· ≠ 0))).eraseDups

end BlockEdit.Parsing
