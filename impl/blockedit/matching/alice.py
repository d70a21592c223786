"""Alice's side: find a collision-free seed, and protect each level's hashes and the contents."""

import numpy as np

from blockedit.algebra.hashing.blocks import block_hashes, parent_hashes, seed_of
from blockedit.algebra.reed_solomon.columns import read_rows
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.words import Symbols, Words
from blockedit.matching.collisions import is_collision_free
from blockedit.matching.levels import redundancy, with_padding
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.matching import PRINTED, Constants, Plan, stored_plan


def elements(plan: Plan, seed: int, x: Symbols) -> Words:
    """v[1], then z[2] to z[L], then z_final, of the padded x."""
    contents = read_rows(x, np.arange(0, len(x), plan.last_size), plan.last_size, 1)[:, 0]
    rising = [redundancy(contents, plan.final)]
    hashes = block_hashes(x, plan.last_size, seed)
    for level in reversed(plan.levels):
        rising.append(redundancy(hashes, level.sent))
        hashes = parent_hashes(hashes, level.size, seed)
    return np.concatenate(rising[::-1])


def sketch(job: Job, bits: Symbols, constants: Constants = PRINTED) -> Sketch | None:
    """The sketch under the first collision-free seed, or None if x had better be carried."""
    plan = stored_plan(job.header(), constants)
    if plan is None:
        return None
    x = with_padding(plan, bits)
    for index in range(SEEDS):
        seed = seed_of(job.digest(), index)
        if is_collision_free(x, seed, plan.last_size, plan.depth):
            return Sketch.of(job.header((index,)), elements(plan, seed, x))
    return None
