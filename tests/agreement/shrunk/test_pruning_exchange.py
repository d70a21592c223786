"""`pruning` from end to end: each kind of content under each kind of damage."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

import blockedit
from agreement.shrunk import inputs
from agreement.shrunk.inputs import CONTENTS, array, content
from blockedit import patchwork
from blockedit.algebra.hashing.windows import HashedText
from blockedit.formats.sketch import read_sketch
from blockedit.pruning import bob, exact
from blockedit_spec import exchange
from blockedit_spec.capacity.pruning import declared_plan
from blockedit_spec.container import write_sketch
from blockedit_spec.model import Budget, Scheme, Sizing
from blockedit_spec.strings import packed

pytestmark = pytest.mark.usefixtures("small_seeds")


def stored(x, bits):
    return x if bits == 8 else blockedit.Bits(packed(tuple(x), 1), len(x))


def descents(sketch, y):
    """What the optimistic descent makes of the copy, and what the exact one does."""
    made = read_sketch(memoryview(sketch))
    plan = declared_plan(made.header)
    text = HashedText(array(y), inputs.SMALL_SEED + made.header.parameters[0])
    sent = bob._by_level(plan, made.elements)
    for layers in (
        bob.descend_optimistically(plan, sent, text, made.header.budget.t),
        bob.descend_exactly(plan, sent, text),
    ):
        yield layers and np.concatenate(list(patchwork.strips(layers, plan.length))).tobytes()


def by_spec(x, budget, bits=8, sizing=Sizing.GUARANTEED, copies=()):
    copies = [tuple(y) for y in copies]
    return exchange.sketch(tuple(x), budget, symbol_bits=bits, sizing=sizing, copies=copies)


@pytest.mark.parametrize("kind", CONTENTS)
def test_a_guaranteed_sketch_survives_every_kind_of_damage(kind, paths):
    paths.watch(exact, "_killed", lambda *_: "pruned")
    rng = Random(kind)
    x = content(kind, rng, rng.randint(5000, 5500))
    made = by_spec(x, Budget(2, 160))
    sketch = blockedit.sketch(x, k=2, t=160)
    assert sketch == write_sketch(made)
    for damage, y in inputs.damaged(rng, x, exact.STRETCH, declared_plan(made.header).last_size):
        optimistic, careful = descents(sketch, y)
        assert careful == x
        assert optimistic == x or damage == "forged"
        if optimistic != x:
            assert blockedit.recover(y, sketch) == x
            paths["fell back"] += 1
    paths.require("pruned", "fell back")


@pytest.mark.parametrize(("bits", "length"), [(8, 2500), (1, 9000)])
@pytest.mark.parametrize("kind", CONTENTS)
def test_a_compact_sketch_survives_ordinary_damage_by_each_descent(kind, bits, length, paths):
    paths.watch(bob, "hash_syndromes", lambda *_: "settled")
    paths.watch(bob, "in_parallel", lambda _, __, ___, batches: len(batches) > 1 and "batches")
    rng = Random(kind)
    x = content(kind, rng, length + rng.randrange(200), 1 << bits)
    sketch = blockedit.sketch(stored(x, bits), k=2, t=30, compact=True)
    assert sketch == write_sketch(by_spec(x, Budget(2, 30), bits, Sizing.COMPACT))
    for _ in range(3 if bits == 8 else 1):
        y = inputs.ordinary(rng, x, patchwork.STRIP, alphabet=1 << bits)
        assert list(descents(sketch, y)) == [x, x]
    assert blockedit.recover(stored(y, bits), sketch) == stored(x, bits)
    paths.require("settled", "batches")


@pytest.mark.parametrize("kind", CONTENTS)
def test_a_sketch_against_forged_copies_has_just_what_the_exact_descent_needs(kind):
    """It has no syndrome to spare, so one wasted erasure shows."""
    rng = Random(kind)
    x = content(kind, rng, rng.randint(1400, 1600))
    every = [y for _, y in inputs.damaged(rng, x, exact.STRETCH, 31)]
    every.append(inputs.ordinary(rng, every[-1], exact.STRETCH))
    for copies in (every[:3], every[3:5], every[5:7], every[7:]):
        sketch = blockedit.sketch(x, against=copies)
        assert sketch == write_sketch(by_spec(x, Budget(0, 0), 8, Sizing.AGAINST, copies))
        assert declared_plan(read_sketch(memoryview(sketch)).header).last_size == 31
        assert [blockedit.recover(y, sketch) for y in copies] == [x] * len(copies)


@pytest.mark.parametrize("length", [1000, 1500, 2100])
def test_a_level_that_is_sent_in_full_trusts_no_forgery(length):
    x = inputs.noise(Random(0), length)
    y = x
    for start in range(0, length - 991, 992):
        y = inputs.overwritten(y, start, inputs.forged(x[start : start + 992], 491))
    sketch = blockedit.sketch(x, against=y)
    assert sketch == write_sketch(by_spec(x, Budget(0, 0), 8, Sizing.AGAINST, [y]))
    plan = declared_plan(read_sketch(memoryview(sketch)).header)
    assert 992 not in [level.size for level in plan.matched_levels]
    assert list(descents(sketch, y))[1] == x


def test_a_short_file_tries_every_block_size_against_its_copies():
    rng = Random(0)
    x, sizes = inputs.noise(rng, 690), set()
    for y in (
        x,
        inputs.flipped(x, 300),
        x[:600],
        bytes(a ^ (i % 150 == 0) for i, a in enumerate(x)),
    ):
        made = by_spec(x, Budget(0, 0), 8, Sizing.AGAINST, [y])
        assert blockedit.sketch(x, against=y) == write_sketch(made)
        sizes.add(made.header.parameters[1:2])
    assert len(sizes) > 1


def test_a_copy_out_of_reach_is_neither_served_nor_tried(monkeypatch):
    x = bytes(4000)
    made = by_spec(x, Budget(0, 0), 8, Sizing.AGAINST, [x, x[:300]])
    assert made.header.scheme is Scheme.WHOLE
    assert blockedit.sketch(x, against=[x, x[:300]]) == write_sketch(made)
    assert blockedit.recover(b"", write_sketch(made)) == x
    sketch = blockedit.sketch(x, against=x)
    assert blockedit.recover(x, sketch) == x
    monkeypatch.delattr(bob, "HashedText")
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(x[:300], sketch)


def test_beyond_the_budget_the_exact_descent_ends_as_the_spec_does(paths):
    rng = Random(0)
    x = inputs.noise(rng, 900)
    made = by_spec(x, Budget(1, 8), 8, Sizing.COMPACT)
    other = replace(made, header=replace(made.header, digest=bytes(32)))
    for flips in range(1, 9):
        y = x
        for at in rng.sample(range(900), flips):
            y = inputs.flipped(y, at)
        expected = exchange.recover(made, tuple(y))
        assert list(descents(write_sketch(made), y)) == [expected and bytes(expected)] * 2
        paths[expected is None] += 1
    paths.require(False, True)
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(x, write_sketch(other))
