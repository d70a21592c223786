import BlockEdit.Proofs.Matching.Overlap
import BlockEdit.Statements.Matchings

/-! Lemma 3.5. The greedy matching is maximal, and each of its matches stands in the way of at most
three of another non-overlapping matching: one by its block and two by its window. -/

namespace BlockEdit.Matching

variable {size : Nat} {blockHashes windowHashes : List Nat} {matching : List Match}

/-- The block and the window exist, and have the same hash. -/
def Joins (blockHashes windowHashes : List Nat) (m : Match) : Prop :=
  m.2 < windowHashes.length ∧ blockHashes[m.1]? = windowHashes[m.2]?

theorem Joins.block_lt {m : Match} (joins : Joins blockHashes windowHashes m) :
    m.1 < blockHashes.length :=
  (List.getElem?_eq_some_iff.1 (joins.2.trans (List.getElem?_eq_getElem joins.1))).1

/-- `isMatching`, as a proposition. -/
structure IsMatching (matching : List Match) (blockHashes windowHashes : List Nat) : Prop where
  distinct : matching.Pairwise (·.1 ≠ ·.1)
  joins : ∀ m ∈ matching, Joins blockHashes windowHashes m

theorem isMatching_iff : isMatching matching blockHashes windowHashes ↔
    IsMatching matching blockHashes windowHashes := by
  simp only [isMatching, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true, List.Nodup,
    List.pairwise_map]
  exact ⟨fun both => ⟨both.1, both.2⟩, fun both => ⟨both.1, both.2⟩⟩

/-- A non-overlapping matching to which no match can be added. -/
structure Maximal (matching : List Match) (blockHashes windowHashes : List Nat) (size : Nat) : Prop
    extends IsMatching matching blockHashes windowHashes where
  apart : NonOverlapping size matching
  blocks : ∀ new, Joins blockHashes windowHashes new →
    ∃ m ∈ matching, m.1 = new.1 ∨ overlap size m.2 new.2

theorem joins_append {value : Nat} {m : Match} :
    Joins (blockHashes ++ [value]) windowHashes m ↔ Joins blockHashes windowHashes m ∨
      m.1 = blockHashes.length ∧ (value, m.2) ∈ windowHashes.zipIdx := by
  simp only [Joins, List.mem_zipIdx_iff_getElem?]
  grind

theorem Maximal.takeLeftmost (maximal : Maximal matching blockHashes windowHashes size)
    (value : Nat) : Maximal (takeLeftmost windowHashes size matching (value, blockHashes.length))
      (blockHashes ++ [value]) windowHashes size := by
  have old m member := joins_append (value := value).2 (.inl (maximal.joins m member))
  simp only [Matching.takeLeftmost]
  split
  next hash start found =>
    have member := List.mem_of_find?_eq_some found
    have chosen := List.find?_some found
    simp only [Bool.and_eq_true, beq_iff_eq, List.all_eq_true] at chosen
    obtain ⟨rfl, free⟩ := chosen
    have add {R : Match → Match → Prop} (before : matching.Pairwise R)
        (last : ∀ m ∈ matching, R m (blockHashes.length, start)) :
        (matching ++ [(blockHashes.length, start)]).Pairwise R :=
      List.pairwise_append.2 ⟨before, by simp, by simpa only [List.mem_singleton, forall_eq]⟩
    refine ⟨⟨add maximal.distinct fun m h => Nat.ne_of_lt (maximal.joins m h).block_lt, ?_⟩,
      add maximal.apart fun m h => ?_, fun new joins => ?_⟩
    · exact List.forall_mem_append.2
        ⟨old, List.forall_mem_singleton.2 (joins_append.2 (.inr ⟨rfl, member⟩))⟩
    · have := free m h
      simp only [overlap, Apart, Bool.not_eq_true', decide_eq_false_iff_not] at this ⊢
      omega
    · rcases joins_append.1 joins with earlier | ⟨last, _⟩
      · exact (maximal.blocks new earlier).imp fun _ h => ⟨List.mem_append_left _ h.1, h.2⟩
      · exact ⟨_, List.mem_append_right _ (List.mem_singleton_self _), .inl last.symm⟩
  next nothing =>
    refine ⟨⟨maximal.distinct, old⟩, maximal.apart, fun new joins => ?_⟩
    rcases joins_append.1 joins with earlier | ⟨_, member⟩
    · exact maximal.blocks new earlier
    · obtain ⟨block, start, taken, overlaps⟩ : ∃ block start, (block, start) ∈ matching ∧
          overlap size start new.2 := by simpa using List.find?_eq_none.1 nothing _ member
      exact ⟨_, taken, .inr overlaps⟩

theorem Maximal.foldl (maximal : Maximal matching blockHashes windowHashes size) (rest : List Nat) :
    Maximal ((rest.zipIdx blockHashes.length).foldl (Matching.takeLeftmost windowHashes size)
      matching) (blockHashes ++ rest) windowHashes size := by
  induction rest generalizing matching blockHashes with
  | nil => simpa using maximal
  | cons value rest ih => simpa using ih (maximal.takeLeftmost value)

theorem maximal_greedyMatching (blockHashes windowHashes : List Nat) (size : Nat) :
    Maximal (greedyMatching blockHashes windowHashes size) blockHashes windowHashes size :=
  Maximal.foldl (blockHashes := [])
    ⟨⟨.nil, nofun⟩, .nil, fun _ joins => nomatch joins.block_lt⟩ blockHashes

/-- If each of the `blamed` is to blame for at most `most` items, few items have one to blame. -/
theorem countP_any_le {α β : Type} (items : List α) (blamed : List β) {blame : β → α → Bool}
    {most : Nat} (few : ∀ b, items.countP (blame b) ≤ most) :
    items.countP (fun item => blamed.any (blame · item)) ≤ most * blamed.length := by
  induction blamed with
  | nil => simp
  | cons b rest ih =>
    exact Nat.le_trans (countP_le_add fun _ _ h => (Bool.or_eq_true .. ▸ h : _ ∨ _).symm)
      (Nat.add_le_add ih (few b))

theorem IsMatching.countP_block (valid : IsMatching matching blockHashes windowHashes)
    (block : Nat) : matching.countP (block = ·.1) ≤ 1 :=
  countP_le_one (valid.distinct.imp (by simp only [decide_eq_true_eq]; omega))

theorem Maximal.third (maximal : Maximal matching blockHashes windowHashes size)
    {best : List Match} (valid : IsMatching best blockHashes windowHashes)
    (apart : NonOverlapping size best) : best.length ≤ 3 * matching.length := by
  let blame (m new : Match) : Bool := m.1 = new.1 ∨ overlap size m.2 new.2
  have all : best.countP (fun new => matching.any (blame · new)) = best.length :=
    List.countP_eq_length.2 fun new member => by
      simpa only [blame, List.any_eq_true, decide_eq_true_eq]
        using maximal.blocks new (valid.joins new member)
  refine all ▸ countP_any_le best matching fun m => ?_
  have two := packing apart.starts (m.2 + 1 - size) 2
  rw [List.countP_map] at two
  refine Nat.le_trans (countP_le_add fun new _ => ?_) (Nat.add_le_add (valid.countP_block m.1) two)
  simp only [blame, overlap, Function.comp, decide_eq_true_eq]
  omega

end Matching

open Matching

theorem lemma_3_5 : Statement.lemma_3_5 := fun blockHashes windowHashes size _ =>
  have maximal := maximal_greedyMatching blockHashes windowHashes size
  ⟨isMatching_iff.2 maximal.toIsMatching, nonOverlapping_iff.1 maximal.apart, fun _ valid apart =>
    Nat.one_mul _ ▸ maximal.third (isMatching_iff.1 valid) (nonOverlapping_iff.2 apart)⟩

/-- The bound is met: the first block takes a window that overlaps those of both the others. -/
theorem Witness.lemma_3_5 :
    let best := [(1, 0), (2, 2), (0, 4)]
    isMatching best [0, 1, 2] [1, 0, 2, 3, 0] ∧ overlapDegree best 2 ≤ 1 ∧
    greedyMatching [0, 1, 2] [1, 0, 2, 3, 0] 2 = [(0, 1)] := by
  decide

end BlockEdit
