from itertools import permutations, product
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blockedit
from blockedit import Bits, Delete, Insert, Move
from blockedit.algebra.hashing import scanning
from blockedit.edits import search
from blockedit.edits.applying import applied
from blockedit.edits.ordering import moves
from blockedit_proofs.inputs.scripts import long_strings, scripts
from blockedit_spec import edits
from blockedit_spec.model import Budget

NOISE = Random(0).randbytes(2**19)


def stored(symbols, alphabet):
    return Bits.from_string("".join(map(str, symbols))) if alphabet == 2 else bytes(symbols)


def replayed(x, y, alphabet=256):
    found = blockedit.measure(stored(x, alphabet), stored(y, alphabet))
    assert edits.apply(found.edits, tuple(x)) == tuple(y)
    assert edits.cost(found.edits) == Budget(found.k, found.t)
    return found


def budget(x, y, **options):
    """For strings too long for the spec's tuples."""
    found = blockedit.measure(x, y, **options)
    read = np.unpackbits if found.bits else np.asarray
    new, old = (read(np.frombuffer(data, np.uint8)) for data in (x, y))
    assert b"".join(map(bytes, applied(found.edits, new))) == bytes(old)
    return found.k, found.t


@settings(max_examples=120)
@given(st.sampled_from([2, 3, 256]), st.booleans(), st.data())
def test_the_spec_replays_the_script(alphabet, related, data):
    x = data.draw(long_strings(alphabet, 0, 1500))
    if related:
        y = edits.apply(data.draw(scripts(len(x), Budget(6, 30), alphabet)), x)
    else:
        y = data.draw(long_strings(alphabet, 0, 1500))
    replayed(x, y, alphabet)


@pytest.mark.parametrize("cases", [100, pytest.param(5000, marks=pytest.mark.long)])
def test_many_edits_in_short_periodic_bits(cases):
    """Here nearly every border can slide, and several candidates share their matches."""
    for seed in range(cases):
        rng = Random(seed)
        x = (rng.choices((0, 1), k=rng.choice([2, 8, 16, 40])) * 400)[: rng.randrange(800)]
        y = blockedit.damage(stored(x, 2), k=12, t=rng.choice([0, 40]), seed=seed)
        replayed(x, tuple(map(int, str(y))), 2)


def test_every_pair_of_tiny_strings():
    strings = [x for length in range(4) for x in product((0, 1), repeat=length)]
    for x, y, alphabet in product(strings, strings, (2, 256)):
        assert (replayed(x, y, alphabet).k == 0) == (x == y)


def test_a_hash_is_never_trusted(monkeypatch):
    def every_window(self, table):
        starts = np.arange(self.start, self.start + self.count)
        return scanning.Hits(starts, table.leaders()[starts % len(table.hashes)])

    monkeypatch.setattr(search.Stretch, "hits", every_window)
    x = bytes(Random(1).choices(range(3), k=600))
    replayed(x, blockedit.damage(x, k=6, t=40, seed=0))


def test_moves_sort_every_short_row():
    for inner in permutations(range(1, 6)):
        order = (0, *inner, 6)
        script = tuple(moves(order, [1] * 7))
        assert edits.apply(script, order) == tuple(range(7))
        assert len(script) <= 4


def test_single_edits_are_found_as_they_were_made():
    x = NOISE[:20_000]
    for edit in (Move(0, 10_000, 20_000), Move(300, 900, 7000), Delete(5, 70), Insert(99, b"new")):
        assert replayed(x, edits.apply((edit,), tuple(x))).edits == (edit,)


@pytest.mark.parametrize(("k", "t"), [(1, 0), (1, 800), (3, 30), (5, 0), (10, 1000)])
@pytest.mark.parametrize("bits", [False, True])
def test_random_damage_is_measured_exactly(k, t, bits):
    for seed in range(3):
        y = blockedit.damage(NOISE, k=k, t=t, seed=seed, bits=bits)
        assert budget(NOISE, y, bits=bits) == (k, t)


def test_a_move_among_ranges_that_begin_and_end_alike_is_one_move():
    a, b, c, d = (b"def " + NOISE[i : i + 3000] + b"return\n" for i in range(0, 12_000, 3000))
    assert budget(a + b + c + d, a + c + b + d) == (1, 0)


def test_nearby_changes_merge():
    y = bytearray(NOISE)
    for at in range(5000, 5200, 40):
        y[at] ^= 1
    assert budget(NOISE, y) == (2, 2 * 161)


def test_a_tiny_match_does_not_become_a_move():
    x, scrap, other = NOISE[:200_000], NOISE[50_100:50_140], NOISE[-200:]
    y = x[:50_000] + x[50_300:150_000] + other[:100] + scrap + other[100:] + x[150_000:]
    assert budget(x, y) == (2, 300 + 240)


def test_a_copied_range_is_an_insertion():
    assert budget(NOISE, NOISE + NOISE[1000:9000]) == (1, 8000)


@pytest.mark.parametrize("period", [b"\0", b"abc", NOISE[:512], b"\1" + bytes(2**16 - 1)], ids=len)
def test_periodic_data(period):
    x = period * (2000 * 512 // len(period))
    y = bytearray(x)
    for at in (100_000, 500_000, 900_000):
        y.insert(at, 255)
    assert budget(x, y) == (3, 3)
    k, t = budget(x, blockedit.damage(x, k=10, t=1000, seed=0))
    assert k <= 35
    assert t <= 3000


@pytest.mark.parametrize("length", [0, 100, 1500, 100_000])
@pytest.mark.parametrize("bits", [False, True])
def test_the_budget_recovers_with_a_sketch_of_the_size_foretold(length, bits):
    x = NOISE[:length]
    y = blockedit.damage(x, k=4, t=64, seed=0, bits=bits)
    found = blockedit.measure(x, y, bits=bits)
    for compact, size in ((False, found.sketch_size), (True, found.compact_size)):
        sketch = blockedit.sketch(x, k=found.k, t=found.t, compact=compact, bits=bits)
        assert len(sketch) == size
        assert (blockedit.info(sketch).scheme == "whole") == (size > length)
        assert blockedit.recover(y, sketch) == x


def test_line_ends():
    text = b"".join(b"line %d\n" % number for number in range(100))
    converted = text.replace(b"\n", b"\r\n")
    assert replayed(text, converted).line_ends == ("LF", "CRLF")
    assert replayed(converted, converted[9:]).line_ends is None
    assert blockedit.measure(NOISE, converted).line_ends is None
