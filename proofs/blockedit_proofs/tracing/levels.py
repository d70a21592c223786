"""For each scheme, what Bob holds as each level's syndromes arrive."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity import matching, parsing, pruning
from blockedit_spec.matching import protocol as section_3
from blockedit_spec.matching.hashing import WindowHash
from blockedit_spec.matching.matchings import Matcher, three_rounds
from blockedit_spec.parsing.stage_one import Draft, parse, triples
from blockedit_spec.parsing.stage_two import prefix_rows
from blockedit_spec.pruning.step import exact_step
from blockedit_spec.pruning.values import Reader
from blockedit_spec.strings import Symbols, blocks


class Fate(StrEnum):
    """What Bob's copy told him about a block."""

    FOUND = "found"
    MISSING = "missing"
    WRONG = "wrong"


@dataclass(frozen=True)
class Level:
    """One code of a protocol. `sent` and `needed` count the syndromes of one column."""

    name: str
    starts: Sequence[int]
    """Where each block starts in x."""
    fates: tuple[Fate, ...]
    sent: int
    needed: int

    def count(self, fate: Fate) -> int:
        """How many blocks met this fate."""
        return self.fates.count(fate)


def _coded(
    name: str, size: int, guess: Sequence[object], truth: Sequence[object], sent: int
) -> Level:
    """An erasure needs one syndrome and an error two, but one for each block always suffices."""
    fates = tuple(
        Fate.MISSING if held is None else Fate.FOUND if held == value else Fate.WRONG
        for held, value in zip(guess, truth, strict=True)
    )
    needed = min(fates.count(Fate.MISSING) + 2 * fates.count(Fate.WRONG), len(fates))
    return Level(name, range(0, size * len(fates), size), fates, sent, needed)


def of_pruning(plan: pruning.Plan, h: Hash, x: Symbols, y: Symbols) -> list[Level]:
    """The exact step's guess at each level. A tail counts as a block, and is always missing."""
    found = []
    for level, count in plan.levels:
        reader = Reader(h, level, plan.symbol_bits)
        guess = exact_step(reader, reader.block_hashes(x), y)
        found.append(_coded(f"b = {level.size}", level.size, guess, reader.block_rows(x), count))
    return [level for level in found if level.fates]


def of_matching(
    plan: matching.Plan, h: WindowHash, x: Symbols, y: Symbols, matcher: Matcher = three_rounds
) -> list[Level]:
    """The hashes of the blocks that Bob inherits at each level, and at the end their contents."""
    found, steps = [], section_3.trace(plan, h, x, y, matcher)
    for step in steps:
        size, guess = step.level.size, [block and h(block) for block in step.before]
        found.append(_coded(f"b = {size}", size, guess, step.hashes, step.level.sent))
    truth = blocks(section_3.with_padding(plan, x), plan.last_size)
    return [*found, _coded("contents", plan.last_size, steps[-1].after, truth, plan.final)]


def of_parsing(plan: parsing.Plan, x: Symbols, y: Symbols, drafts: Sequence[Draft]) -> list[Level]:
    """Which of Alice's triples Bob has, and then the prefixes in each of his drafts."""
    shape = plan.shape
    ours, theirs = triples(shape, x), set(triples(shape, y))
    fates = tuple(Fate.FOUND if triple in theirs else Fate.MISSING for triple in ours)
    needed = 2 * len(theirs ^ set(ours))
    return [Level("Stage I", parse(shape, x)[:-1], fates, plan.set_count, needed)] + [
        _coded(f"b = {b}", b, prefix_rows(shape, b, draft), prefix_rows(shape, b, x), count)
        for (b, count), draft in zip(plan.levels, drafts, strict=False)
    ]
