"""The exact step: match blocks to windows of y, and prune the windows that conflict."""

from collections.abc import Iterator

import numpy as np

from blockedit.algebra.hashing.repeats import ZeroRuns, without_repeats
from blockedit.algebra.hashing.scanning import BlockTable, Hits, Stretch
from blockedit.algebra.hashing.windows import HashedText
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Flags, Indices, Symbols, Words
from blockedit.pruning.windows import same_contents
from blockedit_spec.capacity.pruning import Level

STRETCH = 2**19
NOWHERE = -1


@inline
def _agree(y: Symbols, contents: int, i: int, j: int, left_i: np.uint64, left_j: np.uint64) -> bool:
    """Whether two windows have one value. `contents` is their size at the last level, else 0."""
    return same_contents(y, i, y, j, contents) if contents else bool(left_i == left_j)


@kernel
def _note_hits(
    first: Indices,
    first_left: Words,
    disputed: Flags,
    starts: Indices,
    blocks: Indices,
    lefts: Words,
    y: Symbols,
    contents: int,
) -> None:
    for i in range(len(starts)):
        block = blocks[i]
        if first[block] == NOWHERE:
            first[block], first_left[block] = starts[i], lefts[i]
        elif not _agree(y, contents, first[block], starts[i], first_left[block], lefts[i]):
            disputed[block] = True


@kernel
def _prune(
    dead: Flags,
    cursor: Indices,
    following: Indices,
    starts: Indices,
    blocks: Indices,
    lefts: Words,
    y: Symbols,
    contents: int,
    size: int,
) -> None:
    # `following` chains the windows of one hash, and `cursor` is where the search for their
    # next rival resumes. All that it has passed is dead or agrees with the leftmost live one,
    # so it never moves back.
    count = len(starts)
    for i in range(count - 1, -1, -1):
        following[i], cursor[blocks[i]] = cursor[blocks[i]], i
    for i in range(count):
        if dead[starts[i]]:
            continue
        rival = max(cursor[blocks[i]], i)
        while rival < count and (
            dead[starts[rival]]
            or _agree(y, contents, starts[i], starts[rival], lefts[i], lefts[rival])
        ):
            rival = following[rival]
        cursor[blocks[i]] = rival
        if rival < count:
            for start in range(starts[i], starts[i] + size):
                dead[start] = True
            for start in range(max(0, starts[rival] - size + 1), starts[rival] + size):
                dead[start] = True


def _all_hits(
    y: HashedText, level: Level, table: BlockTable, repeats: bool
) -> Iterator[tuple[Hits, Words]]:
    """Every window that hashes like a block, in order, with its left half's hash.

    Without `repeats`, a window may be left out if an earlier one has the same contents.
    """
    runs = None if repeats else ZeroRuns(y.data)

    def scan(span: tuple[int, int]) -> tuple[Hits, Words]:
        stop = span[1] if repeats else without_repeats(y.data, *span, level.size)
        stretch = Stretch(y, span[0], stop, level.size)
        hits = stretch.hits(table, runs)
        if level.last:
            return hits, np.zeros(len(hits.starts), np.uint64)
        return hits, stretch.hashes(hits.starts, level.size // 2)

    windows = spans(len(y) - level.size + 1, STRETCH)
    return in_parallel(f"Matching blocks of {level.size:,}", scan, windows)


def _killed(y: HashedText, level: Level, table: BlockTable, disputed: Flags) -> Flags:
    """For each position of y, whether pruning kills the window there."""
    parts = []
    for hits, halves in _all_hits(y, level, table, repeats=True):
        kept = disputed[hits.blocks]
        parts.append((hits.starts[kept], hits.blocks[kept], halves[kept]))
    starts, blocks, lefts = (np.concatenate(part) for part in zip(*parts, strict=True))
    dead, cursor = np.zeros(len(y), np.bool_), np.full(len(disputed), len(starts))
    contents = level.size if level.last else 0
    _prune(dead, cursor, np.empty_like(starts), starts, blocks, lefts, y.data, contents, level.size)
    return dead


def _first_live(
    y: HashedText, level: Level, table: BlockTable, dead: Flags | None
) -> tuple[Indices, Flags]:
    """For each leader, its leftmost live window, and whether another live one disagrees."""
    count, contents = len(table.hashes), level.size if level.last else 0
    first, disputed = np.full(count, NOWHERE), np.zeros(count, np.bool_)
    first_left = np.empty(count, np.uint64)
    for hits, lefts in _all_hits(y, level, table, repeats=dead is not None):
        live = slice(None) if dead is None else ~dead[hits.starts]
        found = hits.starts[live], hits.blocks[live], lefts[live]
        _note_hits(first, first_left, disputed, *found, y.data, contents)
    return first, disputed


def exact_step(y: HashedText, level: Level, hashes: Words) -> Indices:
    """For each block, where the leftmost surviving window with its hash starts, or NOWHERE."""
    table = BlockTable(hashes, level.size, y.seed)
    first, disputed = _first_live(y, level, table, None)
    if disputed.any():
        first, _ = _first_live(y, level, table, _killed(y, level, table, disputed))
    return first[table.leaders()]
