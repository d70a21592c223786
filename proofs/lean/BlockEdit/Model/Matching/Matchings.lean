import BlockEdit.Model.Strings

/-! Matchings between blocks of x and windows of y (Definition 3.3 to Construction 3.6), as in
`blockedit_spec.matching.matchings`.

Bob has only hashes, so that is what these functions take: `blockHashes[i]` is the hash of block i,
and `windowHashes[j]` that of the window of y at j. -/

namespace BlockEdit.Matching

/-- The number of a block of x, and the start of a window of y. -/
abbrev Match := Nat × Nat

/-- What finds matches, from the hashes of the blocks, those of the windows, and their size. -/
abbrev Matcher := List Nat → List Nat → Nat → List Match

/-- Whether each match joins a block to a window with its hash, and no block is in two. -/
def isMatching (matching : List Match) (blockHashes windowHashes : List Nat) : Bool :=
  (matching.map (·.1)).Nodup && matching.all fun (block, start) =>
    start < windowHashes.length ∧ blockHashes[block]? = windowHashes[start]?

/-- How many matches use this bit of y. -/
def uses (matching : List Match) (size bit : Nat) : Nat :=
  matching.countP fun (_, start) => start ≤ bit ∧ bit < start + size

/-- The most matches that share one bit of y. At most 1 means non-overlapping. -/
def overlapDegree (matching : List Match) (size : Nat) : Nat :=
  let bits := matching.flatMap fun (_, start) => List.range' start size
  (bits.map (uses matching size)).max?.getD 0

/-- Whether the windows at these two starts share a bit. -/
def overlap (size start other : Nat) : Bool := start < other + size ∧ other < start + size

/-- One block takes the leftmost window with its hash that overlaps none of those `taken`. -/
def takeLeftmost (windowHashes : List Nat) (size : Nat) (taken : List Match) :
    (hashAndBlock : Nat × Nat) → List Match
  | (value, block) =>
    let free (start : Nat) := taken.all fun other => !overlap size other.2 start
    match windowHashes.zipIdx.find? fun (hash, start) => hash == value && free start with
    | some (_, start) => taken ++ [(block, start)]
    | none => taken

/-- Construction 3.4: each block in turn takes the leftmost free window with its hash. -/
def greedyMatching : Matcher := fun blockHashes windowHashes size =>
  blockHashes.zipIdx.foldl (takeLeftmost windowHashes size) []

/-- A matching between x_S and y, where S holds the `chosen` blocks. They keep their numbers. -/
def matchingAmong (chosen : List Nat) (matcher : Matcher) : Matcher :=
  fun blockHashes windowHashes size =>
    (matcher (chosen.map (blockHashes.getD · 0)) windowHashes size).map fun (place, start) =>
      (chosen.getD place 0, start)

/-- Greedy matchings one after another, each on all of y and the blocks that are left. -/
def greedyRounds : (rounds : Nat) → Matcher
  | 0, _, _, _ => []
  | rounds + 1, blockHashes, windowHashes, size =>
    let found := greedyRounds rounds blockHashes windowHashes size
    let left := (List.range blockHashes.length).filter (· ∉ found.map (·.1))
    found ++ matchingAmong left greedyMatching blockHashes windowHashes size

/-- Construction 3.6: the union of three greedy matchings. -/
def threeRounds : Matcher := greedyRounds 3

end BlockEdit.Matching
