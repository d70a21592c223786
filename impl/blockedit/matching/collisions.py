"""Alice's check that the hash is collision free on all windows of x (Definition 3.1).

Comparing long windows would take quadratic time on repetitive input, so the check is an induction.
Windows of the last level fit into a word. One level up, two windows with one hash are equal if
their left halves hash alike: the right halves then do too, and halves do not collide.
"""

import numpy as np

from blockedit import progress
from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.windows import HashedText
from blockedit.machine.threads import spans
from blockedit.machine.words import Symbols, Words

STRETCH = 2**20
UNSEEN = np.uint64(2**64 - 1)
"""No element of the field."""

BINARY = 2
"""Under this seed, the hash of up to 63 bits is the number that they spell."""


def _repeated(text: HashedText, size: int) -> Words:
    """The hashes that more than one window has. Sorting beats a table that misses the cache."""
    hashes = text.rolling(0, len(text) - size + 1, size)
    hashes.sort()
    again = hashes[1:] == hashes[:-1]
    again[1:] &= ~again[:-1]
    return hashes[np.flatnonzero(again)]


def _determines(text: HashedText, size: int, witness: HashedText, witness_size: int) -> bool:
    """Whether windows that hash alike also agree in the witness's hash of their beginnings."""
    table = BlockTable(_repeated(text, size), size, text.seed)
    agreed = np.full(len(table.hashes), UNSEEN)
    for span in spans(len(text) - size + 1, STRETCH) if len(agreed) else ():
        hits = Stretch(text, *span, 0).hits(table)
        if len(hits.starts):
            values = Stretch(witness, *span, 0).hashes(hits.starts, witness_size)
            new = agreed[hits.blocks] == UNSEEN
            agreed[hits.blocks[new]] = values[new]
            if not np.array_equal(agreed[hits.blocks], values):
                return False
    return True


def is_collision_free(bits: Symbols, seed: int, last_size: int, depth: int) -> bool:
    """Whether no two different windows hash alike, at `depth` sizes doubling from `last_size`."""
    text = HashedText(bits, seed)
    size, witness = last_size, (HashedText(bits, BINARY), last_size)
    with progress.stage("Checking the seed", depth) as advance:
        for _ in range(depth):
            if not _determines(text, size, *witness):
                return False
            size, witness = 2 * size, (text, size)
            advance(1)
    return True
