/-! The fixed numbers of format version 1. -/

namespace BlockEdit

abbrev storedColumnBits : Nat := 63
abbrev elementBytes : Nat := 8

/-- How many values one set of syndromes can cover. -/
abbrev storedPositions : Nat := 2 ^ 32

/-- How many seeds Alice tries before she gives up. -/
abbrev seeds : Nat := 64

abbrev maxLength : Nat := 2 ^ 41
abbrev maxEdits : Nat := 2 ^ 20
abbrev maxChanged : Nat := 2 ^ 41
abbrev maxParameters : Nat := 255

/-- The longest string for the paper's schemes. -/
abbrev maxPaperBits : Nat := 2 ^ 26

end BlockEdit
