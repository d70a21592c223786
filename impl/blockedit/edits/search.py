"""Match what two strings share: long ranges first, then shorter ones in what is left.

Each round hashes blocks of the unclaimed parts of x and scans the unclaimed parts of y. A hash only
suggests a match. Its extent always comes from comparing the symbols.
"""

import secrets
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from math import inf

import numpy as np

from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.windows import HashedText
from blockedit.edits.matches import Match, agreement, gaps
from blockedit.edits.sliding import slid
from blockedit.machine.words import Indices, Symbols
from blockedit.progress import stage
from blockedit_spec.capacity.limits import PRIME

TILE = 2**16
MOST_BLOCKS = 2**17
"""No round has more, which bounds its table and its matches."""

SHORTEST_BLOCK = 4
SHRINK = 4


class _Blocks:
    """The blocks of one round, of which each can be claimed once."""

    def __init__(self, x: HashedText, free: list[tuple[int, int]], size: int) -> None:
        self.size = size
        self.starts = np.concatenate([np.arange(a, b - size + 1, size) for a, b in free])
        self.table = BlockTable(x.windows(self.starts, size), size, x.seed)
        leaders = self.table.leaders()
        self.repeats = bool((leaders != np.arange(len(leaders))).any())
        self.exhausted = np.zeros(len(leaders), np.bool_)
        # Equal blocks stand together, each group in the order of x.
        order = np.argsort(leaders, kind="stable")
        self.grouped, self.places = self.starts[order].tolist(), np.argsort(order)
        self.groups = np.searchsorted(leaders[order], np.arange(len(leaders) + 1))
        self.unclaimed = bytearray(b"\1" * len(leaders))

    def choose(self, leader: int, wanted: int) -> int | None:
        """An unclaimed block like the leader: the first from `wanted` on, or else the first."""
        first, end = self.groups[leader : leader + 2].tolist()
        for start in (bisect_left(self.grouped, wanted, first, end), first):
            if (place := self.unclaimed.find(1, start, end)) >= 0:
                return int(self.grouped[place])
        self.exhausted[leader] = True
        return None

    def claim(self, start: int, stop: int) -> None:
        """Withdraw the blocks that reach into a range."""
        first, end = self.starts.searchsorted((start - self.size + 1, stop))
        np.frombuffer(self.unclaimed, np.uint8)[self.places[first:end]] = 0

    def next_hit(self, leaders: Indices, hit: int) -> int:
        """The first hit from this one on that may still find a block."""
        while hit < len(leaders) and self.exhausted[leaders[hit]]:
            ahead = self.exhausted[leaders[hit : hit + 1024]]
            hit += int(ahead.argmin()) or len(ahead)
        return hit


class _Round:
    """One pass over y, with one block size."""

    def __init__(
        self, x: HashedText, y: HashedText, free: list[tuple[int, int]], size: int
    ) -> None:
        self.x, self.y, self.size = x.data, y, size
        self.blocks = _Blocks(x, free, size)
        self.edges = [edge for gap in free for edge in gap]
        """Unclaimed ranges of x start at the even places and stop at the odd ones."""

    def _grown(self, i: int, j: int, start: int, stop: int) -> Match:
        """The longest match through x[i] and y[j] that is unclaimed, within y[start:stop]."""
        x, y, place = self.x, self.y.data, bisect_right(self.edges, i)
        if place % 2 == 0:
            return Match((i, j), 0)
        before = agreement(x[self.edges[place - 1] : i][::-1], y[start:j][::-1])
        after = agreement(x[i : self.edges[place]], y[j:stop])
        return Match((i - before, j - before), before + after)

    def _earliest(self, match: Match, last: Match, stop: int) -> Match:
        """In periodic data, the same match some periods earlier leaves less of x behind."""
        (i, j), end, size = match.starts, last.stop(0), self.size
        if self.blocks.repeats and 0 < i - end <= 2 * size:
            offset = self.x[end : i + size].tobytes().find(self.y.data[j : j + size].tobytes())
            if 0 <= offset < i - end:
                earlier = self._grown(end + offset, j, last.stop(1), stop)
                return earlier if earlier.length >= match.length else match
        return match

    def between(self, last: Match, stop: int) -> Iterator[Match]:
        """The matches in y from the end of `last` up to `stop`."""
        at, blocks = last.stop(1), self.blocks
        while at <= stop - self.size:
            end = min(at + TILE, stop - self.size + 1)
            hits, hit = Stretch(self.y, at, end, self.size).hits(blocks.table), 0
            while (hit := blocks.next_hit(hits.blocks, hit)) < len(hits.starts):
                i = blocks.choose(int(hits.blocks[hit]), last.stop(0))
                j, hit = int(hits.starts[hit]), hit + 1
                if i is not None and (match := self._grown(i, j, last.stop(1), stop)).length:
                    last = self._earliest(match, last, stop)
                    claimed = last.starts[0], last.stop(0)
                    blocks.claim(*claimed)
                    place = bisect_right(self.edges, claimed[0])
                    self.edges[place:place] = claimed
                    hit = max(hit, int(hits.starts.searchsorted(last.stop(1))))
                    yield last
            at = max(end, last.stop(1))


class Search:
    """The shared ranges of two strings, down to those that hold a block of `short` symbols."""

    def __init__(self, x: Symbols, y: Symbols, short: int) -> None:
        self.short, self.repeats = short, False
        seed = 2 + secrets.randbelow(PRIME - 2)  # only a collision lets it affect the result
        self.x, self.y = HashedText(x, seed), HashedText(y, seed)
        self.front = agreement(x, y)
        self.back = agreement(x[self.front :][::-1], y[self.front :][::-1])

    def ends(self) -> list[Match]:
        """The common prefix and suffix alone."""
        n, m, back = len(self.x), len(self.y), self.back
        found = (Match((0, 0), self.front), Match((n - back, m - back), back))
        return [Match((0, 0), 0), *(match for match in found if match.length), Match((n, m), 0)]

    def matches(self, largest: int) -> list[Match]:
        """The matches from blocks of this size down. `repeats` tells if long ones were equal."""
        matches, size, done = self.ends(), largest, inf
        while (free := gaps(matches, 0)) and (wanted := gaps(matches, 1)):
            least = self._least(sum(b - a for a, b in free))
            room = min(max(b - a for a, b in ranges) for ranges in (free, wanted))
            size = max(min(size, room // 2), least)
            if size > room or 2 * size > done:
                break
            matches = self._round(matches, _Round(self.x, self.y, free, size), wanted)
            matches = slid(matches, self.x.data, self.y.data)
            size, done = size // SHRINK, size
        return matches

    def _least(self, unclaimed: int) -> int:
        """A last few symbols get shorter blocks: a sliver between two moves is costly to miss."""
        return max(min(self.short, unclaimed // 32), unclaimed // MOST_BLOCKS, SHORTEST_BLOCK)

    def _round(
        self, matches: list[Match], current: _Round, wanted: list[tuple[int, int]]
    ) -> list[Match]:
        self.repeats |= current.blocks.repeats and current.size > 4 * self.short
        found = [matches[0]]
        total = sum(b - a for a, b in wanted)
        with stage(f"Looking for blocks of {current.size:,}", total) as advance:
            for match in matches[1:]:
                for new in current.between(found[-1], match.starts[1]):
                    advance(new.stop(1) - found[-1].stop(1))
                    found.append(new)
                advance(match.starts[1] - found[-1].stop(1))
                found.append(match)
        return found
