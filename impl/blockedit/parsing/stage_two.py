"""Stage II (Construction 4.11): B-prefixes of ever shorter blocks, down to blocks of B bits."""

import secrets

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from blockedit.algebra.columns import read_rows, row_symbols
from blockedit.algebra.hashing import HashedText, block_hashes
from blockedit.algebra.reed_solomon import correct
from blockedit.algebra.scanning import BlockTable, Hits, Stretch
from blockedit.algebra.sums import syndromes
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Flags, Indices, Symbols, Words, get
from blockedit.parsing.stage_one import BLANK
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.capacity.parsing import Shape

SCAN_STEP = 2**18
SPARE_HITS = 2**21
UNMATCHED = -1


def indexed(y: Symbols) -> HashedText:
    """y, ready for `match`. The hash only proposes matches, so its seed changes no result."""
    return HashedText(y, 2 + secrets.randbelow(PRIME - 2))


def prefix_syndromes(shape: Shape, size: int, count: int, x: Symbols) -> Words:
    """Alice's message for one level."""
    return syndromes(read_rows(x, np.arange(0, len(x), size), shape.window, 1), count)


def corrected_prefixes(shape: Shape, size: int, sent: Words, draft: Symbols) -> Symbols | None:
    """Each block's prefix as a row of bits. None if the code fails, or two prefixes repeat."""
    extended = np.append(draft, np.zeros(shape.window, np.uint8))
    guess = sliding_window_view(extended, shape.window)[: shape.length : size]
    erased = np.flatnonzero((guess == BLANK).any(axis=1) | (len(sent) >= len(guess)))
    rows = correct(read_rows(draft, np.arange(0, len(draft), size), shape.window, 1), erased, sent)
    if rows is None:
        return None
    prefixes = row_symbols(rows, shape.window, 1).reshape(-1, shape.window)
    packed = np.packbits(prefixes[:-1], axis=1)
    distinct = len(np.unique(packed.view(f"V{packed.shape[1]}"))) == len(packed)
    return prefixes if distinct else None


@inline
def _begins_with(y: Symbols, start: int, prefixes: Symbols, block: int) -> bool:
    differing = 0
    for i in range(prefixes.shape[1]):
        differing += get(y, start + i) != prefixes[block, i]
    return differing == 0


@kernel
def _match_greedily(
    matches: Indices,
    places: Indices,
    firsts: Indices,
    ends: Indices,
    prefixes: Symbols,
    y: Symbols,
    used: Flags,
    size: int,
    total: int,
) -> None:
    for block in range(len(matches)):
        length = min(size, total - block * size)
        for place in range(firsts[block], ends[block]):
            start = get(places, place)
            # No earlier match is shorter than this range, so it would cover one of its ends.
            free = start + length <= len(y) and not (used[start] or used[start + length - 1])
            if free and _begins_with(y, start, prefixes, block):
                matches[block] = start
                for i in range(start, start + length):
                    used[i] = True
                break


def match(shape: Shape, size: int, prefixes: Symbols, y: HashedText, novel: int = 0) -> Indices:
    """Each block in turn takes the leftmost range of y that has its prefix and is unused.

    x has each prefix once, and a copy within the budget has at most `novel` windows that x lacks.
    A y with far more candidates than that is beyond the budget, and nothing is matched.
    """
    matches, window = np.full(len(prefixes), UNMATCHED), shape.window
    if len(y) < window:
        return matches
    table = BlockTable(block_hashes(prefixes.ravel(), window, y.seed), window, y.seed)

    def scan(span: tuple[int, int]) -> Hits:
        hits = Stretch(y, *span, window).hits(table)
        return Hits(hits.starts, hits.blocks.copy())  # a view would keep the scratch space alive

    found, room = [], len(prefixes) + novel + SPARE_HITS
    for hits in in_parallel("Matching", scan, spans(len(y) - window + 1, SCAN_STEP)):
        found.append(hits)
        room -= len(hits.starts)
        if room < 0:
            return matches
    blocks = np.concatenate([hits.blocks for hits in found])
    places = np.concatenate([hits.starts for hits in found])[np.argsort(blocks, kind="stable")]
    counts, leaders = np.bincount(blocks, minlength=len(prefixes)), table.leaders()
    ends, used = np.cumsum(counts)[leaders], np.zeros(len(y), np.bool_)
    firsts = ends - counts[leaders]
    _match_greedily(matches, places, firsts, ends, prefixes, y.data, used, size, shape.length)
    return matches


def evaluate(shape: Shape, size: int, prefixes: Symbols, matches: Indices, y: Symbols) -> Symbols:
    """The next x̃: each block is its match or, if it has none, its prefix and blanks."""
    blocks = np.full((len(prefixes), size), BLANK, np.uint8)
    blocks[:, : shape.window] = prefixes
    found = np.flatnonzero(matches != UNMATCHED)
    extended = np.append(y, np.zeros(size, np.uint8))  # a short last block may end where y does
    blocks[found] = sliding_window_view(extended, size)[matches[found]]
    return blocks.ravel()[: shape.length]
