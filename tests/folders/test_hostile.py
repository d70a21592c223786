"""Hostile archives and old folders. The fixture `dest` checks the sentinels outside it."""

import errno
import os
import tarfile
import unicodedata
from tarfile import BLKTYPE, CHRTYPE, DIRTYPE, FIFOTYPE, GNUTYPE_SPARSE, LNKTYPE, SYMTYPE

import pytest

import blockedit
from blockedit import UnusableInput
from blockedit.folders import names
from blockedit.folders.disk import Folder
from hosting import prose
from trees import Link, Program, forged, member, plant, stamps, tree_of

FIRST, EVIL = member("!first", b"must not be written"), b"overwritten"
OUT = member("a", type=SYMTYPE, linkname="../outside")
PAX = member("é")[:1024]


def folder(name):
    return member(name, type=DIRTYPE)


ARCHIVES = {
    "..": ([member("../outside/sentinel", EVIL)], "no plain path"),
    ".. as a folder": ([folder(".."), member("../new", EVIL)], "no plain path"),
    ".. inside": ([folder("a"), member("a/../../outside/sentinel", EVIL)], "no plain path"),
    ".. in PAX": ([member("a", EVIL, pax_headers={"path": "../new"})], "no plain path"),
    "the folder itself": ([member(".", type=SYMTYPE, linkname="outside")], "no plain path"),
    "no name": ([member("", EVIL)], "no plain path"),
    "through a symlink": ([OUT, member("a/sentinel", EVIL)], "not a folder of the archive"),
    "through an old symlink": ([member("old/sentinel", EVIL)], "not a folder of the archive"),
    "through a file": ([member("a"), member("a/b")], "not a folder of the archive"),
    "symlink, then folder": ([OUT, folder("a"), member("a/sentinel", EVIL)], "twice"),
    "folder, then symlink": ([folder("a"), OUT, member("a/sentinel", EVIL)], "twice"),
    "symlink, then file": ([OUT, member("a", EVIL)], "twice"),
    "out of order": ([member("b"), member("a")], "out of order"),
    "hard link": ([member("a", type=LNKTYPE, linkname="../outside/sentinel")], "no plain file"),
    "character device": ([member("a", type=CHRTYPE)], "no plain file"),
    "block device": ([member("a", type=BLKTYPE)], "no plain file"),
    "FIFO": ([member("a", type=FIFOTYPE)], "no plain file"),
    "sparse": ([member("a", type=GNUTYPE_SPARSE)], "no plain file|no sound tar"),
    "sparse in PAX": ([member("a", pax_headers={"GNU.sparse.map": "0,0"})], "no plain file"),
    "folder with contents": ([member("a", member("b"), type=DIRTYPE)], "no plain file"),
    "NUL": ([member("a", pax_headers={"path": "a\0b"})], "name that is not allowed"),
    "a draft's name": ([member(".blockedit-" + "0" * 16)], "name that is not allowed"),
    "no target": ([member("a", type=SYMTYPE)], "target that is not allowed"),
    "long name": ([member("n" * 256)], "too long"),
    "long path": ([folder("/".join(["n" * 203] * d)) for d in range(1, 21)], "too long"),
    "huge size": ([member("a", size=2**70)], "no sound tar"),
    "negative size": ([member("a", pax_headers={"size": "-1536"})], "no sound tar"),
    "huge header": ([member("a", pax_headers={"comment": "1" * 10**5})], "header is too long"),
    "endless headers": ([PAX * 2000, member("a")], "no sound tar"),
    "global header": ([tarfile.TarInfo.create_pax_global_header({"a": "b"}), OUT], "no sound tar"),
    "a bad header": ([b"?" * 512, member("a")], "no sound tar"),
    "entries after the end": ([bytes(1024), member("a")], "no sound tar"),
    "cut short": ([member("a", size=5000)], "no sound tar"),
}


def refused(source, dest, cause):
    before = stamps(dest)
    with pytest.raises(UnusableInput, match=cause) as caught:
        blockedit.pull(source, dest, delete=True, force=True)
    assert (stamps(dest), str(caught.value).isprintable()) == (before, True)


@pytest.mark.parametrize(("members", "cause"), ARCHIVES.values(), ids=ARCHIVES)
def test_a_hostile_archive_changes_nothing(dest, members, cause):
    refused(forged(FIRST, *members), plant(dest, {"old": Link("../outside"), "b": b"1"}), cause)


def test_an_absolute_name_is_refused(dest, outside):
    refused(forged(member(str(outside / "sentinel"), EVIL)), dest, "no plain path")


@pytest.mark.parametrize("tar", [b"", b"no tar"])
def test_what_is_no_tar_is_not_taken_for_an_empty_folder(dest, tar):
    refused(forged(end=tar), plant(dest, {"a": b"1"}), "no sound tar")


def test_no_privilege_comes_out_of_an_archive(dest):
    entries = member("a", mode=0o6777, uid=7), member("b", type=DIRTYPE, mode=0o3777)
    umask = os.umask(0o027)
    try:
        blockedit.pull(forged(*entries), dest)
    finally:
        os.umask(umask)
    found = {(path.stat().st_mode & 0o7777, path.stat().st_uid) for path in dest.iterdir()}
    assert found == {(0o750, os.geteuid())}


def test_an_archive_cannot_write_what_it_excludes(dest):
    source = forged(folder("a"), member("a/b", EVIL), patterns=[b"/a"])
    blockedit.pull(source, plant(dest, {"a": Link("../outside")}), delete=True)
    assert tree_of(dest) == {"a": Link("../outside")}


@pytest.mark.parametrize("delete", [False, True])
@pytest.mark.parametrize("target", ["../outside", "../outside/sentinel", "../outside/new", "a"])
def test_an_old_symlink_is_replaced_and_never_followed(dest, publish, target, delete):
    new = {
        "a": EVIL,
        "b/sentinel": EVIL,
        "b/deep": EVIL,
        "c": Link("x"),
        "d": Program(b"untouched"),
    }
    plant(dest, dict.fromkeys("abcde", Link(target)))
    blockedit.pull(publish(new), dest, delete=delete)
    assert tree_of(dest) == (new if delete else {**new, "e": Link(target)})


@pytest.mark.parametrize("new", [EVIL, Program(b"untouched"), Link("x")], ids=repr)
def test_an_old_hard_link_is_not_written_through(dest, outside, publish, new):
    os.link(outside / "sentinel", dest / "a")
    blockedit.pull(publish({"a": new}), dest)
    assert tree_of(dest) == {"a": new}


def test_a_folder_that_goes_takes_nothing_outside_along(dest, publish):
    out = Link("../../outside")
    plant(dest, {"a/out": out, "b/out": out, "c/out": out, "d": b"1"})
    new = {"a": b"1", "b": Link("../outside"), "d/out": out}
    blockedit.pull(publish(new), dest, delete=True)
    assert tree_of(dest) == new


def test_what_poses_as_a_draft_is_not_followed(dest, publish):
    draft = ".blockedit-" + "0" * 15
    plant(dest, {draft + "1": Link("../outside"), draft + "2/out": Link("../../outside")})
    blockedit.pull(publish({}), dest)
    assert tree_of(dest) == {}


def test_a_folder_swapped_for_a_symlink_during_the_download_is_noticed(dest, publish):
    source = publish({"a/new": prose(4, 5000)})

    def read(start, stop):
        if start and not (dest / "a").is_symlink():
            (dest / "a").rmdir()
            (dest / "a").symlink_to("../outside")
        return source[start:stop]

    (dest / "a").mkdir()
    with pytest.raises(UnusableInput, match="a changed during the pull"):
        blockedit.pull(read, dest)


@pytest.fixture
def folding(monkeypatch):
    """The destination's file system ignores case and Unicode forms, as macOS's does."""

    def key(name):
        return unicodedata.normalize("NFD", os.fsdecode(name)).casefold()

    def place(self, path=b""):
        here = real(self)
        for name in filter(None, path.split(b"/")):
            there = os.listdir(here) if os.path.isdir(here) else []  # noqa: PTH112, PTH208
            here = here.rstrip(b"/") + b"/" + next((n for n in there if key(n) == key(name)), name)
        return here

    real = Folder.place
    monkeypatch.setattr(Folder, "place", place)


TWINS = {
    "case": [member("A"), member("a")],
    "forms": [member("e\u0301"), member("\xe9")],
    "Kelvin": [folder("d"), member("d/k"), member("d/\u212a")],
    "a way out": [member("A", type=SYMTYPE, linkname="../outside"), folder("a"), member("a/new")],
    "an old way out": [folder("OLD"), member("OLD/sentinel", EVIL)],
    "an excluded file": [member("SECRET", EVIL)],
}


@pytest.mark.parametrize("members", TWINS.values(), ids=TWINS)
def test_names_that_cannot_be_told_apart_are_refused(dest, folding, members):
    old = {"old": Link("../outside"), "secret": b"mine"}
    with pytest.raises(UnusableInput, match="cannot tell"):
        blockedit.pull(forged(FIRST, *members), plant(dest, old), exclude="secret")
    assert tree_of(dest) == old


def test_a_refusal_leaves_no_new_folder(dest, folding):
    with pytest.raises(UnusableInput, match="cannot tell"):
        blockedit.pull(forged(*TWINS["case"]), dest / "new")
    assert tree_of(dest) == {}


def test_twins_are_fine_where_they_can_be_told_apart(dest):
    blockedit.pull(forged(*TWINS["case"], *TWINS["forms"]), dest)
    assert set(tree_of(dest)) == {"A", "a", "e\u0301", "\xe9"}


def test_a_file_system_without_symlinks_is_found_out_first(dest, monkeypatch):
    def symlink(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "symlink", symlink)
    with pytest.raises(UnusableInput, match="no such symlink can be made here"):
        blockedit.pull(forged(FIRST, OUT), dest)
    assert tree_of(dest) == {}


@pytest.mark.parametrize(
    "name", ["nul", "Con.txt", "aux .c", "COM¹", "a.", ".. ", "C:x", "..\\x", "a\nb", "\udcff"]
)
def test_windows_rules_refuse_its_reserved_names(dest, monkeypatch, name):
    monkeypatch.setattr(names, "WINDOWS", True)
    refused(forged(FIRST, member(name)), dest, "Windows does not allow")
    assert blockedit.pull(forged(member("console.nul")), dest).added == ("console.nul",)
