"""Hashes of windows, and every way of finding those that hash like a block."""

from itertools import product
from random import Random

import numpy as np
import pytest

from agreement.shrunk.inputs import CONTENTS, SEED, P, array, content, flipped, hash_of, words
from blockedit.algebra.hashing import blocks, lookup, repeats, scanning, windows
from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.sweeping import sweep
from blockedit.algebra.hashing.windows import HashedText

H = hash_of(SEED)


def leaders_of(keys):
    return {key: i for i, key in reversed(list(enumerate(keys)))}


def listed(hits):
    return list(zip(hits.starts.tolist(), hits.blocks.tolist(), strict=True))


@pytest.mark.parametrize(("length", "grain"), [(1008, 16), (2047, 16), (2500, 32), (4096, 64)])
def test_windows_of_any_size_across_anchors_and_shares(length, grain):
    rng = Random(length)
    x = content("random", rng, length)
    text = HashedText(array(x), SEED)
    assert len(text.arrays[2]) == grain + 1
    assert tuple(text.prefixes(0, length + 1).tolist()) == H.of_prefixes(x)
    for size in (1, 3, grain - 1, grain, grain + 1, 5 * grain + 2, length):
        expected = H.of_windows(x, size)
        assert tuple(text.windows(np.arange(len(expected)), size).tolist()) == expected
        for count in range(1, min(9, len(expected) + 1)):
            start = rng.choice([len(expected) - count, rng.randint(0, len(expected) - count)])
            assert tuple(text.rolling(start, count, size).tolist()) == expected[start:][:count]


def test_blocks_their_parents_and_right_halves():
    x = content("random", Random(0), 5000)
    for size, count in product((1, 16, 17, 255, 256, 513), (0, 1, 3, 4, 7, 8, 9)):
        for data in (x[: size * count], x[: size * count + size - 1], b"\xff" * size * count):
            hashes = blocks.block_hashes(array(data), size, SEED)
            assert tuple(hashes.tolist()) == H.of_windows(data, size)[::size]
        parents = blocks.parent_hashes(hashes := words(H.of_windows(x, 9)[::9][:count]), 9, SEED)
        assert tuple(parents.tolist()) == H.of_windows(x[: 9 * count], 18)[::18]
        rights = blocks.right_hashes(parents, hashes[: 2 * len(parents) : 2], 9, SEED)
        assert np.array_equal(rights, hashes[1::2])


def test_the_longest_blocks_of_the_largest_symbols_do_not_overflow(monkeypatch):
    size = 2**16
    data, expected = np.full(size + 1, 255, np.uint8), H(b"\xff" * size)
    monkeypatch.setattr(windows, "LEAST_GRAIN", size)
    monkeypatch.setattr(windows, "STEP", size)
    assert blocks.block_hashes(data, size, SEED).tolist() == [expected]
    assert HashedText(data, SEED).windows(np.arange(2), size).tolist() == [expected] * 2


def test_wrappers_keep_kernels_within_their_arrays():
    text, table = HashedText(array(bytes(50)), SEED), BlockTable(words([1]), 10, SEED)
    calls = [
        lambda: text.rolling(-1, 2, 10),
        lambda: text.rolling(0, 0, 10),
        lambda: text.rolling(40, 2, 10),
        lambda: text.prefixes(50, 2),
        lambda: blocks.fill_hashes(words([0] * 6), text.data, 9, SEED),
        lambda: blocks.pair_up(words([0]), words([0] * 4), 9, SEED),
        *(
            lambda a=a, b=b: sweep(text, table, np.zeros(1, bool), np.array([a]), np.array([b]))
            for a, b in ((-1, 3), (3, 3), (0, 42))
        ),
    ]
    for call in calls:
        with pytest.raises(IndexError):
            call()


@pytest.mark.parametrize("kind", CONTENTS)
def test_a_scan_lists_every_hit_by_every_route(kind, paths):
    paths.watch(scanning, "_scan", lambda _, *given: "cached" if given[-1] else "prefetched")
    paths.watch(HashedText, "windows", lambda *_: "one by one")
    paths.watch(HashedText, "rolling", lambda *_: "rolled")
    paths.watch(HashedText, "prefixes", lambda *_: "shared")
    rng = Random(kind)
    x = content(kind, rng, 900)
    text, runs = HashedText(array(x), SEED), repeats.ZeroRuns(array(x))
    for size, wanted in product((8, 70), (3, 40, 600)):
        every, halves = H.of_windows(x, size), H.of_windows(x, size // 2)
        keys = [*rng.choices(every, k=wanted - 2), every[0], every[-1]]
        table, leaders = BlockTable(words(keys), size, SEED), leaders_of(keys)
        assert table.leaders().tolist() == [leaders[key] for key in keys]
        for count in (1, 63, 64, 65, 127, 128, 129, 191, 192, 193, 256, 257, 450, 900):
            start = rng.choice([0, 900 - count, rng.randint(0, 900 - count)])
            stretch = Stretch(text, start, start + count, rng.choice([0, size - 1, size, 3 * size]))
            own = range(start, min(start + count, len(every)))
            expected = [(j, leaders[every[j]]) for j in own if every[j] in leaders]
            assert listed(stretch.hits(table)) == expected
            kept = {j for a, b in runs.outside(own.start, own.stop, size) for j in range(a, b)}
            assert listed(stretch.hits(table, runs)) == [hit for hit in expected if hit[0] in kept]
            for starts in (own, own[-1:]):
                found = stretch.hashes(np.array(starts, np.int64), size // 2)
                assert found.tolist() == [halves[j] for j in starts]
    paths.require("cached", "prefetched", "one by one", "rolled", "shared")


def hits_among(table, hashes, rng):
    """Scan windows that have these hashes, each as the difference of two random prefixes."""
    fronts = [rng.randrange(P) for _ in hashes]
    weight = pow(SEED, table.size, P)
    ends = [(h + front * weight) % P for h, front in zip(hashes, fronts, strict=True)]
    stretch = Stretch(HashedText(array(bytes(1)), SEED), 0, 0, 0)
    stretch._bounds = lambda _: (words(fronts), words(ends))
    return listed(stretch.hits(table))


def test_an_estimate_that_falls_beside_its_keys_cell_still_passes(monkeypatch):
    monkeypatch.setattr(scanning, "LEAST_CELL_BITS", 12)
    rng = Random(0)
    edges = [0, 2**63, *(rng.getrandbits(bits) << 64 - bits for bits in (12, 40) * 3)]
    for edge, offset in product(edges, range(-4, 5)):
        key = ((edge * P >> 64) + offset) % P
        table = BlockTable(words([key]), rng.randint(8, 999), SEED)
        assert hits_among(table, [key] * 40, rng) == [(j, 0) for j in range(40)]


@pytest.mark.parametrize("scatter", [1, 2**64 - 1, SEED])
def test_keys_that_pile_up_or_nearly_agree_are_told_apart(scatter, monkeypatch):
    """The first two scatters put all keys into the first slot, or the last."""
    monkeypatch.setattr(scanning, "_SCATTER", np.uint64(scatter))
    monkeypatch.setattr(lookup, "_SCATTER", np.uint64(scatter))
    asked = [low + (high << shift) for low in (0, 5) for high in range(8) for shift in (0, 31, 40)]
    keys = asked[::2] + asked[:7]
    leaders = leaders_of(keys)
    expected = [(j, leaders[key]) for j, key in enumerate(asked) if key in leaders]
    table, plain = BlockTable(words(keys), 8, SEED), lookup.KeyTable(words(keys))
    assert table.leaders().tolist() == plain.leaders.tolist() == [leaders[key] for key in keys]
    assert hits_among(table, asked, Random(0)) == expected
    places, found = plain.hits(words(asked), 2**26)
    assert list(zip((places - 2**26).tolist(), found.tolist(), strict=True)) == expected


def test_tables_number_more_keys_than_two_bytes_can():
    keys = np.random.default_rng(0).integers(0, P, 70_000, np.uint64)
    table, plain = BlockTable(keys, 8, SEED), lookup.KeyTable(keys)
    assert table.leaders().tolist() == plain.hits(keys, 0)[1].tolist() == list(range(70_000))
    assert hits_among(table, keys[-1:].tolist(), Random(0)) == [(0, 69_999)]


@pytest.mark.parametrize("kind", CONTENTS)
def test_a_sweep_finds_one_window_for_each_key_within_its_ranges(kind):
    rng = Random(kind)
    x = content(kind, rng, 400)
    text = HashedText(array(x), SEED)
    for size in (5, 40):
        keys = H.of_windows(x, size)
        table, leaders = BlockTable(words(keys), size, SEED), leaders_of(keys)
        for count in range(1, 30):
            starts = np.array([0, rng.randrange(300), len(keys) - count])
            inside = {j for start in starts.tolist() for j in range(start, start + count)}
            seen = np.arange(len(keys)) % 7 == count
            wanted = {leaders[keys[j]] for j in inside} - set(np.flatnonzero(seen).tolist())
            found = sweep(text, table, seen, starts, starts + count).tolist()
            assert sorted(leader for _, leader in found) == sorted(wanted)
            assert all(j in inside and keys[j] == keys[leader] for j, leader in found)
            assert seen[list(wanted)].all()


@pytest.mark.parametrize("period", [b"\0", b"abc", b"aaaaaaab"])
def test_skipping_a_period_loses_no_window_wherever_a_flaw_is(period):
    start, stop, size, skipped = 7, 150, 20, 0
    for flaw, length in product(range(180), (165, 180)):
        x = flipped((period * 180)[:180], flaw)[:length]
        end = repeats.without_repeats(array(x), start, stop, size)
        kept, every = (
            {x[j : j + size] for j in range(start, e) if j + size <= length} for e in (end, stop)
        )
        assert kept == every
        assert end <= stop
        skipped += end < stop
    assert skipped


@pytest.mark.parametrize("size", [8, 16, 41])
def test_skipping_zeros_loses_no_window_wherever_a_flaw_is(size):
    skipped = 0
    for flaw in [*range(560, 720), *range(20), *range(790, 811)]:
        x = flipped(bytes(300) + b"\7" * 50 + bytes(461), flaw)
        runs, count = repeats.ZeroRuns(array(x)), len(x) - size + 1
        ranges = runs.outside(0, flaw // 2, size) + runs.outside(flaw // 2, count, size)
        kept = np.concatenate([np.arange(*each) for each in ranges])
        assert (np.diff(kept) > 0).all()
        assert kept[-1] < count
        assert all(x.find(x[j : j + size]) < j for j in set(range(count)) - set(kept.tolist()))
        assert not any(any(x[j : j + size]) for j in set(range(count)) - set(kept.tolist()))
        skipped += len(kept) < count - 300
    assert skipped > 150
