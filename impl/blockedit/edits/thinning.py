"""Drop the matches that save less than the edits around them cost.

Prices are in changed symbols: an edit costs `price`, and a dropped match twice its length, since
it is then deleted and inserted again.
"""

from itertools import pairwise
from math import inf

from blockedit.edits.matches import Match, in_order_of_x, ranks, runs

ROUNDS = 8
MOST_RUNS = 2**15
"""Putting runs in order takes quadratic time, so only the longest are kept."""


def _best_part(run: list[Match], edits: list[int], price: int) -> tuple[float, list[Match]]:
    """The cheapest choice from a run. `edits` counts the gaps before, within and after it."""
    keeping, dropping, choices = 0.0, inf, []
    for index, count in enumerate(edits):
        kept, dropped = keeping + count * price, keeping + 2 * price
        choices.append((kept <= dropping, dropped <= dropping))
        length = run[index].length if index < len(run) else 0
        keeping, dropping = min(kept, dropping), min(dropped, dropping) + (2 * length or inf)
    part, keep = [], True
    for match, (before_kept, before_dropped) in zip(run[::-1], choices[:0:-1], strict=True):
        keep = before_kept if keep else before_dropped
        if keep:
            part.append(match)
    return keeping, part[::-1]


def _thin_once(matches: list[Match], price: int) -> list[Match]:
    before, after = dict.fromkeys(matches, 0), dict.fromkeys(matches, 0)
    for side, ordered in enumerate((in_order_of_x(matches), matches)):
        for a, b in pairwise(ordered):
            if a.stop(side) < b.starts[side]:
                after[a], before[b] = after[a] + 1, before[b] + 1
    found, kept = runs(matches), []
    rank = ranks(found)
    place = {number: index for index, number in enumerate(rank)}
    for index, run in enumerate(found):
        cost, part = _best_part(run, [*(before[match] for match in run), after[run[-1]]], price)
        if 0 < index < len(found) - 1:
            # It needs about half a move, or a whole one if its neighbours would otherwise join.
            joins = rank[index + 1] == rank[index - 1] + 1
            joins_in_x = place[rank[index] + 1] == place[rank[index] - 1] + 1
            cost += price * (2 + joins + joins_in_x) / 4
            if 2 * price + 2 * _length(run) <= cost:
                continue
        kept += part
    return kept


def _length(run: list[Match]) -> int:
    return sum(match.length for match in run)


def thinned(matches: list[Match], price: int) -> list[Match]:
    """The matches that are worth keeping, each judged with its neighbours in place."""
    for _ in range(ROUNDS):
        count, matches = len(matches), _thin_once(matches, price)
        if len(matches) == count:
            break
    return matches


def without_short_runs(matches: list[Match], least: int) -> list[Match]:
    """Drop short runs all at once. In a crowd of them, none can be dropped alone at a profit."""
    found = runs(matches)
    if len(found) > MOST_RUNS:
        least = max(least, sorted(map(_length, found))[-MOST_RUNS] + 1)
    ends = (found[0], found[-1])
    return [m for run in found if _length(run) >= least or run in ends for m in run]
