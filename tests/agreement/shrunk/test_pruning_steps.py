"""The parts of `pruning`: syndromes by strips, the check of the seed, and the exact step."""

from itertools import product
from random import Random

import numpy as np
import pytest

from agreement.shrunk import inputs
from agreement.shrunk.inputs import CONTENTS, SEED, array, content, hash_of, near_seam, words
from blockedit.algebra.hashing.repeats import ZeroRuns
from blockedit.algebra.hashing.windows import HashedText
from blockedit.pruning import exact, faithful, levels
from blockedit.pruning.windows import contents_differ
from blockedit_spec.capacity import pruning as capacity
from blockedit_spec.pruning import protocol, step
from blockedit_spec.pruning.values import Reader


def plan_of(length, bits, last_size, count):
    counts = (min(count(level), level.values) for level in capacity.levels(length, last_size))
    return capacity.Plan(length, bits, last_size, tuple(counts))


def watch_skips(paths, module):
    def skipped(ranges, _, start, stop, __):
        return sum(b - a for a, b in ranges) < stop - start and "zeros"

    paths.watch(ZeroRuns, "outside", skipped)
    paths.watch(module, "without_repeats", lambda end, _, __, stop, ___: end < stop and "periodic")


SKIPS = {"zeros": ["zeros", "periodic"], "periodic": ["periodic"], "masked": ["periodic"]}


@pytest.mark.parametrize(("bits", "last_size"), [(8, 15), (8, 39), (1, 126)])
def test_syndromes_by_strips_and_batches(bits, last_size, paths):
    paths.watch(levels, "_unless_zero", lambda strip, _: "zeros" if strip is None else "symbols")
    paths.watch(levels, "_climb", lambda _, __, start, ___, counts, ____: start and len(counts))
    rng, strip = Random(last_size), 16 * last_size
    lengths = [strip - 1, 2 * strip, 3 * strip + 1, 4 * strip + last_size, 5 * strip - 8]
    lengths += [9 * strip + 7, 17 * strip] * (last_size == 15)
    for length, kind in product(lengths, ("random", "zeros", "holes")):
        x = content("random" if kind == "holes" else kind, rng, length, 1 << bits)
        if kind == "holes":  # whole strips of zeros, and strips that are zeros but for one end
            ends = [bytes(strip), b"\1" + bytes(strip - 1), bytes(strip - 1) + b"\1"]
            x = b"".join(rng.choice([*ends, bytes(strip), x[:strip]]) for _ in range(18))[:length]
        plan = plan_of(length, bits, last_size, lambda _: rng.choice([0, 1, 3, 3, 5, 8]))

        def read(start, stop, x=x):
            return array(x[start:stop]) if any(x[start:stop]) or start % 3 else None

        found = [*levels.hash_syndromes(plan, read, SEED), levels.content_syndromes(plan, read)]
        elements = np.frombuffer(levels.to_body(found), ">u8")
        assert tuple(elements.tolist()) == protocol.sketch(plan, hash_of(SEED), tuple(x))
    paths.require("zeros", "symbols", *((1, 2, 3, 4) if last_size == 15 else (1, 2)))


def test_windows_that_differ_in_any_one_place_differ():
    for size in (8, 15, 16, 23, 63):
        rows = np.eye(size + 2, dtype=np.uint8)  # the first and the last differ just outside
        starts, zeros = np.arange(size + 2) * (size + 2) + 1, array(bytes(size + 1))
        found = contents_differ(rows.ravel(), starts, zeros, np.ones_like(starts), size)
        assert found.tolist() == [False, *[True] * size, False]


def one_collision(rng, x, text, size, choose_start):
    """A seed under which a block hashes like a window of the text that differs from it."""
    for _ in range(40):
        block = rng.choice([0, len(x) // size - 1, rng.randrange(len(x) // size)]) * size
        start = choose_start()
        if seed := inputs.colliding_seed(x[block : block + size], text[start : start + size]):
            return seed
    return SEED


@pytest.mark.parametrize("kind", CONTENTS)
def test_one_collision_is_noticed_at_any_level_and_place(kind, paths):
    watch_skips(paths, faithful)
    paths.watch(faithful, "_tables", lambda _, __, batch: (batch[0].last, len(batch) > 1))
    rng, stretch = Random(kind), faithful.STRETCH
    places = ("seam", "seam", "flaw", "last", "across the end", "suffix", "the very end")
    for size, place in product((12, 24, 48, 96, 192), places):
        x, suffix = content(kind, rng, rng.choice([650, 768])), inputs.noise(rng, 200)
        text = x + suffix
        flaws = [j for j in range(8, len(x)) if x[j] != x[j - 8] and not any(x[j - 8 : j])]

        def start(size=size, place=place, x=x, text=text, flaws=flaws):
            return {
                "seam": near_seam(rng, len(x), stretch, size),
                "flaw": max(0, rng.choice(flaws or [size]) - size + 1),
                "last": len(x) - size,
                "across the end": len(x) - rng.choice([1, size - 1]),
                "suffix": rng.randint(len(x), len(text) - size),
                "the very end": len(text) - size,
            }[place]

        seed = one_collision(rng, x, text, size, start)
        full = {rng.choice([12, 24, 48, 96, 192, 0, 0, 0]), *rng.choice([(), (384,), (192, 384)])}
        plan = plan_of(len(x), 8, 12, lambda level, full=full: 999 * (level.size in full))
        given = rng.choice([b"", suffix]) if place in places[:4] else suffix
        verdict = protocol.is_faithful_for(plan, hash_of(seed), tuple(x), tuple(x + given))
        assert faithful.is_faithful(plan, array(x), seed, array(given)) == verdict, (size, place)
        paths["faithful" if verdict else size] += 1
    paths.require("faithful", 12, 24, 48, 96, 192, (True, False), (False, True))
    paths.require(*SKIPS.get(kind, ()))


@pytest.mark.parametrize("room", [0, 30, 60, 999])
def test_each_level_is_checked_however_they_are_batched(room, monkeypatch):
    monkeypatch.setattr(faithful, "BLOCK_BYTES", 10**9)
    monkeypatch.setattr(faithful, "SPARE_BLOCKS", room)
    rng = Random(0)
    x = inputs.noise(rng, 530)
    for size in (8, 16, 32, 64, 128, 256):
        seed = one_collision(rng, x, x, size, lambda size=size: rng.randrange(len(x) - size))
        for full, verdict in ((0, False), (size // 2, False), (size, True)):
            plan = plan_of(len(x), 8, 8, lambda level, full=full: 999 * (level.size == full))
            assert faithful.is_faithful(plan, array(x), seed, array(b"")) == verdict


@pytest.mark.parametrize("at", [0, 11, 21])
def test_a_forgery_of_any_part_of_a_last_block_is_noticed(at):
    x = content("zeros", Random(0), 700)
    plan, seed = plan_of(len(x), 8, 31, lambda level: 999 * (not level.last)), inputs.SMALL_SEED
    assert faithful.is_faithful(plan, array(x), seed, array(b""))
    for block in (0, 10, 21):
        forgery = inputs.forged(x[31 * block :][:31], at)
        assert not faithful.is_faithful(plan, array(x), seed, array(forgery))


def assert_same_step(x, y, seed, level, paths):
    reader = Reader(hash_of(seed), level, 8)
    hashes = reader.block_hashes(tuple(x))
    survivors, conflicts = step.prune(step.candidates(reader, hashes, tuple(y)), level.size)
    first = {window.hash: window.start for window in reversed(survivors)}
    found = exact.exact_step(HashedText(array(y), seed), level, words(hashes))
    assert found.tolist() == [first.get(h, exact.NOWHERE) for h in hashes]
    paths[min(len(conflicts), 2)] += 1


@pytest.mark.parametrize("kind", CONTENTS)
def test_the_exact_step_with_forgeries_at_seams(kind, paths):
    watch_skips(paths, exact)
    rng = Random(kind)
    for (size, last), forgeries in product(
        [(23, True), (46, False), (276, False)], (0, 1, 1, 2, 4)
    ):
        x = content(kind, rng, 1100)
        y = inputs.ordinary(rng, x, exact.STRETCH)
        for _ in range(forgeries):
            block = x[rng.randrange(len(x) // size) * size :][:size]
            at = rng.choice([0, size - inputs.FORGED_BYTES]) if last else size // 2 - 5
            start = near_seam(rng, len(y), exact.STRETCH, size)
            y = y[:start] + inputs.forged(block, at) + y[start + rng.choice([0, size]) :]
        assert_same_step(x, y, inputs.SMALL_SEED, capacity.Level(len(x), size, last), paths)
    paths.require(0, 1, 2, *SKIPS.get(kind, ()))


@pytest.mark.parametrize("period", [b"\0", b"abc"])
def test_a_flaw_just_past_a_periodic_stretch_is_seen_by_both_sides(period, paths):
    size, rng = 40, Random(0)
    for module, past in product((exact, faithful), (-1, 0, 1, size // 2 + 4, size - 2)):
        flaw = module.STRETCH + past
        y = inputs.flipped((period * 700)[:700], flaw)
        window, block = y[flaw + 1 - size : flaw + 1], inputs.noise(rng, size)
        if module is exact:
            level = capacity.Level(size, size, past % 2 == 0)
            assert_same_step(window, y, SEED, level, paths)
            continue
        while not (seed := inputs.colliding_seed(window, block)):
            block = inputs.noise(rng, size)
        x = array(y[:680] + block)
        assert not faithful.is_faithful(plan_of(720, 8, 10, lambda _: 0), x, seed, x[:0])


def test_the_exact_step_where_conflicts_crowd(paths, monkeypatch):
    """Under these seeds a hash is a sum, so each window that is killed or spared matters."""
    monkeypatch.setattr(exact, "STRETCH", 29)
    rng = Random(0)
    for _ in range(60):
        x, y = (inputs.noise(rng, length, rng.choice([2, 4, 12])) for length in (48, 110))
        level = capacity.Level(len(x), 8, rng.random() < 0.5)
        y = rng.choice([y + x, x + y, y[:9], y[:7]])
        assert_same_step(x, y, rng.choice([1, inputs.P - 1]), level, paths)
    assert paths[2] >= 20
