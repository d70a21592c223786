"""The generator of the vectors. An ID, once released, keeps its meaning."""

from collections.abc import Callable, Iterable

from blockedit_proofs.conformance.cases import (
    algebra,
    codewords,
    container,
    edits,
    levels,
    packets,
    paper,
    published,
    sketches,
)
from blockedit_proofs.conformance.vector import Vector

GENERATORS: tuple[Callable[[], Iterable[Vector]], ...] = (
    edits.vectors,
    *(algebra.field, algebra.hashes, algebra.seeds, algebra.syndromes, algebra.columns),
    *(levels.plans, levels.faithfulness, levels.steps, container.vectors, sketches.vectors),
    *(paper.matchings, paper.matching, paper.reductions, paper.partitions, paper.parsing),
    *(packets.masks, packets.packets, codewords.vectors, published.vectors),
)


def generated() -> list[Vector]:
    """Every vector, made afresh by the spec."""
    return [vector for generator in GENERATORS for vector in generator()]
