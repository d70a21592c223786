import BlockEdit.Model.Algebra.Polynomials

/-!
Reed–Solomon syndromes, with errors and erasures. They stand in for Theorem 2.8.

r syndromes correct any e errors and f erasures with 2e + f ≤ r.
-/

namespace BlockEdit

/-- The elements at one position, one for each column. -/
abbrev Row := List Nat

/-- Sⱼ = Σ valuesᵢ·Xᵢʲ for j < count, where Xᵢ is the locator of position i. -/
def syndromes (field : Field) (values : List Nat) (count : Nat) : List Nat :=
  powerSums field values (locators field values.length) count

/-- Where the errors are, given the syndromes of (sent − received). `none` if too many. -/
def errorPositions (field : Field) (residual erased : List Nat) (length : Nat) :
    Option (List Nat) :=
  let blind := withRoots field (erased.map (locator field))
  let spare := (List.range (residual.length - erased.length)).map fun j =>
    weightedSum field blind (residual.drop j)
  let finder := minimalPolynomial field spare
  let found := (locators field length).zipIdx.filterMap fun (point, position) =>
    if evaluate field finder point = 0 ∧ position ∉ erased then some position else none
  let explained := found.length + 1 = finder.length
  if explained ∧ 2 * found.length + erased.length ≤ residual.length then some found else none

/-- (sent − received) at each of these positions, when it is zero at all others. -/
def differences (field : Field) (residual positions : List Nat) : List Nat :=
  let points := positions.map (locator field)
  let everywhere := withRoots field points
  points.map (valueAt field residual everywhere)

/-- The values with these syndromes that are in reach of `received`, where `none` is erased. -/
def correct (field : Field) (received : List (Option Nat)) (sentSyndromes : List Nat) :
    Option (List Nat) :=
  let erased := received.zipIdx.filterMap fun (value, position) =>
    if value = none then some position else none
  let values := received.map (·.getD 0)
  let own := syndromes field values sentSyndromes.length
  let residual := List.zipWith field.sub sentSyndromes own
  (errorPositions field residual erased values.length).map fun errors =>
    let bad := erased ++ errors
    let changes := bad.zip (differences field residual bad)
    values.mapIdx fun position value =>
      match changes.lookup position with
      | some difference => (value + difference) % field.prime
      | none => value

/-- The elements at one index of all rows. -/
def columnOf (rows : List Row) (index : Nat) : List Nat := rows.map (·.getD index 0)

/-- The rows of these columns, which have this `length`. -/
def rowsOf (columns : List (List Nat)) (length : Nat) : List Row :=
  columns.foldr (List.zipWith (· :: ·)) (List.replicate length [])

/-- `count` syndromes of the first column, then of the second, and so on. -/
def columnSyndromes (field : Field) (rows : List Row) (count : Nat) : List Nat :=
  (List.range (rows.headD []).length).flatMap fun index =>
    syndromes field (columnOf rows index) count

/-- `correct`, on each of `width` columns. -/
def correctRows (field : Field) (received : List (Option Row)) (sentSyndromes : List Nat)
    (width : Nat) : Option (List Row) :=
  let count := sentSyndromes.length / width
  let columns := (List.range width).mapM fun index =>
    let column := received.map (·.map (·.getD index 0))
    correct field column ((sentSyndromes.drop (index * count)).take count)
  columns.map (rowsOf · received.length)

/-- One for each erasure and two for each error. -/
def syndromesNeeded {α : Type} [DecidableEq α] (received : List (Option α)) (sent : List α) : Nat :=
  (List.zipWith (fun got row => if got = none then 1 else if got = some row then 0 else 2)
    received sent).sum

end BlockEdit
