"""Contents that have tripped up other synchronisation tools."""

from itertools import product
from random import Random

import numpy as np
import pytest

import blockedit
from blockedit.algebra.hashing.scanning import Stretch
from blockedit.exchange.receiving import rebuild
from blockedit.formats.sketch import read_sketch

R = Random(0).randbytes(2**18)
SIZINGS = pytest.mark.parametrize("compact", [False, True], ids=["guaranteed", "compact"])


def round_trip(new, old, *, real=True, **options):
    sketch = blockedit.sketch(new, **options)
    assert not real or blockedit.info(sketch).scheme == "pruning"
    assert blockedit.recover(old, sketch) == new


def marked_zeros(size):
    return b"".join((i + 1).to_bytes(2) + bytes(2**16 - 2) for i in range(size >> 16))


def period_three(size):
    return (b"abc" * size)[:size]


@SIZINGS
@pytest.mark.parametrize("make", [marked_zeros, period_three])
def test_work_on_runs_and_periods_grows_with_the_size(make, compact, monkeypatch):
    """The work that stalls is handling hits, so those are counted. The benchmarks have times."""
    found, hits = [], Stretch.hits

    def counting(*arguments):
        result = hits(*arguments)
        found.append(len(result.starts))
        return result

    monkeypatch.setattr(Stretch, "hits", counting)
    for size in (2**22, 2**23):
        new = make(size)
        found.clear()
        round_trip(new, new[: size // 3] + b"!" + new[size // 3 :], k=1, t=1, compact=compact)
        assert sum(found) <= size


@SIZINGS
@pytest.mark.parametrize("block", [0, 1000, 1999])
def test_one_bit_among_equal_blocks(block, compact):
    same = R[:512] * 2000
    changed = bytearray(same)
    changed[512 * block + 100] ^= 4
    round_trip(same, changed, k=2, t=2, compact=compact)
    round_trip(changed, same, k=2, t=2, compact=compact)


@SIZINGS
@pytest.mark.parametrize("shift", [1, 127, 4097])
def test_shifted_data(shift, compact):
    coded = blockedit.encode(R, k=1, t=shift, compact=compact)
    for move in (lambda data: data[shift:], lambda data: R[-shift:] + data):
        round_trip(R, move(R), k=1, t=shift, compact=compact)
        assert blockedit.decode(move(coded)) == R


@SIZINGS
def test_swapped_halves_are_one_edit(compact):
    new = Random(1).randbytes(2**23 + 5)
    round_trip(new, new[2**22 :] + new[: 2**22], k=1, t=0, compact=compact)


def test_every_pair_of_tiny_lengths():
    for new, old, compact in product([b"", b"a", b"bc"], [b"", b"d", b"ef"], [False, True]):
        round_trip(new, old, real=False, k=2, t=4, compact=compact)
        round_trip(new, new, real=False, k=0, compact=compact)
        round_trip(new, old, real=False, against=[old])


@SIZINGS
def test_no_edits_at_all(compact):
    round_trip(R, R, k=0, compact=compact)


@SIZINGS
@pytest.mark.parametrize("base", [2**12, 2**16, 15 * 2**10, 23 * 2**10, 63 * 2**10])
def test_tails(base, compact):
    for length in (base - 1, base, base + 1):
        new = R[:length]
        round_trip(new, new[:-1], k=1, t=3, compact=compact)
        round_trip(new, new + bytes(3), k=1, t=3, compact=compact)
        round_trip(new + bytes(3), new, k=1, t=3, compact=compact)


@SIZINGS
def test_many_edits(compact):
    new = Random(2).randbytes(2**22)
    old = blockedit.damage(new, k=600, t=20_000, seed=1)
    round_trip(new, old, k=600, t=20_000, compact=compact)


@SIZINGS
@pytest.mark.parametrize("end", ["first", "last"])
def test_damage_to_either_end_of_a_codeword_is_repaired_and_reported(end, compact, tmp_path):
    coded = blockedit.encode(R, k=2, t=1024, compact=compact)
    first = end == "first"
    piece, rest = (coded[:512], coded[512:]) if first else (coded[-512:], coded[:-512])
    overwritten = bytes(512) + rest if first else rest + bytes(512)
    for damaged in (rest, overwritten, rest[:9999] + piece + rest[9999:]):
        report = blockedit.decode_to(damaged, tmp_path / "out", force=True)
        assert report.damaged
        assert (tmp_path / "out").read_bytes() == R


def test_converted_line_ends():
    new = b"".join(R[i : i + 900].hex().encode() + b"\n" for i in range(0, 90_000, 900))
    round_trip(new, new.replace(b"\n", b"\r\n"), k=100, t=100, compact=True)


class Marks:
    """A sink that spares the disk 4 GiB."""

    def restart(self):
        self.marks, self.size = [], 0

    def write(self, data):
        symbols = np.frombuffer(data, np.uint8)
        if symbols.max():
            self.marks += (self.size + np.flatnonzero(symbols)).tolist()
        self.size += len(data)


def test_offsets_past_32_bits(tmp_path):
    size, marks = 2**32 + 17, [2**31 - 1, 2**31 + 40, 2**32 - 1, 2**32 + 16]
    for name, shift in (("new", 0), ("old", 3)):
        with (tmp_path / name).open("wb") as file:
            for mark in marks:
                file.seek(mark + shift)
                file.write(b"!")
    sketch = blockedit.sketch(tmp_path / "new", k=1, t=3, compact=True)
    sink, old = Marks(), np.memmap(tmp_path / "old", mode="r").view(np.ndarray)
    assert rebuild(read_sketch(memoryview(sketch)), old, sink)
    assert (sink.size, sink.marks) == (size, marks)
