"""How short a sketch or a code can be at best (Appendix A, with explicit constants).

`length` and `budget.t` count symbols of `symbol_bits` bits. Every count is an exact integer and is
rounded down, so each result is a bound at the given size and not only in the limit.
"""

from math import comb, perm

from blockedit_spec.capacity.logarithms import ceil_log, floor_log
from blockedit_spec.model import Budget


def spendings(budget: Budget, most_deleted: int) -> tuple[tuple[int, int], ...]:
    """Ways to spend a budget, as (symbols deleted from the end, moves)."""
    only_moves = (0, budget.k)
    return (only_moves, (min(budget.t, most_deleted), budget.k - 1)) if budget.k else (only_moves,)


def distinct_blocks(length: int, symbol_bits: int) -> tuple[int, int]:
    """How many different blocks of one size a string of this length can hold, and that size."""
    sizes = range(1, length.bit_length() + 2)
    return max((min(1 << size * symbol_bits, length // size), size) for size in sizes)


def front_orders(blocks: int, moves: int) -> int:
    """How many orders of different blocks come from carrying one to the front with each move."""
    return perm(blocks, min(moves, blocks))


def useful_exchanges(blocks: int, moves: int) -> int:
    """How many moves to make side by side. Cutting more than half of all gaps gives fewer ways."""
    return min(moves, (blocks + 1) // 6)


def exchange_orders(blocks: int, moves: int) -> int:
    """How many orders of different blocks come from moves side by side: an order shows its cuts."""
    return comb(blocks + 1, 3 * useful_exchanges(blocks, moves))


def order_bits(blocks: int, moves: int) -> int:
    """⌊log⌋ of the larger count of orders. Of so many different sketches, one is this long."""
    return floor_log(max(front_orders(blocks, moves), exchange_orders(blocks, moves)))


def least_sketch_bits(length: int, budget: Budget, symbol_bits: int = 1) -> int:
    """Any deterministic protocol for this length and budget has a sketch of this many bits or more.

    Let y consist of different blocks. Reorder them with the moves, and append anything of the
    deleted length: each such x can become y, so no two of them may share a sketch (Theorem A.1).
    """
    return max(
        deleted * symbol_bits + order_bits(distinct_blocks(length - deleted, symbol_bits)[0], moves)
        for deleted, moves in spendings(budget, length)
    )


def variety(message_bits: int) -> tuple[int, int]:
    """A number of different blocks that half of all codewords reach, and a block's size in bits."""
    size = 8 * (message_bits.bit_length() + 1)
    return message_bits // (4 * size), size


def monotonous_bits(blocks: int, size: int, distinct: int, rest: int) -> int:
    """At most 2^this words have fewer than `distinct` different blocks, and `rest` further bits.

    Such a word is a list of `distinct` blocks, a place in that list for each block, and the rest.
    """
    return distinct * size + blocks * ceil_log(distinct) + rest


def least_redundancy_bits(length: int, budget: Budget, symbol_bits: int = 1) -> int:
    """Any code for messages of this length adds this many bits or more. A symbol divides a byte.

    Unless it doubles the length, half of its codewords have many different blocks. Deleting the
    end of each and carrying blocks to the front gives words that are all different (Theorem A.2).
    """
    assert 8 % symbol_bits == 0
    distinct, _ = variety(length * symbol_bits)
    return max(
        deleted * symbol_bits + max(floor_log(front_orders(distinct, moves)) - 1, 0)
        for deleted, moves in spendings(budget, length // 4)
    )


def colouring_bits(length: int, budget: Budget) -> int:
    """How many bits are enough for a sketch of a bit string, given unlimited time (Theorem A.3).

    Two strings that can become the same y are 2k edits apart, which insert at most t bits. Apart
    from those bits, each edit is one of at most (n + t + 1)³.
    """
    return 6 * budget.k * (length + budget.t).bit_length() + budget.t
