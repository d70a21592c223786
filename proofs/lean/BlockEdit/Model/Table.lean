import Std.Data.HashMap

/-! What the spec keeps in a `dict`. It means a search of a list, and runs as a hash map. -/

namespace BlockEdit

/-- Values by key. -/
structure Table (α : Type) where
  keys : List Nat -- With `find` alone, compiled code could rebuild the map at each call.
  find : Nat → Option α

namespace Table
variable {α : Type}

/-- The table of these entries. Of two with one key, the first counts. -/
def ofList (entries : List (Nat × α)) : Table α := ⟨entries.map (·.1), (entries.lookup ·)⟩

/-- How `ofList` runs. -/
def hashed (entries : List (Nat × α)) : Table α :=
  let map := entries.foldr (fun (key, value) map => map.insert key value) (∅ : Std.HashMap Nat α)
  ⟨entries.map (·.1), (map[·]?)⟩

@[csimp] theorem ofList_eq_hashed : @ofList = @hashed := by
  funext α entries
  refine congrArg (mk _) (funext fun key => ?_)
  induction entries with
  | nil => simp
  | cons entry rest ih =>
    rw [List.foldr_cons, Std.HashMap.getElem?_insert, ← ih, List.lookup, BEq.comm]
    cases entry.1 == key <;> rfl

/-- The table that only tells whether a key is among these. -/
def ofKeys (keys : List Nat) : Table Unit := ofList (keys.map (·, ()))

/-- Whether the table has this key. -/
def contains (table : Table α) (key : Nat) : Bool := (table.find key).isSome

end Table
end BlockEdit
