"""The protocol of Section 3, each time with an idea taken out."""

from collections.abc import Sequence

from blockedit_proofs.contract import about
from blockedit_proofs.contracts.matchings import in_order
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.matching import PRINTED
from blockedit_spec.matching.matchings import Match, greedy_rounds, three_rounds
from blockedit_spec.matching.protocol import with_padding
from blockedit_spec.model import Budget
from blockedit_spec.statement import Bound, Fact, Verdict
from blockedit_spec.statements.matching_levels import Run
from blockedit_spec.statements.matching_protocol import Exchange, Sized, bob_recovers_x
from blockedit_spec.strings import blocks


def two_rounds(block_hashes: Sequence[int], window_hashes: Sequence[int], size: int) -> list[Match]:
    """Construction 3.6 without its last round."""
    return greedy_rounds(2, block_hashes, window_hashes, size)


def missed_when_aligned(case: Run) -> int:
    """How many blocks of the last level have no match, if y too is cut into blocks."""
    x, y = (blocks(with_padding(case.plan, u), case.plan.last_size) for u in (case.x, case.y))
    return len(set(x) - set(y))


def errors_do_not_pile_up(case: Run) -> Verdict:
    """Lemma 3.11 without its factor i."""
    return tuple(Bound("wrong blocks", len(case.wrong(s)), 3 * case.damage) for s in case.steps)


def every_hash(case: Sized) -> int:
    """How many elements Alice sends if she has no code."""
    assert case.plan is not None
    return sum(level.blocks for level in case.plan.levels)


def no_matches(*_: object) -> list[Match]:
    """Bob's matching, switched off."""
    return []


def rescanning(block_hashes: Sequence[int], window_hashes: Sequence[int], size: int) -> list[Match]:
    """The right matching, after a look at every pair of windows."""
    hashes = [value for value in window_hashes if any(value == other for other in window_hashes)]
    return three_rounds(block_hashes, hashes, size)


def one_logarithm(length: int, budget: Budget) -> int:
    """The bound of Lemma 3.14 without its square."""
    scale = budget.k * log(length) + budget.t
    return 288 * scale * (length // scale).bit_length()


def recovers_from_zeros(case: Exchange) -> Verdict:
    """That Bob's copy does not matter."""
    return (Fact("Bob's result is x", case.with_copy((0,) * len(case.x))[1] == case.x),)


def recovers_without_crossing(case: Exchange) -> Verdict:
    """That a matching for insertions and deletions alone would do, wherever the spec sketches."""
    if case.constants == PRINTED:
        return ()
    first = seeded_hash(GOLDILOCKS, case.header.digest, 0)
    return about(bob_recovers_x, in_order).conclusion(
        Run(case.x, case.script, case.constants, first)
    )
