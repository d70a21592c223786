"""`parsing`: repeats, sets, candidates, and what Bob makes of codes that were tampered with."""

from dataclasses import replace
from hashlib import sha256
from itertools import product
from random import Random

import numpy as np
import pytest

import blockedit
from agreement.shrunk import inputs
from agreement.shrunk.inputs import CONTENTS, SEED, array, content, hash_of, near_seam, words
from blockedit.formats.sketch import read_sketch
from blockedit.parsing import (
    candidates,
    distinct,
    protocol,
    reconciliation,
    stage_one,
    stage_two,
    windows,
)
from blockedit_proofs.inputs.distinct import distinct_bits
from blockedit_spec.capacity.parsing import Plan, Shape, budget_plan
from blockedit_spec.model import Budget
from blockedit_spec.parsing import distinct as spec_distinct
from blockedit_spec.parsing import protocol as spec_protocol
from blockedit_spec.parsing import reconciliation as spec_sets
from blockedit_spec.parsing import stage_one as spec_one
from blockedit_spec.parsing import stage_two as spec_two


def draft_of(bits):
    return tuple(None if bit == stage_one.BLANK else bit for bit in bits.tolist())


@pytest.fixture(params=[SEED, 0], ids=["distinct prints", "colliding prints"])
def factor(request, monkeypatch):
    """Without a factor, a fingerprint is only the second half of its window."""
    monkeypatch.setattr(windows, "_FACTOR", np.uint64(request.param))


@pytest.mark.parametrize("size", [30, 64, 65, 72])
def test_the_first_repeat_is_found_in_any_look_and_near_ones_do_not_count(size, paths):
    paths.watch(distinct, "_repeat_within", lambda found, bits, _: found and len(bits))
    rng, look = Random(size), 8 * (size + distinct.FIRST_LOOK)
    for end, lack in product((2 * size + 5, look - 1, look, look + 1, 1500), (None, 0, size - 1)):
        x = inputs.noise(rng, 1500, 2)
        x = inputs.overwritten(x, end - size, x[rng.randint(0, end - 2 * size) :][:size])
        x = x if lack is None else inputs.flipped(x, end - size + lack)
        x = x + x[40:][: rng.choice([0, 0, size, 3 * size])] * 2
        assert distinct.first_repeat(array(x), size) == spec_distinct.first_repeat(tuple(x), size)
    assert len(paths) > 2
    for length in (size, size + 1):
        assert distinct.first_repeat(array(bytes(length)), size) == (
            (0, 1) if length > size else None
        )


def test_sets_are_reconciled_across_leaves_when_columns_differ_at_other_keys(paths):
    paths.watch(reconciliation, "_fractions", lambda _, keys, *__: len(keys) > 4 and "a tree")
    rng = Random(0)
    for count, seed, changes in product((0, 1, 4, 7, 12), (SEED, 1), range(5)):
        rows = rng.sample(list(product((0, 1, 2, inputs.P - 1), repeat=3))[1:], 13)
        v, own, h = rows[changes // 2 : 9], rows[: 9 + changes - changes // 2], hash_of(seed)
        v, own = rng.sample([v, own], 2)
        sent = reconciliation.set_syndromes(words(v), seed, count)
        assert tuple(sent.T.ravel().tolist()) == spec_sets.set_syndromes(h, v, 3, count)
        found = reconciliation.reconcile(words(own), seed, sent)
        expected = spec_sets.reconcile(h, own, 3, sent.T.ravel().tolist())
        assert expected == (None if found is None else set(map(tuple, found.tolist())))
        paths["overrun" if expected is None else expected == set(v) and "right"] += 1
    paths.require("a tree", "overrun", "right")


def tampered_sets(v, window):
    """Sets that describe no string, each for one reason, after two that do."""
    a, b, c, *rest = v
    stranger, last = (1,) * window, v[-1]
    yield v
    yield replace(a, length=window), replace(b, length=a.length + b.length - window), c, *rest
    yield (
        replace(a, length=window - 1),
        replace(b, length=a.length + b.length - window + 1),
        c,
        *rest,
    )
    yield from ((replace(a, length=a.length + change), b, c, *rest) for change in (-1, 1))
    yield replace(a, following=c.prefix), replace(b, following=b.prefix), c, *rest
    yield replace(a, following=c.prefix), b, c, *rest
    yield a, replace(b, following=stranger), c, *rest
    yield a, b, c, *rest[:-1], replace(last, following=a.prefix)
    yield a, b, c, *rest[:-1], replace(last, following=stranger)
    yield a, b, c, *rest[:-1], replace(last, following=b.prefix)
    yield replace(a, following=rest[0].prefix), b, replace(c, following=b.prefix), *rest
    yield a, b, replace(c, prefix=b.prefix), *rest
    yield ()


def test_a_set_that_describes_no_string_is_refused_as_in_the_spec(paths):
    shape = Shape(900, 20, 2, 80)
    x = distinct_bits(0, shape.length, shape.window)
    v = spec_one.triples(shape, x)
    y = x[: sum(t.length for t in v[:4])] + x  # some blocks are offered twice
    for triples in tampered_sets(v, shape.window):
        rows = words(sorted(spec_one.to_rows(shape, triples))).reshape(-1, shape.triple_columns)
        chain = spec_one.in_order(shape, triples)
        found = stage_one.first_draft(
            shape, SEED, reconciliation.set_syndromes(rows, SEED, 60), array(y)
        )
        expected = chain and spec_one.fill(shape, chain, y)
        assert (None if found is None else draft_of(found)) == expected
        paths[expected is None] += 1
    assert (paths[False], paths[True]) == (4, 10)


@pytest.mark.usefixtures("factor")
@pytest.mark.parametrize("kind", CONTENTS)
def test_prefixes_are_matched_as_in_the_spec_where_steps_meet(kind):
    rng = Random(kind)
    for window, doublings in product((2, 9, 12, 57, 72), (1, 2)):
        y, size = content(kind, rng, rng.randint(840, 860), 2), window << doublings
        shape = Shape(12 * size - rng.randrange(size), window, 2, size)
        starts = [near_seam(rng, len(y), candidates.SCAN_STEP, window) for _ in range(12)]
        prefixes = [y[start:][:window] for start in starts]
        prefixes[3:5] = inputs.flipped(prefixes[3], 0), inputs.flipped(prefixes[4], window - 1)
        prefixes, text = [tuple(each) for each in prefixes], stage_two.Text.of(array(y))
        listed = candidates.candidates(array(prefixes), text.data, len(y), len(y))
        for prefix, first, end in zip(prefixes, listed.firsts, listed.ends, strict=True):
            own = listed.starts[first:end].tolist()
            assert own == sorted(set(own))
            assert all(0 <= j <= len(y) - window for j in own)
            assert {j for j in range(len(y)) if y.startswith(bytes(prefix), j)} <= set(own)
        matches = stage_two.match(shape, size, array(prefixes), text, len(y)).tolist()
        expected = spec_two.match(shape, size, prefixes, tuple(y))
        assert tuple(None if m == stage_two.UNMATCHED else m for m in matches) == expected


@pytest.mark.usefixtures("factor")
def test_only_prefixes_that_really_repeat_are_refused():
    shape, rng = Shape(230, 20, 2, 40), Random(0)
    x = inputs.noise(rng, shape.length, 2)
    for at, lack, refused in (
        (160, None, True),
        (40, None, True),
        (160, 0, False),
        (200, None, False),
    ):
        other = inputs.overwritten(x, at, x[:20] if lack is None else inputs.flipped(x[:20], lack))
        sent = stage_two.prefix_syndromes(shape, 40, 2, array(other))
        assert (stage_two.corrected_prefixes(shape, 40, sent, array(x)) is None) == refused


def test_a_level_that_is_sent_in_full_ignores_a_wrong_draft():
    shape = Shape(230, 20, 2, 40)
    x, draft = (array(inputs.noise(Random(seed), shape.length, 2)) for seed in (0, 1))
    sent = stage_two.prefix_syndromes(shape, 40, shape.blocks(40), x)
    expected = [x[start : start + 20].tolist() for start in range(0, 230, 40)]
    assert stage_two.corrected_prefixes(shape, 40, sent, draft).tolist() == expected


@pytest.mark.parametrize("filler", ["random", "a run", "a period", "a copy"])
def test_every_draft_is_the_specs_when_the_copy_gains_candidates(filler):
    rng, shape = Random(filler), Shape(2400, 24, 2, 96)
    x = bytes(distinct_bits(1, shape.length, shape.window))
    x = inputs.overwritten(
        inputs.overwritten(x, 959, b"\1" + bytes(24) + b"\1"), 1439, b"\1" + b"\1\0" * 12 + b"\0"
    )
    new = {"a run": bytes(300), "a period": b"\1\0" * 150, "a copy": x[1200:1500]}
    at = near_seam(rng, len(x), candidates.SCAN_STEP)
    y = x[:at] + new.get(filler, inputs.noise(rng, 300, 2)) + x[at:]
    plan = budget_plan(shape, Budget(1, 300))
    plan = Plan(shape, 60, (20, *plan.counts[1:]))
    v = stage_one.Blocks.of(shape, array(x)).rows(shape)
    sent = protocol.elements_of(plan, SEED, v, array(x))
    drafts = [draft_of(draft) for draft in protocol.trace(plan, SEED, sent, array(y))]
    assert drafts == list(spec_protocol.trace(plan, hash_of(SEED), sent.tolist(), tuple(y)))
    assert drafts[-1] == tuple(x)


def test_alice_passes_over_a_seed_that_merges_two_keys(monkeypatch):
    x, seed_of, keys_of = Random(0).randbytes(6500), protocol.seed_of, protocol.keys_of
    first = seed_of(sha256(x).digest(), 0)

    def merging(rows, seed):
        keys = keys_of(rows, seed)
        keys[-1] = keys[0 if seed == first else -1]
        return keys

    monkeypatch.setattr(protocol, "keys_of", merging)
    sketch = blockedit.sketch(x, k=0, t=0, scheme="parsing")
    assert read_sketch(memoryview(sketch)).header.parameters == (1,)
    x = Random(1).randbytes(2**17)
    first = seed_of(sha256(x).digest(), 0)
    monkeypatch.setattr(candidates, "SCAN_STEP", 2**18)
    monkeypatch.setattr(reconciliation, "LEAF", 99)
    sketch = blockedit.sketch(x, k=1, t=0, scheme="parsing")
    assert blockedit.recover(x[999:] + x[:999], sketch) == x
    monkeypatch.setattr(protocol, "keys_of", lambda rows, _: np.zeros(len(rows)))
    assert blockedit.info(blockedit.sketch(x, k=1, t=0, scheme="parsing")).scheme == "whole"
