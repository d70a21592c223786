"""Stage I (Construction 4.10): Bob learns Alice's partition, and fills the blocks he has."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise

from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.capacity.limits import COLUMN_BITS
from blockedit_spec.capacity.parsing import Shape
from blockedit_spec.parsing.partition import Cuts, labels, partition
from blockedit_spec.strings import Symbols, from_bits, number, to_bits

Draft = tuple[int | None, ...]
"""x̃, Bob's version of x. None is a bit that he has not filled."""


@dataclass(frozen=True)
class Triple:
    """An element of V. The last block has no successor, and names its own prefix as `following`."""

    length: int
    prefix: Symbols
    following: Symbols


def window_string(x: Symbols, size: int) -> Symbols:
    """x̄: every window of this size, as one symbol."""
    return tuple(accumulate(x, lambda window, bit: (2 * window + bit) % 2**size))[size - 1 :]


@lru_cache(maxsize=4)  # both sides, and the statements about them, cut the same two strings
def parse(shape: Shape, x: Symbols) -> Cuts:
    """Step 2: I″, from two partitions. The last block also takes the final B − 1 bits."""
    first, second = shape.cutters
    symbols = window_string(x, shape.window)
    fine = partition(first.threshold, symbols)
    coarse = partition(second.threshold, labels(symbols, fine))
    return (*(fine[i] for i in coarse[:-1]), len(x))


def triples(shape: Shape, x: Symbols) -> tuple[Triple, ...]:
    """Step 3: V, or V′ for Bob's string, block by block. A string shorter than B has none."""
    return triples_at(shape, x, parse(shape, x))


def triples_at(shape: Shape, x: Symbols, cuts: Cuts) -> tuple[Triple, ...]:
    """The triples of the blocks between these cuts."""
    blocks = [x[start:end] for start, end in pairwise(cuts)]
    return tuple(
        Triple(len(block), block[: shape.window], successor[: shape.window])
        for block, successor in zip(blocks, blocks[1:] + blocks[-1:], strict=True)
    )


def to_rows(shape: Shape, v: Iterable[Triple]) -> set[Row]:
    """Each triple's bits, cut into columns. A length above n, which only y has, may wrap."""
    spelt = (
        to_bits((each.length,), shape.length_bits) + each.prefix + each.following for each in v
    )
    return {from_bits(bits, COLUMN_BITS) for bits in spelt}


def from_row(shape: Shape, row: Row) -> Triple:
    """The triple that a row spells."""
    bits = to_bits(row, COLUMN_BITS)
    length, rest = bits[: shape.length_bits], bits[shape.length_bits :]
    return Triple(number(length), rest[: shape.window], rest[shape.window : 2 * shape.window])


def in_order(shape: Shape, v: Collection[Triple]) -> tuple[Triple, ...] | None:
    """Bob's step 5: V in the order of its blocks. None if it describes no string of n bits."""
    unused = {triple.prefix: triple for triple in v}
    followers = {triple.following for triple in v if triple.following != triple.prefix}
    chain, wanted = [], next((prefix for prefix in unused if prefix not in followers), None)
    while wanted in unused:
        chain.append(unused.pop(wanted))
        wanted = chain[-1].following
    fits = sum(triple.length for triple in chain) == shape.length
    whole = len(chain) == len(v) and all(triple.length >= shape.window for triple in chain)
    return tuple(chain) if fits and whole else None


def fill(shape: Shape, chain: Iterable[Triple], y: Symbols) -> Draft:
    """Bob's step 6: each block from the one block of y with its prefix and length, if any."""
    offers: dict[tuple[Symbols, int], list[Symbols]] = dict()
    for start, end in pairwise(parse(shape, y)):
        offers.setdefault((y[start : start + shape.window], end - start), []).append(y[start:end])
    draft: list[int | None] = []
    for triple in chain:
        found = offers.get((triple.prefix, triple.length), [])
        known = found[0] if len(found) == 1 else triple.prefix
        draft += [*known, *[None] * (triple.length - len(known))]
    return tuple(draft)
