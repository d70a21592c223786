"""Cases for Section 2."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, product

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, Twin, about, measuring, one_too_tight
from blockedit_proofs.inputs.scripts import all_strings, noise, short_strings
from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS, Field
from blockedit_spec.algebra.reed_solomon import correct
from blockedit_spec.randomness.binary_field import BinaryField
from blockedit_spec.randomness.generators import AlmostIndependent, Powering
from blockedit_spec.randomness.measures import bias
from blockedit_spec.statements import preliminaries as claims
from blockedit_spec.statements.preliminaries import Pair, PoweringProbe, Probe, Received, Single
from blockedit_spec.strings import Symbols
from blockedit_spec.transposition import Transposition, transpose

F5, F17 = Field(5, 2), SMALL_FIELDS[0]
HALF = Fraction(1, 2)


def strings_up_to(longest: int) -> list[Symbols]:
    """Every bit string of at most this length."""
    return [x for length in range(longest + 1) for x in all_strings(length)]


def index_sets(length: int, most: int) -> Iterator[tuple[int, ...]]:
    """Every set of 1 to `most` indices below `length`."""
    return (s for size in range(1, most + 1) for s in combinations(range(length), size))


def indices(length: int, most: int) -> st.SearchStrategy[tuple[int, ...]]:
    """1 to `most` indices below `length`."""
    return st.lists(st.integers(0, length - 1), min_size=1, max_size=most, unique=True).map(tuple)


@st.composite
def probes(draw: st.DrawFn) -> Probe:
    """Generators with at most 1,024 seeds, since every seed is run."""
    length, kappa = draw(st.integers(2, 256)), draw(st.integers(1, 5))
    generator = AlmostIndependent(length, kappa, Fraction(1, draw(st.integers(2, 8))))
    if generator.seed_bits > 10:
        generator = replace(generator, epsilon=HALF)
    return Probe(generator, draw(indices(length, kappa)))


def every_probe() -> Iterator[Probe]:
    """Each generator has fewer seed bits than output bits."""
    for length, kappa, epsilon in ((16, 3, HALF**2), (10, 4, HALF)):
        generator = AlmostIndependent(length, kappa, epsilon)
        yield from (Probe(generator, chosen) for chosen in index_sets(length, kappa))


def every_sum() -> Iterator[PoweringProbe]:
    """Every sum on which the bound is below 1."""
    for field in map(BinaryField, (1, 2, 3)):
        yield from (PoweringProbe(Powering(field), s) for s in index_sets(field.size, field.size))


@st.composite
def damaged(draw: st.DrawFn, fields: Sequence[Field], most: int) -> Received:
    """Errors and erasures, with as many syndromes as they need or one more, up to `most`."""
    field = draw(st.sampled_from(fields))
    sent = draw(short_strings(field.prime, 1, min(field.positions, 40)))
    received: list[int | None] = list(sent)
    needed = 0
    for position in draw(st.lists(st.integers(0, len(sent) - 1), unique=True, max_size=most // 2)):
        shift = draw(st.none() | st.integers(1, field.prime - 1))
        received[position] = None if shift is None else (sent[position] + shift) % field.prime
        needed += 1 if shift is None else 2
    return Received(field, sent, min(most, needed + draw(st.integers(0, 1))), tuple(received))


def every_received() -> Iterator[Received]:
    """The code is linear, so one message stands for all."""
    for count, received in product(range(5), product((None, *range(5)), repeat=4)):
        yield Received(F5, (1, 4, 0, 2), count, received)


def every_erasure_count() -> Iterator[Received]:
    """A word with its first few values erased."""
    for field, most in ((F5, 4), (F17, 2)):
        sent = noise(0, field.positions, field.prime)
        for count in range(most + 1):
            for erased in range(count + 1):
                yield Received(field, sent, count, (None,) * erased + sent[erased:])


def by_position(x: Symbols, y: Symbols) -> int:
    """A distance that never shifts one string against the other."""
    return len(x) + len(y) - 2 * sum(a == b for a, b in zip(x, y, strict=False))


def after_the_removal(step: Transposition, x: Symbols) -> Symbols:
    """A transposition that counts j in the string without the block."""
    return transpose(replace(step, j=step.j + step.length * (step.j >= step.i)), x)


@cache
def without_cubes(generator: AlmostIndependent, seed: int, index: int) -> int:
    """Columns (1, i), of which four can sum to zero."""
    return generator.source.sum_of(seed, 2 * index + 1)


def bias_without_powers(case: PoweringProbe) -> Fraction:
    """The bias of a generator that repeats its seed."""
    width = case.generator.seed_bits
    outputs = [tuple(seed >> i % width & 1 for i in case.indices) for seed in range(1 << width)]
    return bias(outputs, range(len(case.indices)))


def erasures_as_errors(
    field: Field, received: Sequence[int | None], sent: Sequence[int]
) -> tuple[int, ...] | None:
    """A decoder that guesses 0 for what is erased."""
    return correct(field, [value or 0 for value in received], sent)


def never_gives_up(
    field: Field, received: Sequence[int | None], sent: Sequence[int]
) -> tuple[int, ...] | None:
    """A decoder that hands back what it got when it cannot correct it."""
    return correct(field, received, sent) or tuple(value or 0 for value in received)


CONTRACTS = (
    Contract(
        claims.distance_is_what_is_not_common,
        st.builds(Pair, short_strings(3, 0, 10), short_strings(3, 0, 10)),
        (Twin("no shifts", about(claims.distance_is_what_is_not_common, by_position)),),
        exhaustive=Exhaustive(
            "every pair of bit strings of up to 5 bits",
            lambda: (Pair(x, y) for x, y in product(strings_up_to(5), repeat=2)),
        ),
    ),
    Contract(
        claims.transpositions_are_moves,
        st.builds(Single, short_strings(4, 1, 12)),
        (Twin("j counts what is left", about(claims.transpositions_are_moves, after_the_removal)),),
        samples=30,
        exhaustive=Exhaustive(
            "every transposition and move of up to 14 distinct symbols",
            lambda: (Single(tuple(range(length))) for length in range(1, 15)),
        ),
    ),
    Contract(
        claims.bits_are_almost_independent,
        probes(),
        (Twin("columns lack the cubes", about(claims.bits_are_almost_independent, without_cubes)),),
        samples=20,
        exhaustive=Exhaustive(
            "every seed and set of indices, for (n, κ, ε) = (16, 3, 1/4) and (10, 4, 1/2)",
            every_probe,
        ),
        tight=lambda: [Probe(AlmostIndependent(2**16, 3, HALF), (0, 12345, 2**16 - 1))],
        occasions={
            "the seed is shorter than the output": lambda case: (
                case.generator.seed_bits < case.generator.length
            ),
            "the seed is shorter than an index": lambda case: (
                case.generator.seed_bits < case.generator.indices.degree
            ),
        },
        gaps="Every seed is run, so ε is at least 1/8. The time per bit is not counted.",
    ),
    Contract(
        claims.powering_has_small_bias,
        st.builds(PoweringProbe, st.just(Powering(BinaryField(4))), indices(16, 16)),
        (
            one_too_tight(claims.powering_has_small_bias, "bias of the sum"),
            Twin(
                "the seed is repeated",
                measuring(claims.powering_has_small_bias, "bias of the sum", bias_without_powers),
            ),
        ),
        samples=40,
        exhaustive=Exhaustive("m ≤ 3; every seed, and every sum of the first 2^m bits", every_sum),
        attained=("bias of the sum",),
    ),
    Contract(
        claims.syndromes_correct,
        damaged((*SMALL_FIELDS, GOLDILOCKS), 24),
        (Twin("erasures cost two", about(claims.syndromes_correct, erasures_as_errors)),),
        samples=200,
        exhaustive=Exhaustive(
            "p = 5; one message of 4 values, up to 4 syndromes, every received word", every_received
        ),
        occasions={
            "errors and erasures use every syndrome": lambda case: (
                min(case.errors, case.erasures) > 0
                and 2 * case.errors + case.erasures == case.count < len(case.sent)
            )
        },
        gaps="Reed–Solomon replaces the algebraic-geometry code, so the field is at least as large"
        " as the message is long. The redundancy arrives intact, as it does in a sketch.",
    ),
    Contract(
        claims.only_what_is_in_reach_decodes,
        damaged((F5, F17), 2),
        (Twin("never gives up", about(claims.only_what_is_in_reach_decodes, never_gives_up)),),
        samples=20,
        exhaustive=Exhaustive(
            "every number of erasures and list of syndromes: p = 5 with r ≤ 4, p = 17 with r ≤ 2",
            every_erasure_count,
        ),
        tight=lambda: [Received(F17, (3,) * 8, 3, (None,) + (3,) * 7)],
    ),
)
