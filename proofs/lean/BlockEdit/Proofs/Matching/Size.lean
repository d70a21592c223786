import BlockEdit.Proofs.Matching.Plan
import BlockEdit.Statements.MatchingProtocol

/-! Lemma 3.14, and the sizes in Theorem 3.16. -/

namespace BlockEdit.Matching

variable {plan : Plan} {length : Nat} {budget : Budget} {constants : Constants}

theorem two_le_log (long : 2 < length) : 2 ≤ log length := by
  rw [log, bitLength, if_neg (by omega)]
  exact Nat.succ_le_succ ((Nat.le_log2 (by omega)).2 (by omega))

theorem log_le_of_paper (short : length ≤ maxPaperBits) : log length ≤ 26 := by
  rw [log, bitLength, if_neg (by omega)]
  exact (Nat.log2_lt (by omega)).2 (by unfold maxPaperBits at short; omega)

/-- k log n + t. -/
abbrev scale (length : Nat) (budget : Budget) : Nat := max budget.k 1 * log length + budget.t

theorem scale_pos : 0 < scale length budget :=
  Nat.add_pos_left (Nat.mul_pos (by omega) (log_pos _)) _

/-- No constant is greater than the paper's. -/
def AtMostPrinted (constants : Constants) : Prop :=
  constants.blocks ≤ 18 ∧ constants.hashParity ≤ 180 ∧ constants.finalParity ≤ 90

theorem Plan.elements_le (small : AtMostPrinted plan.constants) (deep : 0 < plan.depth) :
    plan.elements + 144 * plan.unit ≤ plan.unit * (90 * plan.depth ^ 2 + 180 * plan.depth) := by
  have hashes (depth : Nat) :
      ((List.range (depth + 1)).map fun i => (plan.level (i + 1)).sent).sum + 144 * plan.unit ≤
        90 * plan.unit * (depth + 1) * (depth + 2) := by
    induction depth with
    | zero =>
      have := Nat.mul_le_mul_right plan.unit small.1
      simp [Plan.level, Plan.blocks]
      omega
    | succ depth ih =>
      have : (plan.level (depth + 1 + 1)).sent ≤ 180 * plan.unit * (depth + 2) :=
        Nat.le_trans (Nat.min_le_left ..)
          (Nat.mul_le_mul_right _ (Nat.mul_le_mul_right _ small.2.1))
      rw [List.range_succ, List.map_append, List.sum_append, List.map_singleton, List.sum_singleton]
      grind
  have final : plan.final ≤ 90 * plan.unit * plan.depth :=
    Nat.le_trans (Nat.min_le_left ..) (Nat.mul_le_mul_right _ (Nat.mul_le_mul_right _ small.2.2))
  obtain ⟨depth, is⟩ := Nat.exists_eq_add_one.2 deep
  have := hashes depth
  simp only [Plan.elements, Plan.levels, List.map_map, Function.comp_def, is] at final ⊢
  grind

namespace Planned
variable (planned : Planned plan length budget constants)
include planned

/-- K log n and k log n + t are within a factor of two. -/
theorem unit_near : plan.unit * log length ≤ 2 * scale length budget ∧
    scale length budget ≤ 2 * (plan.unit * log length) := by
  have positive := log_pos length
  have := Nat.div_add_mod' (budget.t + log length - 1) (log length)
  have := Nat.mod_lt (budget.t + log length - 1) positive
  rw [planned.unit_eq, scale, unit, ← Nat.mul_max_mul_right, ← Nat.mul_max_mul_right, Nat.add_mul]
  omega

theorem blocks_lt (long : 2 < length) : plan.blocks plan.depth * log length < 2 * length := by
  have := Nat.mul_le_mul_left (plan.blocks plan.depth) planned.log_le
  have := Nat.mul_le_mul_left (plan.blocks plan.depth) (two_le_log long)
  have := planned.fills.2
  omega

/-- L is at most about log(n / (k log n + t)). -/
theorem depth_le (long : 2 < length) :
    constants.blocks * (2 ^ plan.depth * scale length budget) < 4 * length := by
  have below := planned.blocks_lt long
  have := Nat.mul_le_mul_left (constants.blocks * 2 ^ plan.depth) planned.unit_near.2
  rw [Plan.blocks, planned.constants_eq] at below
  generalize scale length budget = scale at *
  grind

theorem bits_le
    (few : plan.elements ≤ 144 * plan.unit * floorLog (length / scale length budget) ^ 2) :
    plan.elements * log length ≤ logSquaredBound length budget := by
  have := Nat.mul_le_mul_right (log length) few
  have := Nat.mul_le_mul_left (144 * floorLog (length / scale length budget) ^ 2)
    planned.unit_near.1
  change _ ≤ 288 * scale length budget * floorLog (length / scale length budget) ^ 2
  generalize scale length budget = scale at *
  grind

theorem two_units_le : 2 * plan.unit ≤ plan.elements := by
  obtain ⟨depth, is⟩ := Nat.exists_eq_add_one.2 planned.depth_pos
  have := Nat.le_mul_of_pos_left plan.unit
    (Nat.pos_of_mul_pos_right (Nat.pos_of_mul_pos_right planned.blocks_pos))
  simp [Plan.elements, Plan.levels, is, List.range_succ_eq_map, Plan.level, Plan.blocks]
  omega

theorem long_of_worthwhile (worth : plan.worthwhile) :
    64 * plan.elements < length ∧ 2 < length := by
  have := planned.two_units_le
  have := planned.unit_pos
  have := planned.length_eq ▸ of_decide_eq_true worth
  unfold elementBytes at this
  omega

theorem blocks_le_positions (worth : plan.worthwhile) (short : length ≤ maxPaperBits) :
    plan.blocks plan.depth ≤ storedPositions := by
  have := planned.blocks_lt (planned.long_of_worthwhile worth).2
  have := Nat.le_mul_of_pos_right (plan.blocks plan.depth) (log_pos length)
  unfold maxPaperBits storedPositions at *
  omega

/-- With fewer blocks than the paper's there may be two more levels. Many levels make up for that,
and with few the bound exceeds x, which a stored sketch does not. -/
theorem bits_le_of_worthwhile (small : AtMostPrinted plan.constants) (worth : plan.worthwhile)
    (short : length ≤ maxPaperBits) :
    plan.elements * log length ≤ logSquaredBound length budget := by
  refine planned.bits_le ?_
  obtain ⟨shorter, long⟩ := planned.long_of_worthwhile worth
  have below : length < 2 ^ (floorLog (length / scale length budget) + 1) * scale length budget :=
    (Nat.div_lt_iff_lt_mul scale_pos).1 Nat.lt_log2_self
  generalize floorLog (length / scale length budget) = f at *
  rw [Nat.mul_comm 144, Nat.mul_assoc]
  rcases Nat.lt_or_ge f 12 with few | many
  · have := Nat.mul_le_mul_left plan.unit (log_le_of_paper short)
    have wide : scale length budget ≤ 52 * plan.unit := by have := planned.unit_near.2; omega
    have below := Nat.lt_of_lt_of_le below (Nat.mul_le_mul_left _ wide)
    rcases Nat.eq_zero_or_pos f with rfl | positive
    · have := planned.two_units_le
      omega
    · have table : ∀ f < 12, 0 < f → 2 ^ (f + 1) ≤ 144 * f ^ 2 := by decide
      have := Nat.mul_le_mul_left plan.unit (table f few positive)
      rw [Nat.mul_left_comm, Nat.mul_comm _ plan.unit] at below
      omega
  · have deep : plan.depth ≤ f + 2 := by
      have := Nat.le_mul_of_pos_left (2 ^ plan.depth * scale length budget) (planned.constants_eq ▸
        Nat.pos_of_mul_pos_right (Nat.pos_of_mul_pos_right planned.blocks_pos))
      have := planned.depth_le long
      refine Nat.le_of_lt_succ ((Nat.pow_lt_pow_iff_right Nat.one_lt_two).1
        (Nat.lt_of_mul_lt_mul_right (a := scale length budget) ?_))
      rw [show (f + 2).succ = 2 + (f + 1) by omega, Nat.pow_add 2 2, Nat.mul_assoc]
      omega
    refine Nat.le_trans (Nat.le_of_add_right_le (Plan.elements_le small planned.depth_pos))
      (Nat.mul_le_mul_left _ ?_)
    have := Nat.pow_le_pow_left deep 2
    have := Nat.mul_le_mul_left f many
    grind

end Planned
end Matching

open Matching

theorem lemma_3_14 : Statement.lemma_3_14 := fun length _ budget plan long found => by
  have planned := planned_of_planFor found
  have few : plan.elements ≤ 144 * plan.unit * plan.depth ^ 2 := by
    have total := Plan.elements_le (plan := plan)
      (by simp [AtMostPrinted, planned.constants_eq, printed]) planned.depth_pos
    have square : 90 * plan.depth ^ 2 + 180 * plan.depth ≤ 144 * plan.depth ^ 2 + 144 := by
      obtain _ | _ | depth := plan.depth <;> grind
    have := Nat.mul_le_mul_left plan.unit square
    grind
  have holds : 2 ^ plan.depth ≤ length / scale length budget := by
    have : 18 * _ < _ := planned.depth_le long
    exact (Nat.le_div_iff_mul_le scale_pos).2 (by omega)
  have deep := (Nat.le_log2 (Nat.ne_of_gt (Nat.lt_of_lt_of_le (Nat.two_pow_pos _) holds))).2 holds
  exact ⟨few,
    planned.bits_le (Nat.le_trans few (Nat.mul_le_mul_left _ (Nat.pow_le_pow_left deep 2)))⟩

/-- A megabyte under one edit has a plan, whose sketch is shorter than it. -/
theorem Witness.lemma_3_14 :
    (planFor (2 ^ 23) ⟨1, 0⟩ { printed with widest := 46 }).any Plan.worthwhile := by
  decide +kernel

end BlockEdit
