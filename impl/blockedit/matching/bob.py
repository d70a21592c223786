"""Bob's side. His version of x is a list of sources: where in y he found each block."""

import numpy as np

from blockedit.algebra.columns import read_rows, row_symbols
from blockedit.algebra.hashing import HashedText
from blockedit.arithmetic.block_hashes import seed_of
from blockedit.formats.sketch import Sketch
from blockedit.machine.words import Indices, Symbols, Words
from blockedit.matching.greedy import NOWHERE, greedy_rounds
from blockedit.matching.levels import decode, with_padding
from blockedit_spec.capacity.matching import PRINTED, ROUNDS, Constants, Level, Plan, stored_plan


def _step(y: HashedText, level: Level, parents: Indices, sent: Words) -> Indices | None:
    """Halve the blocks, decode their hashes, and match those that are missing or fail the test."""
    sources = np.repeat(parents, 2)
    known = sources != NOWHERE
    sources[1::2] += level.size * known[1::2]
    guesses = y.windows(sources[known], level.size)
    hashes = decode(known, guesses, sent)
    if hashes is None:
        return None
    doubted = ~known
    doubted[known] = guesses != hashes[known]
    sources[doubted] = greedy_rounds(y, hashes[doubted], level.size, ROUNDS)
    return sources


def descend(plan: Plan, seed: int, elements: Words, y_bits: Symbols) -> Symbols | None:
    """x, if no code is overrun on the way down."""
    y = HashedText(with_padding(plan, y_bits), seed)
    *for_hashes, for_contents = np.split(elements, np.cumsum([each.sent for each in plan.levels]))
    sources = np.full(plan.blocks(0), NOWHERE)
    for level, sent in zip(plan.levels, for_hashes, strict=True):
        found = _step(y, level, sources, sent)
        if found is None:
            return None
        sources = found
    known = sources != NOWHERE
    guesses = read_rows(y.data, sources[known], plan.last_size, 1)[:, 0]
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
