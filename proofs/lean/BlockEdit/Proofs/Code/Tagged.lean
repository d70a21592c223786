import BlockEdit.Model.Code.Damage
import BlockEdit.Proofs.Edits.Images

/-!
Edits on a word whose bits are tagged as the message's own, or as foreign. An edit cuts the word at
up to three places and joins it at up to three, which bounds any count that adds up over pieces.
-/

namespace BlockEdit.Code

/-- An edit, in terms of the pieces that it makes. -/
inductive Rejoins {α : Type} : Edit α → List α → List α → Prop
  | insert (a u b : List α) : Rejoins (.insert a.length u) (a ++ b) (a ++ (u ++ b))
  | delete (a b c : List α) : Rejoins (.delete a.length b.length) (a ++ (b ++ c)) (a ++ c)
  | move (a b c d : List α) :
    Rejoins (.move a.length (a.length + b.length) (a.length + b.length + c.length))
      (a ++ (b ++ (c ++ d))) (a ++ (c ++ (b ++ d)))

variable {α : Type} {edit : Edit α} {x y : List α}

theorem Rejoins.applies (step : Rejoins edit x y) :
    inRange edit x.length ∧ applyEdit edit x = y := by
  cases step <;>
    simp [inRange, applyEdit, window, Nat.add_assoc, List.drop_length_add_append,
      Nat.add_sub_add_left]

theorem Rejoins.apply_cons (step : Rejoins edit x y) (rest : List (Edit α)) :
    apply (edit :: rest) x = apply rest y := by
  rw [apply, if_pos step.applies.1, step.applies.2]

theorem rejoins_applyEdit (valid : inRange edit x.length) : Rejoins edit x (applyEdit edit x) := by
  suffices ∃ y, Rejoins edit x y from this.elim fun _ step => step.applies.2 ▸ step
  have cut (x : List α) (n : Nat) (le : n ≤ x.length) : ∃ a b, a.length = n ∧ a ++ b = x :=
    ⟨x.take n, x.drop n, List.length_take_of_le le, List.take_append_drop ..⟩
  cases edit <;> replace valid := of_decide_eq_true valid
  case insert position u =>
    obtain ⟨a, b, rfl, rfl⟩ := cut x position valid
    exact ⟨_, .insert a u b⟩
  case delete position size =>
    obtain ⟨a, rest, rfl, rfl⟩ := cut x position (by omega)
    obtain ⟨b, c, rfl, rfl⟩ := cut rest size (by simpa using valid)
    exact ⟨_, .delete a b c⟩
  case move start middle stop =>
    obtain ⟨first, rfl⟩ := Nat.le.dest valid.1
    obtain ⟨second, rfl⟩ := Nat.le.dest valid.2.1
    obtain ⟨a, rest, rfl, rfl⟩ := cut x start (by omega)
    rw [List.length_append] at valid
    obtain ⟨b, rest, rfl, rfl⟩ := cut rest first (by omega)
    rw [List.length_append] at valid
    obtain ⟨c, d, rfl, rfl⟩ := cut rest second (by omega)
    exact ⟨_, .move a b c d⟩

/-- Bits, each with whether it is the message's own. -/
abbrev Tagged := List (Nat × Bool)

/-- These bits, as foreign ones. -/
def foreign (bits : Symbols) : Tagged := bits.map (·, false)

/-- The script turns one tagged word into the other, and all that it inserts is foreign. -/
inductive Edits : Script → Tagged → Tagged → Prop
  | nil (word : Tagged) : Edits [] word word
  | insert (a b : Tagged) (u : Symbols) {rest : Script} {result : Tagged} :
    Edits rest (a ++ (foreign u ++ b)) result → Edits (.insert a.length u :: rest) (a ++ b) result
  | delete (a b c : Tagged) {rest : Script} {result : Tagged} :
    Edits rest (a ++ c) result → Edits (.delete a.length b.length :: rest) (a ++ (b ++ c)) result
  | move (a b c d : Tagged) {rest : Script} {result : Tagged} :
    Edits rest (a ++ (c ++ (b ++ d))) result →
    Edits (.move a.length (a.length + b.length) (a.length + b.length + c.length) :: rest)
      (a ++ (b ++ (c ++ d))) result

variable {script : Script} {word result : Tagged}

theorem edits_of_apply (edited : apply (script.map (Edit.map (·, false))) word = some result) :
    Edits script word result := by
  induction script generalizing word with
  | nil => cases edited; exact .nil _
  | cons edit rest ih =>
    have ⟨valid, later⟩ := apply_cons_eq_some.1 edited
    have step := rejoins_applyEdit valid
    replace later := ih later
    generalize applyEdit _ word = next at step later
    cases edit <;> cases step
    · exact .insert _ _ _ later
    · exact .delete _ _ _ later
    · exact .move _ _ _ _ later

/-- A count that a join raises by at most `joined`, a cut by at most `cut`, and each inserted bit by
at most `weight`. -/
theorem Edits.count_le (edits : Edits script word result) (count : Tagged → Nat)
    (joined cut weight : Nat) (join : ∀ a b, count (a ++ b) ≤ count a + count b + joined)
    (split : ∀ a b, count a + count b ≤ count (a ++ b) + cut)
    (fresh : ∀ u, count (foreign u) ≤ weight * u.length) :
    count result
      ≤ count word + script.length * (3 * (joined + cut)) + weight * inserted script := by
  induction edits with
  | nil => omega
  | insert a b u _ ih =>
    have := split a b; have := join a (foreign u ++ b); have := join (foreign u) b; have := fresh u
    rw [List.length_cons, Nat.succ_mul _ (3 * _), inserted, Nat.mul_add weight]; omega
  | delete a b c _ ih =>
    have := split a (b ++ c); have := split b c; have := join a c
    simp only [List.length_cons, Nat.succ_mul _ (3 * _), inserted]; omega
  | move a b c d _ ih =>
    have := split a (b ++ (c ++ d)); have := split b (c ++ d); have := split c d
    have := join a (c ++ (b ++ d)); have := join c (b ++ d); have := join b d
    simp only [List.length_cons, Nat.succ_mul _ (3 * _), inserted]; omega

/-- How many runs of foreign bits begin in the word, after a bit that is own or not. -/
def foreignRuns (afterOwn : Bool) : Tagged → Nat
  | [] => 0
  | (_, own) :: rest => (afterOwn && !own).toNat + foreignRuns own rest

theorem foreignRuns_append (afterOwn : Bool) (a : Tagged) :
    ∃ last, ∀ b, foreignRuns afterOwn (a ++ b) = foreignRuns afterOwn a + foreignRuns last b := by
  induction a generalizing afterOwn with
  | nil => exact ⟨afterOwn, fun _ => (Nat.zero_add _).symm⟩
  | cons bit a ih =>
    obtain ⟨last, adds⟩ := ih bit.2
    exact ⟨last, fun b => by simp only [List.cons_append, foreignRuns, adds, Nat.add_assoc]⟩

theorem foreignRuns_bounds (afterOwn : Bool) (word : Tagged) :
    foreignRuns false word ≤ foreignRuns afterOwn word ∧
      foreignRuns afterOwn word ≤ foreignRuns false word + afterOwn.toNat := by
  rcases word with _ | ⟨⟨_, _ | _⟩, _⟩ <;> simp [foreignRuns, Nat.add_comm]

theorem foreignRuns_foreign (bits : Symbols) : foreignRuns false (foreign bits) = 0 := by
  induction bits with
  | nil => rfl
  | cons _ _ ih => exact (Nat.zero_add _).trans ih

/-- Of a move's three joins, at most two can begin a run. -/
theorem Edits.foreignRuns_le (edits : Edits script word result) :
    foreignRuns true result ≤ foreignRuns true word + 2 * script.length := by
  have lower afterOwn word := (foreignRuns_bounds afterOwn word).1
  have upper afterOwn word := Nat.le_trans (foreignRuns_bounds afterOwn word).2
    (Nat.add_le_add_left (Bool.toNat_le afterOwn) _)
  induction edits with
  | nil => omega
  | insert a b u _ ih =>
    obtain ⟨p, front⟩ := foreignRuns_append true a
    obtain ⟨q, fresh⟩ := foreignRuns_append p (foreign u)
    have := upper p (foreign u); have := foreignRuns_foreign u; have := upper q b; have := lower p b
    simp only [front, fresh, List.length_cons] at ih ⊢; omega
  | delete a b c _ ih =>
    obtain ⟨p, front⟩ := foreignRuns_append true a
    obtain ⟨q, gone⟩ := foreignRuns_append p b
    have := upper p c; have := lower q c
    simp only [front, gone, List.length_cons] at ih ⊢; omega
  | move a b c d _ ih =>
    obtain ⟨p, front⟩ := foreignRuns_append true a
    obtain ⟨q, oldB⟩ := foreignRuns_append p b
    obtain ⟨r, oldC⟩ := foreignRuns_append q c
    obtain ⟨s, newC⟩ := foreignRuns_append p c
    obtain ⟨t, newB⟩ := foreignRuns_append s b
    have swapped : foreignRuns p c + foreignRuns s b
        ≤ foreignRuns false c + foreignRuns p b + 1 := by
      have := upper true c; have := upper s b; have := lower true b
      cases p
      · omega
      · cases s <;> omega
    have := upper t d; have := lower r d; have := lower q c
    rw [front, newC, newB] at ih
    rw [front, oldB, oldC, List.length_cons]; omega

/-- The message's own bits, in the order in which they stand. -/
def ownBits (word : Tagged) : Symbols := (word.filter (·.2)).map (·.1)

theorem ownBits_append (a b : Tagged) : ownBits (a ++ b) = ownBits a ++ ownBits b := by
  simp [ownBits]

theorem ownBits_foreign (bits : Symbols) : ownBits (foreign bits) = [] := by
  simp [ownBits, foreign]

/-- The projected script does to the own bits what the script does to the word. -/
theorem Edits.projected (edits : Edits script word result) :
    let own := projected (word.map (·.2)) script
    apply own (ownBits word) = some (ownBits result) ∧ own.length ≤ script.length ∧
      inserted own = 0 ∧ deleted own ≤ deleted script := by
  have count (a : Tagged) : (a.map (·.2)).count true = (ownBits a).length := by
    simp [ownBits, List.count_eq_countP, List.countP_eq_length_filter, List.filter_map,
      Function.comp_def]
  have next {edit : Edit Nat} {a b : Tagged} (step : Rejoins (edit.map (·, false)) a b) :
      applyEdit (edit.map fun _ => false) (a.map (·.2)) = b.map (·.2) := by
    rw [← step.applies.2, ← applyEdit_map]
    cases edit <;> simp [Edit.map, Function.comp_def]
  induction edits with
  | nil => exact ⟨rfl, Nat.le_refl _, rfl, Nat.le_refl _⟩
  | insert a b u _ ih =>
    simp only [Code.projected, next (edit := .insert _ u) (.insert a (foreign u) b)]
    simp only [ownBits_append, ownBits_foreign, List.nil_append] at ih ⊢
    exact ⟨ih.1, Nat.le_succ_of_le ih.2.1, ih.2.2⟩
  | delete a b c _ ih =>
    have short : (ownBits b).length ≤ b.length := by simp [ownBits, List.length_filter_le]
    simp only [Code.projected, next (edit := .delete _ _) (.delete a b c)]
    simp only [window, ← List.map_take, ← List.map_drop, List.take_left, List.drop_left, count,
      ownBits_append, (Rejoins.delete ..).apply_cons] at ih ⊢
    exact ⟨ih.1, Nat.succ_le_succ ih.2.1, ih.2.2.1, Nat.add_le_add short ih.2.2.2⟩
  | move a b c d _ ih =>
    simp only [Code.projected, next (edit := .move _ _ _) (.move a b c d)]
    simp only [← List.map_take, Nat.add_assoc, List.take_length_add_append, List.take_left, count,
      ownBits_append, List.length_append] at ih ⊢
    rw [← Nat.add_assoc, (Rejoins.move ..).apply_cons]
    exact ⟨ih.1, Nat.succ_le_succ ih.2.1, ih.2.2⟩

end BlockEdit.Code
