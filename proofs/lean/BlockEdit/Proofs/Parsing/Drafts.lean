import BlockEdit.Model.Parsing.StageTwo
import BlockEdit.Proofs.Strings.Bits

/-! Drafts that are put together from pieces, and where they are right. -/

namespace BlockEdit.Parsing

variable {α : Type} {draft : Draft} {x known : Symbols} {size start count : Nat}

/-- Pieces that follow each other lie at their `offset`s. -/
theorem pieces_lie {piece : Nat → List α} {offset : Nat → Nat} (first : offset 0 = 0)
    (next : ∀ h < count, offset (h + 1) = offset h + (piece h).length) :
    ((List.range count).flatMap piece).length = offset count ∧
      ∀ h < count, ∀ d < (piece h).length,
        ((List.range count).flatMap piece)[offset h + d]? = (piece h)[d]? := by
  induction count with
  | zero => simp [first]
  | succ count ih =>
    obtain ⟨length, lie⟩ := ih fun h less => next h (by omega)
    rw [List.range_succ, List.flatMap_append, List.flatMap_singleton, List.length_append]
    refine ⟨by rw [length, next count (by omega)], fun h less d inside => ?_⟩
    rcases Nat.lt_succ_iff_lt_or_eq.1 less with less | rfl
    · have found := (lie h less d inside).trans (List.getElem?_eq_getElem inside)
      rw [List.getElem?_append_left (List.getElem?_eq_some_iff.1 found).1, lie h less d inside]
    · rw [List.getElem?_append_right (by omega), length, Nat.add_sub_cancel_left]

theorem length_drafted (short : known.length ≤ size) : (drafted known size).length = size := by
  simp [drafted]; omega

theorem getElem?_drafted {d bit : Nat} (h : known[d]? = some bit) :
    (drafted known size)[d]? = some (some bit) := by
  rw [drafted, List.getElem?_append_left (by simpa using (List.getElem?_eq_some_iff.1 h).1),
    List.getElem?_map, h]; rfl

theorem mem_drafted {bit : Nat} : some bit ∈ drafted known size ↔ bit ∈ known := by simp [drafted]

/-- The draft has x's bit at `p`. -/
def Right (draft : Draft) (x : Symbols) (p : Nat) : Prop := draft[p]? = x[p]?.map some

theorem right_of_le (length : draft.length = x.length) {p : Nat} (beyond : x.length ≤ p) :
    Right draft x p := by
  simp [Right, length, beyond]

theorem window_right : window draft size start = (window x size start).map some ↔
    ∀ d < size, Right draft x (start + d) := by
  simp only [List.ext_getElem?_iff, List.getElem?_map, getElem?_window, Right]
  exact forall_congr' fun d => by split <;> simp [*]

/-- A draft of x's length, with nothing but bits filled in. -/
structure IsDraft (draft : Draft) (x : Symbols) : Prop where
  length : draft.length = x.length
  bits : ∀ bit, some bit ∈ draft → bit < 2

theorem lt_blocks {shape : Shape} {block : Nat} (positive : 0 < size) :
    block < shape.blocks size ↔ block * size < shape.length := by
  rw [Shape.blocks, Nat.lt_div_iff_mul_lt positive]; omega

end BlockEdit.Parsing
