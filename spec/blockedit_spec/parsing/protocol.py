"""Alice's and Bob's sides of Theorem 4.3, for any plan."""

from collections.abc import Iterator, Sequence

from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import column_syndromes, correct_rows
from blockedit_spec.capacity.parsing import Plan
from blockedit_spec.parsing.reconciliation import reconcile, set_syndromes
from blockedit_spec.parsing.stage_one import Draft, fill, from_row, in_order, to_rows, triples
from blockedit_spec.parsing.stage_two import Matcher, evaluate, match, prefix_rows, to_prefixes
from blockedit_spec.strings import Symbols


def sketch(plan: Plan, h: Hash, x: Symbols) -> tuple[int, ...]:
    """Alice: z_V, then the syndromes of each level's prefixes, from the top down."""
    shape = plan.shape
    v = to_rows(shape, triples(shape, x))
    elements = set_syndromes(h, v, shape.triple_columns, plan.set_count)
    for size, count in plan.levels:
        rows = [row for row in prefix_rows(shape, size, x) if row is not None]
        elements += column_syndromes(h.field, rows, count)
    return elements


def first_draft(plan: Plan, h: Hash, elements: Sequence[int], y: Symbols) -> Draft | None:
    """Bob's Stage I. None if he cannot recover V."""
    shape = plan.shape
    own = to_rows(shape, triples(shape, y))
    rows = reconcile(h, own, shape.triple_columns, elements[: plan.set_elements])
    chain = None if rows is None else in_order(shape, [from_row(shape, row) for row in rows])
    return None if chain is None else fill(shape, chain, y)


def trace(
    plan: Plan, h: Hash, elements: Sequence[int], y: Symbols, matcher: Matcher = match
) -> Iterator[Draft]:
    """Bob: x̃ after Stage I and after each level of Stage II, for as long as he can go on.

    Blocks of B bits are their own prefixes, so the last level is the paper's z_final.
    """
    shape, draft = plan.shape, first_draft(plan, h, elements, y)
    if draft is None:
        return
    yield draft
    at, width = plan.set_elements, shape.prefix_columns
    for size, count in plan.levels:
        guess = prefix_rows(shape, size, draft)
        received = guess if count < len(guess) else (None,) * len(guess)
        rows = correct_rows(h.field, received, elements[at : at + count * width], width)
        if rows is None:
            return
        prefixes, at = to_prefixes(shape, rows), at + count * width
        if len(set(prefixes[:-1])) < len(prefixes) - 1:
            return  # no B-distinct string has these prefixes
        last = size == shape.window
        matches = (None,) * len(rows) if last else matcher(shape, size, prefixes, y)
        draft = evaluate(shape, size, prefixes, matches, y)
        yield draft


def result(plan: Plan, drafts: Sequence[Draft]) -> Symbols | None:
    """The last draft of a trace that reached the last level, where no bit is left unfilled."""
    complete = len(drafts) > len(plan.levels)
    return tuple(bit for bit in drafts[-1] if bit is not None) if complete else None
