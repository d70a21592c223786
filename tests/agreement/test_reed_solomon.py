"""The fast routes of Reed–Solomon, with their thresholds lowered so that small cases take them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from blockedit.algebra.reed_solomon import recurrences, runs
from blockedit.algebra.reed_solomon.decoding import correct
from blockedit.algebra.reed_solomon.interpolation import interpolate
from blockedit.algebra.reed_solomon.sums import power_sums, syndromes
from blockedit_spec.algebra import reed_solomon as spec_code
from blockedit_spec.algebra.field import GOLDILOCKS

P = GOLDILOCKS.prime
seeds = st.integers(0, 2**32).map(np.random.default_rng)


def one_by_one(rows, count, start):
    """The direct formula, which `power_sums` uses for a lone row."""
    parts = (power_sums(np.array([start + i]), row[None], count) for i, row in enumerate(rows))
    return (sum(part.astype(object) for part in parts) % P).tolist()


@given(
    seeds,
    st.sampled_from([1, 63, 64, 513, 1100, 2900]),
    st.sampled_from([1, 8, 9, 31, 64, 65, 130, 600]),
    st.sampled_from([0, 3, 192, 2**31 + 8]),
    st.integers(1, 10),
    st.sampled_from([64, 256]),
    st.sampled_from([0, P - 2**48, P - 1]),
)
@settings(max_examples=40)
def test_runs_of_many_parts_and_tiles(rng, length, count, start, width, part, least):
    rows = rng.integers(least, P, (length, width), np.uint64)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runs, "PART", part)
        patch.setattr(runs, "FEW_TILES", 1)
        found = syndromes(rows, count, start)
    assert found.tolist() == one_by_one(rows, count, start)


def test_a_long_run_of_the_largest_limbs_does_not_overflow():
    element = P - 2**32 - 2
    found = syndromes(np.full((2**18, 1), element, np.uint64), 8)
    assert found.ravel().tolist() == [element * 2**18 % P] + [0] * 7


@given(seeds, st.integers(1, 40), st.sampled_from([1, 2, 5, 1024]), st.data())
@settings(max_examples=150)
def test_errors_are_found_by_halves_as_the_spec_finds_them(rng, count, direct, data):
    sent = rng.integers(0, P, (64, 1), np.uint64)
    received, known = sent.copy(), syndromes(sent, count)
    # Equal errors on an aligned run make most syndromes zero, and the steps lopsided.
    errors = data.draw(st.integers(0, count // 2 + 2))
    bad = np.arange(errors) if data.draw(st.booleans()) else rng.choice(64, errors, replace=False)
    received[bad] = (sent[bad].astype(object) + 1) % P
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(recurrences, "DIRECT", direct)
        found = correct(received, bad[:0], known)
    expected = spec_code.correct(GOLDILOCKS, received[:, 0].tolist(), known[:, 0].tolist())
    assert (found is None and expected is None) or tuple(found[:, 0].tolist()) == expected
    assert 2 * errors > count or np.array_equal(found, sent)


@given(seeds, st.integers(1, 12), st.integers(0, 60), st.integers(1, 3), st.data())
@settings(max_examples=100)
def test_interpolation_agrees_with_syndromes_within_and_beyond_reach(
    rng, needed, spare, width, data
):
    total, every = needed + spare, np.arange(needed + spare)
    word = np.zeros((total, width), np.uint64)
    word[:needed] = rng.integers(0, P, (needed, width), np.uint64)
    word = correct(word, every[needed:], word[needed:])
    assert not syndromes(word, spare).any()
    known = np.sort(rng.choice(total, data.draw(st.integers(needed - 1, total)), replace=False))
    received = word.copy()
    bad = rng.permutation(known)[: data.draw(st.integers(0, (len(known) - needed) // 2 + 1))]
    received[bad, bad % width] = 5
    found = interpolate(known, received[known], needed, total, every)
    expected = correct(received, np.setdiff1d(every, known), np.zeros((spare, width), np.uint64))
    assert np.array_equal(found, expected)
    assert 2 * len(bad) > len(known) - needed or np.array_equal(found, word)
