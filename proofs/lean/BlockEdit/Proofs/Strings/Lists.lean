/-! Facts about lists that Lean's own library lacks. -/

namespace BlockEdit
variable {α β : Type} {size : Nat}

theorem nodup_eraseDups [BEq α] [LawfulBEq α] : ∀ l : List α, l.eraseDups.Nodup
  | [] => by simp
  | a :: rest => by
    have := List.length_filter_le (fun b => !b == a) rest
    simpa [List.eraseDups_cons] using nodup_eraseDups (rest.filter fun b => !b == a)
termination_by l => l.length

theorem length_flatMap_of_length {f : β → List α} {items : List β}
    (full : ∀ item ∈ items, (f item).length = size) :
    (items.flatMap f).length = items.length * size := by
  rw [List.length_flatMap, List.map_congr_left full, List.map_const', List.sum_replicate_nat]

end BlockEdit
