"""Find a script that turns x into y, and whose budget makes a short sketch."""

import numpy as np

from blockedit.edits.applying import applied
from blockedit.edits.matches import Match, gaps, ranks, runs
from blockedit.edits.ordering import moves
from blockedit.edits.search import Search
from blockedit.edits.sliding import slid
from blockedit.edits.thinning import thinned, without_short_runs
from blockedit.machine.words import Symbols
from blockedit_spec.capacity.limits import MAX_EDITS
from blockedit_spec.model import Delete, Edit, Insert, Script

USUAL_BLOCK = 2**15


def edit_price(length: int, symbol_bits: int) -> int:
    """About how many changed symbols lengthen a sketch as much as one edit does.

    An edit is paid for at every level. A string too short for any sketch gets a lower price, so
    that its script still says what changed.
    """
    stored = length * symbol_bits // 8
    return min(12 * stored.bit_length() * 8 // symbol_bits, length // 32 + 1)


def _estimate(matches: list[Match], price: int) -> int:
    """The price of the script, if each move mends two or three breaks."""
    unmatched = gaps(matches, 0) + gaps(matches, 1)
    edits = len(unmatched) + len(runs(matches)) * 2 // 5
    return edits * price + sum(stop - start for start, stop in unmatched)


def _script(matches: list[Match], y: Symbols) -> Script:
    """Deletions from the end backwards, then moves, then insertions from the start onwards.

    In this order, a deletion's position is one in x, and an insertion's is one in y.
    """
    script: list[Edit] = [Delete(start, stop - start) for start, stop in gaps(matches, 0)[::-1]]
    found = runs(matches)
    lengths = [sum(match.length for match in run) for run in found]
    script += moves(np.argsort(ranks(found)).tolist(), lengths)
    script += (Insert(start, y[start:stop].tobytes()) for start, stop in gaps(matches, 1))
    return tuple(script)


def _turns_into(script: Script, x: Symbols, y: Symbols) -> bool:
    for strip in applied(script, x):
        if not np.array_equal(strip, y[: len(strip)]):
            return False
        y = y[len(strip) :]
    return len(y) == 0


def find(x: Symbols, y: Symbols, symbol_bits: int) -> Script:
    """A script from x to y. It is the cheapest of a few, not the cheapest of all."""
    price = edit_price(max(len(x), len(y)), symbol_bits)
    search = Search(x, y, price // 8)
    candidates = [search.ends()]
    # Where blocks repeat, longer ones tell them apart, and shorter ones keep their order better.
    for largest in dict.fromkeys((min(len(x) // 8, USUAL_BLOCK), len(x) // 8, 16 * price, 0)):
        found = search.matches(largest)
        for least in (0, price):
            candidates.append(slid(thinned(without_short_runs(found, least), price), x, y))
        if not search.repeats:
            break
    # Each match brings at most three edits.
    allowed = (matches for matches in candidates if 3 * len(matches) <= MAX_EDITS)
    script = _script(min(allowed, key=lambda matches: _estimate(matches, price)), y)
    assert _turns_into(script, x, y)
    return script
