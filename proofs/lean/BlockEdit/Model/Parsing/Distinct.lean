import BlockEdit.Model.Strings

/-! B-distinct and non-repetitive strings (Definitions 4.1 and 4.2). -/

namespace BlockEdit.Parsing

/-- Each item with the one after it, as Python's `pairwise`. -/
def neighbours {α : Type} (items : List α) : List (α × α) := items.zip items.tail

/-- Whether no two windows of this size are equal (Definition 4.1). -/
def isDistinct (x : Symbols) (size : Nat) : Bool := (windows x size).Nodup

/-- Whether no two neighbours are equal (Definition 4.2). -/
def isNonRepetitive (x : Symbols) : Bool := (neighbours x).all fun (a, b) => a ≠ b

end BlockEdit.Parsing
