"""The reader's way down the levels: find what it can, take frames where they pay, buy the rest."""

from collections.abc import Sequence

import numpy as np

from blockedit.algebra.hashing.blocks import seed_of
from blockedit.algebra.reed_solomon.decoding import solve
from blockedit.machine.words import Flags, Indices, Symbols
from blockedit.patchwork import Patches
from blockedit.pruning.bob import NO_BLOCKS, interleaved, literal, split_hashes
from blockedit.pulling import choice
from blockedit.pulling.copies import Copy, Known
from blockedit.pulling.fetching import Frames, Syndromes
from blockedit.pulling.published import Published
from blockedit_spec.capacity.pruning import Level

STAKE = 1 / 8
"""Syndromes may cost this share of the frames, beyond the share of x that they have found."""


class Descent:
    """One pull's state. `missing` lists the level's values that no copy has, the tail's last."""

    def __init__(self, published: Published, copies: Sequence[Symbols]) -> None:
        self.head, self.seed = published.head, seed_of(published.head.digest, 0)
        self.syndromes, self.frames = Syndromes(published), Frames(published)
        self.known = Known(self.head.plan, self.seed)
        self.copies = [Copy(data, self.seed) for data in copies]
        self.missing = self.missed_before = NO_BLOCKS
        self.hashes = np.zeros(0, np.uint64)  # of the missing blocks; the tail has none
        self.has_tail = False
        self.spent = 0
        self.lacks: list[int] = []
        """How many syndromes each level has taken."""

    def _drop(self, found: Flags) -> None:
        self.missing, self.hashes = self.missing[~found], self.hashes[~found[: len(self.hashes)]]

    def _search(self, level: Level) -> None:
        tails = len(self.missing) - len(self.hashes)
        allowed = max(0, min(self.syndromes.held, self.head.count) - tails)  # they are paid for
        for copy in self.copies:
            blocks = self.missing[: len(self.hashes)]
            found = copy.find(blocks, self.hashes, level.size, level.length, allowed)
            self._drop(np.append(found, np.zeros(tails, np.bool_)))

    def _gaps(self, level: Level) -> choice.Gaps:
        unit = max(level.size, self.head.piece)
        units, now = np.unique(self.missing * level.size // unit, return_counts=True)
        edges = self.missed_before * (2 * level.size)
        before = edges.searchsorted((units + 1) * unit) - edges.searchsorted(units * unit)
        return choice.Gaps(units, now, before.clip(min=1))

    def _is_hopeless(self, depth: int) -> bool:
        """Whether the copies have repaid too little of what their search has cost."""
        found = sum(int(copy.placed.lengths.sum()) for copy in self.copies) / self.head.length
        due = self.spent + len(self.missing) * self.head.widths[depth]
        return due > self.head.packed * (STAKE + found) + 4 * choice.REQUEST

    def choose(self, depth: int) -> Indices:
        """The frames to take at this level."""
        (level, count), head = self.head.plan.levels[depth], self.head
        gaps = self._gaps(level)
        if level.size > head.piece:
            each = level.size // head.piece
            kept = np.zeros(len(gaps.frames))
            forced = gaps.frames[choice.enough(gaps, kept, kept > 0, count)]
            frames = (forced[:, None] * each + np.arange(each)).ravel()
            return frames[frames < head.frames]
        if not level.last and self._is_hopeless(depth):
            return gaps.frames
        costs = choice.outlook(gaps, head.widths[depth:])
        promising = costs > self.frames.sizes(gaps.frames) / 2 + choice.REQUEST
        self.frames.look_up(gaps.frames[promising | (len(self.missing) > count)])
        gains = costs - self.frames.sizes(gaps.frames)
        return gaps.frames[choice.enough(gaps, gains, choice.worthwhile(gaps, gains), count)]

    def _take(self, frames: Indices, level: Level) -> None:
        """Fetch frames. They become one more copy, in which the missing values have a place."""
        piece, copy = self.head.piece, Copy(self.frames.fetch(frames), self.seed)
        covered = np.isin(self.missing * level.size // piece, frames)
        targets, tail = self.missing[covered] * level.size, level.blocks * level.size
        if not self.has_tail and tail < level.length and tail // piece in frames:
            self.has_tail, targets = True, np.union1d(targets, [tail])
        sources = frames.searchsorted(targets // piece) * piece + targets % piece
        lengths = np.minimum(level.size, level.length - targets)
        copy.place(Patches.of_ranges(copy.text.data, targets, sources, lengths))
        self.copies.append(copy)
        self._drop(covered)

    def run(self) -> list[Patches] | None:
        """x, barring a collision or a damaged index. None if all frames are the best way."""
        plan = self.head.plan
        for depth, (level, _) in enumerate(plan.levels):
            if not self.has_tail:
                self.missing = np.append(self.missing, np.arange(level.blocks, level.values))
            self._search(level)
            if len(self.missing) and len(frames := self.choose(depth)):
                if len(frames) == self.head.frames:
                    return None
                self._take(frames, level)
            sent = self.syndromes.of_level(depth, len(self.missing))
            self.lacks.append(len(sent))
            self.spent += sent.nbytes
            if len(sent):
                sent = self.known.taken_from(sent, self.copies, depth)
            solved = solve(sent, self.missing, 0)
            assert solved is not None  # there is no syndrome to spare
            if level.last:
                return [*(copy.placed for copy in self.copies), literal(*solved, plan)]
            self.missed_before, blocks = self.missing, self.missing[: len(self.hashes)]
            self.missing = interleaved(2 * self.missing, 2 * blocks + 1)
            self.hashes = split_hashes(self.hashes, solved[1][:, 0], level, self.seed)
        raise AssertionError("every plan has a last level")
