import BlockEdit.Model.Algebra.ReedSolomon
import BlockEdit.Model.Capacity.Matching
import BlockEdit.Model.Matching.Hashing
import BlockEdit.Model.Matching.Matchings

/-! Alice's and Bob's sides of Construction 3.8, for any plan and any hash, as in
`blockedit_spec.matching.protocol`. -/

namespace BlockEdit.Matching

/-- x̃, Bob's version of x, block by block. `none` is a block of stars. -/
abbrev Held := List (Option Symbols)

/-- x or y with the plan's zeros appended. The same edits still turn one into the other. -/
def withPadding (plan : Plan) (bits : Symbols) : Symbols := bits ++ List.replicate plan.padding 0

/-- v[i], for the padded x. -/
def blockHashes (h : WindowHash) (x : Symbols) (level : Level) : List Nat :=
  (blocks x level.size).map h

/-- A block of the last level as a field element: its bits, then zeros. -/
def asElement (block : Symbols) : Nat := number (padded block storedColumnBits)

/-- `count` syndromes, or the values themselves if they are no more. -/
def redundancy (values : List Nat) (count : Nat) : List Nat :=
  if count = values.length then values else syndromes goldilocks values count

/-- The values behind this redundancy, from a guess in which `none` is an erasure. -/
def decode (guess : List (Option Nat)) (sent : List Nat) : Option (List Nat) :=
  if sent.length = guess.length then some sent else correct goldilocks guess sent

/-- Alice: v[1], then z[2] to z[L], then z_final. -/
def sketch (plan : Plan) (h : WindowHash) (x : Symbols) : List Nat :=
  let x := withPadding plan x
  let hashes := plan.levels.flatMap fun level => redundancy (blockHashes h x level) level.sent
  hashes ++ redundancy ((blocks x plan.lastSize).map asElement) plan.final

/-- What Bob did at one level. -/
structure Step where
  level : Level
  hashes : List Nat
  before : Held
  /-- S: the blocks that were stars or failed the hash test. -/
  doubted : List Nat
  matching : List Match
  after : Held

/-- What Bob holds as he enters a level: stars at the first, else the halves of each block. -/
def inherited (held : Held) (level : Level) : Held :=
  if level.number = 1 then List.replicate level.blocks none
  else held.flatMap fun block => [block.map (·.take level.size), block.map (·.drop level.size)]

/-- The places at which a guess is erased, or differs from the truth. -/
def failures {α : Type} [DecidableEq α] (guess : List (Option α)) (truth : List α) : List Nat :=
  (List.range guess.length).filter fun place => guess.getD place none ≠ truth[place]?

/-- Test each block, and match the doubted ones. Those left over become stars (finding E8). -/
def matchLevel (h : WindowHash) (level : Level) (hashes : List Nat) (before : Held) (y : Symbols) :
    Step :=
  let doubted := failures (before.map (·.map h)) hashes
  let matching := matchingAmong doubted threeRounds hashes (windowHashes h y level.size) level.size
  let after := before.mapIdx fun block old =>
    if block ∈ doubted then (matching.lookup block).map (window y level.size) else old
  { level, hashes, before, doubted, matching, after }

/-- Bob's steps when every v[i] reaches him correctly, as Lemmas 3.10 to 3.12 suppose. -/
def trace (plan : Plan) (h : WindowHash) (x y : Symbols) : List Step :=
  plan.levels.foldl (init := []) fun steps level =>
    let before := inherited (steps.getLast?.elim [] (·.after)) level
    let hashes := blockHashes h (withPadding plan x) level
    steps ++ [matchLevel h level hashes before (withPadding plan y)]

/-- What Bob holds after one more level, and the elements that he has yet to read. -/
def descend (h : WindowHash) (y : Symbols) : Held × List Nat → Level → Option (Held × List Nat)
  | (held, elements), level => do
    let before := inherited held level
    let hashes ← decode (before.map (·.map h)) (elements.take level.sent)
    return ((matchLevel h level hashes before y).after, elements.drop level.sent)

/-- Bob, who matches at level L too (finding E4). `none` if a code fails. -/
def recover (plan : Plan) (h : WindowHash) (elements : List Nat) (y : Symbols) :
    Option Symbols := do
  let (held, final) ← plan.levels.foldlM (descend h (withPadding plan y)) ([], elements)
  let contents ← decode (held.map (·.map asElement)) final
  let pieces := contents.map fun element => (bitsOf element storedColumnBits).take plan.lastSize
  return pieces.flatten.take plan.length

end BlockEdit.Matching
