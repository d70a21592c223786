"""Alice's side: choose a plan and a seed, and compute the syndromes."""

from collections.abc import Sequence

import numpy as np

from blockedit.algebra.hashing import HashedText, parent_hashes, seed_of
from blockedit.errors import UnusableInput
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.words import Symbols, Words
from blockedit.pruning.exact import NOWHERE, exact_step
from blockedit.pruning.faithful import is_faithful
from blockedit.pruning.levels import content_syndromes, hash_syndromes, to_elements
from blockedit.pruning.windows import contents_differ
from blockedit_spec.capacity.limits import ELEMENT_BYTES, SEEDS
from blockedit_spec.capacity.pruning import Level, Plan, best_plan, levels, shortest, trial_sizes
from blockedit_spec.model import Sizing


def _need(x: Symbols, y: HashedText, level: Level, hashes: Words, lefts: Words) -> int:
    """How many syndromes the exact step needs on this copy."""
    sources = exact_step(y, level, hashes)
    found = np.flatnonzero(sources != NOWHERE)
    if level.last:
        wrong = contents_differ(x, found * level.size, y.data, sources[found], level.size)
    else:
        wrong = y.windows(sources[found], level.size // 2) != lefts[found]
    return level.values - len(found) + 2 * int(np.count_nonzero(wrong))


def _plan_against(
    x: HashedText, copies: Sequence[HashedText], last_size: int, symbol_bits: int
) -> Plan:
    hashes = lefts = x.windows(np.arange(len(x) // last_size) * last_size, last_size)
    counts = []
    for level in reversed(levels(len(x), last_size)):
        needs = [
            _need(x.data, y, level, hashes, lefts) if level.blocks else level.values for y in copies
        ]
        counts.append(min(max(needs), level.values))
        hashes, lefts = parent_hashes(hashes, level.size, x.seed), hashes[::2]
    return Plan(len(x), symbol_bits, last_size, tuple(reversed(counts)))


def _choose_plan(job: Job) -> Plan:
    if job.sizing is not Sizing.AGAINST:
        return best_plan(len(job.x), job.symbol_bits, job.budget, job.sizing)
    seed = seed_of(job.digest(), 0)
    x, *copies = (HashedText(data, seed) for data in (job.x, *job.copies))
    sizes = trial_sizes(len(x), job.symbol_bits)
    return shortest([_plan_against(x, copies, size, job.symbol_bits) for size in sizes])


def sketch(job: Job) -> Sketch | None:
    """The sketch under the first seed that will do, or None if x had better be carried."""
    x, plan = job.x, _choose_plan(job)
    too_long = plan.elements * ELEMENT_BYTES * 8 >= len(x) * job.symbol_bits
    if too_long or not all(plan.in_reach(len(y)) for y in job.copies):
        return None

    def read(start: int, stop: int) -> Symbols:
        return x[start:stop]

    contents = content_syndromes(plan, read)  # first, while the digest is still being computed
    for index in range(SEEDS):
        seed = seed_of(job.digest(), index)
        elements = to_elements([*hash_syndromes(plan, read, seed), contents])
        made = Sketch.of(job.header(plan.parameters(index)), elements)
        if job.sizing is not Sizing.GUARANTEED or is_faithful(plan, x, seed, job.suffix(made)):
            return made
    raise UnusableInput(f"none of the {SEEDS} hash seeds is faithful for this input; use --compact")
