"""Streams that are unbuffered, non-blocking, wrapped, or another name for a file."""

import array
import io
import os
import pickle
import resource
import tempfile
from random import Random

import pytest

import blockedit
from blockedit import Bits, UnusableInput
from commandline import fails, succeeds

NEW = Random(0).randbytes(20_000)
OLD = NEW[5000:] + NEW[:5000]
SKETCH = blockedit.sketch(NEW, k=1, t=8)


class Trickle(io.RawIOBase):
    def __init__(self):
        self.taken = b""

    def write(self, data):
        self.taken += data[:999]
        return len(data[:999])


def test_short_writes_lose_nothing():
    blockedit.recover_to(OLD, SKETCH, output := Trickle())
    assert output.taken == NEW


@pytest.mark.parametrize("buffering", [0, -1])
def test_a_pause_in_a_non_blocking_pipe_is_not_its_end(buffering):
    ends = os.pipe2(os.O_NONBLOCK)
    with (
        os.fdopen(ends[0], "rb", buffering) as reader,
        os.fdopen(ends[1], "wb", buffering) as writer,
    ):
        os.write(ends[1], b"the first half")
        with pytest.raises(UnusableInput, match="non-blocking"):
            blockedit.sketch(reader)
        if not buffering:
            with pytest.raises(UnusableInput, match="non-blocking"):
                blockedit.damage_to(bytes(2**21), writer, k=0, t=0)


def test_an_output_does_not_replace_the_file_behind_an_input_stream(tmp_path):
    (path := tmp_path / "new").write_bytes(NEW)
    with path.open("rb") as stream, pytest.raises(UnusableInput, match="is also an input"):
        blockedit.sketch_to(stream, path, force=True)
    assert path.read_bytes() == NEW


def test_dev_stdout_appends_where_the_shell_does(tmp_path):
    (log := tmp_path / "log").write_bytes(b"earlier")
    with log.open("ab") as stream:
        succeeds("sketch", "-", "-o", "/dev/stdout", "-k1", "-t8", input=NEW, stdout=stream)
    assert log.read_bytes() == b"earlier" + SKETCH


def test_a_named_temporary_file_and_an_array_are_each_one_file():
    expected = blockedit.sketch(NEW, against=OLD)
    assert blockedit.sketch(NEW, against=array.array("B", OLD)) == expected
    with tempfile.NamedTemporaryFile() as stream:
        stream.write(OLD)
        stream.seek(0)
        assert blockedit.sketch(NEW, against=stream) == expected


def test_text_streams_closed_streams_and_none_are_refused():
    with tempfile.NamedTemporaryFile("w+") as text:
        with pytest.raises(UnusableInput, match="binary mode"):
            blockedit.sketch(text)
        with pytest.raises(UnusableInput, match="binary stream"):
            blockedit.sketch_to(NEW, text)
    (closed := io.BytesIO()).close()
    with pytest.raises(UnusableInput, match="closed"):
        blockedit.sketch_to(NEW, closed)
    with pytest.raises(UnusableInput, match="not NoneType"):
        blockedit.sketch(NEW, against=None)


def test_bits_keep_their_length():
    bits = Bits.from_string("101")
    assert Bits(bits).length == pickle.loads(pickle.dumps(bits)).length == 3
    with pytest.raises(AttributeError):
        bits.length = 2**40
    for arguments in [(5,), ("101",), (b"a", 2.5), (b"a", 9), (bits, 4)]:
        with pytest.raises(UnusableInput):
            Bits(*arguments)


@pytest.mark.parametrize(("source", "kept"), [("-", "input"), ("large", "output")])
def test_a_full_temporary_folder_is_named_as_the_cause(tmp_path, source, kept):
    def capped():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2**20,) * 2)

    (tmp_path / "large").write_bytes(large := NEW * 300)
    arguments = "damage", source, "-o", "-", "-k0", "-t0"
    message = fails(2, *arguments, input=large, cwd=tmp_path, preexec_fn=capped)
    assert f"of the {kept} in" in message
    assert "set TMPDIR" in message


def test_with_standard_error_closed_the_output_is_still_only_the_data():
    data = Random(0).randbytes(5000)
    closed = {"stderr": None, "preexec_fn": lambda: os.close(2)}
    assert succeeds("sketch", "-", "-o", "-", input=data, **closed).stdout == blockedit.sketch(data)


def test_a_closed_standard_output_is_named_as_the_cause():
    message = fails(2, "sketch", "-", "-o", "-", input=NEW, preexec_fn=lambda: os.close(1))
    assert message.strip().endswith(" standard output is closed")
