"""Bob's two descents through the levels: an optimistic one, and the exact one."""

from collections.abc import Iterator, Sequence
from functools import partial, reduce
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from blockedit import patchwork
from blockedit.algebra.field.elementwise import minus, plus
from blockedit.algebra.hashing.blocks import right_hashes, seed_of
from blockedit.algebra.hashing.windows import HashedText
from blockedit.algebra.reed_solomon.columns import read_rows, row_symbols
from blockedit.algebra.reed_solomon.decoding import solve
from blockedit.algebra.reed_solomon.sums import power_sums
from blockedit.formats.sketch import Sketch
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Indices, Symbols, Words
from blockedit.patchwork import Patches
from blockedit.pruning.exact import NOWHERE, exact_step
from blockedit.pruning.levels import content_syndromes, hash_syndromes
from blockedit.pruning.search import Search
from blockedit_spec.capacity.pruning import Level, Plan, declared_plan

SETTLE = 2**16
"""With more placed blocks than this to track, their part in all lower hashes is taken off."""

BATCH = 2**15
"""So many matches are worth handing to another core."""

PER_SYNDROME = 8
"""Both also wait for so many blocks for each syndrome, since fewer would not fill a transform."""

Number = TypeVar("Number", np.int64, np.uint64)
NO_BLOCKS = np.zeros(0, np.int64)


def window_values(y: HashedText, level: Level, starts: Indices, symbol_bits: int) -> Words:
    """The values of these windows, as rows."""
    if level.last:
        return read_rows(y.data, starts, level.size, symbol_bits)
    return y.windows(starts, level.size // 2)[:, None]


def without(
    residual: Words,
    y: HashedText,
    level: Level,
    blocks: Indices,
    sources: Indices,
    symbol_bits: int,
) -> Words:
    """The syndromes that remain when these blocks have the values of these windows."""

    def of_some(span: tuple[int, int]) -> Words:
        some = slice(*span)
        rows = window_values(y, level, sources[some], symbol_bits)
        return power_sums(blocks[some], rows, len(residual))

    batches = spans(len(blocks), max(BATCH, PER_SYNDROME * len(residual)))
    return reduce(minus, in_parallel("Coding matches", of_some, batches), residual)


def interleaved(lefts: NDArray[Number], rights: NDArray[Number]) -> NDArray[Number]:
    """left, right, left, right, …, with perhaps one more left."""
    both = np.empty(len(lefts) + len(rights), lefts.dtype)
    both[::2], both[1::2] = lefts, rights
    return both


def split_hashes(wholes: Words, lefts: Words, level: Level, seed: int) -> Words:
    """The hashes of both halves of each block, and of a lone left half after them."""
    return interleaved(lefts, right_hashes(wholes, lefts[: len(wholes)], level.size // 2, seed))


def literal(blocks: Indices, rows: Words, plan: Plan) -> Patches:
    """Patches for blocks of the last level whose values are these rows."""
    data = row_symbols(rows, plan.last_size, plan.symbol_bits)
    return Patches.of_blocks(data, blocks, np.arange(len(blocks)) * plan.last_size, plan.last_size)


def descend_optimistically(
    plan: Plan, sent: Sequence[Words], y: HashedText, changed: int
) -> list[Patches] | None:
    """Keep every match for good, and decode only the blocks that are still missing.

    The work and the memory follow the number of edits, apart from a pass or two over y. A hash
    collision makes the result wrong without notice, so the caller must check its digest.
    """
    *residuals, contents = sent
    placed = Patches.of_blocks(y.data, NO_BLOCKS, NO_BLOCKS, 1)
    pending, hashes = NO_BLOCKS, np.zeros(0, np.uint64)
    tracked, sources = NO_BLOCKS, NO_BLOCKS  # placed blocks that the residuals still contain
    for depth, (level, count) in enumerate(plan.levels):
        tail = np.arange(level.blocks, level.values)
        search = Search(y, placed, pending, hashes, level.size)
        search.run(plan.length, changed, count - len(tail))
        found, placed = search.sources != NOWHERE, search.patches()
        erased = np.append(pending[~found], tail)
        if len(erased) > count:
            return None
        if level.last:
            known = content_syndromes(plan, partial(patchwork.read, [placed]))
            solved = solve(minus(contents, known), erased, 0)
            return None if solved is None else [placed, literal(*solved, plan)]
        tracked = np.append(tracked, pending[found])
        order = np.argsort(tracked, kind="stable")
        tracked, sources = tracked[order], np.append(sources, search.sources[found])[order]
        if len(tracked) > max(SETTLE, PER_SYNDROME * count):
            settled = [Patches.of_blocks(y.data, tracked, sources, level.size)]
            parts = hash_syndromes(plan, partial(patchwork.read, settled), y.seed)
            residuals = [minus(a, b) for a, b in zip(residuals, parts, strict=True)]
            tracked, sources = NO_BLOCKS, NO_BLOCKS
        residual = without(residuals[depth], y, level, tracked, sources, plan.symbol_bits)
        solved = solve(residual, erased, 0)  # with no position in range, an error is a failure
        if solved is None:
            return None
        pending = interleaved(2 * erased, 2 * pending[~found] + 1)
        hashes = split_hashes(hashes[~found], solved[1][:, 0], level, y.seed)
        tracked = interleaved(2 * tracked, 2 * tracked + 1)
        sources = interleaved(sources, sources + level.size // 2)
    raise AssertionError("every plan has a last level")


def descend_exactly(plan: Plan, sent: Sequence[Words], y: HashedText) -> list[Patches] | None:
    """The descent that the promise is about: every level starts afresh from all its hashes."""
    hashes = np.zeros(0, np.uint64)
    for (level, count), syndromes in zip(plan.levels, sent, strict=True):
        sources = np.full(level.values, NOWHERE)
        if count < level.values:
            sources[: level.blocks] = exact_step(y, level, hashes)
        found = np.flatnonzero(sources != NOWHERE)
        residual = without(syndromes, y, level, found, sources[found], plan.symbol_bits)
        solved = solve(residual, np.flatnonzero(sources == NOWHERE), level.values)
        if solved is None:
            return None
        bad, rows = solved
        wrong = sources[bad] != NOWHERE
        rows[wrong] = plus(
            rows[wrong], window_values(y, level, sources[bad[wrong]], plan.symbol_bits)
        )
        if level.last:
            return [
                Patches.of_blocks(y.data, found, sources[found], level.size),
                literal(bad, rows, plan),
            ]
        lefts = np.empty(level.values, np.uint64)
        lefts[found] = y.windows(sources[found], level.size // 2)
        lefts[bad] = rows[:, 0]
        hashes = split_hashes(hashes, lefts, level, y.seed)
    raise AssertionError("every plan has a last level")


def _by_level(plan: Plan, elements: Words) -> list[Words]:
    """Each level's syndromes, from the top down."""
    found, at = [], 0
    for level, count in plan.levels:
        columns = level.columns(plan.symbol_bits)
        found.append(elements[at : at + count * columns].reshape(columns, count).T.copy())
        at += count * columns
    return found


def attempts(sketch: Sketch, y: Symbols) -> Iterator[Iterator[Symbols]]:
    """What x may be, the cheapest guess first."""
    header = sketch.header
    plan = declared_plan(header)
    if plan is None or not plan.in_reach(len(y)):
        return
    text = HashedText(y, seed_of(header.digest, header.parameters[0]))
    sent = _by_level(plan, sketch.elements)
    for descend in (partial(descend_optimistically, changed=header.budget.t), descend_exactly):
        layers = descend(plan, sent, text)
        if layers is not None:
            yield patchwork.strips(layers, plan.length)
