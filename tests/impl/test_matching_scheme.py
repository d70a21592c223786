"""`matching` through the API, with the printed constants and sketches shorter than the file."""

import io
from random import Random

import numpy as np
import pytest

import blockedit
from blockedit.exchange.receiving import rebuild
from blockedit.files.output import Draft
from blockedit.formats.sketch import read_sketch
from blockedit.matching import alice, bob
from blockedit.matching.greedy import NOWHERE

SIZE = 2**17
RANDOM = Random(1).randbytes(SIZE)
FILES = {
    "random": RANDOM,
    "zeros": bytes(SIZE - 1) + b"\x01",
    "periodic": (b"abcdefg" * SIZE)[:SIZE],
    "Thue–Morse": np.packbits(np.bitwise_count(np.arange(8 * SIZE)) & 1).tobytes(),
}


def short_sketch(new, k=1, t=0, **options):
    sketch = blockedit.sketch(new, k=k, t=t, scheme="matching", **options)
    assert blockedit.info(sketch).scheme == "matching"
    assert len(sketch) < len(new)
    return sketch


def moved(data):
    return data[:1001] + data[70_003:99_999] + data[1001:70_003] + data[99_999:]


@pytest.fixture(scope="module")
def sketch():
    return short_sketch(RANDOM)


@pytest.mark.parametrize("name", FILES)
def test_a_move_is_undone(name):
    assert blockedit.recover(moved(FILES[name]), short_sketch(FILES[name])) == FILES[name]


def test_recovery_fails_without_bobs_matching(sketch, monkeypatch):
    assert blockedit.recover(moved(RANDOM), sketch) == RANDOM
    monkeypatch.setattr(bob, "greedy_rounds", lambda _y, hashes, *_: np.full(len(hashes), NOWHERE))
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(moved(RANDOM), sketch)


def test_an_unrelated_copy_is_refused(sketch):
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(Random(2).randbytes(SIZE), sketch)


@pytest.mark.parametrize("old", [RANDOM[1:], RANDOM + b"!", b""], ids=["short", "long", "empty"])
def test_a_copy_of_the_wrong_length_is_refused_unread(sketch, old, monkeypatch):
    monkeypatch.delattr(bob, "descend")
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(old, sketch)


def test_a_byte_file_is_rebuilt_from_a_copy_of_any_bit_length():
    sketch = read_sketch(memoryview(short_sketch(RANDOM, t=2)))
    y = np.delete(np.unpackbits(np.frombuffer(RANDOM, np.uint8)), slice(12_345, 12_358))
    output = io.BytesIO()
    assert rebuild(sketch, y, Draft(output), y_is_bits=True)
    assert output.getvalue() == RANDOM


def test_bit_strings_need_not_fill_their_last_byte():
    bits = np.unpackbits(np.frombuffer(RANDOM, np.uint8))[:-3]
    new, old = (blockedit.Bits(np.packbits(b).tobytes(), len(b)) for b in (bits, bits[5:]))
    assert blockedit.recover(old, short_sketch(new, t=5)) == new


def test_alice_passes_over_a_seed_that_collides(monkeypatch):
    seed_of = alice.seed_of
    monkeypatch.setattr(alice, "seed_of", lambda digest, i: seed_of(digest, i) if i else 2**32)
    sketch = short_sketch(RANDOM)
    assert read_sketch(memoryview(sketch)).header.parameters == (1,)
    assert blockedit.recover(moved(RANDOM), sketch) == RANDOM


def test_the_file_is_carried_if_no_seed_will_do(monkeypatch):
    monkeypatch.setattr(alice, "is_collision_free", lambda *_: False)
    sketch = blockedit.sketch(RANDOM, k=1, t=0, scheme="matching")
    assert blockedit.info(sketch).scheme == "whole"
    assert blockedit.recover(b"", sketch) == RANDOM


def test_a_large_file_is_refused_with_the_limit():
    with pytest.raises(blockedit.UnusableInput, match="at most 8 MiB"):
        blockedit.sketch(bytes(2**23 + 1), k=1, t=0, scheme="matching")
