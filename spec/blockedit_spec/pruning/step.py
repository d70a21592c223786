"""The exact step: how Bob turns one level's block hashes into a guess at its values."""

from collections.abc import Sequence
from dataclasses import dataclass

from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.pruning.values import Reader
from blockedit_spec.strings import Symbols


@dataclass(frozen=True)
class Window:
    """A window of y that hashes like some block."""

    start: int
    hash: int
    value: Symbols


@dataclass(frozen=True)
class Conflict:
    """Two windows with one hash and different values. Under a faithful seed, one is novel."""

    first: int
    rival: int


def candidates(reader: Reader, block_hashes: Sequence[int], y: Symbols) -> tuple[Window, ...]:
    """The windows that are live at first, from left to right."""
    wanted = set(block_hashes)
    read = zip(reader.hash.of_windows(y, reader.level.size), reader.values(y), strict=True)
    return tuple(Window(start, h, value) for start, (h, value) in enumerate(read) if h in wanted)


def leftmost_conflict(live: Sequence[Window]) -> Conflict | None:
    """The leftmost window that is in a conflict, with its leftmost rival."""
    values: dict[int, set[Symbols]] = dict()
    for window in live:
        values.setdefault(window.hash, set()).add(window.value)
    first = next((window for window in live if len(values[window.hash]) > 1), None)
    if first is None:
        return None
    rival = next(w for w in live if w.hash == first.hash and w.value != first.value)
    return Conflict(first.start, rival.start)


def kills(conflict: Conflict, start: int, size: int) -> bool:
    """Whether settling the conflict kills the window at `start`.

    Windows to the left of the first are spared, since they are in no conflict. That is why a
    step costs three homes and not four.
    """
    after_first = (conflict.first <= start) & (start < conflict.first + size)
    around_rival = (conflict.rival - size < start) & (start < conflict.rival + size)
    return after_first | around_rival


def prune(live: Sequence[Window], size: int) -> tuple[tuple[Window, ...], tuple[Conflict, ...]]:
    """The windows that survive, and the conflicts that were settled on the way."""
    settled = []
    while (conflict := leftmost_conflict(live)) is not None:
        live = [window for window in live if not kills(conflict, window.start, size)]
        settled.append(conflict)
    return tuple(live), tuple(settled)


def exact_step(reader: Reader, block_hashes: Sequence[int], y: Symbols) -> tuple[Row | None, ...]:
    """Bob's guess at each value of the level. None is an erasure, and the tail always is one."""
    survivors, _ = prune(candidates(reader, block_hashes, y), reader.level.size)
    found = {window.hash: window.value for window in survivors}
    guesses = tuple(reader.row(found[h]) if h in found else None for h in block_hashes)
    return guesses + (None,) * (reader.level.values - reader.level.blocks)
