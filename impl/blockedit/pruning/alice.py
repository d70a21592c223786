"""Alice's side: choose a plan and a seed, and compute the syndromes."""

from blockedit.algebra.hashing.blocks import seed_of
from blockedit.errors import UnusableInput
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.words import Symbols
from blockedit.pruning.against import plan_against
from blockedit.pruning.faithful import is_faithful
from blockedit.pruning.levels import content_syndromes, hash_syndromes, to_body
from blockedit_spec.capacity.limits import ELEMENT_BYTES, SEEDS
from blockedit_spec.capacity.pruning import Plan, best_plan
from blockedit_spec.model import Sizing


def _choose_plan(job: Job) -> Plan:
    if job.sizing is not Sizing.AGAINST:
        return best_plan(len(job.x), job.symbol_bits, job.budget, job.sizing)
    return plan_against(job, seed_of(job.digest(), 0))


def _will_do(job: Job, plan: Plan, seed: int, made: Sketch) -> bool:
    return job.sizing is not Sizing.GUARANTEED or is_faithful(plan, job.x, seed, job.suffix(made))


def sketch(job: Job) -> Sketch | None:
    """The sketch under the first seed that will do, or None if x had better be carried."""
    x, plan = job.x, _choose_plan(job)
    too_long = plan.elements * ELEMENT_BYTES * 8 >= len(x) * job.symbol_bits
    if too_long or not all(plan.in_reach(len(y)) for y in job.copies):
        job.vet(0, len(x))
        return None

    def read(start: int, stop: int) -> Symbols:
        return x[start:stop]

    def vetted(start: int, stop: int) -> Symbols:
        job.vet(start, stop)
        return x[start:stop]

    contents = content_syndromes(plan, vetted)  # first, while the digest is still being computed
    for index in range(SEEDS):
        seed = seed_of(job.digest(), index)
        body = to_body([*hash_syndromes(plan, read, seed), contents])
        made = Sketch(job.header(plan.parameters(index)), body)
        if _will_do(job, plan, seed, made):
            return made
    raise UnusableInput(f"none of the {SEEDS} hash seeds is faithful for this input; use --compact")
