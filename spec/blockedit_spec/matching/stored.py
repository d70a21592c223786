"""`matching` as it is stored: the polynomial hash, under one seed for all levels."""

from dataclasses import replace

from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.matching import PRINTED, Constants, stored_plan
from blockedit_spec.container import Sketch
from blockedit_spec.matching import protocol
from blockedit_spec.matching.hashing import first_collision_free
from blockedit_spec.model import Header
from blockedit_spec.strings import Symbols


def sketch(header: Header, bits: Symbols, constants: Constants = PRINTED) -> Sketch | None:
    """The sketch under the first collision-free seed, or None if x had better be carried."""
    plan = stored_plan(header, constants)
    if plan is None:
        return None
    hashes = [seeded_hash(GOLDILOCKS, header.digest, index) for index in range(SEEDS)]
    sizes = tuple(level.size for level in plan.levels)
    index = first_collision_free(hashes, protocol.with_padding(plan, bits), sizes)
    if index is None:
        return None
    return Sketch(replace(header, parameters=(index,)), protocol.sketch(plan, hashes[index], bits))


def recover(stored: Sketch, y_bits: Symbols, constants: Constants = PRINTED) -> Symbols | None:
    """Bob's result, before he checks its digest."""
    header = stored.header
    plan = stored_plan(header, constants)
    assert plan is not None
    h = seeded_hash(GOLDILOCKS, header.digest, header.parameters[0])
    return protocol.recover(plan, h, stored.elements, y_bits)
