"""What Section 3 claims of its tools: collision-free hashes and greedy matchings."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import comb

from blockedit_spec.algebra.field import Field, is_prime
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.matching.hashing import (
    GeneratedHash,
    find_hash,
    is_collision_free,
    table_generator,
)
from blockedit_spec.matching.matchings import (
    Matcher,
    greedy_matching,
    is_matching,
    overlap_degree,
    three_rounds,
)
from blockedit_spec.matching.oracle import maximum_matching
from blockedit_spec.operations import counted
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols, blocks, number, windows

HashSearch = Callable[[Symbols, int], GeneratedHash | None]


@dataclass(frozen=True)
class Windowed:
    """A bit string, and the size of its windows."""

    x: Symbols
    size: int


@dataclass(frozen=True)
class OverField(Windowed):
    """A bit string, the size of its windows, and the field of the polynomial hash."""

    field: Field


@dataclass(frozen=True)
class Pair:
    """Two bit strings and a block size. A window's hash is its number modulo `modulus`."""

    x: Symbols
    y: Symbols
    size: int
    modulus: int

    def hashes(self) -> tuple[list[int], list[int]]:
        """The hash of each block of x, and of each window of y."""
        return (
            [number(block) % self.modulus for block in blocks(self.x, self.size)],
            [number(window) % self.modulus for window in windows(self.y, self.size)],
        )


def has_windows(case: Windowed) -> bool:
    """x consists of bits, and 1 ≤ size ≤ n."""
    return set(case.x) <= {0, 1} and 1 <= case.size <= len(case.x)


def has_windows_in_a_field(case: OverField) -> bool:
    """x has windows of this size, and the modulus is prime."""
    return has_windows(case) and is_prime(case.field.prime)


def has_blocks(case: Pair) -> bool:
    """Both strings consist of bits, and each is at least one block long."""
    strings = (Windowed(case.x, case.size), Windowed(case.y, case.size))
    return case.modulus >= 1 and all(map(has_windows, strings))


@statement("theorem-3.2", given=has_windows)
def a_hash_is_found(case: Windowed, subject: HashSearch = find_hash) -> Verdict:
    """The search finds a collision-free hash to 3 log n bits. Its seed has 20 log n bits at most,
    and one value takes 1000·n·log³ n operations at most."""
    h, log_n = subject(case.x, case.size), log(len(case.x))
    if h is None:
        return (Fact("a seed is found", False),)
    distinct = set(windows(case.x, case.size))
    _, operations = counted(lambda: h(case.x[: case.size]))
    return (
        Fact(
            "different windows have different hashes", len(set(map(h, distinct))) == len(distinct)
        ),
        Bound("bits of a hash", h.bits, 3 * log_n),
        Bound("bits of the seed", table_generator(h.size, h.bits).seed_bits, 20 * log_n),
        Bound("operations for one value", operations, 1000 * len(case.x) * log_n**3),
    )


@statement("theorem-3.2-polynomial", given=has_windows_in_a_field)
def few_seeds_collide(case: OverField) -> Verdict:
    """The polynomial hash is collision free under all seeds but b − 1 for each pair of different
    windows of b bits. So a field of n³ elements has a good seed."""
    hashes = (Hash(case.field, seed) for seed in range(case.field.prime))
    bad = sum(not is_collision_free(h, case.x, case.size) for h in hashes)
    pairs = comb(len(set(windows(case.x, case.size))), 2)
    return (Bound("seeds with a collision", bad, pairs * (case.size - 1)),)


def approximates(case: Pair, matcher: Matcher, share: Fraction, degree: int) -> Verdict:
    """The matcher gives a matching of this degree, with this share of the optimum."""
    matches = tuple((block, start) for block, start in matcher(*case.hashes(), case.size))
    optimum = len(maximum_matching(*case.hashes(), case.size))
    return (
        Fact("the result is a matching", is_matching(matches, *case.hashes())),
        Bound("overlap degree", overlap_degree(matches, case.size), degree),
        Bound(f"{share} of the optimum", share * optimum, len(matches)),
    )


@statement("lemma-3.5", given=has_blocks)
def greedy_gets_a_third(case: Pair, subject: Matcher = greedy_matching) -> Verdict:
    """The greedy matching is non-overlapping, and has at least 1/3 of the optimum's matches."""
    return approximates(case, subject, Fraction(1, 3), 1)


@statement("lemma-3.7", given=has_blocks)
def three_rounds_get_two_thirds(case: Pair, subject: Matcher = three_rounds) -> Verdict:
    """Three rounds give a matching of degree 3, with at least 19/27 > 2/3 of the matches of the
    best non-overlapping one."""
    return approximates(case, subject, Fraction(19, 27), 3)
