import Adapter.Appendix
import Adapter.Code
import Adapter.Edits
import Adapter.Matching
import Adapter.Parsing
import Adapter.Sketches

/-! The model as a program that speaks the protocol of docs/conformance.md. Two more requests serve
the comparison with the spec: `functions` lists what is offered, and `call` calls one of those. -/

open Lean (Json toJson)
open Adapter

def operations : List Operation :=
  Edits.operations ++ Sketches.operations ++ Code.operations ++ Matching.operations
    ++ Parsing.operations ++ Appendix.operations

def functions : List Offer :=
  Edits.functions ++ Sketches.functions ++ Code.functions ++ Matching.functions
    ++ Parsing.functions ++ Appendix.functions

/-- The output for one request, or `none` to reject it. -/
def answer (input : Json) : (op : String) → Except String (Option (List (String × Json)))
  | "hello" => return some [
      ("name", "the Lean model"), ("operations", toJson (operations.map (·.name))),
      ("schemes", toJson ["pruning"]), ("features", toJson ["bits", "against"]), ("timeout", 120)]
  | "functions" => return some [("names", toJson (functions.map (·.name)))]
  | "call" => do
    let name ← field String input "function"
    let some offer := functions.find? (·.name = name) | throw s!"{name} is not offered"
    return some [("value", ← offer.call (← field (List Json) input "arguments"))]
  | op => do
    let some operation := operations.find? (·.name = op) | throw s!"no operation is called {op}"
    operation.run input

/-- The reply to one line. -/
def reply (line : String) : Except String Json := do
  let request ← Json.parse line
  let body := match ← answer (← request.getObjVal? "input") (← field String request "op") with
    | some fields => ("output", .mkObj fields)
    | none => ("reject", "the model returns none")
  return .mkObj [("id", ← request.getObjVal? "id"), body]

def main : IO Unit := do
  let input ← IO.getStdin
  let output ← IO.getStdout
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    output.putStrLn (← IO.ofExcept (reply line)).compress
    output.flush
