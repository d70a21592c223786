import BlockEdit.Proofs.Appendix.Orders

/-! Moves of whole blocks do to the counter what they do to its numbers, so different orders give
different strings. -/

namespace BlockEdit.Appendix

variable {symbolBits size count moves : Nat} {numbers others pad : List Nat} {small large : Script}

/-- The same moves, on single symbols and on blocks of this size. -/
inductive Scaled (size : Nat) : (moves : Nat) → (small large : Script) → Prop where
  | nil : Scaled size 0 [] []
  | cons {moves : Nat} {small large : Script} (start middle stop : Nat) :
    Scaled size moves small large →
    Scaled size (moves + 1) (.move (start * 1) (middle * 1) (stop * 1) :: small)
      (.move (start * size) (middle * size) (stop * size) :: large)

theorem scaled_after (size : Nat) (done : List Nat) :
    ∀ rest, Scaled size rest.length (toFront.after 1 done rest) (toFront.after size done rest)
  | [] => .nil
  | _ :: rest => .cons _ _ _ (scaled_after size _ rest)

theorem Ascending.scaled {low : Nat} {cuts : List Nat}
    (ascending : Ascending count low moves cuts) :
    Scaled size moves (movesAt 1 cuts) (movesAt size cuts) := by
  induction ascending with
  | nil => exact .nil
  | cons _ _ _ _ _ ih => exact .cons _ _ _ ih

theorem Scaled.cost (scaled : Scaled size moves small large) :
    large.length = moves ∧ inserted large = 0 ∧ deleted large = 0 := by
  induction scaled with
  | nil => exact ⟨rfl, rfl, rfl⟩
  | cons _ _ _ _ ih => exact ih.imp (congrArg _) id

theorem fits_spelt (symbolBits size : Nat) (numbers : List Nat) :
    Fits symbolBits (spelt symbolBits size numbers) :=
  fits_fromBits (fits_toBits _ _) _

theorem exists_parts {start middle stop : Nat} (valid : inRange (.move start middle stop : Edit Nat)
    numbers.length) : ∃ front left right back, numbers = front ++ (left ++ (right ++ back)) ∧
      start = front.length ∧ middle = start + left.length ∧ stop = middle + right.length := by
  simp only [inRange, decide_eq_true_eq] at valid
  refine ⟨numbers.take start, (numbers.drop start).take (middle - start),
    ((numbers.drop start).drop (middle - start)).take (stop - middle),
    ((numbers.drop start).drop (middle - start)).drop (stop - middle),
    by simp only [List.take_append_drop], ?_⟩
  simp only [List.length_take, List.length_drop]
  omega

section
variable (wide : 0 < symbolBits)
include wide

theorem toBits_spelt (numbers : List Nat) :
    toBits (spelt symbolBits size numbers) symbolBits = toBits numbers (size * symbolBits) := by
  simp [spelt, toBits_fromBits wide (fits_toBits _ _), padded, ← Nat.mul_assoc]

theorem length_spelt (numbers : List Nat) :
    (spelt symbolBits size numbers).length = numbers.length * size :=
  Nat.eq_of_mul_eq_mul_right wide <| by
    rw [← length_toBits, toBits_spelt wide, length_toBits, Nat.mul_assoc]

theorem spelt_append (numbers others : List Nat) : spelt symbolBits size (numbers ++ others) =
    spelt symbolBits size numbers ++ spelt symbolBits size others := by
  rw [spelt, toBits_append, ← toBits_spelt wide numbers,
    fromBits_toBits_append wide (fits_spelt _ _ _)]
  rfl

theorem eq_of_spelt_eq (positive : 0 < size) (first : Fits (size * symbolBits) numbers)
    (second : Fits (size * symbolBits) others)
    (same : spelt symbolBits size numbers = spelt symbolBits size others) : numbers = others := by
  rw [← fromBits_toBits (Nat.mul_pos positive wide) first, ← toBits_spelt wide, same,
    toBits_spelt wide, fromBits_toBits (Nat.mul_pos positive wide) second]

theorem Scaled.apply_spelt (scaled : Scaled size moves small large)
    (edits : apply small numbers = some others) : others ⊆ numbers ∧
    apply large (spelt symbolBits size numbers ++ pad) =
      some (spelt symbolBits size others ++ pad) := by
  induction scaled generalizing numbers with
  | nil => cases edits; exact ⟨List.Subset.refl _, rfl⟩
  | cons start middle stop _ ih =>
    simp only [Nat.mul_one] at edits
    obtain ⟨front, left, right, back, rfl, first, second, third⟩ :=
      exists_parts (apply_cons_eq_some.1 edits).1
    obtain ⟨subset, rest⟩ := ih ((apply_move _ _ _ _ first second third).symm.trans edits)
    refine ⟨subset.trans fun _ => by simp only [List.mem_append]; grind, ?_⟩
    simp only [spelt_append wide, List.append_assoc] at rest ⊢
    rw [apply_move, rest] <;>
      simp only [length_spelt wide, ← Nat.add_mul, ← first, ← second, ← third]

end

/-- Scripts of at most this many moves and nothing else, which all make different strings of y. -/
structure Reorders (symbolBits moves : Nat) (y : Symbols) (scripts : List Script) : Prop where
  distinct : scripts.Pairwise fun first second => apply first y ≠ apply second y
  each : ∀ script ∈ scripts, script.length ≤ moves ∧ inserted script = 0 ∧ deleted script = 0 ∧
    ∃ x, apply script y = some x ∧ Fits symbolBits x

variable (wide : 0 < symbolBits) (positive : 0 < size) (few : count ≤ 2 ^ (size * symbolBits))
  (padFits : Fits symbolBits pad)
include wide positive few padFits

theorem reorders_of_choices {choices : List (List Nat)} {script : List Nat → Nat → Script}
    {order : List Nat → List Nat} {made : Nat} (distinct : choices.Nodup) (afford : made ≤ moves)
    (each : ∀ choice ∈ choices, Scaled size made (script choice 1) (script choice size) ∧
      apply (script choice 1) (List.range count) = some (order choice))
    (shows : ∀ choice ∈ choices, ∀ other ∈ choices, order choice = order other → choice = other) :
    Reorders symbolBits moves (spelt symbolBits size (List.range count) ++ pad)
      (choices.map (script · size)) := by
  have result choice member :=
    (each choice member).1.apply_spelt (pad := pad) wide (each choice member).2
  have fits choice member : Fits (size * symbolBits) (order choice) := fun _ inside =>
    Nat.lt_of_lt_of_le (List.mem_range.1 ((result choice member).1 inside)) few
  refine ⟨?_, List.forall_mem_map.2 fun choice member => ?_⟩
  · refine List.pairwise_map.2 (distinct.imp_of_mem fun first second differ same => differ ?_)
    rw [(result _ first).2, (result _ second).2] at same
    exact shows _ first _ second (eq_of_spelt_eq wide positive (fits _ first) (fits _ second)
      (List.append_cancel_right (Option.some.inj same)))
  · obtain ⟨length, nothingIn, nothingOut⟩ := (each choice member).1.cost
    exact ⟨length ▸ afford, nothingIn, nothingOut, _, (result choice member).2,
      fits_append.2 ⟨fits_spelt _ _ _, padFits⟩⟩

theorem reorders_reorderings :
    Reorders symbolBits moves (spelt symbolBits size (List.range count) ++ pad)
      (reorderings count size moves) := by
  unfold reorderings
  split
  · have ascending {cuts : List Nat}
        (member : cuts ∈ combinations (List.range (count + 1)) (3 * usefulExchanges count moves)) :
        Ascending count 0 (usefulExchanges count moves) cuts :=
      have ⟨length, sublist⟩ := of_mem_combinations member
      ascending_of_pairwise length (List.pairwise_lt_range.sublist sublist) fun _ inside =>
        ⟨Nat.zero_le _, Nat.le_of_lt_succ (List.mem_range.1 (sublist.subset inside))⟩
    exact reorders_of_choices wide positive few padFits
      (script := fun cuts size => movesAt size cuts)
      (order := exchanged count 0) (nodup_combinations List.nodup_range) (Nat.min_le_left ..)
      (fun _ member => ⟨(ascending member).scaled,
        List.range_eq_range' ▸ (ascending member).apply_movesAt (front := []) rfl⟩)
      fun _ first _ second => (ascending first).eq_of_exchanged_eq (ascending second)
  · have chosen {choice : List Nat} :=
      of_mem_permutations (chosen := choice) (r := min moves count) (List.nodup_range (n := count))
    exact reorders_of_choices wide positive few padFits (script := toFront) (order := fronted count)
      (nodup_permutations List.nodup_range) (Nat.min_le_left moves count)
      (fun choice member => ⟨(chosen member).1 ▸ scaled_after size [] choice,
        apply_toFront (chosen member).2.1 fun _ inside =>
          List.mem_range.1 ((chosen member).2.2 inside)⟩)
      fun _ first _ second same =>
        List.append_inj_left same ((chosen first).1.trans (chosen second).1.symm)

end BlockEdit.Appendix
