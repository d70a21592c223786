"""Spec and implementation agree on each stage of `parsing`, and on its bytes."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blockedit
from blockedit.parsing import partition, protocol, reconciliation, stage_one, stage_two
from blockedit_proofs.inputs.distinct import distinct_bits, hostile_scripts, small_shapes
from blockedit_proofs.inputs.scripts import long_strings, noise, short_strings
from blockedit_spec import exchange
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.parsing import Plan, Shape, budget_plan
from blockedit_spec.container import write_sketch
from blockedit_spec.edits import apply, cost
from blockedit_spec.model import Budget, Move, Scheme
from blockedit_spec.parsing import landmarks
from blockedit_spec.parsing import partition as spec_partition
from blockedit_spec.parsing import protocol as spec_protocol
from blockedit_spec.parsing import reconciliation as spec_reconciliation
from blockedit_spec.parsing import stage_one as spec_one
from blockedit_spec.parsing import stage_two as spec_two
from blockedit_spec.strings import packed, to_bits

SEED = 0x9E3779B97F4A7C15
HASH = Hash(GOLDILOCKS, SEED)
WIDTHS = st.sampled_from([1, 2, 5, 12, 69])


def array(bits):
    return np.array(bits, np.uint8)


def spelt(symbols, width):
    return array(to_bits(symbols, width)), np.arange(len(symbols), dtype=np.int32) * width, width


def draft_of(bits):
    return tuple(None if bit == stage_one.BLANK else bit for bit in bits.tolist())


def rows_of(rows):
    return None if rows is None else set(map(tuple, rows.tolist()))


@given(st.data(), WIDTHS)
def test_alphabet_reduction_agrees(data, width):
    a = data.draw(short_strings(2**width, 0, 30))
    reduced = partition.reduce_alphabet(*spelt(a, width), np.arange(len(a)) == 0)
    assert tuple(reduced) == landmarks.reduce_alphabet(a)


@settings(max_examples=200)
@given(st.data(), WIDTHS, st.integers(1, 40))
def test_partition_agrees(data, width, threshold):
    x = data.draw(short_strings(2**width, 0, 30) | long_strings(2 ** min(width, 40), 0, 400))
    starts = partition.partition(threshold, *spelt(x, width))
    assert (*starts, len(x)) == spec_partition.partition(threshold, x)


@settings(max_examples=40)
@given(st.data(), st.integers(0, 14), st.sampled_from([SEED, 1]))
def test_reconciliation_agrees_even_when_keys_collide_or_the_code_is_overrun(data, count, seed):
    sets = st.sets(st.tuples(st.integers(1, 4), st.integers(0, 3)), max_size=5)
    v, own, h = data.draw(sets), data.draw(sets), Hash(GOLDILOCKS, seed)
    v_rows, own_rows = (np.array([*rows], np.uint64).reshape(-1, 2) for rows in (v, own))
    sent = reconciliation.set_syndromes(v_rows, seed, count)
    assert tuple(sent.T.ravel()) == spec_reconciliation.set_syndromes(h, v, 2, count)
    found = spec_reconciliation.reconcile(h, own, 2, sent.T.ravel().tolist())
    assert rows_of(reconciliation.reconcile(own_rows, seed, sent)) == found
    if spec_reconciliation.separates(h, v) and 2 * len(v ^ own) <= count:
        assert found == v


@settings(max_examples=50)
@given(small_shapes(100, 1500), long_strings(2, 0, 1500))
def test_the_set_of_any_string_agrees(shape, y):
    rows = stage_one.Blocks.of(shape, array(y)).rows(shape)
    assert rows_of(rows) == spec_one.to_rows(shape, spec_one.triples(shape, y))


@given(st.data(), st.integers(1, 6), st.integers(1, 3), long_strings(2, 0, 200))
def test_matching_agrees(data, window, doublings, y):
    size = window << doublings
    shape = Shape(data.draw(st.integers(1, 120)), window, 2, size)
    blocks = shape.blocks(size)
    prefixes = [data.draw(short_strings(2, window, window)) for _ in range(blocks)]
    matches = stage_two.match(shape, size, array(prefixes), stage_two.Text.of(array(y)))
    expected = spec_two.match(shape, size, prefixes, y)
    assert tuple(None if m == stage_two.UNMATCHED else m for m in matches) == expected
    draft = stage_two.evaluate(shape, size, array(prefixes), matches, array(y))
    assert draft_of(draft) == spec_two.evaluate(shape, size, prefixes, expected, y)


def test_every_draft_of_both_stages_agrees():
    lengths = []

    @settings(max_examples=25)
    @given(st.data(), small_shapes(600, 2500), st.sampled_from(["starved", "wide", "plain"]))
    def agree(data, shape, kind):
        starved, wide = kind == "starved", kind == "wide"
        shape = replace(shape, window=69, top=276) if wide else shape
        x = distinct_bits(data.draw(st.integers(0, 99)), shape.length, shape.window)
        script = data.draw(hostile_scripts(x, 2, 100))
        plan = budget_plan(shape, cost(script))
        plan = Plan(shape, 16, (6,) * len(plan.counts)) if starved else plan
        y, elements = apply(script, x), spec_protocol.sketch(plan, HASH, x)
        v = stage_one.Blocks.of(shape, array(x)).rows(shape)
        stored = protocol.elements_of(plan, SEED, v, array(x))
        assert tuple(stored.tolist()) == elements
        drafts = list(map(draft_of, protocol.trace(plan, SEED, stored, array(y))))
        assert drafts == list(spec_protocol.trace(plan, HASH, elements, y))
        assert starved or drafts[-1] == x
        lengths.append(len(drafts) - len(plan.counts))

    agree()
    assert 1 in lengths
    assert min(lengths) < 1


def both_sketches(x, budget, symbol_bits):
    stored = packed(x, symbol_bits)
    source = stored if symbol_bits == 8 else blockedit.Bits(stored, len(x))
    made = exchange.sketch(x, budget, symbol_bits=symbol_bits, scheme=Scheme.PARSING)
    assert blockedit.sketch(source, k=budget.k, t=budget.t, scheme="parsing") == write_sketch(made)
    return made


def test_sketch_bytes_agree():
    schemes = []

    @settings(max_examples=20)
    @given(st.integers(0, 999), st.integers(0, 12_000), st.integers(0, 9), st.sampled_from([1, 8]))
    def agree(seed, bits, t, symbol_bits):
        x = noise(seed, (bits + 2000 * (seed % 3)) // symbol_bits, 2**symbol_bits)
        if len(x) * symbol_bits > 500 or len(x) == 0:
            schemes.append(both_sketches(x, Budget(0, t), symbol_bits).header.scheme)

    agree()
    assert schemes.count(Scheme.PARSING) >= len(schemes) // 3
    assert Scheme.WHOLE in schemes


@pytest.mark.parametrize(("length", "symbol_bits"), [(50_003, 1), (6500, 8)])
def test_sketch_bytes_agree_under_a_real_budget(length, symbol_bits):
    x = noise(1, length, 2**symbol_bits)
    made = both_sketches(x, Budget(1, 16), symbol_bits)
    assert made.header.scheme is Scheme.PARSING
    assert exchange.recover(made, apply((Move(1000, 3001, 6002),), x)) == x
