"""Carry the edits of a string over to its labels, as Lemma 4.9 says one can."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from blockedit_spec.edits import FRESH, origins
from blockedit_spec.model import Delete, Edit, Insert, Move, Script
from blockedit_spec.parsing.partition import Cuts
from blockedit_spec.strings import Symbols


class Stretch(NamedTuple):
    """A range that two strings share."""

    in_x: int
    in_y: int
    length: int


def stretches(script: Script, length: int) -> Iterator[Stretch]:
    """The longest ranges of x that the edits leave intact, in their order in y."""
    kept = [(old, new) for new, old in enumerate(origins(script, length)) if old != FRESH]
    runs = groupby(enumerate(kept), lambda item: (item[1][0] - item[0], item[1][1] - item[0]))
    for _, run in runs:
        places = [place for _, place in run]
        yield Stretch(*places[0], len(places))


def shared_labels(stretch: Stretch, x_cuts: Cuts, y_cuts: Cuts) -> Stretch:
    """The longest run of blocks that start at the same places of a stretch in both strings."""

    def inside(cuts: Cuts, start: int) -> tuple[int, list[int]]:
        earlier = sum(cut < start for cut in cuts)
        return earlier, [cut - start for cut in cuts if 0 <= cut - start < stretch.length]

    (x_before, xs), (y_before, ys) = inside(x_cuts, stretch.in_x), inside(y_cuts, stretch.in_y)
    run = SequenceMatcher(None, xs, ys, autojunk=False).find_longest_match()
    return Stretch(x_before + run.a, y_before + run.b, run.size)


def uncovered(ranges: Sequence[tuple[int, int]], total: int) -> list[tuple[int, int]]:
    """The pieces of [0, total) outside some disjoint ranges, each given as (start, length)."""
    ends = [0, *(start + length for start, length in sorted(ranges))]
    starts = [*sorted(start for start, _ in ranges), total]
    return [(a, b) for a, b in zip(ends, starts, strict=True) if a < b]


def script_keeping(kept: Sequence[Stretch], x_length: int, y: Symbols) -> Script:
    """Delete all else from x, move the stretches into y's order, and insert the rest of y."""
    lost = uncovered([(each.in_x, each.length) for each in kept], x_length)
    script: list[Edit] = [Delete(a, b - a) for a, b in reversed(lost)]
    waiting, placed = sorted(kept), 0
    for each in kept:
        passed = sum(other.length for other in waiting[: waiting.index(each)])
        if passed:
            script.append(Move(placed, placed + passed, placed + passed + each.length))
        waiting.remove(each)
        placed += each.length
    new = uncovered([(each.in_y, each.length) for each in kept], len(y))
    return (*script, *(Insert(a, y[a:b]) for a, b in new))
