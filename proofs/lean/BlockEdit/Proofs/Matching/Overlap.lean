import BlockEdit.Model.Matching.Matchings
import BlockEdit.Proofs.Edits.Counting

/-! Non-overlapping matchings, and unions of them. -/

namespace BlockEdit.Matching

variable {size count : Nat} {matching other : List Match}

/-- No two of the windows share a bit. -/
def NonOverlapping (size : Nat) (matching : List Match) : Prop :=
  matching.Pairwise fun first second => Apart size first.2 second.2

theorem NonOverlapping.starts (apart : NonOverlapping size matching) :
    (matching.map (·.2)).Pairwise (Apart size) :=
  List.pairwise_map.2 apart

theorem overlapDegree_le_iff :
    overlapDegree matching size ≤ count ↔ ∀ bit, uses matching size bit ≤ count := by
  have most (values : List Nat) : values.max?.getD 0 ≤ count ↔ ∀ v ∈ values, v ≤ count := by
    cases found : values.max? with
    | none => simp [List.max?_eq_none_iff.1 found]
    | some _ => exact List.max?_le_iff found
  rw [overlapDegree, most, List.forall_mem_map]
  refine ⟨fun bound bit => ?_, fun bound bit _ => bound bit⟩
  rcases Nat.eq_zero_or_pos (uses matching size bit) with unused | used
  · omega
  · obtain ⟨m, member, covers⟩ := List.countP_pos_iff.1 used
    exact bound bit (List.mem_flatMap.2 ⟨m, member, by simpa using covers⟩)

theorem NonOverlapping.uses_le (apart : NonOverlapping size matching) (bit : Nat) :
    uses matching size bit ≤ 1 :=
  countP_le_one (apart.imp (by simp only [Apart, decide_eq_true_eq]; omega))

theorem nonOverlapping_iff : NonOverlapping size matching ↔ overlapDegree matching size ≤ 1 := by
  rw [overlapDegree_le_iff]
  refine ⟨NonOverlapping.uses_le, fun once => List.pairwise_iff_forall_sublist.2 ?_⟩
  intro first second both
  refine Classical.byContradiction fun shared => ?_
  have := Nat.le_trans both.countP_le (once (max first.2 second.2))
  simp only [Apart] at shared
  rw [List.countP_cons_of_pos (by simp only [decide_eq_true_eq]; omega),
    List.countP_cons_of_pos (by simp only [decide_eq_true_eq]; omega)] at this
  omega

/-- The matches are `count` non-overlapping lists, one after another. -/
inductive Layered (size : Nat) : (count : Nat) → List Match → Prop where
  | nil : Layered size 0 []
  | add {count matching layer} : Layered size count matching → NonOverlapping size layer →
    Layered size (count + 1) (matching ++ layer)

/-- What few matches of a non-overlapping list can do, few of each layer can do. -/
theorem Layered.countP_le (layered : Layered size count matching) {p : Match → Bool} {most : Nat}
    (few : ∀ layer, NonOverlapping size layer → layer.countP p ≤ most) :
    matching.countP p ≤ count * most := by
  induction layered with
  | nil => simp
  | add _ apart ih => rw [List.countP_append, Nat.succ_mul]; exact Nat.add_le_add ih (few _ apart)

theorem Layered.overlapDegree_le (layered : Layered size count matching) :
    overlapDegree matching size ≤ count :=
  overlapDegree_le_iff.2 fun bit =>
    Nat.mul_one count ▸ layered.countP_le fun _ apart => apart.uses_le bit

theorem Layered.append {more : Nat} (first : Layered size count matching)
    (second : Layered size more other) : Layered size (count + more) (matching ++ other) := by
  induction second with
  | nil => simpa using first
  | add _ apart ih => exact List.append_assoc .. ▸ ih.add apart

/-- Each match may give way to several, if that keeps every layer non-overlapping. -/
theorem Layered.flatMap (layered : Layered size count matching) {smaller : Nat}
    {parts : Match → List Match}
    (keeps : ∀ layer, NonOverlapping size layer → NonOverlapping smaller (layer.flatMap parts)) :
    Layered smaller count (matching.flatMap parts) := by
  induction layered with
  | nil => exact .nil
  | add _ apart ih => exact List.flatMap_append ▸ ih.add (keeps _ apart)

theorem Layered.among {chosen blockHashes windowHashes : List Nat} {matcher : Matcher}
    (layered : Layered size count (matcher (chosen.map (blockHashes.getD · 0)) windowHashes size)) :
    Layered size count (matchingAmong chosen matcher blockHashes windowHashes size) := by
  rw [matchingAmong, List.map_eq_flatMap]
  exact layered.flatMap fun _ apart => List.map_eq_flatMap ▸ List.pairwise_map.2 apart

end BlockEdit.Matching
