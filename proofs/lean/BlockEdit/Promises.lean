import BlockEdit.Model.Code.Codeword

/-! # What blockedit promises

This file says what an edit is, and what the writers and readers then do. Those are functions of
`Model/`, which tests hold to the same bytes as the program. So are the plans, hashes and limits
that the finer promises mention.

`setup` holds the digest function and the paper's two schemes, and may hold anything. Symbols are
bytes or bits, as `symbolBits` says, and `Fits symbolBits x` means that x has no others.
`window x size start` is the `size` symbols from `start` on. -/

namespace BlockEdit

/-! ## Edits and budgets (Definitions 2.3 and 2.4) -/

/-- One block edit (Definition 2.3). -/
inductive Edit (α : Type) where
  /-- Put `symbols` in front of `position`. -/
  | insert (position : Nat) (symbols : List α)
  /-- Remove `length` symbols, from `position` on. -/
  | delete (position length : Nat)
  /-- Exchange the neighbouring ranges [start, middle) and [middle, stop). -/
  | move (start middle stop : Nat)

/-- Edits that are made one after another. -/
abbrev Script := List (Edit Nat)

variable {α : Type}

/-- Whether the edit can be made on a string of this length. -/
def inRange : Edit α → Nat → Bool
  | .insert position _, length => position ≤ length
  | .delete position size, length => position + size ≤ length
  | .move start middle stop, length => start ≤ middle ∧ middle ≤ stop ∧ stop ≤ length

/-- `x` after one edit. -/
def applyEdit : Edit α → List α → List α
  | .insert position symbols, x => x.take position ++ symbols ++ x.drop position
  | .delete position size, x => x.take position ++ x.drop (position + size)
  | .move start middle stop, x =>
    x.take start ++ window x (stop - middle) middle ++ window x (middle - start) start
      ++ x.drop stop

/-- `x` after each edit in turn, or `none` if one is out of range when its turn comes. -/
def apply : List (Edit α) → List α → Option (List α)
  | [], x => some x
  | edit :: rest, x => if inRange edit x.length then apply rest (applyEdit edit x) else none

/-- t_in, the number of symbols that the script inserts. -/
def inserted : List (Edit α) → Nat
  | [] => 0
  | .insert _ symbols :: rest => symbols.length + inserted rest
  | _ :: rest => inserted rest

/-- t_del, the number of symbols that the script deletes. -/
def deleted : List (Edit α) → Nat
  | [] => 0
  | .delete _ size :: rest => size + deleted rest
  | _ :: rest => deleted rest

/-- The least budget that allows the script. A move's length is free (Remark 1.6). -/
def cost (script : List (Edit α)) : Budget := ⟨script.length, inserted script + deleted script⟩

/-- Whether a (k, t) adversary can afford the script (Definition 2.4). -/
def within (script : List (Edit α)) (budget : Budget) : Bool :=
  (cost script).k ≤ budget.k ∧ (cost script).t ≤ budget.t

/-- Some script within the budget turns `x` into `y`. -/
def Reaches (budget : Budget) (x y : List α) : Prop :=
  ∃ script, within script budget ∧ apply script x = some y

/-! ## Sketches

`write` takes Alice's string and gives bytes. `read` takes bytes and Bob's copy, and gives a
string. -/

section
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

end

/-! ## Codewords

The decoder is told nothing, not even the kind of symbols, and so is given the word as bits. -/

open Code

/-- If the encoder returns a codeword over `pruning` under guaranteed sizing, the decoder returns
the message from any word within the budget of it, wherever the edits land. -/
def Statement.guaranteed_codeword_decodes : Prop :=
  ∀ (setup : Setup) (message codeword received : Symbols) (budget : Budget) (symbolBits : Nat),
    Fits symbolBits message → Fits symbolBits received →
    encode setup message budget symbolBits .pruning .guaranteed = some codeword →
    Reaches budget codeword received →
    decode setup (toBits received symbolBits) = some ⟨message, symbolBits⟩

/-- Whatever the word, what the decoder returns has the digest that the word's packets state. -/
def Statement.never_a_wrong_message : Prop :=
  ∀ (setup : Setup) (received : Symbols) (message : Message),
    decode setup received = some message →
    ∃ contents, readContents setup received = some contents ∧
      digest setup.sha message.symbols message.symbolBits = contents.digest

end BlockEdit
