"""What edits do to the blocks of x and to the windows of y."""

from collections.abc import Iterable

from blockedit_spec.edits import origins
from blockedit_spec.model import Script
from blockedit_spec.strings import Symbols, blocks, windows


def homes(script: Script, length: int, size: int) -> tuple[int | None, ...]:
    """For each block of x, where its own symbols stand in y, in order and together; or None."""
    place = {window: start for start, window in enumerate(windows(origins(script, length), size))}
    return tuple(place.get(block) for block in blocks(tuple(range(length)), size))


def novel_windows(x: Symbols, y: Symbols, size: int) -> tuple[int, ...]:
    """Where the windows of y start that are no substring of x."""
    known = set(windows(x, size))
    return tuple(start for start, window in enumerate(windows(y, size)) if window not in known)


def most_disjoint(starts: Iterable[int], size: int) -> int:
    """How many of these windows can be pairwise disjoint. Taking the leftmost is always best."""
    count, free_from = 0, 0
    for start in sorted(starts):
        if start >= free_from:
            count, free_from = count + 1, start + size
    return count
