"""Alice's side."""

from dataclasses import replace

from blockedit.exchange import paper
from blockedit.formats.sketch import Sketch, stored_size
from blockedit.job import Job
from blockedit.pruning import alice
from blockedit.strings import packed
from blockedit_spec.capacity.headers import carried_bytes
from blockedit_spec.model import Scheme


def make_sketch(job: Job) -> Sketch:
    """Alice's message. It carries x whole where the scheme's sketch would be longer than x."""
    if job.scheme is Scheme.PRUNING:
        made = alice.sketch(job)
    else:
        job.vet(0, len(job.x))
        made = paper.sketch(job)
    whole = replace(job.header(), scheme=Scheme.WHOLE)
    if made is None or stored_size(made) > carried_bytes(whole):
        return Sketch(whole, carried=packed(job.x, job.symbol_bits))
    return made
