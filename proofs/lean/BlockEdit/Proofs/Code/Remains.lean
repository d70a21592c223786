import BlockEdit.Proofs.Code.Finding
import BlockEdit.Proofs.Code.Tagged

/-!
What stripping gets wrong: packets that hold a bit of the message, and foreign bits in no packet.
At most one packet lies across any place, so each join adds one of the first at most, and each cut a
packet's length of the second.
-/

namespace BlockEdit.Code

open Classical in
/-- How many of the numbers below `bound` have the property. -/
noncomputable def tally (property : Nat → Prop) (bound : Nat) : Nat :=
  (List.range bound).countP (property ·)

section
variable {p q r : Nat → Prop} {m n : Nat}

theorem tally_add : tally p (m + n) = tally p m + tally (fun i => p (m + i)) n := by
  simp only [tally, List.range_add, List.countP_append, List.countP_map, Function.comp_def]

theorem tally_mono (implies : ∀ i < n, p i → q i) : tally p n ≤ tally q n :=
  List.countP_mono_left (by simpa using implies)

theorem tally_le_add (implies : ∀ i < n, p i → q i ∨ r i) : tally p n ≤ tally q n + tally r n :=
  countP_le_add (by simpa using implies)

theorem tally_eq_zero (never : ∀ i < n, ¬p i) : tally p n = 0 :=
  List.countP_eq_zero.2 (by simpa using never)

theorem tally_between (low size n : Nat) : tally (fun i => low ≤ i ∧ i < low + size) n ≤ size := by
  rw [tally, List.countP_eq_length_filter]
  refine Nat.le_trans (List.Nodup.length_le_of_subset (l₂ := List.range' low size)
    (List.nodup_range.filter _) fun i member => ?_) (by simp)
  simpa using (List.mem_filter.1 member).2

/-- The windows that start at places with a property cover few positions. -/
theorem tally_covered (size n : Nat) :
    tally (fun i => ∃ start < m, p start ∧ start ≤ i ∧ i < start + size) n ≤ tally p m * size := by
  induction m with
  | zero => rw [tally_eq_zero (by simp)]; omega
  | succ m ih =>
    rw [tally_add, Nat.add_mul]
    refine Nat.le_trans (tally_le_add (r := fun i => p m ∧ m ≤ i ∧ i < m + size)
      fun i _ ⟨start, lt, covers⟩ => (Nat.lt_succ_iff_lt_or_eq.1 lt).imp (⟨start, ·, covers⟩)
        fun (same : start = m) => same ▸ covers) (Nat.add_le_add ih ?_)
    by_cases last : p m
    · refine Nat.le_trans (tally_mono fun _ _ => And.right) ?_
      simpa [tally, last] using tally_between m size n
    · rw [tally_eq_zero fun _ _ both => last both.1]; omega

end

variable {framing : Framing} {word a b : Tagged} {start i : Nat}

/-- A well-formed packet starts here. -/
def Opens (framing : Framing) (word : Tagged) (start : Nat) : Prop :=
  ∃ packet, Holds framing (word.map (·.1)) start packet

/-- Whether the bit at this position is the message's own. -/
def isOwn (word : Tagged) (position : Nat) : Bool := (word.getD position (0, false)).2

/-- A well-formed packet starts here, and holds a bit of the message. -/
def Swallows (framing : Framing) (word : Tagged) (start : Nat) : Prop :=
  Opens framing word start ∧ ∃ offset < framing.packetBits, isOwn word (start + offset)

/-- The bit at this position is in a well-formed packet. -/
def Covered (framing : Framing) (word : Tagged) (position : Nat) : Prop :=
  ∃ start, Opens framing word start ∧ start ≤ position ∧ position < start + framing.packetBits

/-- How many well-formed packets hold a bit of the message. -/
noncomputable def swallowing (framing : Framing) (word : Tagged) : Nat :=
  tally (Swallows framing word) word.length

/-- How many foreign bits are in no well-formed packet. -/
noncomputable def stray (framing : Framing) (word : Tagged) : Nat :=
  tally (fun i => isOwn word i = false ∧ ¬Covered framing word i) word.length

theorem isOwn_left (inside : i < a.length) : isOwn (a ++ b) i = isOwn a i := by
  simp [isOwn, List.getElem?_append_left inside]

theorem isOwn_right : isOwn (a ++ b) (a.length + i) = isOwn b i := by
  simp [isOwn, List.getElem?_append_right]

theorem isOwn_foreign (bits : Symbols) : isOwn (foreign bits) i = false := by
  rw [isOwn, foreign, List.getD_eq_getElem?_getD, List.getElem?_map]
  cases bits[i]? <;> rfl

theorem opens_left (inside : start + framing.packetBits ≤ a.length) :
    Opens framing (a ++ b) start ↔ Opens framing a start := by
  simp only [Opens, Holds, window_map, window_append_left inside]

theorem opens_right : Opens framing (a ++ b) (a.length + start) ↔ Opens framing b start := by
  simp only [Opens, Holds, window_map, window_append_right]

theorem swallows_left (inside : start + framing.packetBits ≤ a.length) :
    Swallows framing (a ++ b) start ↔ Swallows framing a start :=
  and_congr (opens_left inside) <| exists_congr fun _ => and_congr_right fun _ => by
    rw [isOwn_left (by omega)]

theorem swallows_right : Swallows framing (a ++ b) (a.length + start) ↔ Swallows framing b start :=
  and_congr opens_right (by simp only [Nat.add_assoc, isOwn_right])

theorem swallowing_foreign (bits : Symbols) : swallowing framing (foreign bits) = 0 :=
  tally_eq_zero fun _ _ ⟨_, _, _, own⟩ => nomatch (isOwn_foreign bits).symm.trans own

variable (sound : framing.IsSound)
include sound

theorem Opens.inside (opens : Opens framing word start) :
    start + framing.packetBits ≤ word.length :=
  opens.elim fun _ holds => by simpa using holds.inside sound

/-- At most one packet lies across a place. -/
theorem exists_across (word : Tagged) (place : Nat) : ∃ across, ∀ start, Opens framing word start →
    start + framing.packetBits ≤ place ∨ place ≤ start ∨ start = across := by
  by_cases crossed : ∃ across, Opens framing word across ∧ across < place ∧
      place < across + framing.packetBits
  · obtain ⟨across, ⟨_, first⟩, _⟩ := crossed
    refine ⟨across, fun start ⟨_, second⟩ => ?_⟩
    have := first.hides_none sound (second.marked sound)
    have := second.hides_none sound (first.marked sound)
    omega
  · exact ⟨0, fun start opens => Decidable.byContradiction fun _ =>
      crossed ⟨start, opens, by omega⟩⟩

theorem swallowing_join (a b : Tagged) :
    swallowing framing (a ++ b) ≤ swallowing framing a + swallowing framing b + 1 := by
  obtain ⟨across, alone⟩ := exists_across sound (a ++ b) a.length
  have one := tally_between across 1 a.length
  have front : tally (Swallows framing (a ++ b)) a.length ≤ swallowing framing a
      + tally (fun i => across ≤ i ∧ i < across + 1) a.length :=
    tally_le_add fun start _ swallows => (alone start swallows.1).imp
      (fun inside => (swallows_left inside).1 swallows) (by omega)
  rw [swallowing, List.length_append, tally_add]
  simp only [swallows_right]
  show _ + swallowing framing b ≤ _
  omega

theorem swallowing_cut (a b : Tagged) :
    swallowing framing a + swallowing framing b ≤ swallowing framing (a ++ b) := by
  simp only [swallowing, List.length_append, tally_add, swallows_right]
  exact Nat.add_le_add_right
    (tally_mono fun _ _ swallows => (swallows_left (swallows.1.inside sound)).2 swallows) _

theorem stray_join (a b : Tagged) : stray framing (a ++ b) ≤ stray framing a + stray framing b := by
  simp only [stray, List.length_append, tally_add, isOwn_right]
  refine Nat.add_le_add (tally_mono fun i inside ⟨own, free⟩ => ⟨isOwn_left inside ▸ own, ?_⟩)
    (tally_mono fun i _ ⟨own, free⟩ => ⟨own, ?_⟩)
  · exact fun ⟨start, opens, covers⟩ =>
      free ⟨start, (opens_left (opens.inside sound)).2 opens, covers⟩
  · exact fun ⟨start, opens, _⟩ => free ⟨_, opens_right.2 opens, by omega⟩

theorem stray_cut (a b : Tagged) :
    stray framing a + stray framing b ≤ stray framing (a ++ b) + framing.packetBits := by
  obtain ⟨across, alone⟩ := exists_across sound (a ++ b) a.length
  refine Nat.le_trans ?_
    (Nat.add_le_add_left (tally_between across framing.packetBits (a.length + b.length)) _)
  simp only [stray, List.length_append, tally_add, isOwn_right]
  rw [Nat.add_add_add_comm]
  refine Nat.add_le_add (tally_le_add fun i inside ⟨own, free⟩ => ?_)
    (tally_le_add fun i _ ⟨own, free⟩ => ?_)
  all_goals refine Decidable.or_iff_not_imp_right.2 fun elsewhere =>
    ⟨?_, fun ⟨start, opens, _⟩ => ?_⟩
  · rwa [isOwn_left inside]
  · have := alone start opens
    exact free ⟨start, (opens_left (by omega)).1 opens, ‹_›⟩
  · exact own
  · have := alone start opens
    obtain ⟨start, rfl⟩ := Nat.le.dest (show a.length ≤ start by omega)
    exact free ⟨start, opens_right.1 opens, by omega⟩

theorem Edits.swallowing_le {script : Script} {result : Tagged} (edits : Edits script word result) :
    swallowing framing result ≤ swallowing framing word + script.length * 3 := by
  simpa using edits.count_le (swallowing framing) 1 0 0 (swallowing_join sound)
    (swallowing_cut sound) fun u => by rw [swallowing_foreign]; omega

theorem Edits.stray_le {script : Script} {result : Tagged} (edits : Edits script word result) :
    stray framing result
      ≤ stray framing word + script.length * (3 * framing.packetBits) + inserted script := by
  simpa using edits.count_le (stray framing) 0 framing.packetBits 1 (stray_join sound)
    (stray_cut sound) fun u => Nat.le_trans List.countP_le_length (by simp [foreign])

end BlockEdit.Code
