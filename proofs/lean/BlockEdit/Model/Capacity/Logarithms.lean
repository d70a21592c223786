/-! Logarithms to base 2, as exact integers. -/

namespace BlockEdit

/-- How many binary digits a number has. Zero has none. -/
def bitLength (value : Nat) : Nat := if value = 0 then 0 else value.log2 + 1

/-- ⌊log value⌋, for a positive value. -/
def floorLog (value : Nat) : Nat := value.log2

/-- ⌈log value⌉, and 0 below 2. -/
def ceilLog (value : Nat) : Nat := bitLength (value - 1)

/-- The paper's log n: rounded up, and at least 1, so that it can be a width or a divisor. -/
def log (value : Nat) : Nat := bitLength (max (value - 1) 1)

end BlockEdit
