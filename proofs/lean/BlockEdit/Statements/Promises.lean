import BlockEdit.Edits
import BlockEdit.Model.Exchange

/-! What a stored sketch promises.

`write` and `read` are the two ends of the format: Alice's string in and bytes out, then bytes and
Bob's copy in and a string out. Symbols are bytes or bits, as `symbolBits` says. `setup` holds the
digest function and the paper's two schemes, and may hold anything. -/

namespace BlockEdit
open Exchange Pruning

/-- If the writer returns bytes under guaranteed sizing, the reader returns x from those bytes and
any copy within the budget. -/
def Statement.guaranteed_sketch_recovers : Prop :=
  ∀ (setup : Setup) (x y bytes : Symbols) (budget : Budget) (symbolBits : Nat),
    Fits symbolBits x → write setup x budget symbolBits .guaranteed = some bytes →
    Reaches budget x y → read setup bytes y = some x

/-- At some level where Bob needs his copy, a window of y hashes like a block of x under the first
seed, and has another value. -/
def Collides (sha : Sha) (x y : Symbols) (budget : Budget) (symbolBits : Nat) : Prop :=
  let h := seededHash sha goldilocks (digest sha x symbolBits) 0
  ∃ level ∈ (bestPlan x.length symbolBits budget .compact).matchedLevels,
    ∃ block ∈ blocks x level.size, ∃ window ∈ windows y level.size,
      let value := Reader.value ⟨h, level, symbolBits⟩
      h window = h block ∧ value window ≠ value block

/-- Under compact sizing, the reader returns x from any copy within the budget, barring a
collision. -/
def Statement.compact_sketch_recovers : Prop :=
  ∀ (setup : Setup) (x y bytes : Symbols) (budget : Budget) (symbolBits : Nat),
    Fits symbolBits x → write setup x budget symbolBits .compact = some bytes →
    Reaches budget x y → ¬ Collides setup.sha x y budget symbolBits → read setup bytes y = some x

/-- A sketch against named copies gives x from each of them, however far it is from x. -/
def Statement.against_sketch_recovers : Prop :=
  ∀ (setup : Setup) (x bytes : Symbols) (symbolBits : Nat) (copies : List Symbols),
    Fits symbolBits x → write setup x ⟨0, 0⟩ symbolBits .against copies = some bytes →
    ∀ y ∈ copies, read setup bytes y = some x

/-- Whatever the bytes and the copy, what the reader returns has the digest that the bytes state.
If the writer made them from x, that is the digest of x. -/
def Statement.never_a_wrong_file : Prop :=
  ∀ (setup : Setup) (bytes y result : Symbols), read setup bytes y = some result →
    (∃ stated, readSketch setup bytes = some stated
      ∧ digest setup.sha result stated.header.symbolBits = stated.header.digest)
    ∧ ∀ x budget symbolBits sizing copies,
      write setup x budget symbolBits sizing copies = some bytes →
      digest setup.sha result symbolBits = digest setup.sha x symbolBits

/-- The writer refuses a request within the format's limits only under guaranteed sizing, and only
if none of its 64 seeds is faithful. -/
def Statement.writer_refusal : Prop :=
  ∀ (setup : Setup) (x : Symbols) (budget : Budget) (symbolBits : Nat) (sizing : Sizing)
    (copies : List Symbols),
    symbolBits = 1 ∨ symbolBits = 8 → withinLimits x.length budget →
    (if sizing = .against then copies ≠ [] ∧ budget = ⟨0, 0⟩ else copies = []) →
    write setup x budget symbolBits sizing copies = none →
    sizing = .guaranteed ∧ ∀ index < 64,
      let h := seededHash setup.sha goldilocks (digest setup.sha x symbolBits) index
      ¬ isFaithfulFor (bestPlan x.length symbolBits budget sizing) h x x

/-- The writer returns bytes, and at most 60 more than x has. For each allowed last size b₀, with
its L levels and c columns, it returns at most 8E + 293, where E is
L(24k + 1) + 12⌊t/b₀⌋ + (c − 1)(24k + 6⌊t/b₀⌋ + 1) under guaranteed sizing, and
L(3k + 1) + 2⌊t/b₀⌋ + (c − 1)(3k + ⌊t/b₀⌋ + 1) under compact sizing. -/
def Statement.sketch_size : Prop :=
  ∀ (setup : Setup) (x bytes : Symbols) (k t symbolBits : Nat) (sizing : Sizing)
    (copies : List Symbols), write setup x ⟨k, t⟩ symbolBits sizing copies = some bytes →
    Fits 8 bytes ∧ bytes.length ≤ (x.length * symbolBits + 7) / 8 + 60
    ∧ ∀ b₀ ∈ lastSizes x.length symbolBits,
      let L := (levels x.length b₀).length
      let c := (b₀ * symbolBits + 62) / 63
      (sizing = .guaranteed → bytes.length ≤
        8 * (L * (24 * k + 1) + 12 * (t / b₀) + (c - 1) * (24 * k + 6 * (t / b₀) + 1)) + 293)
      ∧ (sizing = .compact → bytes.length ≤
        8 * (L * (3 * k + 1) + 2 * (t / b₀) + (c - 1) * (3 * k + t / b₀ + 1)) + 293)

end BlockEdit
