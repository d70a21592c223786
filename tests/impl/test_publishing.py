"""Drafts and inputs on disk, where another process or the file system can interfere."""

import errno
import io
import os

import pytest

import blockedit
from blockedit.errors import UnusableInput
from blockedit.files import output
from blockedit.files.background import written_meanwhile
from blockedit.files.output import drafted


def test_a_file_that_appears_meanwhile_is_not_overwritten(tmp_path):
    out = tmp_path / "out"
    with pytest.raises(UnusableInput, match="out exists; choose another name"), drafted(out):
        out.write_bytes(b"theirs")
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("out", b"theirs")]


def test_a_file_system_without_links_still_gets_the_file(tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EPERM, "no links here")

    monkeypatch.setattr(os, "link", refuse)
    with drafted(tmp_path / "out"):
        pass
    assert [file.name for file in tmp_path.iterdir()] == ["out"]


@pytest.mark.parametrize("layout", ["0", "00", "01", "10", "0102", "1001", "100"])
@pytest.mark.parametrize("tail", [b"", b"\0", b"end"])
def test_a_draft_with_holes_has_the_bytes_that_were_written(layout, tail, tmp_path):
    data = b"".join(bytes([int(digit)]) * 2**18 for digit in layout) + tail
    with output.drafted(tmp_path / "out") as draft:
        draft.write(b"start")
        draft.write(data)
        draft.write(data)
    assert (tmp_path / "out").read_bytes() == b"start" + data + data


def test_a_sparse_file_has_a_sparse_codeword(tmp_path):
    with (tmp_path / "image").open("wb") as image:
        image.truncate(2**25)
    if (tmp_path / "image").stat().st_blocks:
        pytest.skip("this file system has no holes")
    blockedit.encode_to(tmp_path / "image", tmp_path / "coded", k=1, t=0, compact=True)
    assert (tmp_path / "coded").stat().st_blocks * 512 < 2**20
    assert blockedit.decode(tmp_path / "coded") == bytes(2**25)


def test_a_failure_of_the_background_writer_reaches_the_caller():
    read_only = output.Draft(io.BufferedReader(io.BytesIO()))
    with pytest.raises(OSError, match="write"), written_meanwhile(memoryview(b"data"), read_only):
        pass
