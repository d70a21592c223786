import BlockEdit.Model.Table

/-! What a table holds. -/

namespace BlockEdit.Table
variable {α β : Type}

theorem find_ofList_map (key : β → Nat) (value : β → α) (items : List β) (wanted : Nat) :
    (ofList (items.map fun item => (key item, value item))).find wanted
      = (items.find? (key · = wanted)).map value := by
  induction items with
  | nil => rfl
  | cons item items ih =>
    by_cases same : key item = wanted
    · simp [ofList, same]
    · simpa [ofList, List.lookup_cons, same, beq_false_of_ne (Ne.symm same)] using ih

@[simp] theorem contains_ofKeys (keys : List Nat) (key : Nat) :
    (ofKeys keys).contains key = decide (key ∈ keys) := by
  rw [contains, ofKeys, find_ofList_map (fun key => key) (fun _ => ()), Bool.eq_iff_iff]
  simp

end BlockEdit.Table
