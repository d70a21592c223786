"""The plan of a sketch for named copies: what the exact step needs on them, and no more."""

from collections.abc import Sequence

import numpy as np

from blockedit.algebra.hashing.blocks import parent_hashes
from blockedit.algebra.hashing.windows import HashedText
from blockedit.job import Job
from blockedit.machine.words import Symbols, Words
from blockedit.pruning.exact import NOWHERE, exact_step
from blockedit.pruning.windows import contents_differ
from blockedit_spec.capacity.pruning import Level, Plan, levels, shortest, trial_sizes


def _need(x: Symbols, y: HashedText, level: Level, hashes: Words, lefts: Words) -> int:
    """How many syndromes the exact step needs on this copy."""
    sources = exact_step(y, level, hashes)
    found = np.flatnonzero(sources != NOWHERE)
    if level.last:
        wrong = contents_differ(x, found * level.size, y.data, sources[found], level.size)
    else:
        wrong = y.windows(sources[found], level.size // 2) != lefts[found]
    return level.values - len(found) + 2 * int(np.count_nonzero(wrong))


def _plan(x: HashedText, copies: Sequence[HashedText], last_size: int, symbol_bits: int) -> Plan:
    hashes = lefts = x.windows(np.arange(len(x) // last_size) * last_size, last_size)
    counts = []
    for level in reversed(levels(len(x), last_size)):
        needs = [
            _need(x.data, y, level, hashes, lefts) if level.blocks else level.values for y in copies
        ]
        counts.append(min(max(needs), level.values))
        hashes, lefts = parent_hashes(hashes, level.size, x.seed), hashes[::2]
    return Plan(len(x), symbol_bits, last_size, tuple(reversed(counts)))


def plan_against(job: Job, seed: int) -> Plan:
    """The shortest plan that serves each of the job's copies."""
    x, *copies = (HashedText(data, seed) for data in (job.x, *job.copies))
    sizes = trial_sizes(len(x), job.symbol_bits)
    return shortest([_plan(x, copies, size, job.symbol_bits) for size in sizes])
