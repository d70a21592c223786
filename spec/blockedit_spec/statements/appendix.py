"""What Appendix A claims: how short sketches and codes can be, and that they can be so short."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from math import perm

from blockedit_spec.appendix.balls import ball, is_code
from blockedit_spec.appendix.colouring import Colouring, colouring, recover
from blockedit_spec.appendix.counting import counter, first_places, suspects, tamperings
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.lower_bound import (
    colouring_bits,
    least_redundancy_bits,
    least_sketch_bits,
    monotonous_bits,
    spendings,
    variety,
)
from blockedit_spec.edits import apply, within
from blockedit_spec.model import Budget
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols

Colourer = Callable[[int, Budget], Colouring]
LowerBound = Callable[[int, Budget, int], int]


@dataclass(frozen=True)
class Problem:
    """A length and a budget, both in symbols."""

    length: int
    budget: Budget
    symbol_bits: int = 1

    @property
    def scale(self) -> int:
        """k⌈log n⌉ + t."""
        return self.budget.k * log(self.length) + self.budget.t


@dataclass(frozen=True)
class Tampered:
    """Bit strings of one length, and what the paper's adversary does to each."""

    words: tuple[Symbols, ...]
    size: int
    moves: int
    tail: int

    @property
    def budget(self) -> Budget:
        """What it costs."""
        return Budget(self.moves + 2 * (self.tail > 0), 2 * self.tail)

    def distinct(self, word: Symbols) -> int:
        """How many different blocks lie before the tail."""
        return len(first_places(word[: len(word) - self.tail], self.size))

    def results(self, word: Symbols) -> set[Symbols]:
        """What the adversary can make of a word."""
        return {apply(s, word) for s in tamperings(word, self.size, self.moves, self.tail)}


@dataclass(frozen=True)
class Shape:
    """Words of `blocks` blocks of `size` bits and `rest` more bits, and a number of blocks."""

    blocks: int
    size: int
    rest: int
    distinct: int


def nothing_negative(case: Problem) -> bool:
    """No size is negative, and a symbol has a bit."""
    return min(case.length, case.budget.k, case.budget.t) >= 0 and case.symbol_bits >= 1


def of_bits(case: Problem) -> bool:
    """No size is negative, and the symbols are bits."""
    return nothing_negative(case) and case.symbol_bits == 1


def sketch_range(case: Problem) -> bool:
    """The symbols are bits, n ≥ 16, 1 ≤ k ≤ n/⌈log n⌉ and t < n/2."""
    n, k, t = case.length, case.budget.k, case.budget.t
    return of_bits(case) and n >= 16 and 1 <= k <= n // log(n) and 2 * t < n


def code_range(case: Problem) -> bool:
    """The symbols are bits, n ≥ 2¹⁴, 1 ≤ k ≤ n/(64⌈log n⌉) and t < n/100."""
    n, k, t = case.length, case.budget.k, case.budget.t
    return of_bits(case) and n >= 2**14 and 1 <= k <= n // (64 * log(n)) and 100 * t < n


def can_be_tampered_with(case: Tampered) -> bool:
    """There are words, all of one length that holds the tail, and blocks are not empty."""
    return (
        len({len(word) for word in case.words}) == 1
        and 0 <= case.tail <= len(case.words[0])
        and case.size >= 1
        and case.moves >= 0
    )


def corrects_the_tampering(case: Tampered) -> bool:
    """The words can be tampered with, and they are a code for what that costs."""
    return can_be_tampered_with(case) and is_code(case.words, case.budget)


def has_blocks(case: Shape) -> bool:
    """No size is negative, and blocks are not empty."""
    return min(case.blocks, case.size, case.distinct) >= 1 and case.rest >= 0


@statement("theorem-a.1", given=sketch_range)
def sketches_are_long(case: Problem) -> Verdict:
    """For 1 ≤ k ≤ n/log n and t < n/2, every protocol has a sketch of (k log n + t)/4 bits."""
    return (Bound("k log n + t", case.scale, 4 * least_sketch_bits(case.length, case.budget)),)


@statement("theorem-a.1-tampering", given=can_be_tampered_with)
def tamperings_differ(case: Tampered) -> Verdict:
    """Overwriting s bits and carrying j of a different blocks to the front gives 2ˢ·a!/(a − j)!
    strings, within the budget."""
    scripts = (s for w in case.words for s in tamperings(w, case.size, case.moves, case.tail))
    counts = {w: 2**case.tail * perm(case.distinct(w), case.moves) for w in case.words}
    return (
        Fact("the budget suffices", all(within(script, case.budget) for script in scripts)),
        Fact("the count is exact", all(len(case.results(w)) == n for w, n in counts.items())),
    )


@statement("theorem-a.1-suspects", given=nothing_negative)
def many_strings_become_one(case: Problem, subject: LowerBound = least_sketch_bits) -> Verdict:
    """Some y is within the budget of 2^`least_sketch_bits` different strings of length n."""
    n, width = case.length, case.symbol_bits
    families = []
    for deleted, moves in spendings(case.budget, n):
        y = counter(n - deleted, width)
        scripts = suspects(n, width, deleted, moves)
        strings = {apply(script, y) for script in scripts if within(script, case.budget)}
        families.append(sum(len(x) == n for x in strings))
    return (Bound("strings claimed", 2 ** subject(n, case.budget, width), max(families)),)


@statement("theorem-a.2", given=code_range)
def codes_are_long(case: Problem) -> Verdict:
    """For 1 ≤ k ≤ n/(64 log n) and t < n/100, every code adds (k log n + t)/6 bits."""
    n = case.length
    distinct, size = variety(n)
    monotonous = monotonous_bits(2 * n // size, size, distinct, rest=size - 1 + n // 4)
    return (
        Bound("log of the words with few different blocks", monotonous, n - 1),
        Bound("k log n + t", case.scale, 6 * least_redundancy_bits(n, case.budget)),
    )


@statement("theorem-a.2-monotony", given=has_blocks)
def few_words_are_monotonous(case: Shape) -> Verdict:
    """Few words have fewer than a different blocks: at most 2^`monotonous_bits`."""
    cut = case.blocks * case.size
    words = product((0, 1), repeat=cut + case.rest)
    found = sum(len(first_places(word[:cut], case.size)) < case.distinct for word in words)
    limit = monotonous_bits(case.blocks, case.size, case.distinct, case.rest)
    return (Bound("words with few different blocks", found, 2**limit),)


@statement("theorem-a.2-packing", given=corrects_the_tampering)
def tamperings_pack(case: Tampered) -> Verdict:
    """The tamperings of all codewords of length n' are different, so there are at most 2^n'."""
    counted = sum(2**case.tail * perm(case.distinct(word), case.moves) for word in case.words)
    made = {result for word in case.words for result in case.results(word)}
    return (
        Fact("no string is made twice", len(made) == counted),
        Bound("tamperings", counted, 2 ** len(case.words[0])),
    )


@statement("theorem-a.3", given=of_bits)
def colours_are_sketches(case: Problem, subject: Colourer = colouring) -> Verdict:
    """A colour of 6k⌈log(n + t + 1)⌉ + t bits lets Bob recover x from any y within the budget."""
    n, budget = case.length, case.budget
    colours, strings = subject(n, budget), tuple(product((0, 1), repeat=n))
    bits = max(colours[x] for x in strings).bit_length()
    recovered = (
        recover(colours, n, budget, colours[x], y) == x for x in strings for y in ball(x, budget)
    )
    return (
        Fact("Bob's result is x", all(recovered)),
        Bound("sketch bits", bits, colouring_bits(n, budget)),
        Bound("bits that Theorem A.1 demands", least_sketch_bits(n, budget), bits),
    )
