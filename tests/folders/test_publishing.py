"""The tar that a folder becomes."""

import io
import os
import shutil
import subprocess
import tarfile
from hashlib import sha256, shake_128
from pathlib import Path

import pytest

import blockedit
from blockedit import UnusableInput
from blockedit.folders import packing
from blockedit.folders.patterns import Patterns
from hosting import pulled
from trees import FIFO, FOLDER, Link, Program, plant, published_folder, tree_of

SAMPLE = Path(__file__).parent.parent / "samples" / "v1-published-folder.tar.zst"
FROZEN = {
    "a.txt": b"between a and a/data\n",
    "a/data": bytes(byte & 15 for byte in shake_128(b"blockedit").digest(12_000)),
    "a/empty": b"",
    "bin/run": Program(b"#!/bin/sh\n"),
    "café menu\n2": b"accents, a space and a newline",
    "hollow": FOLDER,
    "latin-\udce9": b"not UTF-8",
    "long/" + "n" * 120: b"over 100 bytes",
    "near": Link("a/data"),
    "far": Link("../" + "t" * 120),
}


def test_the_frozen_sample_opens(dest):
    """Never rewrite this file; add others."""
    plant(dest, {"moved": FROZEN["a/data"], "mine.log": b"excluded"})
    report = blockedit.pull(SAMPLE, dest, delete=True)
    assert tree_of(dest) == {**FROZEN, "mine.log": b"excluded"}
    assert (report.deleted, blockedit.info(SAMPLE).excluded) == (("moved",), ("*.log",))


def test_equal_contents_give_the_frozen_tar(dest):
    plant(dest, dict(reversed(FROZEN.items())))
    os.utime(dest / "a.txt", (5, 5))
    (dest / "a/data").chmod(0o600)
    (dest / "bin/run").chmod(0o4700)
    if os.geteuid() == 0:
        os.chown(dest / "a", 7, 7)
    assert pulled(published_folder(dest))[0] == pulled(SAMPLE)[0]


def test_the_tar_is_canonical():
    members = tarfile.open(fileobj=io.BytesIO(pulled(SAMPLE)[0])).getmembers()  # noqa: SIM115
    names = [os.fsencode(member.name) for member in members]
    assert names == sorted(names)
    assert names[:3] == [b"a", b"a.txt", b"a/data"]
    assert {(m.mtime, m.uid, m.gid, m.uname, m.gname) for m in members} == {(0, 0, 0, "", "")}
    assert {member.mode for member in members} == {0o644, 0o755}


@pytest.mark.skipif(not (shutil.which("tar") and shutil.which("zstd")), reason="needs tar and zstd")
def test_tar_opens_it(dest):
    subprocess.run(["tar", "-xf", SAMPLE, "-C", dest], check=True)
    assert tree_of(dest) == FROZEN


def test_hard_links_are_stored_as_files(dest, elsewhere):
    os.link(plant(elsewhere, {"a": b"twice"}) / "a", elsewhere / "b")
    blockedit.pull(published_folder(elsewhere), dest)
    assert (tree_of(dest), (dest / "a").stat().st_nlink) == ({"a": b"twice", "b": b"twice"}, 1)


def test_a_fifo_is_refused_by_name_unless_excluded(dest):
    plant(dest, {"run/pi\npe": FIFO})
    with pytest.raises(UnusableInput, match=r"dest/run/pi\\npe is a device, socket or FIFO"):
        blockedit.publish(dest, dest / "out.tar.zst")
    assert tree_of(dest) == {"run/pi\npe": FIFO}
    assert blockedit.publish(dest, io.BytesIO(), exclude="pi*").excluded == ("pi*",)


def test_the_output_leaves_itself_out(dest):
    expected = sha256(pulled(published_folder(plant(dest, {"a": b"1"})))[0]).hexdigest()
    for _ in range(2):
        assert blockedit.publish(dest, dest / "out.tar.zst", force=True).sha256 == expected
    with (dest / "out.tar.zst").open("wb") as stream:
        assert blockedit.publish(dest, stream).sha256 == expected


@pytest.mark.parametrize("contents", [b"", b"longer now"])
def test_a_file_that_changes_is_refused(dest, monkeypatch, contents):
    plant(dest, {"a": b"first"})
    header = packing.header
    monkeypatch.setattr(packing, "header", lambda e: plant(dest, {"a": contents}) and header(e))
    with pytest.raises(UnusableInput, match="dest/a changed while it was read"):
        published_folder(dest)


@pytest.mark.parametrize("pattern", ["", "/", ".", "a\0", 5])
def test_bad_patterns_are_refused(dest, pattern):
    with pytest.raises(UnusableInput, match="is no pattern"):
        published_folder(dest, exclude=[pattern])


def test_a_file_takes_no_patterns():
    with pytest.raises(UnusableInput, match="--exclude is for folders"):
        blockedit.publish(b"contents", io.BytesIO(), exclude="*.log")


@pytest.mark.parametrize(
    ("pattern", "matched", "unmatched"),
    [
        ("*.log", ["a.log", "x/y/.log", "d.log/"], ["a.LOG", "a.log2", "a.log\n"]),
        ("/top", ["top", "top/"], ["x/top"]),
        ("./top", ["top"], ["x/top"]),
        ("cache/", ["cache/", "x/cache/"], ["cache"]),
        ("a/*.c", ["a/b.c"], ["x/a/b.c", "a/b/c.c"]),
        ("a/**/z", ["a/z", "a/b/c/z"], ["b/a/z", "a/z/y"]),
        ("a/**", ["a/b"], ["a/"]),
        ("caf?[0-9]", ["café1"], ["caf1"]),
        ("**/a*a*a*a*a*a*a*a*a*b/" * 30, [], ["/".join(["a" * 40 + "b"] * 60) + "/c/"]),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_patterns(pattern, matched, unmatched):
    patterns = Patterns([pattern.encode()])
    paths = matched + unmatched
    assert [p for p in paths if patterns.exclude(p.rstrip("/").encode(), p[-1] == "/")] == matched
