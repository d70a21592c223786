"""Bob's side. His version of x is a list of sources: where in y he found each block."""

from dataclasses import dataclass

import numpy as np

from blockedit.algebra.hashing.blocks import parent_hashes, seed_of
from blockedit.algebra.hashing.windows import HashedText
from blockedit.algebra.reed_solomon.columns import read_rows, row_symbols
from blockedit.formats.sketch import Sketch
from blockedit.machine.words import Indices, Symbols, Words
from blockedit.matching.greedy import NOWHERE, Starts, greedy_rounds
from blockedit.matching.levels import decode, decode_halves, with_padding
from blockedit_spec.capacity.matching import PRINTED, ROUNDS, Constants, Level, Plan, stored_plan


@dataclass(frozen=True)
class _Blocks:
    """A level's hashes, and the source of each block."""

    hashes: Words
    sources: Indices


def _step(
    y: HashedText, level: Level, parents: _Blocks, sent: Words, room: Starts
) -> _Blocks | None:
    """Halve the blocks, decode their hashes, and match those that are missing or fail the test."""
    sources = np.repeat(parents.sources, 2)
    known = sources != NOWHERE
    sources[1::2] += level.size * known[1::2]
    guesses = y.windows(sources[known], level.size)
    hashes = decode_halves(known, guesses, sent, parents.hashes, level.size, y.seed)
    if hashes is None:
        return None
    doubted = ~known
    doubted[known] = guesses != hashes[known]
    sources[doubted] = greedy_rounds(y, hashes[doubted], level.size, ROUNDS, room)
    return _Blocks(hashes, sources)


def descend(plan: Plan, seed: int, elements: Words, y_bits: Symbols) -> Symbols | None:
    """x, if no code is overrun on the way down."""
    y = HashedText(with_padding(plan, y_bits), seed)
    *for_hashes, for_contents = np.split(elements, np.cumsum([each.sent for each in plan.levels]))
    top = parent_hashes(for_hashes[0], plan.level(1).size, seed)
    blocks, room = _Blocks(top, np.full(len(top), NOWHERE)), np.empty(len(y), np.int32)
    for level, sent in zip(plan.levels, for_hashes, strict=True):
        found = _step(y, level, blocks, sent, room)
        if found is None:
            return None
        blocks = found
    known = blocks.sources != NOWHERE
    guesses = read_rows(y.data, blocks.sources[known], plan.last_size, 1)[:, 0]
    contents = decode(known, guesses, for_contents)
    if contents is None:
        return None
    return row_symbols(contents[:, None], plan.last_size, 1)[: plan.length]


def recover(sketch: Sketch, y_bits: Symbols, constants: Constants = PRINTED) -> Symbols | None:
    """Bob's result, before he checks its digest."""
    header = sketch.header
    plan = stored_plan(header, constants)
    assert plan is not None
    return descend(plan, seed_of(header.digest, header.parameters[0]), sketch.elements, y_bits)
