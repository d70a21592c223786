"""The sizes of the `matching` scheme (Construction 3.8). Lengths and t count bits."""

from dataclasses import dataclass

from blockedit_spec.capacity.limits import COLUMN_BITS, ELEMENT_BYTES, SEEDS
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.model import Budget, Header

ROUNDS = 3
"""How often Construction 3.6 runs the greedy matching."""


@dataclass(frozen=True)
class Constants:
    """The construction's constants. Checks scale them down; stored sketches never do."""

    blocks: int = 18
    hash_parity: int = 180
    final_parity: int = 90
    widest: int = COLUMN_BITS
    """The most bits in a block of the last level. The paper says O(log n)."""


PRINTED = Constants()


def unit(k: int, t: int, log_n: int) -> int:
    """K = k + t / log n, rounded up."""
    return k + (t + log_n - 1) // log_n


def hash_syndromes(factor: int, unit: int, level: int) -> int:
    """|z[i]|. The distance is one more, so that half as many errors can be corrected."""
    return factor * unit * level


def final_syndromes(factor: int, unit: int, depth: int) -> int:
    """|z_final|. The distance is one more (finding E6)."""
    return factor * unit * depth


@dataclass(frozen=True)
class Level:
    """Level i, which cuts the padded string into l_i `blocks` of b_i = `size` bits."""

    number: int
    size: int
    blocks: int
    sent: int
    """How many elements protect its hashes. If as many as the blocks, they are the hashes."""


@dataclass(frozen=True)
class Plan:
    """The L = `depth` levels for a string of `length` bits, where K = `unit`."""

    length: int
    unit: int
    depth: int
    constants: Constants

    def blocks(self, level: int) -> int:
        """l_i."""
        return self.constants.blocks * self.unit << level

    @property
    def last_size(self) -> int:
        """b_L."""
        return -(-self.length // self.blocks(self.depth))

    @property
    def padding(self) -> int:
        """How many zeros both parties append, so that blocks fill x (finding E7)."""
        return self.blocks(self.depth) * self.last_size - self.length

    def level(self, number: int) -> Level:
        """One level. The first always sends its hashes."""
        blocks = self.blocks(number)
        parity = hash_syndromes(self.constants.hash_parity, self.unit, number)
        sent = blocks if number == 1 else min(parity, blocks)
        return Level(number, self.last_size << self.depth - number, blocks, sent)

    @property
    def levels(self) -> tuple[Level, ...]:
        """Levels 1 to L."""
        return tuple(self.level(number) for number in range(1, self.depth + 1))

    @property
    def final(self) -> int:
        """How many elements protect the contents of the last level's blocks."""
        parity = final_syndromes(self.constants.final_parity, self.unit, self.depth)
        return min(parity, self.blocks(self.depth))

    @property
    def elements(self) -> int:
        """How many field elements the sketch holds."""
        return sum(level.sent for level in self.levels) + self.final

    @property
    def worthwhile(self) -> bool:
        """Whether the elements take fewer bits than x, and so cannot determine it alone."""
        return self.elements * ELEMENT_BYTES * 8 < self.length


def plan_for(length: int, budget: Budget, constants: Constants = PRINTED) -> Plan | None:
    """The plan with the fewest levels, or None if even its blocks have under log n bits."""
    units, depth = max(unit(budget.k, budget.t, log(length)), 1), 1
    while (constants.blocks * units << depth) * constants.widest < length:
        depth += 1
    plan = Plan(length, units, depth, constants)
    return plan if plan.last_size >= log(length) else None


def stored_plan(header: Header, constants: Constants = PRINTED) -> Plan | None:
    """The plan for a header's length and budget, or None if x had better be carried."""
    bits, budget = header.symbol_bits, header.budget
    plan = plan_for(header.length * bits, Budget(budget.k, budget.t * bits), constants)
    return plan if plan is not None and plan.worthwhile else None


def element_count(header: Header) -> int | None:
    """How many elements follow the header, whose one parameter is the seed's place in line."""
    plan = stored_plan(header)
    if plan is None or len(header.parameters) != 1 or header.parameters[0] >= SEEDS:
        return None
    return plan.elements
