"""Find every place where y has one of the prefixes of Stage II."""

from dataclasses import dataclass

import numpy as np

from blockedit.algebra.hashing.lookup import KeyTable, Numbers
from blockedit.machine.jit import kernel
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Indices, Symbols
from blockedit.parsing.windows import fingerprints, packed_with_room

SCAN_STEP = 2**19
STRIDE = 8


@dataclass(frozen=True)
class Candidates:
    """starts[firsts[i] : ends[i]] increases, and has every window that equals prefix i."""

    starts: Numbers
    firsts: Indices
    ends: Indices


@kernel
def _group(grouped: Numbers, ends: Indices, starts: Numbers, leaders: Numbers) -> None:
    for i in range(len(starts)):
        end = ends[leaders[i]]
        grouped[end], ends[leaders[i]] = starts[i], end + 1


def candidates(prefixes: Symbols, data: Symbols, length: int, most: int) -> Candidates | None:
    """Those among `length` packed bits, or None if there are more than `most`.

    One position in eight is probed. A window that equals a prefix covers a probe with one of that
    prefix's eight pieces, so only the windows around such a probe are looked up.
    """
    window, spelt = prefixes.shape[1], packed_with_room(prefixes)
    stride = min(STRIDE, (window + 1) // 2)
    piece, shifts = window - stride + 1, np.arange(stride, dtype=np.uint32)
    offsets = np.arange(0, prefixes.size, window, dtype=np.uint32)
    pieces = KeyTable(fingerprints(spelt, np.add.outer(offsets, shifts).ravel(), piece))
    table = KeyTable(fingerprints(spelt, offsets, window))

    def scan(span: tuple[int, int]) -> tuple[Numbers, Numbers]:
        firsts = np.arange(*span, stride, dtype=np.uint32)
        met, _ = pieces.hits(fingerprints(data, firsts + shifts[-1], piece), 0)
        starts = np.add.outer(firsts.take(met), shifts).ravel()
        starts = starts[: starts.searchsorted(np.uint32(span[1]))]
        places, leaders = table.hits(fingerprints(data, starts, window), 0)
        return starts.take(places), leaders.copy()  # a view would keep the scratch space alive

    found, counts, total = [], np.zeros(len(prefixes), np.int64), 0
    for starts, leaders in in_parallel("Matching", scan, spans(length - window + 1, SCAN_STEP)):
        total += len(starts)
        if total > most:
            return None
        found.append((starts, leaders))
        np.add.at(counts, leaders, 1)
    grouped, ends = np.empty(total, np.uint32), np.cumsum(counts) - counts
    for hits in found:
        _group(grouped, ends, *hits)
    return Candidates(grouped, (ends - counts)[table.leaders], ends[table.leaders])
