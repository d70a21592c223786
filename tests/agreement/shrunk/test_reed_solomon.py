"""Sums, values and corrections, across parts, tiles and steps of the search for errors."""

from functools import cache
from itertools import product
from random import Random

import numpy as np
import pytest

from agreement.shrunk.inputs import P, words
from blockedit.algebra.field import elementwise
from blockedit.algebra.polynomials import evaluation, products
from blockedit.algebra.reed_solomon import decoding, recurrences, runs, sums
from blockedit.algebra.reed_solomon.interpolation import interpolate
from blockedit_spec.algebra import polynomials as spec_polynomials
from blockedit_spec.algebra import reed_solomon as spec
from blockedit_spec.algebra.field import GOLDILOCKS, locator

NONE = np.zeros(0, np.int64)


@cache
def x_of(position):
    return locator(GOLDILOCKS, position)


def powers(positions, count):
    """Row j holds X(position)ʲ."""
    table, xs = np.ones((count, len(positions)), object), np.array([*map(x_of, positions)], object)
    for j in range(1, count):
        table[j] = table[j - 1] * xs % P
    return table


def random_rows(rng, count, width):
    return np.random.default_rng(rng.getrandbits(32)).integers(1, P, (count, width), np.uint64)


def sums_of(positions, rows, count):
    return (powers(positions, count) @ rows.astype(object) % P).astype(np.uint64)


def test_runs_at_every_alignment_in_rounds_parts_and_tiles(paths):
    def route(_, __, data, layout, start, parts, part, span):
        rounds = len(data) // (parts * part * layout.size)
        return "rounds" if rounds > 1 else "wide" if part > runs.PART else (parts > 1, part > span)

    paths.watch(runs, "_add_run", route)
    rng = Random(0)
    for length, count in product((1, 64, 65, 300, 1100), (0, 1, 9, 64, 65, 130, 300)):
        start = rng.choice([0, 1, 63, 128, 192, 2**32 - 1100])
        rows = random_rows(rng, length, rng.choice([1, 2, 3, 4, 5, 10][: 3 if count > 65 else 6]))
        expected = sums_of(range(start, start + length), rows, count)
        assert np.array_equal(sums.syndromes(rows, count, start), expected)
    paths.require("rounds", "wide", (False, False), (True, False), (True, True))


def scattered(rng, start):
    """Dense and sparse groups of positions, some of them on both sides of a power of two."""
    groups = [range(60, 70), range(127, 260), rng.sample(range(300, 900), 9), range(1030, 1060, 2)]
    return sorted(start + at for group in groups for at in group)


@pytest.mark.parametrize("start", [0, 5, 2**31 - 128])
def test_sums_and_values_at_scattered_positions(start, paths):
    paths.watch(sums, "_add_terms", lambda *_: "direct")
    paths.watch(sums, "syndromes", lambda *_: "as a run")
    paths.watch(evaluation, "run_all", lambda _, __, ___, shares: len(shares) > 1 and "shared")
    rng = Random(start)
    for count, width in product((1, 2, 7, 16, 33, 130), (1, 3)):
        positions = scattered(rng, start)
        rows, terms = random_rows(rng, len(positions), width), random_rows(rng, count, width)
        table = powers(positions, count)
        found = sums.power_sums(np.array(positions), rows, count)
        assert found.tolist() == (table @ rows.astype(object) % P).tolist()
        values = evaluation.evaluate(terms, np.array(positions))
        assert values.tolist() == (table.T @ terms.astype(object) % P).tolist()
    paths.require("direct", "as a run", "shared")


def test_products_and_vanishing_polynomials_around_powers_of_two():
    rng = Random(0)
    for count in (0, 1, 2, 3, 4, 5, 15, 16, 17, 32, 33):
        positions = sorted(rng.sample(range(99), count))
        vanishing = products.vanishing_at(np.array(positions, np.int64))
        expected = spec_polynomials.with_roots(GOLDILOCKS, map(x_of, positions))
        assert tuple(vanishing[:, 0].tolist()) == tuple(expected)
        other = random_rows(rng, rng.choice([1, 33 - count + 1, 64 - count]), 2)
        columns = [np.convolve(c.astype(object), np.array(expected, object)) % P for c in other.T]
        assert products.product(other, vanishing).T.tolist() == [c.tolist() for c in columns]


def test_shapes_that_differ_are_refused():
    with pytest.raises(ValueError, match="differ"):
        elementwise.plus(words([1, 2]), words([1]))
    with pytest.raises(ValueError, match="one position"):
        sums.power_sums(np.arange(2), words([[1]]), 1)


def solved(residual, erased, length):
    found = decoding.solve(residual, np.array(erased, np.int64), length)
    return found and dict(zip(found[0].tolist(), found[1].tolist(), strict=True))


def test_errors_in_any_step_and_column_are_corrected_up_to_the_last_syndrome(paths):
    paths.watch(decoding, "_errors", lambda at, *_: at is not None and at.max() > 128 and "late")
    paths.watch(recurrences, "_applied", lambda *_: "by halves")
    rng, length = Random(0), 330
    seams = [0, length - 1, *(seam + i for seam in (41, 64, 82, 128, 287) for i in (-1, 0))]
    for errors, erasures, width in product((0, 1, 2, 3, 7, 20, 33), (0, 1, 6), (1, 3)):
        bad = list(dict.fromkeys(rng.sample(seams, 4) + rng.sample(range(length), 40)))
        bad, count = bad[: errors + erasures], 2 * errors + erasures + rng.randint(0, 1)
        rows, erased = random_rows(rng, len(bad), width), sorted(bad[errors:])
        for i in range(errors if width > 1 else 0):  # each column shows only some of the errors
            rows[i, np.arange(width) != rng.randrange(width)] = 0
        expected = dict(zip(bad, rows.tolist(), strict=True))
        assert solved(sums_of(bad, rows, count), erased, length) == expected
        if errors:
            assert solved(sums_of(bad, rows, count), erased, max(bad[:errors])) is None
            assert solved(sums_of(bad, rows, count), erased, 0) is None
        if bad and width == 1:
            assert solved(sums_of(bad, rows, 2 * errors + erasures - 1), erased, length) is None
    paths.require("late", "by halves")


def odd_syndromes():
    """Recurrences that are short, but have zero, a double root or a stranger among their roots."""
    yield from product((0, 1, P - 1), repeat=4)
    yield from product((0, 1), repeat=6)
    for count, at in product((4, 7, 12, 23), (0, 2, 5)):
        yield [j * pow(x_of(at), j, P) % P for j in range(count)]
        yield [(pow(x_of(at), j, P) + pow(3, j, P)) % P for j in range(count)]
        yield [(pow(x_of(at), j, P) + (j == 0)) % P for j in range(count)]
        yield [(pow(x_of(at), j, P) + (j == count - 1)) % P for j in range(count)]
        yield [int(j == count - 1 - at) for j in range(count)]


@pytest.mark.parametrize(("direct", "erased"), [(1, []), (2, [2]), (5, [0, 5])])
def test_syndromes_that_no_errors_explain_are_refused_as_in_the_spec(direct, erased, monkeypatch):
    monkeypatch.setattr(recurrences, "DIRECT", direct)
    received = [None if at in erased else 0 for at in range(7)]
    for sent in odd_syndromes():
        zeros = np.zeros((7, 1), np.uint64)
        found = decoding.correct(zeros, np.array(erased, np.int64), words(sent)[:, None])
        found = None if found is None else tuple(found[:, 0].tolist())
        assert found == spec.correct(GOLDILOCKS, received, sent)
        assert not zeros.any()


@pytest.mark.parametrize("total", [50, 64, 85])
def test_interpolation_corrects_known_rows_and_blames_no_missing_one(total):
    rng, needed, every = Random(total), 5, np.arange(total)
    word = np.vstack([random_rows(rng, needed, 2), np.zeros((total - needed, 2), np.uint64)])
    word = decoding.correct(word, every[needed:], word[needed:])
    known = np.array([*sorted(rng.sample(range(1, total - 1), needed + 5)), total - 1])
    for errors in range(5):
        rows = word[known]
        rows[len(known) - errors :, errors % 2] = 7
        found = interpolate(known, rows, needed, total, every[::3].copy())
        assert np.array_equal(found, word[::3] if errors <= 3 else None)
    pole = words([(x_of(at) - x_of(0)) % P for at in known.tolist()])
    assert interpolate(known, elementwise.divided(word[known], pole), needed, total, every) is None
    assert interpolate(known[:4], word[known[:4]], needed, total, every) is None
