"""The stand-ins behave like Python's own values, and each transcribed model like its code."""

import operator
from itertools import product
from random import Random

import numpy as np
import pytest
import z3

from blockedit.algebra.hashing.scanning import BlockTable
from blockedit.machine.jit import kernel
from blockedit.machine.words import below, high_product
from blockedit_proofs.solvers.arguments import edits, field, matching, packets, parsing, sizes
from blockedit_proofs.solvers.arguments.landmarks import SYMBOL_BITS, Terrain
from blockedit_proofs.solvers.symbolic import words
from blockedit_proofs.solvers.symbolic.numbers import Number, greatest, least, numbers
from blockedit_proofs.solvers.symbolic.rebinding import rebound
from blockedit_proofs.solvers.symbolic.strings import String
from blockedit_proofs.solvers.symbolic.truth import Truth, every_path
from blockedit_proofs.solvers.symbolic.words import WORD, Bits, Residue
from blockedit_spec.algebra.reed_solomon import syndromes_needed
from blockedit_spec.capacity import code
from blockedit_spec.capacity.limits import MAX_PAPER_BITS, PRIME
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.matching import PRINTED, Plan
from blockedit_spec.capacity.parsing import budget_plan, shape_for, window_size
from blockedit_spec.code.framing import Packet
from blockedit_spec.code.packets import received_rows
from blockedit_spec.edits import apply_edit, in_range
from blockedit_spec.matching.matchings import is_matching, overlap_degree
from blockedit_spec.model import Budget, Delete, Insert, Move
from blockedit_spec.parsing.landmarks import landmarks, reduce_symbol

EDGES = (0, 1, 2**32 - 1, 2**32, 2**63, PRIME - 1, PRIME, WORD - 1, 0x9E3779B97F4A7C15)
COMPARISONS = ("lt", "le", "gt", "ge", "eq", "ne")


def number(known):
    return Number(z3.IntVal(known))


def bits(known, width=64):
    return Bits(z3.BitVecVal(known, width))


def value(unknown):
    term = z3.simplify(unknown.term)
    if isinstance(unknown, Truth):
        assert z3.is_true(term) or z3.is_false(term)
        return z3.is_true(term)
    return term.as_long()


@pytest.mark.parametrize("name", ["add", "sub", "mul", "floordiv", *COMPARISONS])
def test_numbers_compute_like_ints(name):
    operation = getattr(operator, name)
    for a, b in product((-7, -2, 0, 3, 7), (-7, -2, 3)):
        mixtures = [(number(a), number(b)), (number(a), b), (a, number(b))]
        assert [value(operation(*pair)) for pair in mixtures] == [operation(a, b)] * 3


def test_remainders_shifts_extremes_and_counted_conditions():
    for a, b in product((-7, 0, 7), (-2, 3)):
        got = (number(a) % b, number(a) << 3, least(number(a), b), greatest(a, number(b)))
        assert tuple(map(value, got)) == (a % b, a << 3, min(a, b), max(a, b))
        assert value(number(a) + (number(a) < b)) == a + (a < b)


@pytest.mark.parametrize("name", ["add", "sub", "mul", "and_", "or_", "xor", *COMPARISONS])
def test_bit_vectors_are_unsigned_words(name):
    operation = getattr(operator, name)
    for a, b in product(EDGES, repeat=2):
        assert value(operation(bits(a), np.uint64(b))) == operation(a, b) % WORD


def test_shifts_of_bit_vectors():
    for a in EDGES:
        got = (
            bits(a) >> 32,
            bits(a) << 32,
            bits(a).bit_length(),
            bits(a).widened() + bits(a).widened(),
        )
        assert tuple(map(value, got)) == (a >> 32, (a << 32) % WORD, a.bit_length(), 2 * a)


def test_residues_wrap_like_words():
    expressions = [
        lambda a, b, wrap: wrap(a + b) >> 32,
        lambda a, b, wrap: wrap(a - b) >> 32,
        lambda a, b, wrap: wrap(a * b) >> 32,
        lambda a, b, wrap: wrap((a >> 32) * (b & 2**32 - 1) + a) >> 1,
        lambda a, b, wrap: wrap(a << 32) | (b & 2**32 - 1),
    ]
    for a, b, expression in product(EDGES, EDGES, expressions):
        got = expression(Residue(number(a)), Residue(number(b)), lambda word: word)
        assert value(got.word.lift) == expression(a, b, lambda exact: exact % WORD)
    with pytest.raises(TypeError, match="low bits"):
        Residue(number(5)) & 4


@kernel
def primitives(results, a, b) -> None:
    results[0], results[1] = below(a, b), high_product(a, b)


def test_the_primitives_are_modelled_as_compiled():
    results = np.zeros(2, np.uint64)
    for a, b in product(EDGES, repeat=2):
        primitives(results, np.uint64(a), np.uint64(b))
        high = words.high_product(Residue(number(a)), Residue(number(b)))
        assert results.tolist() == [value(words.below(bits(a), bits(b))), value(high.lift)]


def test_the_weight_is_split_as_in_the_table():
    for seed in (2, PRIME - 1, EDGES[-1]):
        weight, high, low = BlockTable(np.ones(1, np.uint64), 7, seed).weights.tolist()
        assert (weight, high * WORD + low) == (pow(seed, 7, PRIME), field.weight_fraction(weight))


def test_every_path_is_taken_and_no_branch_goes_unnoticed():
    def branching(a, b):
        if a < 0 or not b:
            return a + 100
        return max(a, b) if 1 <= a <= 2 else min(a, b) - 100

    for a, b in product(range(-1, 4), repeat=2):
        assert value(every_path(branching, number(a), number(b))) == branching(a, b)
    with pytest.raises(TypeError, match="every_path"):
        branching(*numbers("a b"))


def test_rebinding_reaches_callees_and_leaves_the_module_alone():
    before = code.stored_shape(100, Budget(1, 0), 1)
    assert rebound(code, divided_up=lambda *_: 77).stored_shape(100, Budget(1, 0), 1).rows == 77
    assert code.stored_shape(100, Budget(1, 0), 1) == before


def test_symbols_reduce_on_bit_vectors_as_on_ints():
    assert window_size(MAX_PAPER_BITS) <= SYMBOL_BITS
    random = Random(0)
    for place in (0, 1, 31, 63, 64, SYMBOL_BITS - 1, SYMBOL_BITS):
        a = random.getrandbits(SYMBOL_BITS)
        b = (a ^ 1 << place) % 2**SYMBOL_BITS
        got = every_path(reduce_symbol, bits(a, SYMBOL_BITS), bits(b, SYMBOL_BITS))
        assert value(got) == reduce_symbol(a, b)


def test_the_terrain_has_the_landmarks_of_the_spec():
    for a in (a for length in range(8) for a in product(range(3), repeat=length)):
        terrain = Terrain(lambda i, a=a: a[i] if 0 <= i < len(a) else 9, len(a))
        assert tuple(filter(terrain.landmark, range(-1, len(a) + 1))) == landmarks(a)


def test_unknown_strings_are_edited_like_tuples():
    x, places = (0, 1, 2, 3), range(5)
    pairs = [
        (Insert(at, (50, 51)), Insert(number(at), String(number(2), lambda i: i + 50)))
        for at in places
    ]
    for kind, count in ((Delete, 2), (Move, 3)):
        fields = product(places, repeat=count)
        pairs += [(kind(*each), kind(*map(number, each))) for each in fields]
    for edit, unknown in pairs:
        if in_range(edit, len(x)):
            y = edits.edited(unknown, String(number(len(x)), lambda i: i))
            assert tuple(value(y.at(number(i))) for i in range(value(y.length))) == apply_edit(
                edit, x
            )


def test_matches_exclude_each_other_as_in_the_spec():
    matches = list(product(range(2), range(6)))
    for one, other, size in product(matches, matches, (1, 2, 3)):
        fits = (
            is_matching((one, other), [0] * 2, [0] * 6) and overlap_degree((one, other), size) == 1
        )
        assert matching.rules_out(one, other, size) is not fits


def test_the_sum_for_matching_is_the_plan_without_caps():
    class Roomy(Plan):
        def blocks(self, level):
            return super().blocks(level) if level == 1 else 10**9

    for units, depth in product((1, 2, 7), range(1, 20)):
        uncapped = sizes.uncapped_elements(units, depth)
        assert Plan(1, units, depth, PRINTED).elements <= uncapped
        assert depth == 1 or Roomy(1, units, depth, PRINTED).elements == uncapped


def test_no_length_needs_more_than_the_next_power_of_two():
    random = Random(0)
    for log, budget in product(parsing.LOGS, (Budget(1, 0), Budget(9, 5000))):
        top = parsing.uncapped_plan(shape_for(1 << log), budget)
        for length in ((1 << log - 1) + 1, random.randint(1 << log - 1, 1 << log) | 1, 1 << log):
            plan = budget_plan(shape_for(length), budget)
            assert (ceil_log(length), plan.shape.sizes) == (log, top.shape.sizes)
            assert plan.elements <= top.elements


def test_an_index_costs_what_the_decoder_makes_of_it():
    shape = code.Shape(1, 1)
    for lost, forged in product((0, 1), range(4)):
        offered = [Packet(shape, 0, (row,)) for row in range(lost, forged + 1)]
        needed = syndromes_needed(received_rows(shape, offered), [(0,)])
        assert value(packets.index_cost(number(lost), number(forged))) == needed
