"""The publisher's and the reader's sides, over any field."""

from collections.abc import Sequence
from dataclasses import dataclass

from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import Row, correct_rows, syndromes
from blockedit_spec.capacity.pruning import Plan
from blockedit_spec.pruning.protocol import Step, contents, halves
from blockedit_spec.pruning.step import exact_step
from blockedit_spec.pruning.values import Reader
from blockedit_spec.strings import Symbols, joined

Index = Sequence[Sequence[Row]]
"""For each level from the top down, its syndromes. Each has an element for every column."""


@dataclass(frozen=True)
class Pulled:
    """What a reader got from the index, and how many values it lacked at each level it reached."""

    string: Symbols | None
    lacks: tuple[int, ...]


def index_of(plan: Plan, h: Hash, x: Symbols) -> Index:
    """The publisher: each level's syndromes, whoever may read them."""
    index = []
    for level, count in plan.levels:
        rows = Reader(h, level, plan.symbol_bits).block_rows(x)
        columns = [syndromes(h.field, column, count) for column in zip(*rows, strict=True)]
        index.append(tuple(zip(*columns, strict=True)))
    return tuple(index)


def descend(plan: Plan, h: Hash, index: Index, y: Symbols, step: Step = exact_step) -> Pulled:
    """The reader: at each level, count the values that y lacks, and read so many syndromes.

    It gets no string if a level has too few, and must then turn to the frames.
    """
    hashes: tuple[int, ...] = ()
    lacks: tuple[int, ...] = ()
    for (level, count), hosted in zip(plan.levels, index, strict=True):
        reader = Reader(h, level, plan.symbol_bits)
        guess = step(reader, hashes, y)
        lacks += (guess.count(None),)
        read = joined(tuple(zip(*hosted[: lacks[-1]], strict=True)))
        rows = correct_rows(h.field, guess, read, reader.columns) if lacks[-1] <= count else None
        if rows is None:
            return Pulled(None, lacks)
        if level.last:
            return Pulled(contents(reader, rows), lacks)
        hashes = halves(reader, hashes, rows)
    raise AssertionError("every plan has a last level")
