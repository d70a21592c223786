"""Stage I (Construction 4.10): Bob learns Alice's partition, and fills the blocks he has."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from blockedit.algebra.reed_solomon.columns import read_rows, row_symbols
from blockedit.machine.words import Indices, Symbols, Words
from blockedit.parsing.partition import partition
from blockedit.parsing.reconciliation import reconcile
from blockedit_spec.capacity.parsing import Shape

BLANK = 2
"""A bit of x̃ that Bob has not filled."""


def _as_bytes(rows: Symbols) -> list[bytes]:
    joined, width = rows.tobytes(), rows.shape[1]
    return [joined[at : at + width] for at in range(0, len(joined), width)]


@dataclass(frozen=True)
class Blocks:
    """A string's blocks in order: each one's length, and its prefix as a row of bits."""

    lengths: Indices
    prefixes: Symbols

    @classmethod
    def of(cls, shape: Shape, bits: Symbols) -> Self:
        """The blocks that the two partitions make."""
        if len(bits) < shape.window:
            return cls(np.zeros(0, np.int64), np.zeros((0, shape.window), np.uint8))
        first, second = shape.cutters
        fine = partition(first.threshold, bits, None, shape.window)
        starts = fine[partition(second.threshold, bits, fine, shape.window)]
        lengths = np.diff(starts, append=len(bits)).astype(np.int64)
        return cls(lengths, sliding_window_view(bits, shape.window)[starts])

    @property
    def placed(self) -> list[tuple[int, tuple[bytes, int]]]:
        """Each block's start, with its prefix and length."""
        starts = np.cumsum(self.lengths) - self.lengths
        names = zip(_as_bytes(self.prefixes), self.lengths.tolist(), strict=True)
        return list(zip(starts.tolist(), names, strict=True))

    def rows(self, shape: Shape) -> Words:
        """V, as rows without repeats."""
        lengths = self.lengths[:, None] >> np.arange(shape.length_bits)[::-1] & 1
        following = np.concatenate([self.prefixes[1:], self.prefixes[-1:]])
        spelt = np.hstack([lengths.astype(np.uint8), self.prefixes, following])
        size = spelt.shape[1]
        return np.unique(read_rows(spelt.ravel(), np.arange(len(spelt)) * size, size, 1), axis=0)


def _chained(shape: Shape, rows: Words) -> Blocks | None:
    """The blocks that V describes, if it describes a string of the right length."""
    size = shape.length_bits + 2 * shape.window
    spelt = row_symbols(rows, size, 1).reshape(-1, size)
    digits, prefixes, following = np.hsplit(spelt, [shape.length_bits, size - shape.window])
    lengths = digits @ (1 << np.arange(shape.length_bits)[::-1])
    if lengths.sum() != shape.length or lengths.min() < shape.window:
        return None
    index = {prefix: i for i, prefix in enumerate(_as_bytes(prefixes))}
    successors = [index.get(prefix, i) for i, prefix in enumerate(_as_bytes(following))]
    firsts = set(range(len(rows))) - {j for i, j in enumerate(successors) if i != j}
    if len(firsts) != 1 or len(index) < len(rows):
        return None
    order = [*firsts]
    for _ in range(len(rows) - 1):
        order.append(successors[order[-1]])
    return Blocks(lengths[order], prefixes[order]) if len(set(order)) == len(rows) else None


def first_draft(shape: Shape, seed: int, sent: Words, y: Symbols) -> Symbols | None:
    """x̃ after Stage I, from the syndromes of V. None if Bob cannot recover V."""
    own = Blocks.of(shape, y)
    rows = reconcile(own.rows(shape), seed, sent)
    wanted = None if rows is None else _chained(shape, rows)
    if wanted is None:
        return None
    offers: dict[tuple[bytes, int], int | None] = {}
    for start, name in own.placed:
        offers[name] = None if name in offers else start
    draft = np.full(shape.length, BLANK, np.uint8)
    for start, (prefix, length) in wanted.placed:
        source = offers.get((prefix, length))
        known = np.frombuffer(prefix, np.uint8) if source is None else y[source : source + length]
        draft[start : start + len(known)] = known
    return draft
