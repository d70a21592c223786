"""The verdicts and the hypotheses of Section 2, on worked cases."""

from fractions import Fraction

from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS, Field, is_prime, locator
from blockedit_spec.randomness.binary_field import BinaryField
from blockedit_spec.randomness.generators import AlmostIndependent, Powering
from blockedit_spec.statements import preliminaries
from blockedit_spec.statements.preliminaries import Pair, PoweringProbe, Probe, Received, Single
from stating import bits, check_edges, failures, verdict


def test_distance_and_transpositions():
    pair, single = Pair(bits("0110"), bits("101")), Single((0, 1, 2))
    assert verdict(preliminaries, "definition-2.2", pair) == [("ED agrees with LCS", True)]
    assert verdict(preliminaries, "definition-2.3", single) == [
        ("each is its move", True),
        ("every move is one", True),
    ]
    assert len(failures(preliminaries, "definition-2.3", single, lambda step, x: x)) == 2
    check_edges(preliminaries.not_empty, Single((0,)), outside=[dict(x=())])


def test_the_generator_of_theorem_2_6():
    def generator(length=4, epsilon=Fraction(1, 2)):
        return AlmostIndependent(length, 2, epsilon)

    assert [generator().column(i) for i in range(4)] == [0b001, 0b011, 0b101, 0b111]
    # Bits 0 and 1 sum to ⟨a, b⟩ over GF(4), which is fair unless a = 0.
    probe = Probe(generator(), (0, 1))
    assert verdict(preliminaries, "theorem-2.6", probe) == [
        ("bias of the sum", Fraction(1, 4), Fraction(1, 2)),
        ("deviation of a pattern", Fraction(1, 8), Fraction(1, 2)),
        ("seeds", 16, 64),
    ]
    check_edges(
        preliminaries.indices_are_distinct,
        probe,
        inside=[dict(indices=(3,)), dict(generator=generator(2))],
        outside=[
            *(dict(indices=indices) for indices in [(), (0, 0), (0, 1, 2), (4,), (-1,)]),
            *(dict(generator=generator(epsilon=e)) for e in (0, Fraction(2, 3))),
            dict(generator=generator(1), indices=(0,)),
        ],
    )


def test_powering_is_biased_by_the_roots_of_the_sum():
    probe = PoweringProbe(Powering(BinaryField(2)), (0, 1, 2))  # 1 + z + z² has two roots
    half = Fraction(1, 2)
    assert verdict(preliminaries, "theorem-2.6-powering", probe) == [
        ("bias of the sum", half, half)
    ]
    outside = [dict(indices=indices) for indices in [(), (1, 1), (-1,)]]
    check_edges(preliminaries.sum_is_not_empty, probe, [dict(indices=(0,))], outside)


def test_the_reach_of_syndromes():
    case = Received(SMALL_FIELDS[0], (0, 16, 3, 4), 3, (5, None, 3, 4))
    assert verdict(preliminaries, "theorem-2.8", case) == [("the result is what was sent", True)]
    full = dict(sent=(1,) * 16, received=(1,) * 16)
    check_edges(
        preliminaries.within_reach,
        case,
        inside=[full],
        outside=[
            dict(count=2),
            dict(field=Field(17, 4)),
            dict(field=Field(9, 2), sent=(1, 2), received=(1, None)),
            dict(received=(0, 16, 3)),
            dict(received=(17, 16, 3, 4)),
            dict(received=(-1, 16, 3, 4)),
            dict(sent=(1,) * 17, received=(1,) * 17),
        ],
    )


def test_a_field_has_locators_just_if_it_is_prime_and_they_differ():
    primes = [n for n in range(2, 2000) if all(n % d for d in range(2, n))]
    assert list(filter(is_prime, range(-2, 2000))) == primes
    assert not is_prime(149_491 * 747_451 * 34_233_211)  # it passes every base up to 31
    assert GOLDILOCKS.has_locators
    for field in (Field(prime, g) for prime in primes[:15] for g in range(1, prime)):
        locators = {locator(field, position) for position in range(field.positions)}
        assert field.has_locators == (len(locators) == field.positions)


def test_the_census_of_syndromes():
    for received in ((1, 2, 3), (1, None, 3)):
        case = Received(SMALL_FIELDS[0], (1, 2, 3), 2, received)
        assert verdict(preliminaries, "theorem-2.8-census", case) == [
            ("the binomial count decodes", True),
            ("each result has its syndromes and is within reach", True),
        ]
    assert len(failures(preliminaries, "theorem-2.8-census", case, lambda *_: (1, 2, 3))) == 2
