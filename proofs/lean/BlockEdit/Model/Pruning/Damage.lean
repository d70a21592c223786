import BlockEdit.Promises

/-! What edits do to the blocks of x and to the windows of y. -/

namespace BlockEdit

/-- The same edit, with each symbol that it inserts replaced. -/
def Edit.map {α β : Type} (f : α → β) : Edit α → Edit β
  | .insert position symbols => .insert position (symbols.map f)
  | .delete position size => .delete position size
  | .move start middle stop => .move start middle stop

/-- For each symbol of the edited string, the position it started at, or `none` if it was inserted.
The script must apply to a string of this length. -/
def origins (script : Script) (length : Nat) : List (Option Nat) :=
  (apply (script.map (Edit.map fun _ => none)) ((List.range length).map some)).getD []

namespace Pruning

/-- For each block of x, where its own symbols stand in y, in order and together; or `none`. -/
def homes (script : Script) (length size : Nat) : List (Option Nat) :=
  let places := windows (origins script length) size
  (blocks ((List.range length).map some) size).map places.idxOf?

/-- Where the windows of y start that are no substring of x. -/
def novelWindows (x y : Symbols) (size : Nat) : List Nat :=
  let known := windows x size
  (List.range (y.length + 1 - size)).filter (window y size · ∉ known)

/-- How many of these windows can be pairwise disjoint. Taking the leftmost is always best. -/
def mostDisjoint (starts : List Nat) (size : Nat) : Nat := greedy 0 starts.mergeSort
where
  greedy (freeFrom : Nat) : List Nat → Nat
    | [] => 0
    | start :: rest =>
      if freeFrom ≤ start then greedy (start + size) rest + 1 else greedy freeFrom rest

end Pruning
end BlockEdit
