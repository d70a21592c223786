"""The shortcuts that bound the cost of `matching` and `parsing` change no result."""

import resource
from dataclasses import replace
from itertools import chain
from random import Random

import numpy as np
import pytest

import blockedit
from benchmarks import hostile, hostile_paper
from blockedit.algebra.hashing.blocks import parent_hashes
from blockedit.algebra.hashing.lookup import KeyTable
from blockedit.algebra.hashing.windows import HashedText
from blockedit.formats.sketch import Sketch, read_sketch, sketch_parts
from blockedit.matching import bob, greedy, levels
from blockedit.parsing import candidates, protocol, reconciliation, stage_two
from blockedit.parsing.windows import packed_with_room
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.capacity.matching import stored_plan
from blockedit_spec.capacity.parsing import header_plan, shape_for
from blockedit_spec.matching.matchings import three_rounds
from blockedit_spec.parsing.reconciliation import set_syndromes
from commandline import run

SEED = 0x9E3779B97F4A7C15
X = Random(0).randbytes(2**16)
MOVED = X[1001:] + X[:1001]


def noise(count, seed=0):
    return np.random.default_rng(seed).integers(0, 2, count, np.uint8)


def stored(header, elements):
    return b"".join(sketch_parts(Sketch.of(header, elements)))


@pytest.mark.parametrize("count", [0, 1, 20_000])
def test_a_table_finds_the_first_of_equal_keys(count):
    rng = np.random.default_rng(0)
    keys, words = (rng.integers(0, 30_000, n, np.uint64) << np.uint64(49) for n in (count, 40_000))
    firsts = {key: i for i, key in reversed(list(enumerate(keys.tolist())))}
    table = KeyTable(keys)
    assert table.leaders.tolist() == [firsts[key] for key in keys.tolist()]
    expected = [(7 + i, firsts[word]) for i, word in enumerate(words.tolist()) if word in firsts]
    assert list(zip(*table.hits(words, 7), strict=True)) == expected


@pytest.mark.parametrize("period", [1, 24, 211])
@pytest.mark.parametrize("flips", [[], [12_000], [12_039, 24_000]])
def test_periodic_copies_are_matched_as_in_the_spec(period, flips, monkeypatch):
    for name, value in dict(REGION=12_000, SAMPLE=256, BATCH=2000).items():
        monkeypatch.setattr(greedy, name, value)
    y, size = np.resize(noise(period), 35_000), 40
    y[flips] ^= 1
    text = HashedText(y, SEED)
    windows = text.rolling(0, len(y) - size + 1, size)
    hashes = windows[[*Random(0).choices(range(len(windows)), k=150), *flips]]

    following, keys = np.empty(len(y), np.int32), np.unique(hashes)
    first = greedy._list_windows(text, KeyTable(keys), size, following)
    for key, start in zip(keys, first, strict=True):
        places = np.flatnonzero(windows == key)
        assert [start, *following[places].tolist()] == [*places.tolist(), greedy.NOWHERE]

    short = HashedText(y[:3000], SEED)  # too short for all blocks, so every round matters
    sources = greedy.greedy_rounds(short, hashes, size, 3).tolist()
    expected = three_rounds(hashes.tolist(), windows[: 3000 - size + 1].tolist(), size)
    assert [pair for pair in enumerate(sources) if pair[1] != greedy.NOWHERE] == sorted(expected)


@pytest.mark.parametrize("seed", [SEED, PRIME - 1])
@pytest.mark.parametrize(
    ("count", "wrong", "missing", "fits"),
    [(20, 5, 0, True), (20, 0, 10, True), (21, 3, 4, True), (21, 0, 11, False), (20, 3, 5, False)],
)
def test_pairs_of_halves_are_corrected_up_to_the_capacity(seed, count, wrong, missing, fits):
    hashes = np.random.default_rng(0).integers(0, PRIME, 100, np.uint64)
    parents, guesses = parent_hashes(hashes, 8, seed), hashes.tolist()
    for pair in range(wrong):  # other halves with the same parent, as a collision would give
        guesses[2 * pair] = (guesses[2 * pair] + 1) % PRIME
        guesses[2 * pair + 1] = (guesses[2 * pair + 1] - pow(seed, 8, PRIME)) % PRIME
    known = np.arange(100) < 100 - 2 * missing
    guesses, sent = np.array(guesses, np.uint64)[known], levels.redundancy(hashes, count)
    found = levels.decode_halves(known, guesses, sent, parents, 8, seed)
    assert np.array_equal(found, hashes) if fits else found is None


@pytest.mark.parametrize("level", [2, 6])
def test_hashes_that_do_not_fit_their_parents_end_the_recovery(level, monkeypatch):
    honest = read_sketch(memoryview(blockedit.sketch(X, k=1, t=0, scheme="matching")))
    elements, above = honest.elements, stored_plan(honest.header).levels[: level - 1]
    elements[sum(each.sent for each in above) + 1] = 1
    scans = []
    monkeypatch.setattr(
        bob, "greedy_rounds", lambda *a: scans.append(1) or greedy.greedy_rounds(*a)
    )
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(MOVED, stored(honest.header, elements))
    assert len(scans) == level - 1


@pytest.mark.parametrize("window", [1, 5, 15, 57, 78])
@pytest.mark.parametrize("period", [1, 13, 1000])
def test_probing_misses_no_candidate(window, period, monkeypatch):
    monkeypatch.setattr(candidates, "SCAN_STEP", 101)
    y = np.resize(noise(period), 600)
    windows = np.lib.stride_tricks.sliding_window_view(y, window)
    prefixes = np.vstack([windows[[*range(9), 100, 101, -2, -1]], noise(window, 1)])
    found = candidates.candidates(prefixes, packed_with_room(y), len(y), len(y))
    for prefix, first, end in zip(prefixes, found.firsts, found.ends, strict=True):
        expected = np.flatnonzero((windows == prefix).all(axis=1))
        assert found.starts[first:end].tolist() == expected.tolist()


def test_blanks_cost_one_erasure_and_spoil_no_other_prefix():
    x, shape = noise(2**12), shape_for(2**12)
    window, size = shape.window, 2 * shape.window
    whole = stage_two.corrected_prefixes(shape, size, np.zeros((0, 1), np.uint64), x)
    matches = np.arange(shape.blocks(size)) * size
    matches[:20] = stage_two.UNMATCHED
    draft = stage_two.evaluate(shape, size, whole, matches, x)
    sent = stage_two.prefix_syndromes(shape, window, 20, x)
    assert np.array_equal(
        stage_two.corrected_prefixes(shape, window, sent, draft).ravel()[: len(x)], x
    )


def test_set_syndromes_agree_across_leaves():
    rows = np.random.default_rng(0).integers(0, 2**63, (2 * reconciliation.LEAF + 1, 3), np.uint64)
    expected = set_syndromes(Hash(GOLDILOCKS, SEED), list(map(tuple, rows.tolist())), 3, 150)
    assert tuple(reconciliation.set_syndromes(rows, SEED, 150).T.ravel().tolist()) == expected


def test_parsing_reads_nothing_before_the_last_level_that_is_sent_in_full(monkeypatch):
    honest = read_sketch(memoryview(blockedit.sketch(X, k=2, t=0, scheme="parsing")))
    plan, elements = header_plan(honest.header), honest.elements
    assert plan.counts[1] == plan.shape.blocks(plan.shape.sizes[1])
    elements[: plan.set_elements + plan.counts[0] * plan.shape.prefix_columns] = 1
    monkeypatch.delattr(protocol, "first_draft")
    assert blockedit.recover(MOVED, stored(honest.header, elements)) == X
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(MOVED, stored(replace(honest.header, digest=bytes(32)), elements))


@pytest.mark.long
def test_the_costliest_inputs_are_refused_under_the_cap_on_memory(tmp_path, monkeypatch):
    def capped():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2)

    monkeypatch.chdir(tmp_path)
    for name, command in chain(hostile.cases(), hostile_paper.cases()):
        done = run(*command[1:], cwd=tmp_path, preexec_fn=capped)
        assert done.returncode == 1, name
        assert "memory" not in done.message, name
