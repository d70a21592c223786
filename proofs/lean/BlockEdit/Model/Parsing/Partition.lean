import BlockEdit.Model.Parsing.Distinct
import BlockEdit.Model.Parsing.Landmarks

/-! Partition (Construction 4.6): cuts that depend only on the symbols near them. -/

namespace BlockEdit.Parsing

/-- 0, the position of every later block, and the length of the string. -/
abbrev Cuts := List Nat

/-- The length of each block. -/
def lengths (cuts : Cuts) : List Nat := (neighbours cuts).map fun (start, stop) => stop - start

/-- The first symbol of each block. -/
def labels (x : Symbols) (cuts : Cuts) : Symbols := cuts.dropLast.map (x.getD · 0)

/-- The longest runs of items with one key, each with its key, as Python's `groupby`. -/
def runs {α : Type} (key : α → Bool) : List α → List (Bool × List α)
  | [] => []
  | item :: rest =>
    match runs key rest with
    | (value, run) :: later =>
      if key item = value then (value, item :: run) :: later
      else (key item, [item]) :: (value, run) :: later
    | [] => [(key item, [item])]

/-- Whether the node between two cuts has reached the threshold. -/
def isFinished (threshold : Nat) (node : Nat × Nat) : Bool := threshold ≤ node.2 - node.1

/-- Step 1: whether no two neighbours are both unfinished, that is, below the threshold. -/
def isSettled (threshold : Nat) (nodes : Cuts) : Bool :=
  !(neighbours (lengths nodes)).any fun (a, b) => a < threshold ∧ b < threshold

/-- Of the starts of a run of unfinished nodes, the first and those at its landmarks. -/
def parentStarts (x : Symbols) (starts : List Nat) : List Nat :=
  let reduced := reduceAlphabet (reduceAlphabet (starts.map (x.getD · 0)))
  (0 :: landmarks reduced).map (starts.getD · 0)

/-- Steps 2 and 3: finished nodes stay, and each run of the others is cut at its landmarks. -/
def nextLevel (threshold : Nat) (x : Symbols) (nodes : Cuts) : Cuts :=
  let parents := (runs (isFinished threshold) (neighbours nodes)).flatMap fun (finished, run) =>
    if finished then run.map (·.1) else parentStarts x (run.map (·.1))
  parents ++ [x.length]

/-- These nodes and the levels above them, until one is settled or the fuel is spent. -/
def levelsFrom (threshold : Nat) (x : Symbols) (nodes : Cuts) : (fuel : Nat) → List Cuts
  | 0 => [nodes]
  | fuel + 1 =>
    if isSettled threshold nodes then [nodes]
    else nodes :: levelsFrom threshold x (nextLevel threshold x nodes) fuel

/-- The nodes of each level, from the single symbols up to the first settled level. Lemma 4.7
shows that the fuel is never spent. -/
def forest (threshold : Nat) (x : Symbols) : List Cuts :=
  levelsFrom threshold x (List.range (x.length + 1)) threshold

/-- Where the finished roots end. -/
def finishedEnds (threshold : Nat) (x : Symbols) : List Nat :=
  let roots := (forest threshold x).getLastD []
  ((neighbours roots).filter (isFinished threshold)).map (·.2)

/-- The cuts of x. An unfinished root joins the finished one on its right or, at the end of x, on
its left. -/
def partition (threshold : Nat) (x : Symbols) : Cuts :=
  if x = [] then [0] else 0 :: (finishedEnds threshold x).dropLast ++ [x.length]

end BlockEdit.Parsing
