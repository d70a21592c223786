"""The compiled field, hash and code against Python's integers and the spec."""

from itertools import product

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from blockedit.algebra.field import elementwise
from blockedit.algebra.hashing.blocks import block_hashes, seed_of
from blockedit.algebra.hashing.repeats import ZeroRuns
from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.windows import HashedText
from blockedit.algebra.polynomials.evaluation import evaluate
from blockedit.algebra.reed_solomon import decoding, sums
from blockedit.algebra.reed_solomon.columns import read_rows, row_symbols
from blockedit.algebra.reed_solomon.sums import power_sums
from blockedit_proofs.inputs.scripts import long_strings
from blockedit_spec.algebra import reed_solomon as spec_code
from blockedit_spec.algebra.field import GOLDILOCKS, locator
from blockedit_spec.algebra.hashing import Hash, seeded_hash
from blockedit_spec.strings import blocks, from_bits, padded, to_bits

P = GOLDILOCKS.prime
EDGES = [0, 1, 2, 2**32 - 1, 2**32, 2**32 + 1, 2**48, 2**63, P - 2**32, P - 2, P - 1]
seeds = st.sampled_from(EDGES[1:]) | st.integers(2, P - 1)


def words(values):
    return np.array(values, np.uint64)


def random_rows(seed, count, width):
    rng = np.random.default_rng(seed)
    rows = rng.integers(0, P, (count, width), np.uint64)
    return np.where(rng.random(rows.shape) < 0.3, rng.choice(words(EDGES), rows.shape), rows)


def test_field_at_its_edges():
    a, b = zip(*product(EDGES, repeat=2), strict=True)
    for factor in EDGES:
        expected = [(x + factor * y) % P for x, y in zip(a, b, strict=True)]
        assert elementwise.plus(words(a), words(b), factor).tolist() == expected
    quotients = elementwise.divided(words([EDGES] * 10), words(EDGES[1:]))
    assert quotients.tolist() == [[x * pow(y, -1, P) % P for x in EDGES] for y in EDGES[1:]]


@given(st.binary(min_size=32, max_size=32), st.integers(0, 63))
@settings(max_examples=20)
def test_seeds(digest, index):
    assert seed_of(digest, index) == seeded_hash(GOLDILOCKS, digest, index).seed


@given(
    st.integers(0, 99),
    st.sampled_from([0, 5, 256, 2**31 - 100, 2**32 - 2000]),
    st.sampled_from([1, 7, 300, 600]),
    st.sampled_from([1, 3]),
    st.sampled_from([1, 2, 17, 64, 300]),
    st.integers(1, 9),
)
@settings(max_examples=30)
def test_sums_and_evaluations_dense_and_sparse(seed, start, count, stride, terms, width):
    positions = start + stride * np.arange(count)
    locators = np.array([locator(GOLDILOCKS, at) for at in positions.tolist()], object)
    powers = [np.ones(count, object)]
    while len(powers) < terms:
        powers.append(powers[-1] * locators % P)
    rows, polynomial = random_rows(seed, count, width), random_rows(seed, terms, 2)
    expected = np.array(powers) @ rows.astype(object) % P
    assert power_sums(positions, rows, terms).tolist() == expected.tolist()
    values = np.array(powers).T @ polynomial.astype(object) % P
    assert evaluate(polynomial, positions).tolist() == values.tolist()


@given(st.integers(0, 2**32), st.integers(1, 60), st.integers(0, 12), st.integers(1, 3), st.data())
def test_correction_within_and_beyond_the_radius(seed, length, count, width, data):
    sent = random_rows(seed, length, width)
    syndromes = sums.syndromes(sent, count)
    stored = spec_code.column_syndromes(GOLDILOCKS, sent.tolist(), count)
    assert tuple(syndromes.T.ravel().tolist()) == stored
    bad = data.draw(st.lists(st.integers(0, length - 1), unique=True, max_size=count + 1))
    erased = sorted(bad[: data.draw(st.integers(0, len(bad)))])
    received = sent.copy()
    for position in bad:
        received[position, position % width] = np.random.default_rng(position).integers(2**62)
    corrected = decoding.correct(received, np.array(erased, np.int64), syndromes)
    if 2 * len(bad) - len(erased) <= count:
        marked = [None if i in erased else tuple(row) for i, row in enumerate(received.tolist())]
        by_spec = spec_code.correct_rows(GOLDILOCKS, marked, stored, width)
        assert corrected.tolist() == [list(row) for row in by_spec] == sent.tolist()
    elif corrected is not None:
        assert np.array_equal(sums.syndromes(corrected, count), syndromes)


@given(st.sampled_from([(8, 15), (8, 23), (8, 63), (8, 126), (1, 126), (1, 189)]), st.data())
@settings(max_examples=30)
def test_columns(shape, data):
    bits, size = shape
    x = data.draw(long_strings(1 << bits, 1, 500))
    rows = read_rows(np.array(x, np.uint8), np.arange(0, len(x), size), size, bits)
    pieces = blocks(padded(x, size), size)
    assert rows.tolist() == [list(from_bits(to_bits(piece, bits), 63)) for piece in pieces]
    assert tuple(row_symbols(rows, size, bits).tolist()) == padded(x, size)


@given(long_strings(256, 1, 3000), seeds, st.data())
@settings(max_examples=60)
def test_hashes_and_hits(x, seed, data):
    h, text = Hash(GOLDILOCKS, seed), HashedText(np.array(x, np.uint8), seed)
    size = data.draw(st.integers(1, len(x)))
    start = data.draw(st.integers(0, len(x) - size))
    windows = h.of_windows(x, size)
    assert tuple(text.windows(np.arange(len(windows)), size).tolist()) == windows
    assert tuple(text.rolling(start, len(windows) - start, size).tolist()) == windows[start:]
    assert tuple(text.prefixes(start, len(x) + 1 - start).tolist()) == h.of_prefixes(x)[start:]
    keys = block_hashes(text.data, size, seed).tolist()
    assert tuple(keys) == windows[::size]
    expected = [(j, keys.index(key)) for j, key in enumerate(windows) if key in keys and j >= start]
    for reach in (0, size):
        hits = Stretch(text, start, len(x), reach).hits(BlockTable(words(keys), size, seed))
        assert list(zip(hits.starts.tolist(), hits.blocks.tolist(), strict=True)) == expected


def test_a_filter_too_large_for_the_cache_loses_no_window():
    data = np.frombuffer(np.random.default_rng(0).bytes(300_000), np.uint8)
    text = HashedText(data, seed_of(bytes(32), 0))
    every = text.rolling(0, len(data) - 15, 16)
    wanted = np.flatnonzero(np.arange(len(every)) % 5 != 2)
    hits = Stretch(text, 0, len(data), 16).hits(BlockTable(every[wanted], 16, text.seed))
    assert np.array_equal(hits.starts, wanted)
    assert np.array_equal(hits.blocks, np.arange(len(wanted)))


@given(
    st.lists(st.integers(0, 4000), min_size=1, max_size=6), st.sampled_from([15, 600]), st.data()
)
@settings(max_examples=40)
def test_skipping_runs_loses_no_first_occurrence(gaps, size, data):
    x = b"\1".join(bytes(gap) for gap in gaps)
    runs = ZeroRuns(np.frombuffer(x, np.uint8))
    count = max(0, len(x) - size + 1)
    middle = data.draw(st.integers(0, count))
    ranges = runs.outside(0, middle, size) + runs.outside(middle, count, size)
    kept = [j for start, stop in ranges for j in range(start, stop)]
    assert kept == sorted(set(kept))
    assert {x.find(x[j : j + size]) for j in range(count)} <= set(kept) <= set(range(count))
    assert max(gaps) < 3000 or len(kept) < count
