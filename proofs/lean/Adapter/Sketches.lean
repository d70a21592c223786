import Adapter.Wire
import BlockEdit.Model.Exchange
import BlockEdit.Model.Pruning.Damage
import BlockEdit.Model.Sha256
import BlockEdit.Statements.Pulling

/-! Hashes, the container, `pruning`, the exchange and `pull`. -/

namespace Adapter.Sketches
open Lean (Json FromJson ToJson toJson)
open BlockEdit Pruning

/-- The real SHA-256. Sketches of the paper's schemes are rejected. -/
def setup : Setup := { sha := sha256 }

deriving instance FromJson, ToJson for
  Field, Hash, Level, Plan, Reader, Window, Conflict, Sketch, Pulling.Pulled

def words (values : List Nat) : Json := toJson (values.map Word.mk)

def bytes (data : Symbols) : Json := toJson (Spelt.mk 8 data)

def symbols (input : Json) (name : String) : Except String Symbols :=
  Spelt.symbols <$> field Spelt input name

def hashOf (input : Json) : Except String Hash :=
  return ⟨goldilocks, (← field Word input "seed").value⟩

def budgetOf (input : Json) : Except String Budget :=
  return ⟨← field Nat input "k", ← field Nat input "t"⟩

def operations : List Operation := [
  ⟨"hash", fun input => do
    let hashes := (← hashOf input).ofWindows (← symbols input "string") (← field Nat input "size")
    return some [("hashes", words hashes)]⟩,
  ⟨"seed", fun input => do
    let x ← field Spelt input "string"
    let stated := digest sha256 x.symbols x.symbolBits
    let h := seededHash sha256 goldilocks stated (← field Nat input "index")
    return some [("digest", bytes stated), ("seed", toJson (Word.mk h.seed))]⟩,
  ⟨"columns", fun input => do
    let x ← field Spelt input "string"
    let level : Level := ⟨x.symbols.length, ← field Nat input "size", true⟩
    let rows := Reader.blockRows ⟨⟨goldilocks, 2⟩, level, x.symbolBits⟩ x.symbols
    return some [("rows", toJson (rows.map words))]⟩,
  ⟨"pruning_plan", fun input => do
    let plan := bestPlan (← field Nat input "length") (← field Nat input "symbol_bits")
      (← budgetOf input) (← field Sizing input "sizing")
    return some [
      ("sizes", toJson (plan.levels.map (·.1.size))),
      ("values", toJson (plan.levels.map (·.1.values))),
      ("counts", toJson plan.counts), ("elements", toJson plan.elements)]⟩,
  ⟨"faithful", fun input => do
    let ⟨symbolBits, x⟩ ← field Spelt input "x"
    let plan : Plan :=
      ⟨x.length, symbolBits, ← field Nat input "last_size", ← field (List Nat) input "counts"⟩
    let text := x ++ (← symbols input "suffix")
    return some [("faithful", isFaithfulFor plan (← hashOf input) x text)]⟩,
  ⟨"step", fun input => do
    let y ← field Spelt input "y"
    let size ← field Nat input "size"
    let hashes := (← field (List Word) input "hashes").map (·.value)
    let level : Level := ⟨hashes.length * size, size, ← field Bool input "last"⟩
    let live := candidates ⟨← hashOf input, level, y.symbolBits⟩ hashes y.symbols
    let survivors := (prune live size).1
    let leftmost := Table.ofList (survivors.map fun window => (window.hash, window.start))
    return some [("starts", toJson (hashes.map leftmost.find))]⟩,
  ⟨"read_sketch", fun input => do
    return (readSketch setup (← symbols input "sketch")).map fun ⟨header, elements, _⟩ => [
      ("scheme", toJson header.scheme), ("sizing", toJson header.sizing),
      ("length", toJson header.length), ("symbol_bits", toJson header.symbolBits),
      ("k", toJson header.budget.k), ("t", toJson header.budget.t),
      ("digest", bytes header.digest), ("parameters", toJson header.parameters),
      ("elements", toJson elements.length),
      ("sum", toJson (Word.mk (elements.sum % goldilocks.prime)))]⟩,
  ⟨"sketch", fun input => do
    unless (← field Scheme input "scheme") = .pruning do return none
    let x ← field Spelt input "x"
    let copies := (← field (List Spelt) input "copies").map (·.symbols)
    let written := Exchange.write setup x.symbols (← budgetOf input) x.symbolBits
      (← field Sizing input "sizing") copies
    return written.map fun data => [("sketch", bytes data)]⟩,
  ⟨"recover", fun input => do
    let y ← field Spelt input "y"
    return (Exchange.read setup (← symbols input "sketch") y.symbols).map fun x =>
      [("x", toJson { y with symbols := x })]⟩]

/-- The functions that those operations do not show by themselves, or show in one field only. -/
def functions : List Offer := [
  offer% floorLog, offer% ceilLog, offer% log,
  offer% homelessBound, offer% novelBound, offer% badBound,
  offer% guaranteedSyndromes, offer% compactSyndromes,
  offer% Level.blocks, offer% Level.values,
  ⟨"Level.columns", Callable.call fun level bits columnBits => Level.columns level bits columnBits⟩,
  offer% Pruning.levels, offer% Plan.matchedLevels, offer% Plan.elements, offer% Plan.parameters,
  offer% Plan.inReach, offer% budgetPlan, offer% lastSizes, offer% trialSizes, offer% shortest,
  offer% bestPlan, offer% declaredPlan, offer% Pulling.hostedPlan,
  offer% lengthsAgree, offer% withinLimits, offer% carriedBytes,
  offer% elementCount via (· setup),

  offer% crc32, offer% digest via (· sha256), offer% scattered via (· sha256),
  offer% seededHash via (· sha256),
  offer% Hash.of, offer% Hash.ofPrefixes, offer% Hash.ofRest, offer% Hash.ofWindows,
  offer% varint, offer% splitVarints, offer% writeHead, offer% writeSketch,
  offer% splitHead via fun f data => (f setup data).map fun (head, count, rest) =>
    [toJson head, toJson count, toJson rest],
  offer% readSketch via (· setup),

  offer% origins, offer% homes, offer% novelWindows, offer% mostDisjoint,
  offer% Reader.columns, offer% Reader.values, offer% Reader.row, offer% Reader.blockHashes,
  offer% Reader.blockRows, offer% isFaithful, offer% isFaithfulFor,
  offer% candidates, offer% leftmostConflict, offer% kills, offer% prune, offer% exactStep,
  offer% planAgainst, offer% halves, offer% contents, offer% Pruning.sketch, offer% Pruning.recover,
  offer% Stored.recoverInReach, offer% Stored.choosePlan via (· sha256),
  offer% Pulling.collides, offer% Pulling.indexOf, offer% Pulling.descend]

end Adapter.Sketches
