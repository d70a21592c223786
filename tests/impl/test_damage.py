import io
from hashlib import sha256
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blockedit
from blockedit import Bits, Delete, Insert, Move, UnusableInput
from blockedit.edits.applying import applied
from blockedit_proofs.inputs.scripts import scripts, short_strings
from blockedit_spec import edits
from blockedit_spec.model import Budget

seeds = st.integers(0, 2**64 - 1)


def damaged(source, **options):
    output = io.BytesIO()
    done = blockedit.damage_to(source, output, **options)
    return output.getvalue(), done


def bits_of(data):
    return tuple(map(int, str(Bits(data))))


@given(short_strings(256, 0, 30), st.data())
def test_ranges_give_what_the_spec_gives(x, data):
    script = data.draw(scripts(len(x), Budget(8, 40), 256))
    strips = applied(script, np.array(x, np.uint8))
    assert b"".join(map(bytes, strips)) == bytes(edits.apply(script, x))


@settings(max_examples=200)
@given(st.binary(max_size=40), st.integers(0, 9), st.integers(0, 60), seeds)
def test_the_whole_budget_is_spent(x, k, t, seed):
    y, done = damaged(x, k=k, t=t, seed=seed)
    assert edits.apply(done.edits, tuple(x)) == tuple(y)
    assert edits.cost(done.edits) == Budget(done.k, done.t)
    assert (done.k, done.t) == (k if len(x) + t >= 2 else min(k, t), t if k else 0)
    assert (done.seed, done.length) == (seed, len(y))


@settings(max_examples=200)
@given(st.binary(min_size=1, max_size=9), st.integers(1, 6), st.integers(0, 60), seeds)
def test_bit_damage_leaves_whole_bytes(x, k, t, seed):
    y, done = damaged(x, k=k, t=t, seed=seed, bits=True)
    assert edits.apply(done.edits, bits_of(x)) == bits_of(y)
    assert edits.cost(done.edits) == Budget(k, t - t % (8 if k == 1 else 2))


def test_a_bit_string_may_change_by_any_number_of_bits():
    x = Bits.from_string("0110" * 10 + "1")
    lengths = {blockedit.damage(x, k=1, t=3, seed=seed).length for seed in range(10)}
    assert lengths == {38, 44}
    with pytest.raises(UnusableInput, match="41 bits"):
        damaged(x, k=1, t=3)


@pytest.mark.parametrize("seed", range(5))
def test_three_edits_are_one_of_each_kind(seed):
    _, done = damaged(bytes(100), k=3, t=20, seed=seed)
    assert {type(edit) for edit in done.edits} == {Insert, Delete, Move}


def test_a_seed_means_the_same_everywhere():
    y = blockedit.damage(bytes(range(256)), k=7, t=50, seed=1)
    assert sha256(y).hexdigest()[:16] == "7db168c37ac7bd11"


def test_the_seed_reported_repeats_the_damage():
    x = Random(0).randbytes(1000)
    y, done = damaged(x, k=5, t=50)
    assert blockedit.damage(x, k=5, t=50, seed=done.seed) == y
    assert blockedit.damage(x, k=5, t=50, seed=done.seed + 1) != y


def test_many_edits_across_several_strips():
    x = Random(0).randbytes(5 * 2**20)
    y, done = damaged(x, k=60, t=10**5, seed=0)
    for edit in done.edits:
        if isinstance(edit, Insert):
            x = x[: edit.at] + edit.symbols + x[edit.at :]
        else:
            x = edits.apply_edit(edit, x)
    assert x == y


@pytest.mark.parametrize("wrong", [{"k": -1}, {"t": 1.5}, {"k": None}, {"seed": -1}, {"seed": "a"}])
def test_wrong_options_are_refused(wrong):
    with pytest.raises(UnusableInput):
        blockedit.damage(b"abc", **{"k": 1, "t": 1, **wrong})
