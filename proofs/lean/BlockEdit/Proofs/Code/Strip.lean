import BlockEdit.Proofs.Code.Honest
import BlockEdit.Proofs.Code.Remains
import BlockEdit.Proofs.Code.SideEffects

/-! Stripping the packets leaves a word near the message part: the table of docs/code.md. -/

namespace BlockEdit
namespace Code

/-- What the side effects of stripping cost, on any tagged word. -/
theorem sideEffects_costs {framing : Framing} (sound : framing.IsSound) (word : Tagged) :
    let received := word.map (·.1)
    let starts := (findPackets framing received).map (·.1)
    let script := sideEffects 0 0 [] (word.zip (outside received.length starts framing.packetBits))
    apply script (ownBits word) = some (stripped framing received) ∧
      script.length ≤ swallowing framing word + min (foreignRuns true word) (stray framing word) ∧
      deleted script ≤ swallowing framing word * framing.packetBits ∧
      inserted script ≤ stray framing word := by
  intro received starts script
  let kept (i : Nat) := starts.all fun start => i < start ∨ start + framing.packetBits ≤ i
  have gone (i : Nat) : kept i = false ↔ Covered framing word i := by
    simp only [kept, starts, Covered, Opens, List.all_eq_false, List.mem_map, Prod.exists,
      mem_findPackets sound, exists_and_right, exists_eq_right, decide_eq_true_eq, not_or,
      Nat.not_lt, Nat.not_le, received]
  let sorted := word.zip (outside received.length starts framing.packetBits)
  let item (i : Nat) := (word.getD i (0, false), kept i)
  have items : sorted = (List.range word.length).map item :=
    List.ext_getElem (by simp [sorted, outside, received]) fun i _ inside => by
      rw [List.length_map, List.length_range] at inside
      simp only [sorted, item, kept, outside, List.getElem_zip, List.getElem_map,
        List.getElem_range, ← List.getElem_eq_getD (h := inside)]
  have tagged : sorted.map (·.1) = word := List.map_fst_zip (by simp [outside, received])
  have swallows {i : Nat} (own : isOwn word i) (taken : kept i = false) :
      ∃ start < word.length, Swallows framing word start ∧ start ≤ i ∧
        i < start + framing.packetBits := by
    obtain ⟨start, opens, after, before⟩ := (gone i).1 taken
    have := opens.inside sound
    exact ⟨start, by omega, ⟨opens, i - start, by omega, by rwa [Nat.add_sub_cancel' after]⟩,
      after, before⟩
  obtain ⟨(removed : deleted script = _), (added : inserted script = _),
    (few : script.countP _ ≤ inserted script)⟩ := sideEffects_changes 0 0 [] sorted
  have strays : inserted script ≤ stray framing word := by
    rw [added, items, List.countP_map, List.length_nil, Nat.zero_add]
    refine List.countP_mono_left fun i _ isStray => ?_
    simpa [← gone, item, isOwn] using isStray
  refine ⟨?_, ?_, ?_, strays⟩
  · have := apply_sideEffects [] [] [] sorted
    rw [tagged] at this
    refine this.trans (congrArg some ?_)
    simp [keptBits, stripped, without, sorted, starts, received, List.zip_map_left, List.filter_map,
      Function.comp_def]
  · have insertions : script.countP isInsertion ≤ _ + 0 := insertions_le 0 0 [] sorted true
    have deletions := deletions_le item (open Classical in (Swallows framing word ·))
      (fun i own taken =>
        have ⟨start, _, swallows, after, _⟩ := swallows own taken
        ⟨start, after, by simpa, fun j _ _ => (gone j).2 ⟨start, swallows.1, by omega⟩⟩)
      0 word.length 0 0 [] 0 (by omega) (by omega)
    rw [← List.range_eq_range', ← items, Nat.zero_add] at deletions
    replace deletions : script.countP (!isInsertion ·) ≤ swallowing framing word := deletions
    have := List.length_eq_countP_add_countP isInsertion (l := script)
    simp only [tagged, Bool.not_eq_true, Bool.decide_eq_false] at this insertions
    omega
  · rw [removed, items, List.countP_map, Nat.zero_add]
    refine Nat.le_trans (List.countP_mono_left fun i _ taken => ?_) (tally_covered _ word.length)
    have ⟨own, taken⟩ := Bool.and_eq_true_iff.1 taken
    simpa using swallows own (by simpa using taken)

namespace Framed
variable {sent : Framed}

/-- The codeword, with the bits of its message part tagged as own. -/
def tagged (sent : Framed) : Tagged :=
  sent.x.map (·, true) ++ foreign (spelt sent.framing sent.packets)

theorem tagged_bits (sent : Framed) : sent.tagged.map (·.1) = sent.codeword := by
  simp [tagged, codeword, foreign, Function.comp_def]

theorem isOwn_tagged (sent : Framed) (i : Nat) : isOwn sent.tagged i = (i < sent.x.length : Bool)
    := by
  by_cases early : i < sent.x.length
  · rw [tagged, isOwn_left (by simpa)]; simp [isOwn, early]
  · obtain ⟨i, rfl⟩ := Nat.le.dest (Nat.le_of_not_lt early)
    rw [decide_eq_false early, tagged, ← List.length_map (·, true), isOwn_right, isOwn_foreign]

theorem tagged_tags (sent : Framed) :
    sent.tagged.map (·.2) = (List.range sent.codeword.length).map (decide <| · < sent.x.length) :=
  List.ext_getElem (by simp [← tagged_bits]) fun i inside _ => by
    rw [List.length_map] at inside
    simp [← isOwn_tagged, isOwn, inside]

theorem foreignRuns_tagged (sent : Framed) : foreignRuns true sent.tagged ≤ 1 := by
  rw [tagged]
  induction sent.x with
  | nil => simpa [foreignRuns_foreign] using (foreignRuns_bounds true (foreign _)).2
  | cons _ _ ih => simpa [foreignRuns] using ih

theorem IsCodeword.swallowing_eq (ok : sent.IsCodeword) : swallowing sent.framing sent.tagged = 0 :=
  tally_eq_zero fun start _ ⟨⟨_, holds⟩, _, _, own⟩ => by
    obtain ⟨_, _, rfl⟩ := ok.opens (sent.tagged_bits ▸ holds.marked ok.sound)
    rw [isOwn_tagged, opening, decide_eq_true_eq] at own; omega

theorem IsCodeword.stray_eq (ok : sent.IsCodeword) : stray sent.framing sent.tagged = 0 :=
  tally_eq_zero fun i inside ⟨isForeign, free⟩ => by
    have positive := ok.sound.packetBits_pos
    rw [← List.length_map (·.1), tagged_bits, ok.length_codeword, opening] at inside
    rw [isOwn_tagged, decide_eq_false_iff_not] at isForeign
    have holds := ok.holds ((Nat.div_lt_iff_lt_mul (x := i - sent.x.length) positive).2 (by omega))
    have := Nat.div_add_mod' (i - sent.x.length) sent.framing.packetBits
    have := Nat.mod_lt (i - sent.x.length) positive
    exact free ⟨_, ⟨_, sent.tagged_bits ▸ holds⟩, by rw [opening]; omega⟩

end Framed
end Code

open Code

theorem packets_strip : Statement.packets_strip := by
  intro sent script received ⟨ok, _, edited⟩
  obtain ⟨word, isWord, _⟩ := exists_apply_map (·, false) (other := sent.tagged) edited
    (by rw [← sent.tagged_bits, List.length_map])
  have edits := edits_of_apply isWord
  have image {β : Type} (f : Nat × Bool → β) :
      apply (script.map (Edit.map fun bit => f (bit, false))) (sent.tagged.map f)
        = some (word.map f) := by
    rw [← Option.map_some, ← isWord, ← apply_map, List.map_map]
    congr 2; funext edit; cases edit <;> simp [Edit.map]
  obtain rfl : word.map (·.1) = received := by
    have same : Edit.map (fun bit : Nat => bit) = id := by
      funext edit; cases edit <;> simp [Edit.map]
    simpa [same, sent.tagged_bits, edited, eq_comm] using image (·.1)
  have message : sent.codeword.take sent.x.length = ownBits sent.tagged := by
    rw [Framed.tagged, ownBits_append, ownBits_foreign]
    simp [Framed.codeword, ownBits, Function.comp_def, List.filter_eq_self.2]
  have ⟨projects, _, _, _⟩ := edits.projected
  have ⟨strips, _, _, _⟩ := sideEffects_costs ok.sound word
  have swallowed := ok.swallowing_eq ▸ edits.swallowing_le ok.sound
  have strays := ok.stray_eq ▸ edits.stray_le ok.sound
  have := edits.foreignRuns_le
  have := sent.foreignRuns_tagged
  have idle : script.length = 0 → stray sent.framing word = 0 := fun none => by
    simpa [List.eq_nil_of_length_eq_zero none, inserted] using strays
  have := Nat.mul_le_mul_right sent.framing.packetBits swallowed
  simp only [StripsWell, strippedScript, cost, ← sent.tagged_tags, image (·.2), Option.getD_some,
    List.zip_map', List.map_id', within_iff, apply_append, message, projects, List.length_append,
    inserted_append, deleted_append, strippedEdits, strippedChanges]
  rw [Nat.zero_add, Nat.mul_assoc] at this
  rw [Nat.mul_left_comm] at this strays
  rw [Nat.mul_assoc 6]
  exact ⟨strips, by omega, by omega⟩

end BlockEdit
