"""Findings about Section 5. They are shown on the printed layout, with its buffers."""

from dataclasses import dataclass
from itertools import pairwise

from hypothesis import strategies as st

from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.inputs.scripts import all_scripts, all_strings, scripts
from blockedit_spec.capacity.matching import plan_for
from blockedit_spec.code.framing import occurrences, without
from blockedit_spec.edits import applicable, apply, inserted
from blockedit_spec.model import Budget, Insert, Move, Script
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols, joined


def buffer(zeros: int) -> Symbols:
    """buf."""
    return (0,) * zeros + (1,)


@dataclass(frozen=True)
class Printed:
    """The output of Algorithm 5.1, from its message part and the blocks of c₁, and one edit."""

    log_n: int
    message: Symbols
    blocks: tuple[Symbols, ...]
    script: Script

    @property
    def buf(self) -> Symbols:
        """The buffer, of 2 log n bits."""
        return buffer(2 * self.log_n - 1)

    @property
    def codeword(self) -> Symbols:
        """The message part, then each block behind a buffer."""
        return self.message + joined([self.buf + block for block in self.blocks])

    @property
    def received(self) -> Symbols:
        """The word after the edit."""
        return apply(self.script, self.codeword)

    @property
    def message_part(self) -> Symbols:
        """What Algorithm 5.2 keeps of it, if it takes every occurrence of the buffer."""
        return without(self.received, occurrences(self.buf, self.received), 3 * self.log_n)


def one_edit(case: Printed) -> bool:
    """The message part has no buffer, the blocks have log n bits, and one edit applies."""
    return (
        not occurrences(case.buf, case.message)
        and all(len(block) == case.log_n for block in case.blocks)
        and len(case.script) == 1
        and applicable(case.script, len(case.codeword))
    )


def one_insertion(case: Printed) -> bool:
    """The one edit is an insertion."""
    return one_edit(case) and isinstance(case.script[0], Insert)


def one_move(case: Printed) -> bool:
    """The one edit is a move."""
    return one_edit(case) and isinstance(case.script[0], Move)


@statement("printed-5.5-insertion", given=one_insertion)
def an_insertion_adds_few_blocks(case: Printed) -> Verdict:
    """Inserting t₀ bits adds at most ⌈t₀ / (3 log n)⌉ blocks to the sketch part."""
    added = len(occurrences(case.buf, case.received)) - len(case.blocks)
    return (Bound("blocks added", added, -(-inserted(case.script) // (3 * case.log_n))),)


@statement("printed-5.6-move", given=one_move)
def a_move_adds_few_bits(case: Printed) -> Verdict:
    """A transposition inserts at most 3 log n bits into the message part."""
    return (Bound("bits added", len(case.message_part) - len(case.message), 3 * case.log_n),)


@statement("printed-5.8-edits", given=one_edit)
def one_edit_stays_one(case: Printed) -> Verdict:
    """k edits to the codeword cause k edits to the message part; here k = 1."""
    single = all_scripts(
        len(case.message), Budget(1, abs(len(case.message_part) - len(case.message)))
    )
    reached = any(apply(script, case.message) == case.message_part for script in single)
    return (Fact("one edit leads to the message part", reached),)


def under_one_edit(base: Printed, t: int) -> st.SearchStrategy[Printed]:
    """The same codeword under any edit of up to t bits."""
    edits = scripts(len(base.codeword), Budget(1, t))
    return st.builds(
        Printed, st.just(base.log_n), st.just(base.message), st.just(base.blocks), edits
    )


TWO_BUFFERS = Printed(2, (0, 0, 0, 0), ((0, 0), (0, 0)), (Insert(3, (1, 0, 0, 0, 1)),))
BROKEN_BUFFERS = Printed(4, (1,) * 16, ((1, 1, 1, 1),) * 3, (Move(16 + 4, 28 + 2, 40 + 3),))
SWALLOWED = Printed(2, (1, 1, 1, 1), ((0, 0),), (Insert(1, (0, 1, 0, 0, 0, 1)),))


def both_buffers_parse() -> bool:
    """Under either definition, the buffers of an undamaged codeword are the encoder's."""
    return all(
        occurrences(buf, message + buf + first + buf + second) == (4, 4 + len(buf) + size)
        for size in (2, 3)
        for buf in (buffer(size), buffer(2 * size - 1))
        for message in all_strings(4)
        if not occurrences(buf, message)
        for first in all_strings(size)
        for second in all_strings(size)
    )


def two_readings_differ() -> bool:
    """A scan that skips each block finds fewer buffers than there are occurrences."""
    case = Printed(2, TWO_BUFFERS.message, TWO_BUFFERS.blocks, (Insert(3, (1,)),))
    every, scanned = occurrences(case.buf, case.received), list[int]()
    for start in every:
        if not scanned or start >= scanned[-1] + 3 * case.log_n:
            scanned.append(start)
    return (len(every), len(scanned)) == (3, 2)


def the_sketch_outgrows_the_room() -> bool:
    """With k = 1 and t = 2¹⁶, Section 3's sketch grows against k log² n + t as n does."""
    plans = {log: plan_for(2**log, Budget(1, 2**16)) for log in (26, 28, 30, 32)}
    ratios = [plan.elements * log / (log**2 + 2**16) for log, plan in plans.items() if plan]
    return len(ratios) == 4 and all(1 < a < b for a, b in pairwise(ratios))


CONSTANTS_ONLY = "Only constants change. Theorems 5.7 and 5.8 keep their bounds."

FINDINGS = (
    Finding(
        "E21",
        "Algorithm 5.1",
        Kind.TYPO,
        "The buffer is defined twice. The overview has ℓ zeros and a 1, in front of blocks of ℓ "
        "bits; the algorithm has 2 log n − 1 zeros and a 1, in front of blocks of log n bits. "
        "Either finds exactly the encoder's buffers in an undamaged codeword, and the proofs use "
        "the second. The last block of c₁ also needs padding. The stored code has a marker of its "
        "own.",
        "None.",
        reproduce=both_buffers_parse,
        repaired_by=("packets-framing",),
    ),
    Finding(
        "E22",
        "The proof of Lemma 5.5",
        Kind.FALSE,
        "The proof says that inserting t₀ bits adds at most ⌈t₀ / (3 log n)⌉ blocks. But a new "
        "buffer needs no block of its own, and may borrow zeros that were there: at log n = 2, "
        "inserting 10001 after the third bit of 0000 000100 000100 adds two, where the bound is "
        "one. Dividing by the buffer's length, 2 log n, bounds the net gain. The stored code "
        "counts only well-formed packets, which cannot overlap.",
        CONSTANTS_ONLY,
        (
            Refutation(
                an_insertion_adds_few_blocks, lambda: TWO_BUFFERS, under_one_edit(TWO_BUFFERS, 6)
            ),
        ),
        repaired_by=("packets-forged", "lemma-5.5"),
    ),
    Finding(
        "E23",
        "Algorithm 5.2",
        Kind.UNDEFINED,
        "After damage a buffer may start inside another's block, and a block may be cut off by "
        "the end of the word. The algorithm says what to do in neither case, and the readings "
        "differ: at log n = 2, the word 00010000100000100 has three buffers, of which a scan that "
        "skips each block finds two. Any fixed rule will do. The stored code avoids the choice: "
        "it takes only whole, well-formed packets, and no marker can start inside one.",
        "None, once a rule is fixed.",
        reproduce=two_readings_differ,
        repaired_by=("packets-framing",),
    ),
    Finding(
        "E24",
        "The proof of Lemma 5.6",
        Kind.FALSE,
        "The proof says that a transposition puts at most 3 log n bits into the message part. A "
        "buffer that is broken leaves its own 2 log n bits behind as well as its block, so three "
        "can leave 9 log n. Read O(log n).",
        CONSTANTS_ONLY,
        (
            Refutation(
                a_move_adds_few_bits, lambda: BROKEN_BUFFERS, under_one_edit(BROKEN_BUFFERS, 0)
            ),
        ),
        repaired_by=("packets-strip", "lemma-5.6"),
    ),
    Finding(
        "E25",
        "Algorithm 5.1",
        Kind.TYPO,
        "The inner code's message length is given as O(k log² n + t), which suits neither "
        "theorem. Padding to it would break the bound of Theorem 5.7, and for large t the sketch "
        "of Theorem 5.8 does not fit into it. It should be the actual length of the sketch and "
        "the seed. Likewise, in the proof of Theorem 5.4, two disjoint seeds need the sum of "
        "their lengths and not the larger.",
        "None: the proofs of both theorems use the actual length.",
        reproduce=the_sketch_outgrows_the_room,
        repaired_by=("theorem-5.4", "theorem-5.7-size", "theorem-5.8-size"),
    ),
    Finding(
        "E32",
        "The proof of Theorem 5.8",
        Kind.FALSE,
        "The proof says that k edits to the codeword cause k edits to the message part. An "
        "inserted buffer also takes away the bits behind it: at log n = 2, inserting 010001 after "
        "the first bit of the message part 1111 leaves 1011, which no single edit makes of it. "
        "Lemma 5.6 has the right count, O(k). The stored code allows 7k.",
        CONSTANTS_ONLY,
        (Refutation(one_edit_stays_one, lambda: SWALLOWED, under_one_edit(SWALLOWED, 6)),),
        repaired_by=("packets-strip", "theorem-5.8"),
    ),
)
