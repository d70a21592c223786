"""What Section 2 claims about edits, generators and codes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, product
from math import comb

from blockedit_spec.algebra.field import Field
from blockedit_spec.algebra.reed_solomon import correct, syndromes
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.distance import edit_distance, longest_common_subsequence
from blockedit_spec.edits import apply_edit
from blockedit_spec.model import Move
from blockedit_spec.randomness.generators import AlmostIndependent, Powering
from blockedit_spec.randomness.measures import Outputs, bias, deviation
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols
from blockedit_spec.transposition import Transposition, as_move, transpose, transpositions

Distance = Callable[[Symbols, Symbols], int]
Transposer = Callable[[Transposition, Symbols], Symbols]
OutputBit = Callable[[AlmostIndependent, int, int], int]
Decoder = Callable[[Field, Sequence[int | None], Sequence[int]], tuple[int, ...] | None]


@dataclass(frozen=True)
class Pair:
    """Two strings."""

    x: Symbols
    y: Symbols


@dataclass(frozen=True)
class Single:
    """One string."""

    x: Symbols


@dataclass(frozen=True)
class Probe:
    """Some output bits of the generator of Theorem 2.6."""

    generator: AlmostIndependent
    indices: tuple[int, ...]


@dataclass(frozen=True)
class PoweringProbe:
    """Some output bits of the powering generator."""

    generator: Powering
    indices: tuple[int, ...]


@dataclass(frozen=True)
class Received:
    """Alice's values, how many syndromes she sends, and Bob's values, where None is erased."""

    field: Field
    sent: tuple[int, ...]
    count: int
    received: tuple[int | None, ...]

    @property
    def erasures(self) -> int:
        """How many values Bob lacks."""
        return self.received.count(None)

    @property
    def errors(self) -> int:
        """How many values Bob has wrong."""
        return sum(got not in (None, v) for got, v in zip(self.received, self.sent, strict=True))


def any_pair(case: Pair) -> bool:
    """There is no hypothesis."""
    return True


def not_empty(case: Single) -> bool:
    """The string has a symbol. The empty one has no transposition at all."""
    return len(case.x) >= 1


def indices_in_range(case: Probe) -> bool:
    """n ≥ 2, 0 < ε ≤ 1/2, and there are 1 to κ indices, each below n."""
    generator = case.generator
    return (
        generator.length >= 2
        and 0 < generator.epsilon <= Fraction(1, 2)
        and 1 <= len(case.indices) <= generator.kappa
        and all(0 <= index < generator.length for index in case.indices)
    )


def indices_are_distinct(case: Probe) -> bool:
    """n ≥ 2, 0 < ε ≤ 1/2, and there are 1 to κ distinct indices, each below n."""
    return indices_in_range(case) and len(set(case.indices)) == len(case.indices)


def sum_is_not_empty(case: PoweringProbe) -> bool:
    """There is an index, and none is negative or comes twice."""
    return 1 <= len(case.indices) == len(set(case.indices)) and min(case.indices) >= 0


def within_reach(case: Received) -> bool:
    """The values lie in a prime field, at distinct locators; 2·errors + erasures ≤ syndromes."""
    return (
        case.field.has_locators
        and len(case.received) == len(case.sent) <= case.field.positions
        and all(0 <= (value or 0) < case.field.prime for value in case.sent + case.received)
        and 2 * case.errors + case.erasures <= case.count
    )


def output_bit(generator: AlmostIndependent, seed: int, index: int) -> int:
    """The bit at this index, from a seed below 2^generator.seed_bits."""
    return generator.bit(seed, index)


@lru_cache(maxsize=64)
def under_every_seed(bit: OutputBit, generator: AlmostIndependent, index: int) -> Symbols:
    """One output bit, seed by seed."""
    return tuple(bit(generator, seed, index) for seed in range(1 << generator.seed_bits))


def observed(case: Probe, bit: OutputBit) -> Outputs:
    """The probed bits, seed by seed."""
    return tuple(
        zip(*(under_every_seed(bit, case.generator, i) for i in case.indices), strict=True)
    )


@statement("definition-2.2", given=any_pair)
def distance_is_what_is_not_common(case: Pair, subject: Distance = edit_distance) -> Verdict:
    """ED(x, y) = |x| + |y| − 2·LCS(x, y)."""
    common = len(longest_common_subsequence(case.x, case.y))
    uncommon = len(case.x) + len(case.y) - 2 * common
    return (Fact("ED agrees with LCS", subject(case.x, case.y) == uncommon),)


@statement("definition-2.3", given=not_empty)
def transpositions_are_moves(case: Single, subject: Transposer = transpose) -> Verdict:
    """The (i, j, l)-transpositions reach the same strings as exchanges of neighbouring ranges."""
    x = case.x
    results = {step: subject(step, x) for step in transpositions(len(x))}
    moved = {apply_edit(Move(*cuts), x) for cuts in combinations(range(len(x) + 1), 3)}
    return (
        Fact("each is its move", all(apply_edit(as_move(s), x) == y for s, y in results.items())),
        Fact("every move is one", moved <= set(results.values())),
    )


@statement("theorem-2.6", given=indices_are_distinct)
def bits_are_almost_independent(case: Probe, subject: OutputBit = output_bit) -> Verdict:
    """From a seed of at most 2·log(κ⌈log n⌉/ε) bits, any κ of n bits are within ε of uniform."""
    generator, outputs, probed = case.generator, observed(case, subject), range(len(case.indices))
    most_seeds = (generator.kappa * log(generator.length) / generator.epsilon) ** 2
    return (
        Bound("bias of the sum", bias(outputs, probed), generator.epsilon),
        Bound("deviation of a pattern", deviation(outputs, probed), generator.epsilon),
        Bound("seeds", len(outputs), most_seeds),
    )


@statement("theorem-2.6-powering", given=sum_is_not_empty)
def powering_has_small_bias(case: PoweringProbe) -> Verdict:
    """Powering over GF(2^m) gives each non-empty sum of its first n bits a bias ≤ (n − 1)/2^m."""
    generator, length = case.generator, max(case.indices) + 1
    outputs = [generator.stream(seed, length) for seed in range(1 << generator.seed_bits)]
    return (Bound("bias of the sum", bias(outputs, case.indices), generator.bias(length)),)


@statement("theorem-2.8", given=within_reach)
def syndromes_correct(case: Received, subject: Decoder = correct) -> Verdict:
    """r syndromes correct any e errors and f erasures with 2e + f ≤ r."""
    result = subject(case.field, case.received, syndromes(case.field, case.sent, case.count))
    return (Fact("the result is what was sent", result == case.sent),)


@statement("theorem-2.8-census", given=within_reach)
def only_what_is_in_reach_decodes(case: Received, subject: Decoder = correct) -> Verdict:
    """Of all pʳ lists of syndromes, exactly as many decode as there are words within reach."""
    field, prime, known = case.field, case.field.prime, len(case.received) - case.erasures
    results = {
        sent: result
        for sent in product(range(prime), repeat=case.count)
        if (result := subject(field, case.received, sent)) is not None
    }
    radius = (case.count - case.erasures) // 2
    words = prime**case.erasures * sum(comb(known, e) * (prime - 1) ** e for e in range(radius + 1))
    return (
        Fact("the binomial count decodes", len(results) == words),
        Fact(
            "each result has its syndromes and is within reach",
            all(
                syndromes(field, result, case.count) == sent
                and within_reach(Received(field, result, case.count, case.received))
                for sent, result in results.items()
            ),
        ),
    )
