"""The sizes of the `pruning` scheme."""

from collections.abc import Sequence
from dataclasses import dataclass

from blockedit_spec.capacity.limits import COLUMN_BITS, ELEMENT_BYTES, POSITIONS, SEEDS
from blockedit_spec.model import Budget, Header, Sizing

USUAL_COLUMNS = (2, 3, 4, 5, 6, 7, 8)
WIDE_COLUMNS = (16, 32, 64, 128)
"""For strings so long that the usual blocks would outnumber the locators."""

TRIAL_LENGTH = 2**20
"""Up to this length, a sketch against named copies tries every usual block size."""


def homeless_bound(k: int, deleted: int, size: int) -> int:
    """D: how many blocks of this size k edits can leave without a home."""
    return 3 * k + deleted // size


def novel_bound(k: int, inserted: int, size: int) -> int:
    """W: how many disjoint novel windows of this size k edits can make."""
    return 3 * k + inserted // size


def bad_bound(k: int, inserted: int, deleted: int, size: int) -> int:
    """D + 3W: how many values the exact step can leave erased or wrong."""
    return homeless_bound(k, deleted, size) + 3 * novel_bound(k, inserted, size)


def guaranteed_syndromes(k: int, t: int, size: int) -> int:
    """Two for each bad value, if all of t is spent on insertions, and one for the tail."""
    return 2 * bad_bound(k, t, 0, size) + 1


def compact_syndromes(k: int, t: int, size: int) -> int:
    """One for each block without a home, and one for the tail."""
    return homeless_bound(k, t, size) + 1


@dataclass(frozen=True)
class Level:
    """One block size, on a string of `length` symbols."""

    length: int
    size: int
    last: bool

    @property
    def blocks(self) -> int:
        """How many full blocks there are."""
        return self.length // self.size

    @property
    def values(self) -> int:
        """One for each block, and one for a tail: a lone left half, or the last few symbols."""
        least_tail = 1 if self.last else self.size // 2
        return self.blocks + (self.length % self.size >= least_tail)

    def columns(self, symbol_bits: int, column_bits: int = COLUMN_BITS) -> int:
        """How many field elements make up one value."""
        return -(-self.size * symbol_bits // column_bits) if self.last else 1


def levels(length: int, last_size: int) -> tuple[Level, ...]:
    """The levels, from the first block size above the length down to `last_size`."""
    doublings = (length // last_size).bit_length()
    return tuple(Level(length, last_size << i, i == 0) for i in range(doublings, -1, -1))


@dataclass(frozen=True)
class Plan:
    """How many syndromes each level sends for each of its columns, from the top down."""

    length: int
    symbol_bits: int
    last_size: int
    counts: tuple[int, ...]

    @property
    def levels(self) -> tuple[tuple[Level, int], ...]:
        """Each level with its count."""
        return tuple(zip(levels(self.length, self.last_size), self.counts, strict=True))

    @property
    def matched_levels(self) -> tuple[Level, ...]:
        """The levels at which Bob needs his copy. At the others, syndromes fix every value."""
        return tuple(level for level, count in self.levels if count < level.values)

    @property
    def elements(self) -> int:
        """How many field elements the sketch holds."""
        return sum(count * level.columns(self.symbol_bits) for level, count in self.levels)

    def parameters(self, seed_index: int) -> tuple[int, ...]:
        """What the header lists."""
        return (seed_index, self.last_size, *self.counts)

    def in_reach(self, copy_length: int) -> bool:
        """Whether Bob tries at all. The limit keeps a forged header from claiming terabytes."""
        sketch_length = self.elements * ELEMENT_BYTES * 8 // self.symbol_bits
        return self.length <= 8 * (copy_length + sketch_length)


def budget_plan(
    length: int, symbol_bits: int, last_size: int, budget: Budget, sizing: Sizing
) -> Plan:
    """The plan that serves every copy within a budget."""
    formula = compact_syndromes if sizing is Sizing.COMPACT else guaranteed_syndromes
    counts = tuple(
        min(formula(budget.k, budget.t, level.size), level.values)
        for level in levels(length, last_size)
    )
    return Plan(length, symbol_bits, last_size, counts)


def last_sizes(length: int, symbol_bits: int) -> tuple[int, ...]:
    """The last block sizes that a stored sketch may use: those that fill their columns best."""

    def usable(column_counts: Sequence[int]) -> tuple[int, ...]:
        sizes = (columns * COLUMN_BITS // symbol_bits for columns in column_counts)
        return tuple(size for size in sizes if length <= size * POSITIONS)

    return usable(USUAL_COLUMNS) or usable(WIDE_COLUMNS)[:1]


def trial_sizes(length: int, symbol_bits: int) -> tuple[int, ...]:
    """The last block sizes tried against named copies. Each trial reads them once per level."""
    sizes = last_sizes(length, symbol_bits)
    return sizes if length <= TRIAL_LENGTH else sizes[:3][-1:]


def shortest(plans: Sequence[Plan]) -> Plan:
    """The plan with the fewest elements; of equals, the one with the largest blocks."""
    return min(plans, key=lambda plan: (plan.elements, -plan.last_size))


def best_plan(length: int, symbol_bits: int, budget: Budget, sizing: Sizing) -> Plan:
    """The shortest plan for a budget."""
    sizes = last_sizes(length, symbol_bits)
    return shortest([budget_plan(length, symbol_bits, size, budget, sizing) for size in sizes])


def declared_plan(header: Header) -> Plan | None:
    """The plan that a header lists, or None if it breaks the format's rules."""
    if len(header.parameters) < 2:
        return None
    seed_index, last_size, *counts = header.parameters
    if seed_index >= SEEDS or last_size not in last_sizes(header.length, header.symbol_bits):
        return None
    plan = Plan(header.length, header.symbol_bits, last_size, tuple(counts))
    if header.sizing is Sizing.AGAINST:
        complete = len(counts) == len(levels(header.length, last_size))
        valid = complete and all(count <= level.values for level, count in plan.levels)
    else:
        valid = plan == budget_plan(
            header.length, header.symbol_bits, last_size, header.budget, header.sizing
        )
    return plan if valid else None
