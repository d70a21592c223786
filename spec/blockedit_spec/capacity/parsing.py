"""The sizes of the `parsing` scheme. Lengths and t count bits. docs/parsing.md derives them.

Edits leave x and y as the same intact stretches in two orders. Between the stretches lie *gaps*,
and the symbols in the gaps are *loose*: deleted from x, or inserted into y. Each step of Stage I
keeps the number of gaps, and the formulas follow what becomes of the loose symbols.
"""

from dataclasses import dataclass

from blockedit_spec.capacity.limits import COLUMN_BITS, ELEMENT_BYTES, SEEDS
from blockedit_spec.capacity.logarithms import ceil_log, log
from blockedit_spec.capacity.pruning import bad_bound
from blockedit_spec.model import Budget, Header


def window_size(length: int) -> int:
    """B = 3⌈log n⌉, and at least 3 (Construction 4.10)."""
    return 3 * log(length)


def reduced_alphabet(width: int) -> int:
    """How many symbols are left after two alphabet reductions of `width`-bit symbols."""
    return 2 * ceil_log(2 * width)


def longest_block(threshold: int, alphabet: int) -> int:
    """Lemma 4.8: up to `alphabet` + 1 unfinished children, and one more node on each side."""
    return (alphabet + 3) * (threshold - 1)


def left_context(threshold: int, levels: int) -> int:
    """How many symbols on its left decide a cut: four nodes per level, and the node it ends."""
    return 4 + (4 * levels - 3) * (threshold - 1)


def right_context(threshold: int, levels: int) -> int:
    """How many symbols on its right decide a cut: three nodes per level."""
    return 3 + (3 * levels - 3) * (threshold - 1)


def gap_bound(k: int) -> int:
    """How many gaps k edits can open."""
    return 3 * k


def starts_within(intervals: int, total: int, spacing: int) -> int:
    """How many points, `spacing` or more apart, fit into intervals of this total length."""
    return (total + intervals * (spacing - 1)) // spacing


def blocks_touched(intervals: int, total: int, size: int) -> int:
    """How many aligned blocks of this size meet intervals of this total length."""
    return total // size + 2 * intervals


def unmatched_bound(k: int, inserted: int, deleted: int, size: int) -> int:
    """How many blocks one matching of Stage II can leave blank or wrong. One is the tail."""
    return bad_bound(k, inserted, deleted, size) + 1


@dataclass(frozen=True)
class Cutter:
    """Partition, with a threshold of at least 2, on symbols of `width` bits."""

    threshold: int
    width: int

    @property
    def levels(self) -> int:
        """How often it can group nodes (Lemma 4.7)."""
        return ceil_log(self.threshold)

    @property
    def longest(self) -> int:
        """The longest block of a 1-distinct string."""
        return longest_block(self.threshold, reduced_alphabet(self.width))

    @property
    def left(self) -> int:
        """A cut in front of position p depends on no symbol before p − left."""
        return left_context(self.threshold, self.levels)

    @property
    def right(self) -> int:
        """A cut in front of position p depends on no symbol from p + right on."""
        return right_context(self.threshold, self.levels)

    def loose_labels(self, gaps: int, loose: int) -> int:
        """Lemma 4.9: how many blocks start in a gap, or have one in their context."""
        return starts_within(gaps, loose + gaps * (self.left + self.right - 1), self.threshold)


@dataclass(frozen=True)
class Shape:
    """The parameters that both sides derive from n. Contracts scale them down."""

    length: int
    window: int
    """B, which is also the first threshold T."""
    second_threshold: int
    """T′."""
    top: int
    """The first block size of Stage II: B times a power of two."""

    @property
    def cutters(self) -> tuple[Cutter, Cutter]:
        """The two partitions of Stage I."""
        return Cutter(self.window, self.window), Cutter(self.second_threshold, self.window)

    @property
    def length_bits(self) -> int:
        """How many bits of a triple hold the block's length."""
        return self.length.bit_length()

    @property
    def triple_columns(self) -> int:
        """How many field elements hold one triple of V."""
        return -(-(self.length_bits + 2 * self.window) // COLUMN_BITS)

    @property
    def prefix_columns(self) -> int:
        """How many field elements hold one B-prefix."""
        return -(-self.window // COLUMN_BITS)

    @property
    def sizes(self) -> tuple[int, ...]:
        """The block sizes of Stage II, from the top down to B."""
        return tuple(self.top >> i for i in range((self.top // self.window).bit_length()))

    def blocks(self, size: int) -> int:
        """How many blocks of this size cover x. The last may be short."""
        return -(-self.length // size)

    @property
    def shortest(self) -> int:
        """T·T′: the least distance between two block starts, in any string."""
        return self.window * self.second_threshold

    @property
    def longest(self) -> int:
        """The longest block of a B-distinct string. The last takes B − 1 more bits."""
        first, second = self.cutters
        return first.longest * second.longest + self.window - 1

    def lost_triples(self, gaps: int, loose: int) -> int:
        """How many triples of one string the other lacks: the loose ones, and one before a gap."""
        first, second = self.cutters
        windows = loose + gaps * (self.window - 1)
        return second.loose_labels(gaps, first.loose_labels(gaps, windows)) + gaps

    def difference_bound(self, budget: Budget) -> int:
        """Lemma 4.12: |V Δ V′|, from the gaps of x and those of y."""
        return self.lost_triples(2 * gap_bound(budget.k), budget.t)

    def forged_bound(self, k: int, inserted: int) -> int:
        """How many blocks of y have a prefix that is not intact. Each can spoil one block of x."""
        gaps = gap_bound(k)
        return starts_within(gaps, inserted + gaps * (self.window - 1), self.shortest)

    def bad_top_bound(self, k: int, inserted: int, deleted: int) -> int:
        """Theorem 4.13: the top blocks near a gap of x, and those that a forged block spoils."""
        first, second = self.cutters
        gaps, overhang, longest = gap_bound(k), self.window - 1, self.longest
        labels = second.left + second.right + 2
        reach = overhang + first.left + first.right + labels * first.longest + 2 * longest
        near = blocks_touched(gaps, deleted + gaps * reach, self.top)
        return near + self.forged_bound(k, inserted) * blocks_touched(1, longest, self.top)


def printed_top(length: int) -> int:
    """T″ = T·T′·(log log n)²·log log log n, with every logarithm rounded up."""
    window, loglog = window_size(length), ceil_log(ceil_log(length))
    return window * ceil_log(window) * loglog**2 * ceil_log(loglog)


def shape_for(length: int) -> Shape:
    """The paper's parameters. Stage II starts at the least B·2ʲ that reaches T″."""
    window = window_size(length)
    doublings = ceil_log(-(-printed_top(length) // window))
    return Shape(length, window, ceil_log(window), window << doublings)


@dataclass(frozen=True)
class Plan:
    """How many syndromes each code sends for each of its columns."""

    shape: Shape
    set_count: int
    """For V."""
    counts: tuple[int, ...]
    """For the B-prefixes at each block size, from the top down."""

    @property
    def levels(self) -> tuple[tuple[int, int], ...]:
        """Each block size with its count."""
        return tuple(zip(self.shape.sizes, self.counts, strict=True))

    @property
    def set_elements(self) -> int:
        """How many field elements Stage I sends."""
        return self.set_count * self.shape.triple_columns

    @property
    def elements(self) -> int:
        """How many field elements the sketch holds."""
        return self.set_elements + sum(self.counts) * self.shape.prefix_columns

    @property
    def worthwhile(self) -> bool:
        """Whether x has a window, and the elements are shorter than x."""
        shape = self.shape
        return shape.window <= shape.length and self.elements * ELEMENT_BYTES * 8 < shape.length


def budget_plan(shape: Shape, budget: Budget) -> Plan:
    """Two syndromes for each value that can be wrong, and never more than one for each value.

    A bad block spoils one prefix of the next level: its left half has the prefix Bob knows.
    """
    k, t = budget.k, budget.t
    bad = [shape.bad_top_bound(k, t, t), *(unmatched_bound(k, t, 0, b) for b in shape.sizes[:-1])]
    counts = (min(2 * e, shape.blocks(b)) for e, b in zip(bad, shape.sizes, strict=True))
    return Plan(shape, 2 * shape.difference_bound(budget), tuple(counts))


def header_plan(header: Header) -> Plan:
    """The plan for a header's length and budget, both read as bits."""
    bits, budget = header.symbol_bits, header.budget
    return budget_plan(shape_for(header.length * bits), Budget(budget.k, budget.t * bits))


def element_count(header: Header) -> int | None:
    """How many field elements follow the header, whose one parameter is the index of the seed."""
    plan = header_plan(header)
    valid = len(header.parameters) == 1 and header.parameters[0] < SEEDS and plan.worthwhile
    return plan.elements if valid else None
