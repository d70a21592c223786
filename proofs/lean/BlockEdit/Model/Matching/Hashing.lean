import BlockEdit.Model.Strings
import BlockEdit.Model.Table

/-! Collision-free hashes (Definition 3.1), as in `blockedit_spec.matching.hashing`. -/

namespace BlockEdit.Matching

/-- The protocol can use any function as its hash. -/
abbrev WindowHash := Symbols → Nat

/-- The hash of every window of this size, by starting position. -/
def windowHashes (h : WindowHash) (u : Symbols) (size : Nat) : List Nat := (windows u size).map h

/-- Whether windows of x hash alike only if they are equal (Definition 3.1): each is the first
window that has its hash. -/
def isCollisionFree (h : WindowHash) (x : Symbols) (size : Nat) : Bool :=
  let hashed := (windows x size).map fun u => (h u, u)
  let first := Table.ofList hashed
  hashed.all fun (value, u) => first.find value = some u

/-- The place of the first of these hashes that is collision free for x at every size. -/
def firstCollisionFree (hashes : List WindowHash) (x : Symbols) (sizes : List Nat) : Option Nat :=
  hashes.findIdx? fun h => sizes.all (isCollisionFree h x)

end BlockEdit.Matching
