"""Alice's and Bob's sides of `pruning`, over any field and for any plan."""

from collections.abc import Callable, Sequence

from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import (
    Row,
    column_syndromes,
    correct_rows,
    syndromes_needed,
)
from blockedit_spec.capacity.pruning import Plan, levels
from blockedit_spec.pruning.step import exact_step
from blockedit_spec.pruning.values import Reader, is_faithful
from blockedit_spec.strings import Symbols, from_bits, joined, to_bits

Step = Callable[[Reader, Sequence[int], Symbols], tuple[Row | None, ...]]


def is_faithful_for(plan: Plan, h: Hash, x: Symbols, text: Symbols) -> bool:
    """Whether the hash is faithful at every level where Bob relies on his copy."""
    readers = (Reader(h, level, plan.symbol_bits) for level in plan.matched_levels)
    return all(is_faithful(reader, x, text) for reader in readers)


def plan_against(
    h: Hash, x: Symbols, symbol_bits: int, last_size: int, copies: Sequence[Symbols]
) -> Plan:
    """The plan that gives each level what the neediest of these copies needs there."""
    counts = []
    for level in levels(len(x), last_size):
        reader = Reader(h, level, symbol_bits)
        hashes, rows = reader.block_hashes(x), reader.block_rows(x)
        need = max(syndromes_needed(exact_step(reader, hashes, y), rows) for y in copies)
        counts.append(min(need, level.values))
    return Plan(len(x), symbol_bits, last_size, tuple(counts))


def sketch(plan: Plan, h: Hash, x: Symbols) -> tuple[int, ...]:
    """Alice: the syndromes of each level's values, from the top down."""
    return joined(
        [
            column_syndromes(h.field, Reader(h, level, plan.symbol_bits).block_rows(x), count)
            for level, count in plan.levels
        ]
    )


def halves(reader: Reader, block_hashes: Sequence[int], rows: Sequence[Row]) -> tuple[int, ...]:
    """The next level's block hashes: both halves of each block, then a lone left half."""
    lefts = tuple(left for (left,) in rows)
    pairs = [
        (left, reader.hash.of_rest(whole, left, reader.level.size // 2))
        for whole, left in zip(block_hashes, lefts, strict=False)
    ]
    return joined(pairs) + lefts[len(block_hashes) :]


def contents(reader: Reader, rows: Sequence[Row]) -> Symbols:
    """The string whose last-level values are these."""
    width = reader.hash.field.column_bits
    pieces = [from_bits(to_bits(row, width), reader.symbol_bits) for row in rows]
    return joined([piece[: reader.level.size] for piece in pieces])[: reader.level.length]


def recover(
    plan: Plan, h: Hash, elements: Sequence[int], y: Symbols, step: Step = exact_step
) -> Symbols | None:
    """Bob: guess each level's values from y, correct them, and descend. None if a code fails.

    Only the hashes pass from one level to the next, so no mistake does.
    """
    hashes: tuple[int, ...] = ()
    for level, count in plan.levels:
        reader = Reader(h, level, plan.symbol_bits)
        sent, elements = elements[: count * reader.columns], elements[count * reader.columns :]
        guess = step(reader, hashes, y) if count < level.values else (None,) * level.values
        rows = correct_rows(h.field, guess, sent, reader.columns)
        if rows is None:
            return None
        if level.last:
            return contents(reader, rows)
        hashes = halves(reader, hashes, rows)
    raise AssertionError("every plan has a last level")
