"""B-distinct and non-repetitive strings (Definitions 4.1 and 4.2)."""

from itertools import pairwise

from blockedit_spec.strings import Symbols, windows


def first_repeat(x: Symbols, size: int) -> tuple[int, int] | None:
    """The first window that equals an earlier one, as (the earlier start, its own start)."""
    seen: dict[Symbols, int] = dict()
    for start, window in enumerate(windows(x, size)):
        if window in seen:
            return seen[window], start
        seen[window] = start
    return None


def is_distinct(x: Symbols, size: int) -> bool:
    """Whether no two windows of this size are equal (Definition 4.1)."""
    return first_repeat(x, size) is None


def is_non_repetitive(x: Symbols) -> bool:
    """Whether no two neighbours are equal (Definition 4.2)."""
    return all(a != b for a, b in pairwise(x))
