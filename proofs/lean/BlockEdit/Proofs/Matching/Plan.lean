import BlockEdit.Model.Capacity.Matching

/-! What holds of every plan that `planFor` returns. -/

namespace BlockEdit.Matching

variable {plan : Plan} {length : Nat} {budget : Budget} {constants : Constants}

theorem log_pos (length : Nat) : 0 < log length := by
  rw [log, bitLength, if_neg (by omega)]
  omega

theorem le_doublings {room : Nat} (positive : 0 < room) :
    length ≤ room * 2 ^ doublings room length := by
  fun_induction doublings room length with
  | case1 room _ ih => rw [Nat.pow_succ', ← Nat.mul_assoc, Nat.mul_comm room]; exact ih (by omega)
  | case2 => omega

/-- The facts about a plan that the lemmas of Section 3 use. -/
structure Planned (plan : Plan) (length : Nat) (budget : Budget) (constants : Constants) :
    Prop where
  length_eq : plan.length = length
  constants_eq : plan.constants = constants
  unit_eq : plan.unit = max (unit budget.k budget.t (log length)) 1
  depth_eq : plan.depth = doublings (constants.blocks * plan.unit * 2 * constants.widest) length + 1
  log_le : log length ≤ plan.lastSize

theorem planned_of_planFor (found : planFor length budget constants = some plan) :
    Planned plan length budget constants := by
  obtain ⟨wide, same⟩ := Option.ite_none_right_eq_some.1 found
  cases same
  exact ⟨rfl, rfl, rfl, rfl, wide⟩

namespace Planned
variable (planned : Planned plan length budget constants)
include planned

theorem depth_pos : 0 < plan.depth := planned.depth_eq ▸ Nat.succ_pos _

theorem unit_pos : 0 < plan.unit := by have := planned.unit_eq; omega

theorem lastSize_pos : 0 < plan.lastSize := Nat.lt_of_lt_of_le (log_pos _) planned.log_le

theorem blocks_pos : 0 < plan.blocks plan.depth :=
  Nat.pos_of_ne_zero fun zero => by simpa [Plan.lastSize, zero] using planned.lastSize_pos

/-- The last level's blocks hold x, and would not with one bit less in each. -/
theorem fills : length ≤ plan.blocks plan.depth * plan.lastSize ∧
    plan.blocks plan.depth * plan.lastSize < length + plan.blocks plan.depth := by
  have positive := planned.blocks_pos
  have := Nat.div_add_mod (length + plan.blocks plan.depth - 1) (plan.blocks plan.depth)
  have := Nat.mod_lt (length + plan.blocks plan.depth - 1) positive
  rw [Plan.lastSize, planned.length_eq]
  omega

theorem log_le_size (number : Nat) : log length ≤ (plan.level number).size :=
  Nat.le_trans planned.log_le (Nat.le_mul_of_pos_right _ (Nat.two_pow_pos _))

theorem size_pos (number : Nat) : 0 < (plan.level number).size :=
  Nat.lt_of_lt_of_le (log_pos _) (planned.log_le_size number)

theorem padded_length {number : Nat} (inside : number ≤ plan.depth) :
    length + plan.padding = plan.blocks number * (plan.level number).size := by
  rw [Plan.padding, planned.length_eq, Nat.add_sub_cancel' planned.fills.1]
  simp only [Plan.blocks, Plan.level, ← Nat.pow_sub_mul_pow 2 inside]
  ac_rfl

theorem lastSize_le (wide : 0 < constants.widest) : plan.lastSize ≤ constants.widest := by
  have room : plan.blocks plan.depth * constants.widest =
      constants.blocks * plan.unit * 2 * constants.widest *
        2 ^ doublings (constants.blocks * plan.unit * 2 * constants.widest) length := by
    rw [Plan.blocks, planned.depth_eq, planned.constants_eq, Nat.pow_succ]
    ac_rfl
  have holds : length ≤ plan.blocks plan.depth * constants.widest :=
    room ▸ le_doublings (Nat.pos_of_mul_pos_right (room ▸ Nat.mul_pos planned.blocks_pos wide))
  refine Nat.le_of_lt_succ (Nat.lt_of_mul_lt_mul_left (a := plan.blocks plan.depth) ?_)
  have := planned.fills.2
  rw [Nat.mul_succ]
  omega

/-- k + t / log n ≤ K. -/
theorem le_unit : budget.k + budget.t / log length ≤ plan.unit := by
  have := log_pos length
  have : budget.t / log length ≤ (budget.t + log length - 1) / log length :=
    Nat.div_le_div_right (by omega)
  rw [planned.unit_eq, unit]
  omega

end Planned

namespace Plan

theorem blocks_succ (plan : Plan) (number : Nat) :
    plan.blocks (number + 1) = 2 * plan.blocks number := by
  simp only [blocks, Nat.pow_succ]
  ac_rfl

theorem blocks_mono {number deeper : Nat} (le : number ≤ deeper) :
    plan.blocks number ≤ plan.blocks deeper :=
  Nat.mul_le_mul_left _ (Nat.pow_le_pow_right Nat.two_pos le)

theorem size_halves {number : Nat} (inside : number < plan.depth) :
    (plan.level number).size = 2 * (plan.level (number + 1)).size := by
  simp only [level, show plan.depth - number = plan.depth - (number + 1) + 1 by omega, Nat.pow_succ]
  ac_rfl

theorem size_last (plan : Plan) : (plan.level plan.depth).size = plan.lastSize := by simp [level]

theorem sent_le (plan : Plan) (number : Nat) : (plan.level number).sent ≤ plan.blocks number := by
  simp only [level]
  split <;> omega

theorem level_mem {above : Nat} (inside : above < plan.depth) :
    plan.level (above + 1) ∈ plan.levels :=
  List.mem_map.2 ⟨above, List.mem_range.2 inside, rfl⟩

end Plan

end BlockEdit.Matching
