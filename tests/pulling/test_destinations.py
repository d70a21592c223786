"""What a pull does to the files that are already there."""

import gc
from functools import cache
from hashlib import sha256, shake_128
from pathlib import Path
from random import Random

import pytest

import blockedit
from blockedit import UnusableInput
from blockedit.files import source as sources
from blockedit.files.drafts import DraftFile
from blockedit.formats.published import read_head
from blockedit.pulling.likeness import Likeness
from hosting import hosting, prose, published, pulled, scratched

NEW = prose(5, 150_000) + bytes(5000)
OLD = scratched(NEW, 5)
STRANGER = prose(6, 20_000) + bytes(5000)
stored = cache(published)


@pytest.fixture
def dest(tmp_path):
    (tmp_path / "dest").write_bytes(OLD)
    yield tmp_path / "dest"
    assert not [path for path in tmp_path.iterdir() if path.name.startswith(".")]


def stamp(path):
    return path.stat().st_ino, path.stat().st_mtime_ns, path.read_bytes()


def test_an_update_keeps_the_mode_and_a_second_changes_nothing(dest):
    dest.chmod(0o750)
    with hosting(stored(NEW)) as server:
        first = blockedit.pull(server.url, dest)
        before = stamp(dest)
        second = blockedit.pull(server.url, dest)
    assert (first.changed, dest.read_bytes(), dest.stat().st_mode & 0o777) == (True, NEW, 0o750)
    assert first.saved > 0.9
    assert (second.changed, second.requests, stamp(dest)) == (False, 1, before)


def test_a_dry_run_costs_the_same_and_writes_nothing(dest):
    before = stamp(dest)
    trial = blockedit.pull(stored(NEW), dest, dry_run=True)
    blockedit.pull(stored(NEW), dest.with_name("absent"), dry_run=True)
    assert (trial.changed, stamp(dest), list(dest.parent.iterdir())) == (True, before, [dest])
    assert trial.downloaded == blockedit.pull(stored(NEW), dest).downloaded


@pytest.mark.parametrize("options", [{}, {"dry_run": True}, {"copies": OLD}], ids=list)
def test_a_strangers_file_needs_force(dest, options):
    dest.write_bytes(STRANGER)  # it shares a run of zeros, as most binary files do
    with pytest.raises(UnusableInput, match=r"nothing in common.*--force"):
        blockedit.pull(stored(NEW), dest, **options)
    assert dest.read_bytes() == STRANGER
    blockedit.pull(stored(NEW), dest, force=True)
    assert dest.read_bytes() == NEW


@pytest.mark.parametrize(
    ("new", "own"),
    [(NEW, STRANGER[:4096]), (NEW, STRANGER + NEW[3100:3131]), (bytes(9000) + b"!", bytes(8000))],
    ids=["small", "one block", "mostly zeros"],
)
def test_other_files_need_none(dest, new, own):
    dest.write_bytes(own)
    blockedit.pull(stored(new, index=0), dest)
    assert dest.read_bytes() == new


def test_likeness_does_not_depend_on_how_the_result_is_cut():
    class Sink(list):
        write, restart = list.append, list.clear

    likeness, rng, at = Likeness(Sink(), read_head(stored(NEW), "")), Random(0), 0
    likeness.write(STRANGER)
    likeness.restart()
    while at < len(NEW):
        likeness.write(memoryview(NEW)[at : (at := at + rng.choice([0, 1, 30, 31, 32, 500]))])
    assert b"".join(likeness.sink) == NEW
    assert all(likeness.shares_a_block(memoryview(NEW)[at:][:31]) for at in range(0, 3100, 31))
    assert not likeness.shares_a_block(memoryview(STRANGER))


def test_copies_and_the_published_file_are_never_changed(dest):
    link, source = dest.with_name("link"), dest.with_name("file.zst")
    link.symlink_to(dest)
    source.write_bytes(stored(NEW))
    with pytest.raises(UnusableInput, match="--from files never do"):
        blockedit.pull(source, link, copies=dest)
    with pytest.raises(UnusableInput, match="also an input"):
        blockedit.pull(source, source, force=True)
    with pytest.raises(UnusableInput, match="is a folder"):
        blockedit.pull(source, dest.parent, force=True)
    blockedit.pull(source.as_uri(), dest.with_name("fresh"), copies=dest)
    assert (dest.read_bytes(), dest.with_name("fresh").read_bytes()) == (OLD, NEW)


def test_sha256_refuses_other_contents_even_if_the_destination_has_them(dest):
    for wrong, cause in [(sha256(OLD).hexdigest(), "other contents"), ("abc", "64 hexadecimal")]:
        with pytest.raises(UnusableInput, match=cause):
            blockedit.pull(stored(NEW), dest, sha256=wrong)
    with pytest.raises(UnusableInput, match="other contents"):
        blockedit.pull(stored(OLD), dest, sha256=sha256(NEW).hexdigest())
    assert dest.read_bytes() == OLD
    assert blockedit.pull(stored(NEW), dest, sha256=sha256(NEW).hexdigest().upper()).changed


def test_a_server_that_fails_at_any_request_leaves_the_old_file(dest):
    dest.write_bytes(old := scratched(NEW[:130_000], 30))
    for last in range(pulled(stored(NEW), old)[1].requests):

        def behaviour(request, last=last):
            return request.serve() if request.number < last else request.answer(503)

        with hosting(stored(NEW), behaviour) as server, pytest.raises(UnusableInput, match="503"):
            blockedit.pull(server.url, dest)
        assert dest.read_bytes() == old


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="needs /proc")
@pytest.mark.parametrize("index", [None, 0], ids=["syndromes", "frames"])
def test_the_old_file_is_unmapped_before_it_is_replaced(dest, index, monkeypatch):
    """Windows could not replace it otherwise."""
    real, mapped = DraftFile.rename, []

    def rename(*arguments):
        mapped.append(str(dest) in Path("/proc/self/maps").read_text())
        real(*arguments)

    monkeypatch.setattr(sources, "IN_MEMORY", 100)
    monkeypatch.setattr(DraftFile, "rename", rename)
    dest.write_bytes(OLD[:-40_000])
    gc.disable()
    try:
        with hosting(stored(NEW, index=index)) as server:
            blockedit.pull(server.url, dest)
    finally:
        gc.enable()
    assert (mapped, dest.read_bytes()) == ([False], NEW)


def test_the_frozen_sample_opens():
    """Never rewrite this file; add others."""
    sample = Path(__file__).parent.parent / "samples" / "v1-published.zst"
    new = bytes(byte & 15 for byte in shake_128(b"blockedit").digest(16_000)) * 9
    contents, report = pulled(sample, new[:5000] + new[5040:])
    assert (contents, report.requests) == (new, 1)
    assert pulled(sample)[0] == new
    assert blockedit.info(sample).version == 1
