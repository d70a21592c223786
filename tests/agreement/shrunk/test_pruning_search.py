"""The optimistic search and the patchwork, against plain slices.

The exact descent hides most of their faults from a round trip, at the price of time.
"""

from itertools import pairwise
from random import Random

import numpy as np
import pytest

from agreement.shrunk.inputs import CONTENTS, SEED, array, content, hash_of, noise, ordinary, words
from blockedit import patchwork
from blockedit.algebra.hashing.windows import HashedText
from blockedit.patchwork import Patches
from blockedit.pruning import search
from blockedit.pruning.exact import NOWHERE


def search_for(x, y, size, blocks=None, placed=()):
    blocks = range(len(x) // size) if blocks is None else blocks
    hashes = words([hash_of(SEED)(x[block * size :][:size]) for block in blocks])
    text = HashedText(array(y), SEED)
    known = Patches(text.data, *np.array(placed, np.int64).reshape(-1, 3).T.copy())
    return search.Search(text, known, np.array(blocks, np.int64), hashes, size)


def found_blocks(done, x, y):
    """The blocks that were found, each of which must be where it was found."""
    found = {
        b: s
        for b, s in zip(done.blocks.tolist(), done.sources.tolist(), strict=True)
        if s != NOWHERE
    }
    assert all(
        s >= 0 and y[s:][: done.size] == x[b * done.size :][: done.size] for b, s in found.items()
    )
    assert done.missing() == len(done.blocks) - len(found)
    return set(found)


@pytest.fixture
def swept(paths):
    def route(_, __, ___, ____, starts, stops):
        paths["windows"] += int((stops - starts).sum())
        return "several ranges" if len(starts) > 1 else "one range"

    paths.watch(search, "sweep", route)
    return paths


@pytest.mark.parametrize("kind", CONTENTS)
def test_a_search_finds_every_block_that_the_copy_has(kind):
    rng = Random(kind)
    for size, changed in [(8, 0), (15, 3), (15, 99), (60, 9), (200, 30)] * 2:
        x = content(kind, rng, 1500)
        y = ordinary(rng, ordinary(rng, x, search.TILE), search.LEAST_SHARE)
        y = rng.choice([y, y[700:] + y[:500], y[: size - 1]])
        blocks = sorted(rng.sample(range(len(x) // size), len(x) // size * 4 // 5))
        done = search_for(x, y, size, blocks)
        done.run(len(x), changed, 0)
        assert found_blocks(done, x, y) == {b for b in blocks if x[b * size :][:size] in y}


@pytest.mark.parametrize("leap", [None, -7])
def test_a_scan_covers_its_ranges_to_their_last_window(leap, swept):
    """A leap of 1 − size skips only windows that lie within a run that was found."""
    rng, size = Random(0), 8
    for _ in range(12):
        y = noise(rng, 1400)
        cuts = sorted(rng.sample(range(1401), rng.choice([2, 8, 80])))
        ranges = rng.sample([*zip(cuts[::2], cuts[1::2], strict=True)], len(cuts) // 2)
        starts = [j for a, b in ranges for j in range(a, b - size + 1)]
        x = b"".join(y[j : j + size] + bytes(size) for j in [*starts, *range(0, 1390, 9)])
        done = search_for(x, y, size, range(0, len(x) // size, 2))
        done.scan(ranges, leap, 0)
        assert {j for j in done.sources.tolist() if j != NOWHERE} == set(starts)
        assert len(found_blocks(done, x, y)) >= len(starts)
    swept.require("several ranges", "one range")


def test_a_leap_stays_within_its_range_and_misses_no_run(swept):
    rng, size = Random(0), 10
    for _ in range(25):
        x = noise(rng, 1200)
        cuts = [0, *sorted(rng.sample(range(10, 1200, 10), 6)), 1200]
        pieces = rng.sample([x[a:b] for a, b in pairwise(cuts)], 7)
        y, ends = b"".join(pieces), np.cumsum([0, *map(len, pieces)]).tolist()
        edges = sorted({0, 1200, *rng.sample(ends, 3)})
        done = search_for(x, y, size)
        done.scan(rng.sample([*pairwise(edges)], len(edges) - 1), 0, 0)
        assert len(found_blocks(done, x, y)) == 120
    assert swept["windows"] < 25 * 1200 * 3 // 4


def test_neighbours_and_both_ends_need_no_scan(swept):
    x = noise(Random(0), 1000)
    y = x[:200] + b"new" + x[200:500] + x[510:800] + b"!" + x[800:]
    blocks = [b for b in range(100) if b not in (30, 70)]
    done = search_for(x, y, 10, blocks, [(300, 303, 10), (700, 693, 10)])
    done.run(len(x), 14, 1)
    assert found_blocks(done, x, y) == set(blocks) - {50}
    assert done.gaps().tolist() == []
    assert not swept["windows"]


def test_a_search_stops_when_it_has_enough_even_of_equal_blocks(swept):
    block, rest = noise(Random(0), 10), noise(Random(1), 20_000)
    done = search_for((block + bytes(range(10))) * 5, b"?" + block + rest, 10)
    done.run(100, 99, 5)
    assert done.sources.tolist() == [1, NOWHERE] * 5
    assert swept["windows"] < len(rest) // 2


def test_gaps_are_what_no_patch_covers_longest_first():
    placed = [(0, 50, 40), (40, 60, 10), (50, 99, 11), (70, 10, 10), (80, 120, 60)]
    done = search_for(b"", bytes(200), 10, [], placed)
    gaps = done.gaps().tolist()
    assert (gaps[:2], sorted(gaps[2:])) == ([[20, 50], [180, 200]], [[0, 10], [110, 120]])


def random_layer(rng, length):
    data, cuts = array(noise(rng, 2 * length)), sorted(rng.sample(range(length + 1), 14))
    ranges = [(a, b) for a, b in pairwise(cuts) if rng.random() < 0.7]
    shifts = rng.choices([0, 0, 3, length], k=len(ranges))
    columns = [(a, a + shift, b - a) for (a, b), shift in zip(ranges, shifts, strict=True)]
    halves = (np.array(columns[i::2], np.int64).reshape(-1, 3).T for i in (0, 1))
    first, second = (Patches.of_ranges(data, *half) for half in halves)
    return first.joined(second), columns


def test_patches_read_as_the_string_that_they_describe(paths):
    def route(strip, layers, *_):
        shared = strip is not None and any(np.shares_memory(strip, p.data) for p in layers)
        return "gap" if strip is None else "in place" if shared else "pasted"

    paths.watch(patchwork, "read", route)
    rng = Random(0)
    for _ in range(30):
        length = rng.choice([99, 656, 1001])
        layers, string, covered = [], np.zeros(length, np.uint8), np.zeros(length, bool)
        for _ in range(rng.randint(1, 2)):
            layer, columns = random_layer(rng, length)
            layers.append(layer)
            for target, source, size in columns:
                string[target:][:size], covered[target:][:size] = layer.data[source:][:size], True
        strips = list(patchwork.strips(layers, length - 3))
        assert np.array_equal(np.concatenate(strips), string[:-3])
        assert all(len(strip) % 8 == 0 and len(strip) <= patchwork.STRIP for strip in strips[:-1])
        for target, _, size in columns:
            start, stop = (at + rng.randint(-1, 1) for at in (target, target + size))
            for a, b in ((start, stop), (start - 2, start), (stop, stop + 2)):
                if 0 <= a < b <= length:
                    strip = patchwork.read(layers, a, b)
                    assert np.array_equal(strip, string[a:b] if covered[a:b].any() else None)
    paths.require("gap", "in place", "pasted")


def test_patches_beyond_four_gibibytes():
    data, far = array(range(60)), 2**33
    layer = Patches.of_blocks(data, np.array([far, far + 1, far + 3]), np.array([0, 15, 45]), 15)
    strip = patchwork.read([layer], 15 * far + 29, 15 * far + 47)
    assert (len(layer.targets), strip.tolist()) == (2, [29, *[0] * 15, 45, 46])
