"""Slide the borders between matches, to close gaps that only chance has made.

A match often runs on past the true edge of a moved range, because the next few symbols happen to
agree. It takes them from a neighbour, and leaves a small gap in each string. Handing them back
opens a gap that another match must fill, and so on, until one of them reaches the second gap.
"""

from itertools import pairwise

from blockedit.edits.matches import Match, agreement, in_order_of_x
from blockedit.machine.words import Symbols

LONGEST_CHAIN = 64


def _slide_back(matches: list[Match], x: Symbols, y: Symbols) -> None:
    """Narrow each gap in x, as far as the match after it can be made to start earlier."""
    pairs = list(pairwise(in_order_of_x(matches)))
    next_in_x, before_in_y = dict(pairs), {b: a for a, b in pairwise(matches)}
    for before, taker in pairs:
        shift, chain = taker.starts[0] - before.stop(0), list[tuple[Match, Match]]()
        while shift and taker is not matches[-1] and len(chain) < LONGEST_CHAIN:
            (i, j), giver = taker.starts, before_in_y[taker]
            shift = agreement(x[:i][::-1][:shift], y[:j][::-1])
            if gap := j - giver.stop(1):
                _hand_over(chain, taker, min(shift, gap))
                break
            if giver is before:
                break
            chain.append((taker, giver))
            shift, taker = min(shift, giver.length), next_in_x[giver]


def _hand_over(chain: list[tuple[Match, Match]], last: Match, shift: int) -> None:
    for taker, giver in chain:
        taker.stretch(shift, 0)
        giver.stretch(0, -shift)
    last.stretch(shift, 0)


def slid(matches: list[Match], x: Symbols, y: Symbols) -> list[Match]:
    """New matches that cover at least as much, with no more gaps. Those given are not changed."""
    for _ in range(2):  # first on the mirror image, to slide the other way
        matches = [Match((len(x) - m.stop(0), len(y) - m.stop(1)), m.length) for m in matches[::-1]]
        x, y = x[::-1], y[::-1]
        _slide_back(matches, x, y)
        matches = [matches[0], *(match for match in matches[1:-1] if match.length), matches[-1]]
    return matches
