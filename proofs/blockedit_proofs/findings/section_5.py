"""Findings about Section 5. They are shown on the printed layout, with its buffers."""

from dataclasses import dataclass
from itertools import pairwise

from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.findings.assumptions import is_considered
from blockedit_proofs.inputs.distinct import distinct_bits
from blockedit_proofs.inputs.scripts import all_strings
from blockedit_spec.capacity.matching import plan_for
from blockedit_spec.code.framing import occurrences, without
from blockedit_spec.edits import applicable, apply, cost, inserted
from blockedit_spec.model import Budget, Delete, Edit, Insert, Move, Script
from blockedit_spec.parsing.distinct import is_distinct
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
        """What Algorithm 5.2 keeps of it, after it removes every buffer and its block."""
        return without(self.received, occurrences(self.buf, self.received), 3 * self.log_n)


def one_edit(case: Printed) -> bool:
    """The parts are as Algorithm 5.1 makes them, and one edit within the limits applies."""
    return (
        len(case.message) == 2**case.log_n
        and is_distinct(case.message, 3 * case.log_n)
        and not occurrences(case.buf, case.message)
        and is_considered(len(case.message), cost(case.script))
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
    """k edits to the codeword cause k edits to the message part; here k = 1.

    One edit either keeps the number of each bit, or takes one block out of the longer string.
    """
    short, long = sorted((case.message, case.message_part), key=len)
    gap = len(long) - len(short)
    spliced = any(long[:at] + long[at + gap :] == short for at in range(len(short) + 1))
    return (Fact("one edit can be enough", spliced or sorted(short) == sorted(long)),)


def damaged(edit: Edit) -> Printed:
    """A codeword for n = 1,024, whose three blocks are all ones, under this edit."""
    return Printed(10, distinct_bits(0, 1024, 30), ((1,) * 10,) * 3, (edit,))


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


def a_block_can_be_cut_off() -> bool:
    """Without the codeword's last bit, fewer than log n bits follow the last buffer."""
    case = damaged(Delete(1024 + 3 * 30 - 1, 1))
    rest = case.received[occurrences(case.buf, case.received)[-1] + len(case.buf) :]
    return one_edit(case) and len(rest) < case.log_n


def the_sketch_outgrows_the_room() -> bool:
    """With k = 1 and t = 2¹⁶, Section 3's sketch grows against k log² n + t as n does."""
    plans = {log: plan_for(2**log, Budget(1, 2**16)) for log in (26, 28, 30, 32)}
    ratios = [plan.elements * log / (log**2 + 2**16) for log, plan in plans.items() if plan]
    return len(ratios) == 4 and all(1 < a < b for a, b in pairwise(ratios))


CONSTANTS_ONLY = "Only constants change. Theorems 5.7 and 5.8 keep their bounds."

FINDINGS = (
    Finding(
        "E21",
        "The buffer of Algorithm 5.1",
        Kind.WITHDRAWN,
        "The overview has ℓ zeros and a 1, in front of blocks of ℓ bits; the algorithm has 2 log"
        " n − 1 zeros and a 1, in front of blocks of log n bits. That is no fault: the overview"
        " calls itself informal, and the proofs use the algorithm's buffer throughout. Under"
        " either, an undamaged codeword holds exactly the encoder's buffers.",
        "None.",
        reproduce=both_buffers_parse,
        repaired_by=("packets-framing",),
    ),
    Finding(
        "E22",
        "The proof of Lemma 5.5",
        Kind.SLIP,
        "The proof says that inserting t₀ bits adds at most ⌈t₀ / (3 log n)⌉ blocks, as if each"
        " new buffer came with a block of its own. But step 1 of Algorithm 5.2 takes every"
        " occurrence of the buffer. Three buffers inserted in a row are 6 log n bits and add three"
        " blocks, where the bound is two. Dividing by the buffer's length, 2 log n, bounds the net"
        " gain.",
        CONSTANTS_ONLY,
        refutations=(
            Refutation(an_insertion_adds_few_blocks, lambda: damaged(Insert(0, buffer(19) * 3))),
        ),
        repaired_by=("packets-forged", "lemma-5.5"),
    ),
    Finding(
        "E23",
        "Step 2 of Algorithm 5.2",
        Kind.UNDEFINED,
        "The step takes the log n bits after each buffer, and there may be fewer: delete the last"
        " bit of the codeword. Padding that block or dropping it costs at most log n edits, so"
        " either will do. The encoder's last block may need padding too. Where a buffer starts"
        " inside another's block, we read the step as taking both blocks and removing every bit"
        " that either covers. The stored code avoids both cases: it takes only whole, well-formed"
        " packets, and no marker can start inside one.",
        "None.",
        reproduce=a_block_can_be_cut_off,
        repaired_by=("packets-framing",),
    ),
    Finding(
        "E24",
        "The proof of Lemma 5.6",
        Kind.SLIP,
        "The proof says that a transposition puts at most 3 log n bits into the message part,"
        " which is log n for each buffer that it breaks. But a broken buffer leaves its own 2 log"
        " n bits behind as well as its block. At log n = 10, take three consecutive buffers whose"
        " blocks are all ones, cut them after 10, 15 and 5 zeros, and exchange the two pieces"
        " between the cuts. Only one buffer forms again, and the message part gains 6 log n bits."
        " Read O(log n), as the proof's own summary does.",
        CONSTANTS_ONLY,
        refutations=(
            Refutation(a_move_adds_few_bits, lambda: damaged(Move(1024 + 10, 1054 + 15, 1084 + 5))),
        ),
        repaired_by=("packets-strip", "lemma-5.6"),
    ),
    Finding(
        "E25",
        "Algorithm 5.1",
        Kind.TYPO,
        "The inner code's message length is given as O(k log² n + t). The sketch of Theorem 5.7"
        " fits into that, but the sketch of Theorem 5.8 need not: at k = 1 and t = √n it is"
        " bounded only by O(t log² n). The actual length of the sketch and the seed is meant."
        " Also, in the proof of Theorem 5.4, two disjoint seeds need the sum of their lengths and"
        " not the larger.",
        "None: the proofs of Theorems 5.7 and 5.8 use the actual length.",
        reproduce=the_sketch_outgrows_the_room,
        repaired_by=("theorem-5.4", "theorem-5.7-size", "theorem-5.8-size"),
    ),
    Finding(
        "E32",
        "The proof of Theorem 5.8",
        Kind.SLIP,
        "The proof says that k edits to the codeword cause k edits to the message part. Insert"
        " log n ones and then a buffer, in front of log n message bits that are not all ones. The"
        " decoder takes those bits for a block, so the message part keeps its length and has more"
        " ones, which no single edit does. The proof of Lemma 5.6, to which this one refers, has"
        " the right count, O(k).",
        CONSTANTS_ONLY,
        refutations=(
            Refutation(one_edit_stays_one, lambda: damaged(Insert(0, (1,) * 10 + buffer(19)))),
        ),
        repaired_by=("packets-strip", "theorem-5.8"),
    ),
)
