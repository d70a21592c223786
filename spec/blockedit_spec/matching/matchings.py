"""Matchings between blocks of x and windows of y (Definition 3.3 to Construction 3.6).

Bob has only hashes, so that is what these functions take: `block_hashes[i]` is the hash of block
i, and `window_hashes[j]` that of y[j : j + size]. A match is such a pair (i, j).
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from blockedit_spec.capacity.matching import ROUNDS

Match = tuple[int, int]
Matching = tuple[Match, ...]
Matcher = Callable[[Sequence[int], Sequence[int], int], Iterable[Match]]


def is_matching(
    matches: Matching, block_hashes: Sequence[int], window_hashes: Sequence[int]
) -> bool:
    """Whether each match joins a block to a window with its hash, and no block is in two."""
    return len({block for block, _ in matches}) == len(matches) and all(
        0 <= block < len(block_hashes)
        and 0 <= start < len(window_hashes)
        and block_hashes[block] == window_hashes[start]
        for block, start in matches
    )


def overlap_degree(matches: Matching, size: int) -> int:
    """The most matches that share one bit of y. At most 1 means non-overlapping."""
    uses = Counter(bit for _, start in matches for bit in range(start, start + size))
    return max(uses.values(), default=0)


def greedy_matching(
    block_hashes: Sequence[int], window_hashes: Sequence[int], size: int
) -> list[tuple[int, int]]:
    """Construction 3.4: each block in turn takes the leftmost free window with its hash.

    `block_hashes[i]` is the hash of block i of x, and `window_hashes[j]` that of y[j : j + size].
    The result lists pairs (i, j).
    """
    starts: dict[int, list[int]] = {value: [] for value in block_hashes}
    for start, value in enumerate(window_hashes):
        if value in starts:
            starts[value].append(start)
    untried = {value: iter(found) for value, found in starts.items()}
    overlapped: set[int] = set()
    matches = []
    for block, value in enumerate(block_hashes):
        free = next((start for start in untried[value] if start not in overlapped), None)
        if free is not None:
            matches.append((block, free))
            overlapped.update(range(free - size + 1, free + size))
    return matches


def matching_among(
    chosen: Sequence[int],
    matcher: Matcher,
    block_hashes: Sequence[int],
    window_hashes: Sequence[int],
    size: int,
) -> Matching:
    """A matching between x_S and y, where S holds the `chosen` blocks. They keep their numbers."""
    matches = matcher([block_hashes[block] for block in chosen], window_hashes, size)
    return tuple((chosen[place], start) for place, start in matches)


def greedy_rounds(
    rounds: int, block_hashes: Sequence[int], window_hashes: Sequence[int], size: int
) -> list[Match]:
    """Greedy matchings one after another, each on all of y and the blocks that are left."""
    found: dict[int, int] = {}
    for _ in range(rounds):
        left = [block for block in range(len(block_hashes)) if block not in found]
        found.update(matching_among(left, greedy_matching, block_hashes, window_hashes, size))
    return list(found.items())


def three_rounds(
    block_hashes: Sequence[int], window_hashes: Sequence[int], size: int
) -> list[tuple[int, int]]:
    """Construction 3.6: the union of three greedy matchings.

    `block_hashes[i]` is the hash of block i of x, and `window_hashes[j]` that of y[j : j + size].
    The result lists pairs (i, j).
    """
    return greedy_rounds(ROUNDS, block_hashes, window_hashes, size)
