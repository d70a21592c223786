import Lean.Compiler.ImplementedByAttr
import Lean.Elab.Command
import Lean.Util.CollectAxioms
import BlockEdit

/-! The audit, for `lake env lean Audit.lean` after `lake build`, which itself accepts `sorry`.
It prints `proved NAME` for each statement, or fails with every fault that it finds. -/

open Lean Elab.Command

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- The source files that `BlockEdit.lean` does not lead to, and that were thus never checked. -/
def strayFiles (env : Environment) : IO (Array String) := do
  let files := (← System.FilePath.walkDir "BlockEdit").filter (·.extension == some "lean")
  let moduleOf (file : System.FilePath) :=
    (file.withExtension "").components.foldl Name.str .anonymous
  return files.filter (moduleOf · ∉ env.header.moduleNames) |>.map (s!"nothing imports {·}")

/-- Every declaration of the project, private ones included. -/
def declarations (env : Environment) : Array Name :=
  (env.header.moduleNames.zip env.header.moduleData).flatMap fun (name, data) =>
    if name.getRoot == `BlockEdit then data.constNames else #[]

/-- What a declaration takes on trust: other axioms, or compiled code that is not its own. -/
def trustFaults (env : Environment) (name : Name) : CommandElabM (Array String) := do
  let axioms := (← collectAxioms name).filter (· ∉ standardAxioms)
  let replaced := (Compiler.getImplementedBy? env name).isSome || isExtern env name
  return axioms.map (s!"{name} rests on the axiom {·}")
    ++ if replaced then #[s!"{name} does not run as it is defined"] else #[]

/-- `Statement.x` needs a theorem `x` that proves it, and a theorem `Witness.x`. -/
def statementFaults (env : Environment) (statement : Name) : Array String := Id.run do
  let typeOf (home : Name) := match env.find? (statement.updatePrefix home) with
    | some (.thmInfo proof) => some proof.type
    | _ => none
  let mut faults := #[]
  if typeOf `BlockEdit != some (.const statement []) then
    faults := faults.push s!"{statement} has no proof"
  if (typeOf `BlockEdit.Witness).isNone then
    faults := faults.push s!"{statement} has no witness"
  return faults

run_cmd do
  let env ← getEnv
  let names := declarations env
  let statements := names.filter (·.getPrefix == `BlockEdit.Statement)
  let faults := (← strayFiles env) ++ (← names.flatMapM (trustFaults env))
    ++ statements.flatMap (statementFaults env)
  unless faults.isEmpty do throwError ("\n".intercalate faults.toList)
  for statement in statements do IO.println s!"proved {statement.getString!}"
