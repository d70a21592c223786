import BlockEdit.Proofs.Exchange.Writer

/-! The exchange over either of the paper's schemes, given that the scheme itself works. -/

namespace BlockEdit.Exchange

variable {setup : Setup} {x y : Symbols} {budget : Budget} {symbolBits : Nat} {scheme : Scheme}
  {sizing : Sizing} {suffix : Sketch → Symbols} {made : Sketch}

/-- The header that Alice starts from. -/
abbrev paperHeader (setup : Setup) (x : Symbols) (budget : Budget) (symbolBits : Nat)
    (scheme : Scheme) : Header :=
  { scheme, sizing := .guaranteed, symbolBits, length := x.length, budget
    digest := digest setup.sha x symbolBits }

/-- The sketch adds parameters to the header, obeys the scheme's rules, and serves every copy within
the budget. -/
structure Serves (paper : PaperScheme) (header : Header) (bits : Symbols) (made : Sketch) :
    Prop where
  header_eq : ∃ parameters, made.header = { header with parameters } ∧
    parameters.length ≤ maxParameters ∧ ∀ parameter ∈ parameters, parameter < 2 ^ 63
  carried : made.carried = []
  count : paper.elementCount made.header = some made.elements.length
  elements : ∀ element ∈ made.elements, element < goldilocks.prime
  recovers : ∀ y, Fits 1 y →
    Reaches ⟨header.budget.k, header.budget.t * header.symbolBits⟩ bits y →
    paper.recover made y = some bits

/-- The scheme is one of the paper's, and whatever sketch it makes of this x serves. -/
structure Sound (setup : Setup) (x : Symbols) (budget : Budget) (symbolBits : Nat)
    (scheme : Scheme) : Prop where
  paper : scheme = .matching ∨ scheme = .parsing
  serves : let header := paperHeader setup x budget symbolBits scheme
    x.length * symbolBits ≤ maxPaperBits → ∀ made,
    (setup.paper scheme).sketch header (toBits x symbolBits) = .made made →
    Serves (setup.paper scheme) header (toBits x symbolBits) made

theorem attempt_paper {header : Header}
    (paper : header.scheme = .matching ∨ header.scheme = .parsing) :
    attempt setup header x [] suffix =
      if header.sizing = .guaranteed ∧ x.length * header.symbolBits ≤ maxPaperBits
      then (setup.paper header.scheme).sketch header (toBits x header.symbolBits)
      else .refused := by
  rcases paper with named | named <;> rw [attempt, named]

/-- Alice carries x, or sends what the scheme makes. -/
theorem paper_cases (paper : scheme = .matching ∨ scheme = .parsing)
    (written : sketch setup x budget symbolBits scheme sizing [] suffix = some made) :
    let header := paperHeader setup x budget symbolBits scheme
    sizing = .guaranteed ∧ Pruning.Stored.Describes header x ∧
    x.length * symbolBits ≤ maxPaperBits ∧ (made = carrying header x ∨
      (setup.paper scheme).sketch header (toBits x symbolBits) = .made made) := by
  obtain ⟨⟨allowed, _⟩, written⟩ := Option.ite_none_right_eq_some.1 written
  rw [attempt_paper paper] at written
  by_cases reach : sizing = .guaranteed ∧ x.length * symbolBits ≤ maxPaperBits
  case neg => rw [if_neg reach] at written; cases written
  rw [if_pos reach] at written
  obtain ⟨rfl, short⟩ := reach
  refine ⟨rfl, ⟨allowed, rfl, length_digest .., fits_digest _ _ _⟩, short, ?_⟩
  split at written <;> cases written
  next result =>
    split
    · exact .inl rfl
    · exact .inr result
  next => exact .inl rfl

/-- Within the limits, Alice refuses only if the scheme does. -/
theorem exists_paper (paper : scheme = .matching ∨ scheme = .parsing)
    (allowed : (paperHeader setup x budget symbolBits scheme).allowed)
    (short : x.length * symbolBits ≤ maxPaperBits)
    (willing : (setup.paper scheme).sketch (paperHeader setup x budget symbolBits scheme)
      (toBits x symbolBits) ≠ .refused) :
    ∃ made, sketch setup x budget symbolBits scheme .guaranteed [] suffix = some made := by
  rw [sketch, if_pos ⟨allowed, by simp⟩, attempt_paper paper, if_pos ⟨rfl, short⟩]
  split
  · exact ⟨_, rfl⟩
  · exact ⟨_, rfl⟩
  next refused => exact absurd refused willing

variable (sound : Sound setup x budget symbolBits scheme)
  (written : sketch setup x budget symbolBits scheme sizing [] suffix = some made)
include sound written

theorem header_paper : (made.header.scheme = scheme ∨ made.header.scheme = .whole) ∧
    made.header.sizing = sizing ∧ made.header.symbolBits = symbolBits ∧
    made.header.length = x.length ∧ made.header.budget = budget ∧
    made.header.digest = digest setup.sha x symbolBits := by
  obtain ⟨rfl, _, short, rfl | result⟩ := paper_cases sound.paper written
  · exact ⟨.inr rfl, rfl, rfl, rfl, rfl, rfl⟩
  · obtain ⟨_, same, _⟩ := (sound.serves short made result).header_eq
    exact same ▸ ⟨.inl rfl, rfl, rfl, rfl, rfl, rfl⟩

theorem wellFormed_paper : made.WellFormed setup := by
  obtain ⟨_, describes, short, rfl | result⟩ := paper_cases sound.paper written
  · exact wellFormed_carrying describes rfl
  obtain ⟨⟨_, same, few, small⟩, carried, count, elements, _⟩ := sound.serves short made result
  refine ⟨?_, elements, ?_, same ▸ describes.digest, same ▸ few, same ▸ small⟩
  · rw [← count, same, elementCount, if_pos (by exact describes.allowed)]
    rcases sound.paper with rfl | rfl <;> exact if_pos ⟨rfl, short⟩
  · rw [carried, same]
    rcases sound.paper with rfl | rfl <;> exact ⟨rfl, nofun⟩

/-- Bob recovers x from any bits within the budget of x's, whether or not they fill symbols. -/
theorem recover_paper (fits : Fits symbolBits x) {bits : Symbols} {yIsBits : Bool}
    (spelt : bits = if yIsBits then y else toBits y symbolBits) (copyFits : Fits 1 bits)
    (near : Reaches ⟨budget.k, budget.t * symbolBits⟩ (toBits x symbolBits) bits) :
    recover setup made y yIsBits = some x := by
  obtain ⟨_, _, width, _, _, own⟩ := header_paper sound written
  refine Option.filter_eq_some_iff.2 ⟨?_, by rw [width, own]; exact decide_eq_true rfl⟩
  obtain ⟨_, describes, short, outcome⟩ := paper_cases sound.paper written
  have positive : 0 < symbolBits := by
    have : symbolBits = 1 ∨ symbolBits = 8 := describes.width
    omega
  rcases outcome with rfl | result
  · exact congrArg some (unpacked_packed positive fits)
  have serves := sound.serves short made result
  obtain ⟨_, same, _⟩ := serves.header_eq
  have shorter := near.length_le
  have longer := near.symm.length_le
  rw [length_toBits] at shorter longer
  have recovered := serves.recovers bits copyFits near
  rcases sound.paper with rfl | rfl <;>
    simp [unchecked, same, ← spelt, lengthsAgree, recovered, fromBits_toBits positive fits, shorter,
      longer]

end BlockEdit.Exchange
