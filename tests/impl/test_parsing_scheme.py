"""`--scheme parsing`, at sizes where the sketch cannot determine the file."""

from dataclasses import replace
from hashlib import sha256
from random import Random

import numpy as np
import pytest

import blockedit
from blockedit.formats.sketch import Sketch, read_sketch, sketch_parts
from blockedit.parsing import protocol, stage_one, stage_two
from blockedit_spec.capacity.limits import MAX_PAPER_BITS, PRIME
from blockedit_spec.capacity.parsing import header_plan, shape_for
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from commandline import fails, succeeds

X = Random(0).randbytes(2**15)
LARGE = Random(1).randbytes(2**20)


def moved(x):
    return x[:1001] + x[20_002:30_003] + x[1001:20_002] + x[30_003:]


def stored(sketch):
    return b"".join(sketch_parts(sketch))


@pytest.fixture(scope="module")
def sketch():
    made = blockedit.sketch(X, k=2, t=500, scheme="parsing")
    assert len(made) < len(X) * 2 // 3
    return made


def test_a_mebibyte_makes_the_round_trip_and_needs_stage_one(tmp_path, monkeypatch):
    new, old, sketch, result = (tmp_path / name for name in ("new", "old", "sketch", "result"))
    new.write_bytes(LARGE)
    old.write_bytes(LARGE[:500_000] + bytes(16) + LARGE[500_000:])
    succeeds("sketch", new, "-o", sketch, "-k", 1, "-t", 16, "--scheme", "parsing")
    assert sketch.stat().st_size == 11_651
    succeeds("recover", old, sketch, "-o", result)
    assert result.read_bytes() == LARGE

    blank = np.full(8 * len(LARGE), stage_one.BLANK, np.uint8)
    monkeypatch.setattr(protocol, "first_draft", lambda *_: blank)
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(old, sketch)


def test_recovery_fails_with_the_matching_switched_off(sketch, monkeypatch):
    assert blockedit.recover(moved(X), sketch) == X

    def nothing(shape, size, prefixes, y, novel):
        return np.full(len(prefixes), stage_two.UNMATCHED)

    monkeypatch.setattr(stage_two, "match", nothing)
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(moved(X), sketch)


@pytest.mark.parametrize("filler", [b"", bytes(500), b"\xff" * 500, b"ab" * 250, X[9000:9500]])
def test_the_copy_may_repeat_itself(sketch, filler):
    assert blockedit.recover(filler + moved(X), sketch) == X


@pytest.mark.parametrize(("start", "end"), [(0, 37), (70_001, 70_014), (99_990, 100_003)])
def test_bit_strings_may_have_any_length(start, end):
    text = str(blockedit.Bits(X, 100_003))
    x, y = map(blockedit.Bits.from_string, (text, text[:start] + text[end:]))
    made = blockedit.sketch(x, k=1, t=37, scheme="parsing")
    assert len(made) < len(x)
    assert blockedit.recover(y, made) == x


@pytest.mark.parametrize("copy", [b"", bytes(len(X)), X[::-1]], ids=["empty", "zeros", "other"])
def test_a_copy_beyond_the_budget_is_refused(sketch, copy):
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(copy, sketch)


def test_a_repeat_is_named_even_in_a_file_that_would_be_carried_whole(tmp_path):
    new, sketch = tmp_path / "new", tmp_path / "sketch"
    new.write_bytes(X[:200] + bytes([X[9] ^ 1]) + X[10:20])
    message = fails(2, "sketch", new, "-o", sketch, "--scheme", "parsing")
    assert "no 33 bits repeat" in message
    assert "offsets 80 and 1,608" in message
    assert not sketch.exists()


def test_a_long_file_is_refused_with_the_limit():
    with pytest.raises(blockedit.UnusableInput, match="at most 8 MiB"):
        blockedit.sketch(bytes(MAX_PAPER_BITS // 8 + 1), scheme="parsing")


@pytest.mark.parametrize("x", [b"", b"a", X[:100]])
def test_a_short_file_is_carried_whole(x):
    made = blockedit.sketch(x, k=1, t=16, scheme="parsing")
    assert read_sketch(memoryview(made)).header.scheme is Scheme.WHOLE
    assert blockedit.recover(b"", made) == x


@pytest.mark.parametrize("seed", range(12))
def test_forged_elements_never_give_another_file(sketch, seed):
    honest, rng = read_sketch(memoryview(sketch)), Random(seed)
    elements, plan = honest.elements, header_plan(honest.header)
    start = rng.randrange(plan.set_elements if seed % 2 else 0, len(elements))
    elements[start : start + rng.choice([1, 50, 5000])] = rng.choice([0, 1, PRIME - 1])
    try:
        result = blockedit.recover(moved(X), stored(Sketch.of(honest.header, elements)))
    except blockedit.BeyondBudget:
        result = None
    assert result in (None, X)


def test_a_sketch_of_zeros_describes_no_string():
    shape = (Scheme.PARSING, Sizing.GUARANTEED, 8, len(X), Budget(1, 0))
    header = Header(*shape, sha256(bytes(len(X))).digest(), (0,))
    forged = Sketch.of(header, np.zeros(header_plan(header).elements, np.uint64))
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover(bytes(len(X)), stored(forged))


@pytest.mark.parametrize(
    "change",
    [
        {"parameters": ()},
        {"parameters": (64,)},
        {"parameters": (0, 0)},
        {"length": 0},
        {"length": 2**40},
        {"budget": Budget(2**20, 2**41)},
        {"sizing": Sizing.COMPACT},
    ],
)
def test_a_header_outside_the_rules_is_refused(sketch, change):
    honest = read_sketch(memoryview(sketch))
    with pytest.raises(blockedit.UnusableInput, match="damaged header"):
        blockedit.recover(X, stored(replace(honest, header=replace(honest.header, **change))))


def test_a_copy_that_is_all_candidates_is_not_held_in_memory(monkeypatch):
    shape = shape_for(2**12)
    size, y = 2 * shape.window, stage_two.Text.of(np.zeros(2**12, np.uint8))
    prefixes = np.zeros((1, shape.window), np.uint8)
    monkeypatch.setattr(stage_two, "SPARE_HITS", 0)
    assert stage_two.match(shape, size, prefixes, y, 2**12).tolist() == [0]
    assert stage_two.match(shape, size, prefixes, y, 2**11).tolist() == [stage_two.UNMATCHED]
