"""What `sketch` and `recover` accept, choose and refuse."""

import gzip
import io
import pickle
from array import array
from random import Random

import numpy as np
import pytest

import blockedit
from blockedit import Bits
from blockedit.pruning import levels

NEW = Random(0).randbytes(40_000)
SKETCH = blockedit.sketch(NEW, k=1, t=8)


def test_every_kind_of_input_gives_one_sketch(tmp_path):
    path, zipped = tmp_path / "new", tmp_path / "new.gz"
    path.write_bytes(NEW)
    zipped.write_bytes(gzip.compress(NEW))
    strided = np.repeat(np.frombuffer(NEW, np.uint8), 2)[::2]
    with path.open("rb") as file, gzip.open(zipped) as unzipped:
        kinds = [bytearray(NEW), memoryview(NEW), array("I", NEW), strided, path, str(path)]
        for source in (*kinds, file, unzipped, io.BytesIO(NEW)):
            assert blockedit.sketch(source, k=1, t=8) == SKETCH


def test_a_stream_is_read_from_where_it_stands(tmp_path):
    large = Random(1).randbytes(5 * 2**20)
    (tmp_path / "new").write_bytes(b"skip" + large)
    with (tmp_path / "new").open("rb") as file:
        file.read(4)
        assert blockedit.sketch(file, compact=True) == blockedit.sketch(large, compact=True)


def test_writing_to_a_stream_reports_the_header():
    stream = io.BytesIO()
    made = blockedit.sketch_to(NEW, stream, k=1, t=8)
    assert stream.getvalue() == SKETCH
    assert made == blockedit.info(SKETCH)
    assert (made.size, made.scheme, made.sizing) == (len(SKETCH), "pruning", "guaranteed")
    assert (made.k, made.t, made.length, made.bits) == (1, 8, len(NEW), False)


@pytest.mark.parametrize(
    ("size", "options", "budget"),
    [
        (0, {}, (2, 64)),
        (2**20, {}, (4, 1024)),
        (2**20, {"k": 7}, (7, 1024)),
        (2**20, {"t": 7}, (4, 7)),
        (2**20, {"k": 0}, (0, 0)),
        (2**16, {"bits": True}, (2, 512)),
    ],
)
def test_the_default_budget(size, options, budget):
    found = blockedit.info(blockedit.sketch(bytes(size), compact=True, **options))
    assert (found.k, found.t) == budget


def test_a_sketch_that_would_be_longer_carries_the_file():
    sketch = blockedit.sketch(NEW, k=1000, t=0)
    assert blockedit.info(sketch).scheme == "whole"
    assert len(sketch) <= len(NEW) + 64
    assert blockedit.recover(b"", sketch) == NEW


def test_a_copy_too_short_to_be_in_reach_is_served_by_carrying():
    sketch = blockedit.sketch(bytes(2**20), against=bytes(2**16))
    assert blockedit.recover(bytes(2**16), sketch) == bytes(2**20)


@pytest.mark.parametrize(
    ("new", "options", "cause"),
    [
        (NEW, {"k": -1}, "k must be"),
        (NEW, {"k": 2**20 + 1}, "k must be"),
        (NEW, {"t": 1.5}, "t must be"),
        (NEW, {"scheme": "whole"}, "scheme must be"),
        (NEW, {"scheme": "matching", "compact": True}, "sizing of the pruning scheme"),
        (NEW, {"against": NEW, "k": 1}, "sets the size by itself"),
        (NEW, {"against": Bits(b"a", 3)}, "not a whole number of bytes"),
        (7, {}, "must be bytes"),
        (io.StringIO("text"), {}, "binary mode"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(new, options, cause):
    with pytest.raises(blockedit.UnusableInput, match=cause):
        blockedit.sketch(new, **options)


def test_bit_strings_of_odd_length(tmp_path):
    x = Bits(NEW, 8 * len(NEW) - 3)
    y = Bits.from_string(str(x)[:77] + str(x)[82:])
    sketch = blockedit.sketch(x, k=1, t=5)
    assert blockedit.info(sketch).scheme == "pruning"
    assert blockedit.recover(y, sketch) == x
    with pytest.raises(blockedit.UnusableInput, match="no file can hold"):
        blockedit.recover_to(y, sketch, tmp_path / "out")


def test_bits_compare_by_length_too():
    three = Bits(b"\xbf", 3)
    assert (bytes(three), str(three), three.length) == (b"\xa0", "101", 3)
    assert three == Bits.from_string("101") == pickle.loads(pickle.dumps(three))
    assert three != Bits.from_string("1010")
    assert three != b"\xa0"
    assert Bits(b"\xa0") == b"\xa0"
    for bad in (lambda: Bits(b"a", 9), lambda: Bits.from_string("1_0")):
        with pytest.raises(blockedit.UnusableInput):
            bad()


def test_the_length_of_a_strip_changes_no_sketch(monkeypatch):
    noise = Random(5).randbytes
    new = noise(20_000) + bytes(70_000) + noise(33_333) + bytes(5000) + noise(9)
    expected = blockedit.sketch(new, k=2, t=40, compact=True)
    monkeypatch.setattr(levels, "strip_length", lambda plan: plan.last_size << levels.MOST_DEPTH)
    assert blockedit.sketch(new, k=2, t=40, compact=True) == expected
    assert blockedit.recover(new[100_000:] + new[:100_000], expected) == new
