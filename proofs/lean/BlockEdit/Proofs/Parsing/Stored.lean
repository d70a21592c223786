import BlockEdit.Model.Parsing.Stored
import BlockEdit.Proofs.Exchange.Paper
import BlockEdit.Proofs.Parsing.Protocol

/-! The stored scheme meets the hypotheses of Theorem 4.3. -/

namespace BlockEdit.Parsing.Stored

variable {sha : Sha} {header : Header} {bits y : Symbols} {made : Sketch}

theorem of_sketch (written : sketch sha header bits = .made made) :
    let plan := headerPlan header
    isDistinct bits plan.shape.window ∧ plan.worthwhile ∧ ∃ index < seeds,
      separates (seededHash sha goldilocks header.digest index)
        (toRows plan.shape (triples plan.shape bits)) ∧
      made = { header := { header with parameters := [index] }
               elements := Parsing.sketch plan
                   (seededHash sha goldilocks header.digest index) bits } := by
  simp only [sketch] at written
  repeat' split at written
  all_goals cases written
  next distinct worth _ index found =>
    exact ⟨by simpa using distinct, by simpa using worth, index,
      List.mem_range.1 (List.mem_of_find?_eq_some found), (List.find?_some found :), rfl⟩

theorem length_sizesFrom (window height : Nat) : (sizesFrom window height).length = height + 1 := by
  induction height <;> simp [sizesFrom, *]

theorem xIsDistinct_shapeFor (fits : Fits 1 bits) (long : windowSize bits.length ≤ bits.length)
    (distinct : isDistinct bits (windowSize bits.length)) :
    XIsDistinct (shapeFor bits.length) bits := by
  have wide : 3 ≤ windowSize bits.length := by
    rw [windowSize, log, bitLength, if_neg (by omega)]; omega
  refine ⟨Nat.le_of_succ_le wide, Nat.not_lt.1 fun small => ?_, window_le_shiftLeft .., long,
    rfl, fits, distinct⟩
  have := Nat.le_trans (le_two_pow_ceilLog (windowSize bits.length))
    (Nat.pow_le_pow_right (by omega) (Nat.le_of_lt_succ small))
  omega

theorem xIsDistinct_of_sketch (written : sketch sha header bits = .made made)
    (length : bits.length = header.length * header.symbolBits) (fits : Fits 1 bits) :
    XIsDistinct (shapeFor (header.length * header.symbolBits)) bits := by
  obtain ⟨distinct, worth, -⟩ := of_sketch written
  rw [headerPlan, ← length] at distinct worth
  exact length ▸ xIsDistinct_shapeFor fits (of_decide_eq_true worth).1 distinct

/-- Bob recovers the bits from any copy within the header's budget, counted in bits. -/
theorem recover_sketch (written : sketch sha header bits = .made made)
    (length : bits.length = header.length * header.symbolBits) (short : bits.length ≤ maxPaperBits)
    (fits : Fits 1 bits) (copyFits : Fits 1 y)
    (near : Reaches ⟨header.budget.k, header.budget.t * header.symbolBits⟩ bits y) :
    recover sha made y = some bits := by
  have given := xIsDistinct_of_sketch written length fits
  obtain ⟨-, -, index, -, separated, rfl⟩ := of_sketch written
  have positive := Nat.lt_of_succ_lt given.1
  refine (theorem_4_3 _ _ _ bits y ⟨given, ?_, Nat.not_lt.1 fun many => ?_, separated⟩
    copyFits near).2
  · rw [sizes_eq positive rfl, length_sizesFrom]; rfl
  · rw [lt_blocks positive, given.length_eq] at many
    exact absurd (Nat.lt_of_le_of_lt (Nat.le_mul_of_pos_right _ positive)
      (Nat.lt_of_lt_of_le many short))
      (by decide)

theorem length_sketch {shape : Shape} (given : XIsDistinct shape bits) {height : Nat}
    (halves : shape.top = shape.window <<< height) (budget : Budget) (seed : Nat) :
    (Parsing.sketch (budgetPlan shape budget) ⟨goldilocks, seed⟩ bits).length =
      (budgetPlan shape budget).elements := by
  have long : ∀ size ∈ shape.sizes, shape.window ≤ size := by
    rw [sizes_eq (Nat.lt_of_succ_lt given.1) halves]
    clear halves
    induction height <;> simp_all [sizesFrom, window_le_shiftLeft]
  have each (levels : List (Nat × Nat)) (long : ∀ level ∈ levels, shape.window ≤ level.1) :
      (levels.flatMap fun (size, count) =>
        columnSyndromes goldilocks (ownRows shape size bits) count).length =
        (levels.map (·.2)).sum * shape.prefixColumns := by
    induction levels with
    | nil => simp
    | cons level rest ih =>
      rw [List.flatMap_cons, List.length_append, ih fun _ member => long _ (by simp [member]),
        length_levelSyndromes given (long level (by simp)), List.map_cons, List.sum_cons,
          Nat.add_mul]
  have counts : (budgetPlan shape budget).levels.map (·.2) = (budgetPlan shape budget).counts :=
    List.map_snd_zip (by simp [budgetPlan])
  rw [Parsing.sketch, List.length_append, length_setSyndromes, Nat.mul_comm, Plan.elements,
    ← counts]
  exact congrArg _ (each _ fun _ member => long _ (List.of_mem_zip member).1)

theorem sketch_lt {plan : Plan} {h : Hash} (positive : 0 < h.field.prime) :
    ∀ element ∈ Parsing.sketch plan h bits, element < h.field.prime :=
  List.forall_mem_append.2 ⟨setSyndromes_lt positive,
    List.forall_mem_flatMap.2 fun _ _ => columnSyndromes_lt positive⟩

/-- A sketch has its header with one parameter, and as many field elements as that calls for. -/
theorem shape_of_sketch (written : sketch sha header bits = .made made)
    (length : bits.length = header.length * header.symbolBits) (fits : Fits 1 bits) :
    (∃ index < seeds, made.header = { header with parameters := [index] }) ∧ made.carried = [] ∧
    elementCount made.header = some made.elements.length ∧
    ∀ element ∈ made.elements, element < goldilocks.prime := by
  have given := xIsDistinct_of_sketch written length fits
  obtain ⟨-, worth, index, inside, -, rfl⟩ := of_sketch written
  have positive : 0 < (seededHash sha goldilocks header.digest index).field.prime :=
    (by decide : 0 < goldilocks.prime)
  refine ⟨⟨index, inside, rfl⟩, rfl, ?_, sketch_lt positive⟩
  refine (if_pos ⟨inside, worth⟩).trans (congrArg some ?_)
  simp only [headerPlan, seededHash, length_sketch given rfl]

theorem serves (written : sketch sha header bits = .made made)
    (length : bits.length = header.length * header.symbolBits) (short : bits.length ≤ maxPaperBits)
    (fits : Fits 1 bits) : Exchange.Serves (scheme sha) header bits made := by
  obtain ⟨⟨index, tried, same⟩, carried, count, elements⟩ := shape_of_sketch written length fits
  refine ⟨⟨_, same, (by decide : 1 ≤ maxParameters), ?_⟩, carried, count, elements, fun y => ?_⟩
  · exact List.forall_mem_singleton.2 (Nat.lt_trans tried (by decide))
  · rw [scheme]; dsimp only; exact recover_sketch written length short fits

/-- So the exchange and the container work over `parsing`. -/
theorem sound {setup : Setup} (offered : setup.parsing = scheme setup.sha) (x : Symbols)
    (budget : Budget) (symbolBits : Nat) : Exchange.Sound setup x budget symbolBits .parsing := by
  refine ⟨.inr rfl, ?_⟩
  rw [Setup.paper, if_neg (by decide), offered]
  intro header short made written
  rw [scheme] at written
  dsimp only at written
  exact serves written (length_toBits x symbolBits) (by rwa [length_toBits]) (fits_toBits _ _)

end BlockEdit.Parsing.Stored
