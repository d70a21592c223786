"""The last step of writing a file, where another process or the file system can interfere."""

import errno
import os

import pytest

from blockedit.errors import UnusableInput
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
