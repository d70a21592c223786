"""The texts in which a reader finds blocks, and the syndromes of all that it has found."""

from dataclasses import replace
from functools import partial

import numpy as np

from blockedit import patchwork
from blockedit.algebra.field.elementwise import minus
from blockedit.algebra.hashing.windows import HashedText
from blockedit.machine.words import Flags, Indices, Symbols, Words
from blockedit.patchwork import Patches
from blockedit.pruning.bob import NO_BLOCKS, SETTLE, without
from blockedit.pruning.exact import NOWHERE
from blockedit.pruning.levels import content_syndromes, hash_syndromes
from blockedit.pruning.search import Search
from blockedit_spec.capacity.pruning import Plan

FREE_SCAN, SCAN_PER_BLOCK = 2**22, 2**14
"""A copy that is not large is scanned whole, for the sake of x's repeats, if it has at most so
many bytes and so many more for each missing block."""

LARGE_COPY, LARGE_BLOCK, DRIFT = 2**27, 2**19, 2**15
"""A large block is sought in a large copy only within `DRIFT` of its own place. To look further
would take a pass over the copy at each such level, and save at most 32 bytes for each MiB."""

HEADROOM = 16
"""Lower levels lack more than this one, and a transform's cost grows slowly with the count."""


def _unclaimed(placed: Patches, size: int) -> Indices:
    """Ranges of the copy that hold every window that is not wholly inside one patch.

    Any other window repeats a placed part of x. docs/pull.md says why the promise needs none.
    """
    order = np.argsort(placed.sources)
    sources = placed.sources[order]
    starts = np.append(0, np.maximum.accumulate(sources + placed.lengths[order]) - size + 1)
    stops = np.append(sources + size - 1, len(placed.data))
    return np.stack([starts.clip(min=0), stops.clip(max=len(placed.data))], axis=1)


class Copy:
    """A text, and the parts of x that have been found in it."""

    def __init__(self, data: Symbols, seed: int) -> None:
        self.text = HashedText(data, seed)
        self.placed = self.recent = Patches.of_blocks(data, NO_BLOCKS, NO_BLOCKS, 1)
        """`recent` is the part of `placed` that `Known` has not settled."""

    def place(self, patches: Patches) -> None:
        """Add parts of x that no copy has yet."""
        self.placed, self.recent = self.placed.joined(patches), self.recent.joined(patches)

    def _where(self, search: Search, missing: int) -> tuple[Indices, int | None]:
        """The ranges to scan, and how far to leap after a run that is found."""
        length, size = len(self.text), search.size
        if length > LARGE_COPY and size > LARGE_BLOCK:
            places = search.blocks[search.sources == NOWHERE, None] * size
            return (places + np.array([-DRIFT, size + DRIFT])).clip(0, length), None
        if length <= min(LARGE_COPY, FREE_SCAN + SCAN_PER_BLOCK * missing):
            return np.array([[0, length]]), None
        return _unclaimed(search.patches(), size), 1 - size

    def find(self, blocks: Indices, hashes: Words, size: int, length: int, allowed: int) -> Flags:
        """Place the blocks that are here, and say which. It may stop once `allowed` are left."""
        search = Search(self.text, self.placed, blocks, hashes, size)
        search.try_neighbours(length)
        if (missing := search.missing()) > allowed:
            search.scan(*self._where(search, missing), allowed)
        found: Flags = search.sources != NOWHERE
        self.place(Patches.of_blocks(self.text.data, blocks[found], search.sources[found], size))
        return found


def _blocks(patches: Patches, size: int, values: int) -> tuple[Indices, Indices]:
    """The values of one level that the patches hold, and where each lies in their data."""
    counts = -(-patches.lengths // size)
    within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    blocks = np.repeat(patches.targets // size, counts) + within
    sources = np.repeat(patches.sources, counts) + within * size
    return blocks[blocks < values], sources[blocks < values]


class Known:
    """The share of all placed blocks in each level's syndromes.

    While they are few, it is summed block by block. Then one pass settles it for all lower levels.
    """

    def __init__(self, plan: Plan, seed: int) -> None:
        self.plan, self.seed = plan, seed
        self.settled: list[Words] = []

    def _settle(self, copies: list[Copy], depth: int, count: int) -> None:
        counts = [min(HEADROOM * count, most) for most in self.plan.counts]
        plan = replace(self.plan, counts=(*[0] * depth, *counts[depth:-1], counts[-2]))
        read = partial(patchwork.read, [copy.placed for copy in copies])
        self.settled = hash_syndromes(plan, read, self.seed)
        for copy in copies:
            copy.recent = Patches.of_blocks(copy.text.data, NO_BLOCKS, NO_BLOCKS, 1)

    def taken_from(self, sent: Words, copies: list[Copy], depth: int) -> Words:
        """The syndromes of the values that no copy has, from those of all a level's values."""
        level, count = self.plan.levels[depth][0], len(sent)
        if level.last:
            plan = replace(self.plan, counts=(*self.plan.counts[:-1], count))
            read = partial(patchwork.read, [copy.placed for copy in copies])
            return minus(sent, content_syndromes(plan, read))
        recent = sum(int(copy.recent.lengths.sum()) for copy in copies) // level.size
        outgrown = self.settled and len(self.settled[depth]) < count
        if outgrown or recent > max(SETTLE, 8 * count):
            self._settle(copies, depth, count)
        if self.settled:
            sent = minus(sent, self.settled[depth][:count])
        for copy in copies:
            blocks, sources = _blocks(copy.recent, level.size, level.values)
            sent = without(sent, copy.text, level, blocks, sources, 8)
        return sent
