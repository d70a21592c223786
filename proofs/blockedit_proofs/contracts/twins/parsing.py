"""The two stages of Section 4, each time with an idea taken out."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from blockedit_proofs.contracts.partition import fixed_size
from blockedit_spec.algebra.reed_solomon import syndromes_needed
from blockedit_spec.capacity.limits import ELEMENT_BYTES
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import Shape, shape_for, unmatched_bound
from blockedit_spec.model import Budget
from blockedit_spec.parsing.partition import Cuts
from blockedit_spec.parsing.stage_one import Draft, Triple, fill
from blockedit_spec.parsing.stage_two import Matches, match, prefix_rows
from blockedit_spec.statement import Bound, Verdict
from blockedit_spec.statements import parsing as claims
from blockedit_spec.statements.parsing import Exchange, Sized
from blockedit_spec.strings import Symbols, padded


def one_block(shape: Shape, x: Symbols) -> Cuts:
    """A parse that makes no cut."""
    return 0, len(x)


def fixed_blocks(shape: Shape, x: Symbols) -> Cuts:
    """A parse that is not local."""
    return fixed_size(shape.shortest, x)


def without_the_last_block(shape: Shape, chain: Iterable[Triple], y: Symbols) -> Draft:
    """Stage I with no triple for the last block."""
    *known, last = chain
    return fill(shape, known, y) + (None,) * last.length


def in_place(shape: Shape, chain: Iterable[Triple], y: Symbols) -> Draft:
    """Stage I without a search: Bob keeps his bits where they are."""
    return y[: shape.length]


def no_matches(shape: Shape, size: int, prefixes: Sequence[Symbols], y: Symbols) -> Matches:
    """Bob's matching, switched off."""
    return (None,) * len(prefixes)


def only_forwards(shape: Shape, size: int, prefixes: Sequence[Symbols], y: Symbols) -> Matches:
    """A matching that keeps the order of the blocks, as one for insertions and deletions may."""
    matches = match(shape, size, prefixes, y)
    starts = [at or 0 for at in matches]
    return tuple(at if starts[i] == max(starts[: i + 1]) else None for i, at in enumerate(matches))


def by_trial(shape: Shape, size: int, prefixes: Sequence[Symbols], y: Symbols) -> Matches:
    """A matching that looks for each prefix in a pass of its own."""
    return tuple(match(shape, size, [prefix], y)[0] for prefix in prefixes)


def without_the_term_in_t(case: Sized) -> Verdict:
    """The size bound, as if changed bits were free."""
    (spent, *_), (allowed, *_) = (
        claims.the_sketch_is_short.conclusion(replace(case, budget=Budget(case.budget.k, t)))
        for t in (case.budget.t, 0)
    )
    assert isinstance(spent, Bound)
    assert isinstance(allowed, Bound)
    return (replace(spent, large=allowed.large),)


def starts_from_y(case: Exchange) -> Verdict:
    """That the first code of Stage II could mend y as it stands."""
    shape, count = case.shape, case.plan.counts[0]
    rows = [row for row in prefix_rows(shape, shape.top, case.x) if row is not None]
    guess = prefix_rows(shape, shape.top, padded(case.y or (0,), shape.length))
    return (Bound("syndromes needed", min(syndromes_needed(guess, rows), len(rows)), count),)


def bits_without_stage_one(case: Sized) -> int:
    """The size of a sketch whose Stage II starts from one block, and so has log n levels."""
    shape, k, t = shape_for(case.length), case.budget.k, case.budget.t
    shape = replace(shape, top=shape.window << ceil_log(shape.blocks(shape.window)))
    counts = (min(2 * unmatched_bound(k, t, 0, 2 * b), shape.blocks(b)) for b in shape.sizes)
    return 8 * ELEMENT_BYTES * shape.prefix_columns * sum(counts)
