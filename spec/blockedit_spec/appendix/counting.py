"""The families of strings that Theorems A.1 and A.2 count."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations, product

from blockedit_spec.capacity.lower_bound import (
    distinct_blocks,
    exchange_orders,
    front_orders,
    useful_exchanges,
)
from blockedit_spec.model import Delete, Insert, Move, Script
from blockedit_spec.strings import Symbols, blocks, from_bits, to_bits


def first_places(x: Symbols, size: int) -> tuple[int, ...]:
    """The number of each block that differs from all before it."""
    pieces = blocks(x, size)
    return tuple(place for place, piece in enumerate(pieces) if piece not in pieces[:place])


def to_front(chosen: Sequence[int], size: int) -> Script:
    """The moves that bring the blocks with these numbers to the front, in this order."""
    script = []
    for done, place in enumerate(chosen):
        now = place + sum(earlier > place for earlier in chosen[:done])
        script.append(Move(done * size, now * size, (now + 1) * size))
    return tuple(script)


def tamperings(x: Symbols, size: int, moves: int, tail: int) -> Iterator[Script]:
    """The paper's adversary: overwrite the last `tail` bits, and carry blocks to the front.

    The paper takes tail = t/2 and moves = k − 2. With no tail, no edit is spent on it.
    """
    kept = len(x) - tail
    for bits in product((0, 1), repeat=tail):
        overwrite = (Delete(kept, tail), Insert(kept, bits)) if tail else ()
        for chosen in permutations(first_places(x[:kept], size), moves):
            yield (*overwrite, *to_front(chosen, size))


def side_by_side(count: int, size: int, moves: int) -> Iterator[Script]:
    """Every script of moves that cut between `count` blocks, each to the right of the last."""
    gaps = range(0, count * size + 1, size)
    for cuts in combinations(gaps, 3 * moves):
        yield tuple(Move(*three) for three in blocks(cuts, 3))


def counter(length: int, symbol_bits: int) -> Symbols:
    """A string with as many different blocks as can be: they spell 0, 1, 2, and so on."""
    count, size = distinct_blocks(length, symbol_bits)
    spelt = from_bits(to_bits(range(count), size * symbol_bits), symbol_bits)
    return spelt + (0,) * (length - len(spelt))


def suspects(length: int, symbol_bits: int, deleted: int, moves: int) -> Iterator[Script]:
    """The scripts that `least_sketch_bits` counts. Each leads from Bob's `counter` to some x.

    They undo a deletion instead of overwriting, which takes one edit and uses all of t.
    """
    kept = length - deleted
    count, size = distinct_blocks(kept, symbol_bits)
    if exchange_orders(count, moves) > front_orders(count, moves):
        orders = side_by_side(count, size, useful_exchanges(count, moves))
    else:
        orders = (to_front(c, size) for c in permutations(range(count), min(moves, count)))
    for order, tail in product(orders, product(range(1 << symbol_bits), repeat=deleted)):
        yield (*order, Insert(kept, tail)) if tail else order
