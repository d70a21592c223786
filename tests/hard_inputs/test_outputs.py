"""What a command leaves on the disk, and whether its exit code says so."""

import errno
import os
import pty
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

import blockedit
from blockedit.cli.sketches import recover
from blockedit.files.output import SYNC_STEP, drafted
from commandline import fails, meddled, succeeds

NEW = Random(0).randbytes(20_000)
OLD = NEW[5000:] + NEW[:5000]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("old").write_bytes(OLD)
    Path("sketch").write_bytes(blockedit.sketch(NEW, k=1, t=8))


def drafts():
    return list(Path().glob(".blockedit-*"))


def test_a_current_copy_is_left_alone(capsys):
    Path("current").write_bytes(NEW)
    os.link("current", "twin")
    os.utime("current", (0, 0))
    recover("current", "sketch", "twin", force=True)
    assert "twin is already current" in capsys.readouterr().out
    status = Path("twin").stat()
    assert (status.st_mtime, status.st_nlink, drafts()) == (0, 2, [])
    assert not blockedit.recover_to("old", "sketch", "old", force=True).left_alone
    assert not blockedit.recover_to("current", "sketch", "other").left_alone
    assert Path("old").read_bytes() == Path("other").read_bytes() == NEW


def test_a_broken_hard_link_is_one_line_of_warning():
    os.link("old", "twin")
    said = succeeds("recover", "old", "sketch", "-fo", "old").message
    assert said.startswith("blockedit: warning: ")
    assert said.endswith("old had other hard links, which keep the old contents")


def test_the_next_run_removes_a_dead_draft_and_spares_a_live_one():
    meddled("Writing", "os.kill(os.getpid(), 9)", "recover", "old", "sketch", "-o", "out")
    (dead,) = drafts()
    Path(".blockedit-notes").touch()
    with drafted("first") as live:
        assert not dead.exists()
        blockedit.recover_to("old", "sketch", "second")
        live.write(b"first")
    assert (Path("first").read_bytes(), drafts()) == (b"first", [Path(".blockedit-notes")])


@pytest.mark.parametrize("output", ["old", "out"])
def test_the_data_is_synced_before_it_is_named_and_the_folder_after(output, monkeypatch):
    seen = []

    def fsync(descriptor):
        named = Path(output).exists() and Path(output).read_bytes() == NEW
        seen.append((os.fstat(descriptor), named))

    monkeypatch.setattr(os, "fsync", fsync)
    blockedit.recover_to("old", "sketch", output, force=True)
    expected = [(Path(output).stat().st_ino, False), (Path().stat().st_ino, True)]
    assert [(status.st_ino, named) for status, named in seen] == expected
    assert seen[0][0].st_size == len(NEW)


def test_a_sync_that_fails_along_the_way_fails_the_output(monkeypatch):
    failures = [OSError(errno.EIO, "Input/output error")]

    def fsync(_):
        if failures:
            raise failures.pop()

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(blockedit.UnusableInput, match="input/output"), drafted("out") as draft:
        draft.write(bytes(SYNC_STEP))
    assert (Path("out").exists(), drafts()) == (False, [])


@pytest.mark.parametrize("hole", [4, 64, 252])
def test_small_holes_stay_holes(hole):
    with Path("image").open("wb") as image:
        for place in range(16):
            image.seek(place * (hole + 4) * 1024)
            image.write(NEW[place:][:4096])
        image.truncate(16 * (hole + 4) * 1024)
        image.flush()
        os.fsync(image.fileno())
    data = Path("image").read_bytes()
    with drafted("out") as draft:
        for at in range(0, len(data), 100_003):
            draft.write(data[at : at + 100_003])
    assert Path("out").read_bytes() == data
    assert Path("out").stat().st_blocks <= Path("image").stat().st_blocks + 16


def test_any_mix_of_zeros_and_data_is_written_as_it_is():
    rng = Random(0)
    for _ in range(30):
        lengths = rng.choices([0, 1, 7, 4095, 4096, 4097, 9000], k=12)
        pieces = [bytes(n) + rng.randbytes(rng.randrange(2)) for n in lengths]
        with drafted("out", force=True) as draft:
            for first, second in zip(pieces[::2], pieces[1::2], strict=True):
                draft.write(first + second)
        assert Path("out").read_bytes() == b"".join(pieces)


def test_a_report_that_cannot_be_printed_fails_only_a_command_with_no_other_output():
    reader, writer = os.pipe()
    os.close(reader)
    done = succeeds("recover", "old", "sketch", "-o", "out", stdout=writer)
    assert "out is whole, but the report cannot be printed" in done.message
    assert Path("out").read_bytes() == NEW
    assert succeeds("recover", "old", "sketch", "-o", "-", stderr=writer).stdout == NEW
    assert "closed" in fails(2, "info", "sketch", stdout=writer)
    os.close(writer)


def test_a_signal_that_comes_too_late_does_not_deny_the_output():
    late = (
        "os.fsync = lambda _: os.kill(os.getpid(), signal.SIGTERM) if os.path.exists('out') else 0"
    )
    assert meddled("Writing", late, "recover", "old", "sketch", "-o", "out").returncode == 0
    assert Path("out").read_bytes() == NEW


def test_binary_goes_to_a_terminal_only_with_force():
    screen, terminal = pty.openpty()
    with os.fdopen(screen, "rb", 0) as shown, os.fdopen(terminal, "wb") as stream:
        for output in (stream, os.ttyname(terminal)):
            with pytest.raises(blockedit.UnusableInput, match=r"is a terminal.*--force"):
                blockedit.sketch_to(b"", output)
        blockedit.sketch_to(b"", stream, force=True)
        assert shown.read(4) == blockedit.sketch(b"")[:4]


def test_a_bug_is_no_verdict():
    done = meddled("Writing", "1 / 0", "recover", "old", "sketch", "-o", "out")
    assert (done.returncode, drafts(), Path("out").exists()) == (3, [], False)
    assert "Traceback" in done.stderr
    assert "unexpected ZeroDivisionError" in done.stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("body", "code", "said"),
    [
        ("1 / 0", 3, "unexpected ZeroDivisionError"),
        ("raise EOFError", 3, "unexpected EOFError"),
        ("raise BrokenPipeError(32, '')", 2, "the reader closed"),
        ("print('≤', file=sys.stderr); print('≤'); raise typer.Exit(1)", 1, r"\u2264"),
    ],
)
def test_in_verify_too_only_a_verdict_exits_1(body, code, said):
    program = f"""
import sys, types, typer
from blockedit_proofs.__main__ import main
commands = sys.modules["blockedit_proofs.cli.main"] = types.SimpleNamespace(app=typer.Typer())
@commands.app.command()
def command():
    {body}
main()
"""
    narrow = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [sys.executable, "-c", program], env=narrow, capture_output=True, text=True
    )
    assert done.returncode == code
    assert said in done.stderr.splitlines()[-1]
