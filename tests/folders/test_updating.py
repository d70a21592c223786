"""What a pull does to a folder, and what it refuses to do."""

import errno
import json
import os
import shutil
import signal
from itertools import product
from random import Random

import pytest

import blockedit
from blockedit import UnusableInput
from blockedit.folders import applying
from blockedit.folders.disk import Folder
from commandline import meddled, succeeds
from hosting import hosting, prose, published, pulled, scratched
from trees import FIFO, FOLDER, Link, Program, plant, published_folder, stamps, tree_of

TEXT = prose(1, 30_000)
OLD = {"same": TEXT, "d/edited": b"old", "d/gone": b"x", "f": b"a file", "g/h": b"", "l": Link("f")}
NEW = {"same": TEXT, "d/edited": b"new", "e/x": b"x", "f/g": b"", "g": b"a file", "l": Link("g")}


def refused(source, dest, cause, **options):
    before = stamps(dest)
    for dry_run in (False, True):
        with pytest.raises(UnusableInput, match=cause):
            blockedit.pull(source, dest, dry_run=dry_run, **options)
    assert stamps(dest) == before


def test_only_what_differs_is_written(dest, publish):
    source, before = publish(NEW), stamps(plant(dest, OLD))
    trial = blockedit.pull(source, dest, delete=True, dry_run=True)
    assert stamps(dest) == before
    with hosting(source) as server:
        report = blockedit.pull(server.url, dest, delete=True)
    for each in (trial, report):
        assert each.added == ("e/", "e/x", "f/g")
        assert (each.replaced, each.deleted) == (("d/edited", "f/", "g", "l"), ("d/gone", "g/h"))
    after = stamps(dest)
    assert (after[1], after[0][dest / "same"]) == (NEW, before[0][dest / "same"])
    again = blockedit.pull(source, dest, delete=True)
    assert (again.changed, again.requests, stamps(dest)) == (False, 1, after)


def test_anything_can_become_anything(dest, publish):
    forms = [{}, {"": b"1"}, {"": b"2"}, {"": Program(b"1")}, {"": FOLDER}, {"/x/y": b"1"}]
    forms += [{"": Link("nowhere")}, {"": Link("../outside")}, {"/x": Link("../../outside")}]
    old, new = {}, {}
    for number, pair in enumerate(product(forms, forms)):
        for tree, form in zip((old, new), pair, strict=True):
            tree.update({f"{number}{name}": what for name, what in form.items()})
    blockedit.pull(publish(new), plant(dest, old), delete=True, force=True)
    assert tree_of(dest) == new


@pytest.mark.parametrize("tree", [{}, NEW], ids=["empty", "full"])
def test_a_missing_folder_is_made(dest, publish, tree):
    dest.rmdir()
    assert blockedit.pull(publish(tree), dest, dry_run=True).changed
    assert not dest.exists()
    assert blockedit.pull(publish(tree), dest).changed
    assert (dest.is_dir(), tree_of(dest)) == (True, tree)
    refused(publish(tree), dest, "64 hexadecimal", sha256="")
    with pytest.raises(UnusableInput, match="there is no folder"):
        blockedit.pull(publish(tree), dest / "no" / "such")


@pytest.mark.parametrize(
    ("old", "executable", "new"),
    [(0o640, False, 0o640), (0o640, True, 0o750), (0o751, False, 0o640), (0o6710, True, 0o710)],
)
def test_a_replaced_file_keeps_its_permissions(dest, publish, old, executable, new):
    (plant(dest, {"a": b"old"}) / "a").chmod(old)
    blockedit.pull(publish({"a": Program(b"new") if executable else b"new"}), dest)
    assert (dest / "a").stat().st_mode & 0o7777 == new


def test_files_that_the_publisher_lacks_stay_and_are_counted(dest, publish):
    mine = {"mine/notes": b"1", "link": Link("x"), "hollow": FOLDER}
    report = blockedit.pull(publish({"a": b"1"}), plant(dest, mine))
    assert (report.kept, report.deleted, tree_of(dest)) == (2, (), {**mine, "a": b"1"})


def test_a_folder_with_files_becomes_a_file_only_with_delete(dest, publish):
    refused(publish(NEW), plant(dest, OLD), "g must become a file, but .*g/h would be lost")
    (dest / "g/h").unlink()
    (dest / "g/h").mkdir()
    blockedit.pull(publish(NEW), dest)
    assert tree_of(dest) == {**NEW, "d/gone": b"x"}


def test_what_either_side_excludes_is_never_read_or_changed(dest, publish, monkeypatch):
    source = publish({"a": b"1", "b.log": b"2", "conf/x": b"theirs"}, exclude=["*.log"])
    mine = {"b.log": b"3", "old/c.log": b"4", "conf/x": b"mine", "old/pipe": FIFO}
    plant(dest, {**mine, "old/gone": b""})
    places, place = set(), Folder.place
    monkeypatch.setattr(Folder, "place", lambda s, path=b"": places.add(path) or place(s, path))
    blockedit.pull(source, dest, delete=True, exclude="conf/")
    assert tree_of(dest) == {**mine, "a": b"1"}
    assert b"old/gone" in places
    assert not [path for path in places if path.startswith(b"conf") or path.endswith(b".log")]


@pytest.mark.parametrize(
    ("old", "cause"),
    [
        ({"a": FIFO}, "it is a device, socket or FIFO"),
        ({"a/b/c": FIFO}, "a/b/c is a device, socket or FIFO"),
        ({"a/b/c.log": b""}, "a/b/c.log is excluded"),
    ],
)
def test_what_must_be_left_alone_gives_way_to_nothing(dest, publish, old, cause):
    refused(publish({"a": b""}, exclude="*.log"), plant(dest, old), cause, delete=True, force=True)


def test_deleting_most_bytes_needs_force(dest, publish):
    plant(dest, {"a": bytes(100), "b": b"1" * 101})
    refused(publish({"a": bytes(100)}), dest, "remove 101 of the 201 bytes.*--force", delete=True)
    refused(publish({"a": bytes(100), "b/c": b"2" * 101}), dest, "--force", delete=True)
    refused(publish({"c": b"1" * 101}), dest, "--force", delete=True, exclude="c")
    assert blockedit.pull(publish({"b": b"1" * 101}), dest, delete=True).deleted == ("a",)
    assert blockedit.pull(publish({}), dest, delete=True, force=True).deleted == ("b",)


def test_a_rename_is_cheap_and_needs_no_force(dest, publish):
    files = {f"{n}.txt": prose(n, 700) for n in range(10)} | {"big": Random(0).randbytes(10**6)}
    old, new = ({f"{top}/{name}": data for name, data in files.items()} for top in "az")
    report = blockedit.pull(publish(new | {"m": TEXT}), plant(dest, old | {"m": TEXT}), delete=True)
    assert tree_of(dest) == new | {"m": TEXT}
    assert report.downloaded < 10_000


def test_a_file_is_never_pulled_over_a_folder_nor_the_reverse(dest, publish):
    refused(published(b"a file"), plant(dest, {"a": b"1"}), "is a folder", force=True)
    with pytest.raises(UnusableInput, match=r"holds a folder, and .*a is not one"):
        blockedit.pull(publish(NEW), dest / "a", force=True)
    with pytest.raises(UnusableInput, match="are for pulling a folder"):
        blockedit.pull(published(b"a file"), dest / "a", delete=True)
    assert tree_of(dest) == {"a": b"1"}


def test_a_damaged_download_changes_nothing(dest, publish):
    source = publish({"same": prose(2, 300_000), "a": b"first"})
    refused(source[:-9] + b"?" + source[-8:], plant(dest, OLD), "damaged", delete=True, force=True)


def test_other_copies_serve_and_stay(dest, publish, elsewhere):
    source, copy = publish(NEW), plant(elsewhere / "copy", {"x": scratched(TEXT, 2)})
    before = stamps(copy)
    assert blockedit.pull(source, dest, copies=copy, dry_run=True).saved > 0.5
    assert blockedit.pull(source, dest, copies=pulled(source)[0]).requests == 1
    refused(source, dest, "never do", copies=dest / "same")
    refused(source, dest / "d", "must not change", copies=dest)
    assert (tree_of(dest), stamps(copy)) == (NEW, before)


@pytest.mark.parametrize("named", [str, lambda path: path.as_uri()], ids=["path", "URL"])
def test_the_published_file_is_spared_in_the_folder(dest, publish, named):
    plant(dest, {"in.tar.zst": (source := publish(NEW))})
    blockedit.pull(named(dest / "in.tar.zst"), dest, delete=True, force=True)
    assert tree_of(dest) == {**NEW, "in.tar.zst": source}


def test_an_edit_made_during_the_download_is_not_lost(dest, publish):
    source = publish({"a": prose(3, 5000)})

    def read(start, stop):
        if start:
            plant(dest, {"a": b"just saved"})
        return source[start:stop]

    with pytest.raises(UnusableInput, match="a changed during the pull"):
        blockedit.pull(read, plant(dest, {"a": b"old"}))
    assert tree_of(dest) == {"a": b"just saved"}


def test_a_read_only_folder_is_refused_first(dest, publish, monkeypatch):
    monkeypatch.setattr(os, "access", lambda place, _: not place.endswith(b"/d"))  # even for root
    refused(publish(NEW), plant(dest, OLD), "dest/d: it is read-only", delete=True)


def test_what_cannot_be_read_is_no_copy_and_cannot_be_published(dest, publish, monkeypatch):
    def barred(call):
        def barring(place, *rest):
            if isinstance(place, bytes) and b"/barred" in place:
                raise PermissionError(errno.EACCES, "Permission denied")
            return call(place, *rest)

        return barring

    source, conflicting = publish({"barred": b"new", "z": TEXT}), publish({"barred too/x": b""})
    plant(dest, {"barred": b"old", "barred too/x": b"mine", "z": TEXT})
    for name in ("open", "scandir"):
        monkeypatch.setattr(os, name, barred(getattr(os, name)))
    with pytest.raises(UnusableInput, match="barred too: permission denied"):
        published_folder(dest)
    refused(conflicting, dest, "it is unreadable")
    assert blockedit.pull(source, dest, delete=True).replaced == ("barred",)
    assert tree_of(dest) == {"barred": b"new", "barred too/x": b"mine", "z": TEXT}


def test_a_full_disk_leaves_whole_files_and_says_so(dest, publish, monkeypatch):
    def fsync(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    source, old = publish({"a": b"new", "renamed": TEXT}), {"a": b"old", "b": TEXT}
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(UnusableInput, match=r"no space left.*the next pull finishes"):
        blockedit.pull(source, plant(dest, old), delete=True)
    assert tree_of(dest) == old


def test_two_pulls_do_not_mix(dest, publish):
    with Folder(dest).locked():
        refused(publish(NEW), dest, "another pull")


def test_the_next_pull_finishes_from_any_moment(dest, publish, elsewhere, monkeypatch):
    """A copy of the folder before each call that changes it is what a kill would leave."""
    new = {**NEW, "né": b"this name is rehearsed"}
    source, moments, copying = publish(new), [], []

    def watched(call):
        def watching(*arguments, **options):
            if not copying:
                copying.append(True)
                moments.append(shutil.copytree(dest, elsewhere / str(len(moments)), symlinks=True))
                copying.clear()
            return call(*arguments, **options)

        return watching

    plant(dest, OLD)
    with monkeypatch.context() as patch:
        patch.setattr(applying, "WRITERS", 1)
        for name in ("mkdir", "rmdir", "unlink", "link", "symlink", "replace"):
            patch.setattr(os, name, watched(getattr(os, name)))
        blockedit.pull(source, dest, delete=True)
    assert len(moments) > 20
    for moment in moments:
        for name, what in tree_of(moment).items():
            assert ".blockedit-" in name or what in (OLD.get(name), new.get(name), FOLDER)
        blockedit.pull(source, moment, delete=True)
        assert tree_of(moment) == new


def test_a_killed_command_leaves_no_lock(dest, publish, elsewhere):
    (source := elsewhere / "in.tar.zst").write_bytes(publish(NEW))
    kill = "os.kill(os.getpid(), signal.SIGKILL)"
    done = meddled("Updating", kill, "pull", source, plant(dest, OLD), "--delete")
    assert (done.returncode, tree_of(dest) in (OLD, NEW)) == (-signal.SIGKILL, False)
    blockedit.pull(source, dest, delete=True)
    assert tree_of(dest) == NEW


def test_the_commands_print_odd_names_as_text(dest, elsewhere):
    tree = {"café au lait": b"1", "new\nline": b"2", "\udcff": b"3", "n" * 200: b"4"}
    source, folder = elsewhere / "out.tar.zst", plant(elsewhere / "in", {**tree, "x.log": b""})
    succeeds("publish", folder, "-o", source, "--exclude", "*.log")
    plant(dest, {"mine": b"", "\udcff": b"old"})
    lines = succeeds("pull", source, dest, "--dry-run").stdout.decode().splitlines()
    assert lines[:-1] == [
        "replace \\xff",
        "add     café au lait",
        "add     new\\nline",
        "add     " + "n" * 200,
        "3 to add, 1 to replace, 0 to delete.",
        "Would keep 1 file that the publisher lacks; see --delete.",
    ]
    report = json.loads(succeeds("pull", source, dest, "--delete", "--json").stdout)
    assert (report["replaced"], report["deleted"], tree_of(dest)) == (["\\xff"], ["mine"], tree)
    assert published_folder(dest, exclude="*.log") == source.read_bytes()
