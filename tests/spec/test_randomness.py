"""Binary fields and the generators, against FLINT and against their definitions."""

from fractions import Fraction
from itertools import product

import pytest
from flint import nmod_poly

from blockedit_spec.randomness.binary_field import BinaryField, is_irreducible, least_irreducible
from blockedit_spec.randomness.generators import AlmostIndependent, Powering, small_bias
from blockedit_spec.randomness.measures import advantage, bias, dependence, uniform


def polynomial(f):
    return nmod_poly([f >> i & 1 for i in range(f.bit_length())], 2)


def flint_finds_irreducible(f):
    return [power for _, power in polynomial(f).factor()[1]] == [1]


def test_irreducibility_agrees_with_flint():
    assert all(is_irreducible(f) == flint_finds_irreducible(f) for f in range(1, 1 << 10))


@pytest.mark.parametrize("degree", [1, 2, 8, 33, 64, 130])
def test_the_modulus_is_the_least_irreducible(degree):
    modulus = least_irreducible(degree)
    assert list(filter(flint_finds_irreducible, range(1 << degree, modulus + 1))) == [modulus]


def test_products_are_those_of_aes():
    assert BinaryField(8).multiply(0x57, 0x83) == 0xC1  # FIPS 197, Section 4.2


def test_products_agree_with_flint():
    field = BinaryField(5)
    for a, b in product(range(field.size), repeat=2):
        expected = polynomial(a) * polynomial(b) % polynomial(field.modulus)
        assert polynomial(field.multiply(a, b)) == expected


def test_single_bits_and_sums_agree_with_the_stream():
    generator = Powering(BinaryField(4))
    for seed in range(1 << generator.seed_bits):
        stream = generator.stream(seed, 20)
        assert stream == tuple(generator.bit(seed, index) for index in range(20))
        assert generator.sum_of(seed, 0b100101) == stream[0] ^ stream[2] ^ stream[5]


def test_a_huge_index_wraps_around_the_multiplicative_group():
    generator = Powering(BinaryField(20))
    far = (generator.field.size - 1) * 10**100
    bits = tuple(generator.bit(0xABCDE12345, far + index) for index in range(24))
    assert bits == generator.stream(0xABCDE12345, 24)


def test_only_the_composed_generator_has_a_short_seed_for_exponentially_many_bits():
    length, epsilon = 2**128, Fraction(1, 256)
    generator = AlmostIndependent(length, 4, epsilon)
    assert (generator.seed_bits, small_bias(length, epsilon).seed_bits) == (32, 272)
    assert {generator.bit(0x9E3779B9, length - 3**i) for i in range(16)} == {0, 1}


def test_measures_on_a_pairwise_independent_generator():
    outputs = [(a, b, a ^ b) for a, b in uniform(2)]
    assert (dependence(outputs, 2), dependence(outputs, 3)) == (0, Fraction(1, 8))
    assert (bias(outputs, (0, 2)), bias(outputs, (0, 1, 2))) == (0, 1)
    assert advantage(outputs, lambda u: sum(u) % 2 == 0) == Fraction(1, 2)
    assert advantage(outputs, lambda u: u[0] == u[1]) == 0
