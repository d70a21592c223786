import BlockEdit.Proofs.Code.Tagged

/-! The edits that lead from the message's own bits to those that stripping keeps. -/

namespace BlockEdit.Code

/-- Tagged bits, each with whether stripping keeps it. -/
abbrev Sorted := List ((Nat × Bool) × Bool)

/-- The bits that stripping keeps. -/
def keptBits (word : Sorted) : Symbols := (word.filter (·.2)).map (·.1.1)

/-- Whether the edit is an insertion. -/
def isInsertion : Edit Nat → Bool
  | .insert .. => true
  | _ => false

theorem apply_replacing (done swallowed staying rest : Symbols) :
    apply (replacing done.length swallowed.length staying) (done ++ (swallowed ++ rest))
      = some (done ++ (staying ++ rest)) := by
  by_cases nothing : swallowed = [] <;> by_cases none : staying = [] <;>
    simp only [replacing, List.length_eq_zero_iff, nothing, none, if_true, if_false,
      List.nil_append, List.cons_append, (Rejoins.delete ..).apply_cons,
      (Rejoins.insert ..).apply_cons] <;> rfl

theorem replacing_costs (position swallowed : Nat) (staying : Symbols) :
    let script := replacing position swallowed staying
    deleted script = swallowed ∧ inserted script = staying.length ∧
      script.countP (!isInsertion ·) = min swallowed 1 ∧
      script.countP isInsertion = min staying.length 1 := by
  cases swallowed <;> cases staying <;> simp [replacing, deleted, inserted, isInsertion]

theorem apply_sideEffects (done swallowed staying : Symbols) (word : Sorted) :
    apply (sideEffects done.length swallowed.length staying word)
        (done ++ (swallowed ++ ownBits (word.map (·.1))))
      = some (done ++ (staying ++ keptBits word)) := by
  induction word generalizing done swallowed staying with
  | nil => exact apply_replacing ..
  | cons item rest ih =>
    rcases item with ⟨⟨bit, _ | _⟩, _ | _⟩
    · exact ih ..
    · simpa [sideEffects, keptBits, ownBits] using ih done swallowed (staying ++ [bit])
    · simpa [sideEffects, keptBits, ownBits] using ih done (swallowed ++ [bit]) staying
    · rw [sideEffects, apply_append, apply_replacing]
      simpa [keptBits, ownBits, Nat.add_assoc] using ih (done ++ staying ++ [bit]) [] []

theorem sideEffects_changes (position swallowed : Nat) (staying : Symbols) (word : Sorted) :
    let script := sideEffects position swallowed staying word
    deleted script = swallowed + word.countP (fun item => item.1.2 && !item.2) ∧
      inserted script = staying.length + word.countP (fun item => !item.1.2 && item.2) ∧
      script.countP isInsertion ≤ inserted script := by
  fun_induction sideEffects position swallowed staying word
  case case1 position swallowed staying | case2 position swallowed staying _ _ _ =>
    have := replacing_costs position swallowed staying
    simp [deleted_append, inserted_append] at *; omega
  all_goals simp at *; omega

/-- Each insertion takes a run of foreign bits of its own. -/
theorem insertions_le (position swallowed : Nat) (staying : Symbols) (word : Sorted)
    (afterOwn : Bool) :
    (sideEffects position swallowed staying word).countP isInsertion
      ≤ foreignRuns afterOwn (word.map (·.1)) + max (min staying.length 1) (!afterOwn).toNat := by
  induction word generalizing position swallowed staying afterOwn with
  | nil => have := replacing_costs position swallowed staying; rw [sideEffects]; omega
  | cons item rest ih =>
    have either : afterOwn.toNat + (!afterOwn).toNat = 1 := by cases afterOwn <;> rfl
    have := replacing_costs position swallowed staying
    rcases item with ⟨⟨bit, _ | _⟩, _ | _⟩ <;>
      simp only [sideEffects, List.countP_append, List.map_cons, foreignRuns, Bool.not_false,
        Bool.and_true]
    · have := ih position swallowed staying false; simp at this; omega
    · have := ih position swallowed (staying ++ [bit]) false; simp at this; omega
    · have := ih position (swallowed + 1) staying true; simp at this; omega
    · have := ih (position + staying.length + 1) 0 [] true; simp at this; omega

/-- Each deletion takes a window of its own, if each swallowed bit lies in a window that `opens`
and of which nothing is kept. `credit` is 1 if such a window has opened since the last deletion. -/
theorem deletions_le (item : Nat → (Nat × Bool) × Bool) (opens : Nat → Bool)
    (inside : ∀ i, (item i).1.2 → (item i).2 = false →
      ∃ start ≤ i, opens start ∧ ∀ j, start ≤ j → j ≤ i → (item j).2 = false)
    (first count position swallowed : Nat) (staying : Symbols) (credit : Nat)
    (paid : min swallowed 1 ≤ credit)
    (opened : ∀ start < first, opens start →
      (∀ j, start ≤ j → j < first → (item j).2 = false) → 1 ≤ credit) :
    (sideEffects position swallowed staying ((List.range' first count).map item)).countP
        (!isInsertion ·) ≤ credit + (List.range' first count).countP opens := by
  induction count generalizing first position swallowed staying credit with
  | zero => exact Nat.le_trans (Nat.le_of_eq (replacing_costs ..).2.2.1) paid
  | succ count ih =>
    rw [List.range'_succ, List.map_cons, List.countP_cons]
    have later : ∀ start < first + 1, opens start →
        (∀ j, start ≤ j → j < first + 1 → (item j).2 = false) →
        1 ≤ credit + if opens first then 1 else 0 := fun start _ isOpen gone => by
      by_cases now : start = first
      · rw [← now, if_pos isOpen]; omega
      · have := opened start (by omega) isOpen fun j _ _ => gone j ‹_› (by omega); omega
    have unchanged staying := ih (first + 1) position swallowed staying _ (by omega) later
    rcases here : item first with ⟨⟨bit, _ | _⟩, _ | _⟩ <;> rw [sideEffects]
    · have := unchanged staying; omega
    · have := unchanged (staying ++ [bit]); omega
    · obtain ⟨start, _, isOpen, gone⟩ := inside first (by rw [here]) (by rw [here])
      have := later start (by omega) isOpen fun j _ _ => gone j ‹_› (by omega)
      have := ih (first + 1) position (swallowed + 1) staying _ (by omega) later
      omega
    · have := ih (first + 1) (position + staying.length + 1) 0 [] 0 (by omega)
        fun start _ _ gone => nomatch here ▸ gone first (by omega) (by omega)
      rw [List.countP_append, (replacing_costs ..).2.2.1]; omega

end BlockEdit.Code
