"""Stage II (Construction 4.11): B-prefixes of ever shorter blocks, down to blocks of B bits."""

from dataclasses import dataclass

import numpy as np

from blockedit.algebra.hashing.lookup import Numbers
from blockedit.algebra.reed_solomon.columns import read_rows, row_symbols
from blockedit.algebra.reed_solomon.decoding import correct
from blockedit.algebra.reed_solomon.sums import syndromes
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Flags, Indices, Symbols, Words, copy, get, put
from blockedit.parsing.candidates import candidates
from blockedit.parsing.stage_one import BLANK
from blockedit.parsing.windows import fingerprints, packed_with_room
from blockedit_spec.capacity.parsing import Shape

SPARE_HITS = 2**21
UNMATCHED = -1


@dataclass(frozen=True)
class Text:
    """A bit string, with one bit and with eight in each byte."""

    bits: Symbols
    data: Symbols

    @staticmethod
    def of(y: Symbols) -> "Text":
        """y, ready for `match`."""
        return Text(y, packed_with_room(y))


def _are_distinct(prefixes: Symbols) -> bool:
    offsets = np.arange(0, prefixes.size, prefixes.shape[1], dtype=np.uint32)
    if np.diff(np.sort(fingerprints(packed_with_room(prefixes), offsets, prefixes.shape[1]))).all():
        return True
    rows = np.packbits(prefixes, axis=1)
    return len(np.unique(rows.view(f"V{rows.shape[1]}"))) == len(rows)


def prefix_syndromes(shape: Shape, size: int, count: int, x: Symbols) -> Words:
    """Alice's message for one level."""
    return syndromes(read_rows(x, np.arange(0, len(x), size), shape.window, 1), count)


def corrected_prefixes(shape: Shape, size: int, sent: Words, draft: Symbols) -> Symbols | None:
    """Each block's prefix as a row of bits. None if the code fails, or two prefixes repeat."""
    guess = np.zeros((shape.blocks(size), shape.window), np.uint8)
    but_last, last = np.split(draft, [(len(guess) - 1) * size])
    guess[:-1] = but_last.reshape(-1, size)[:, : shape.window]
    guess[-1, : len(last)] = last[: shape.window]
    erased = np.flatnonzero((guess.max(axis=1) == BLANK) | (len(sent) >= len(guess)))
    starts = np.arange(0, guess.size, shape.window)
    rows = correct(read_rows(guess.ravel(), starts, shape.window, 1), erased, sent)
    if rows is None:
        return None
    prefixes = row_symbols(rows, shape.window, 1).reshape(-1, shape.window)
    return prefixes if _are_distinct(prefixes[:-1]) else None


@inline
def _begins_with(y: Symbols, start: int, prefixes: Symbols, block: int) -> bool:
    differing = 0
    for i in range(prefixes.shape[1]):
        differing += get(y, start + i) != prefixes[block, i]
    return differing == 0


@kernel
def _match_greedily(
    matches: Indices,
    places: Numbers,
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
            start = int(np.int64(get(places, place)))
            # No earlier match is shorter than this range, so it would cover one of its ends.
            free = start + length <= len(y) and not (used[start] or used[start + length - 1])
            if free and _begins_with(y, start, prefixes, block):
                matches[block] = start
                for i in range(start, start + length):
                    put(used, i, True)
                break


def match(shape: Shape, size: int, prefixes: Symbols, y: Text, novel: int = 0) -> Indices:
    """Each block in turn takes the leftmost range of y that has its prefix and is unused.

    x has each prefix once, and a copy within the budget has at most `novel` windows that x lacks.
    A y with far more candidates than that is beyond the budget, and nothing is matched.
    """
    matches = np.full(len(prefixes), UNMATCHED)
    found = candidates(prefixes, y.data, len(y.bits), len(prefixes) + novel + SPARE_HITS)
    if found is not None:
        lists, used = (found.starts, found.firsts, found.ends), np.zeros(len(y.bits), np.bool_)
        _match_greedily(matches, *lists, prefixes, y.bits, used, size, shape.length)
    return matches


@kernel
def _fill(draft: Symbols, size: int, prefixes: Symbols, matches: Indices, y: Symbols) -> None:
    for block in range(len(matches)):
        start = block * size
        length = min(size, len(draft) - start)
        if matches[block] != UNMATCHED:
            copy(draft, start, y, matches[block], length)
        else:
            for i in range(length):
                put(draft, start + i, prefixes[block, i] if i < prefixes.shape[1] else BLANK)


def evaluate(shape: Shape, size: int, prefixes: Symbols, matches: Indices, y: Symbols) -> Symbols:
    """The next x̃: each block is its match or, if it has none, its prefix and blanks."""
    draft = np.empty(shape.length, np.uint8)
    _fill(draft, size, prefixes, matches, y)
    return draft
