"""Ranges that two strings share, and how far they can be stretched."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from blockedit.machine.words import Symbols


@dataclass(eq=False, slots=True)
class Match:
    """x[starts[0]:] and y[starts[1]:] agree for `length` symbols.

    A list of matches is disjoint in both strings and in the order of y. Its first and last are
    empty, and mark the strings' two ends.
    """

    starts: tuple[int, int]
    length: int

    def stop(self, side: int) -> int:
        """Where it ends in x (side 0) or in y (side 1)."""
        return self.starts[side] + self.length

    def stretch(self, before: int, after: int) -> None:
        """Take in more symbols at each end, or give some up."""
        self.starts = (self.starts[0] - before, self.starts[1] - before)
        self.length += before + after


def agreement(a: Symbols, b: Symbols) -> int:
    """The length of the common prefix, in time proportional to it."""
    most, done, step = min(len(a), len(b)), 0, 256
    while done < most:
        stop = min(most, done + step)
        differ = a[done:stop] != b[done:stop]
        first = int(differ.argmax())
        if differ[first]:
            return done + first
        done, step = stop, min(4 * step, 2**18)
    return most


def in_order_of_x(matches: list[Match]) -> list[Match]:
    """The same matches, still between the two empty ones."""
    return [matches[0], *sorted(matches[1:-1], key=lambda match: match.starts), matches[-1]]


def gaps(matches: list[Match], side: int) -> list[tuple[int, int]]:
    """The ranges of one string that no match covers."""
    pairs = pairwise(matches if side else in_order_of_x(matches))
    return [(a.stop(side), b.starts[side]) for a, b in pairs if a.stop(side) < b.starts[side]]


def runs(matches: list[Match]) -> list[list[Match]]:
    """Groups that follow one another in both strings, so that no move need part them."""
    following = dict(pairwise(in_order_of_x(matches)))
    found = [[matches[0]]]
    for before, match in pairwise(matches):
        if following[before] is not match:
            found.append([])
        found[-1].append(match)
    return found


def ranks(found: list[list[Match]]) -> list[int]:
    """The place of each run in the order of x."""
    inner = np.argsort(np.argsort([run[0].starts[0] for run in found[1:-1]])) + 1
    return [0, *inner.tolist(), len(found) - 1][: len(found)]
