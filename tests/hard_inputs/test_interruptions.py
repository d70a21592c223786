"""Inputs that change, resources that run out, and signals."""

import os
import pty
import resource
import signal
from contextlib import contextmanager, suppress
from pathlib import Path
from random import Random

import pytest

import blockedit
from blockedit import progress
from commandline import fails, meddled, run

NEW = Random(0).randbytes(6 * 2**20)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("new").write_bytes(NEW)
    blockedit.sketch_to(NEW, "sketch", k=1, t=8, compact=True)
    yield tmp_path
    assert {path.name for path in tmp_path.iterdir()} <= {"new", "sketch", "kept"}


def last_line(done):
    assert "Traceback" not in done.stderr
    return done.stderr.splitlines()[-1]


@pytest.mark.parametrize("write", [blockedit.sketch_to, blockedit.encode_to])
@pytest.mark.parametrize("mode", ["ab", "r+b"], ids=["append", "rewrite"])
def test_the_input_changes_while_it_is_read(write, mode, monkeypatch):
    class Meddler(progress.Display):
        @contextmanager
        def stage(self, name, total):
            with Path("new").open(mode) as file:
                file.write(b"changed")
            yield lambda _: None

    os.utime("new", (0, 0))
    monkeypatch.setattr(progress, "display", Meddler())
    with pytest.raises(blockedit.UnusableInput, match="new changed while it was read"):
        write("new", "out", compact=True)


def test_the_input_shrinks_under_its_map():
    done = meddled("Coding contents", "os.truncate('new', 0)", "sketch", "new", "-o", "out")
    assert done.returncode == 2
    assert "changed while it was read" in last_line(done)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_in_the_middle_of_a_write(number):
    Path("kept").write_bytes(b"precious")
    action = f"os.kill(os.getpid(), {number:d})"
    done = meddled("Writing", action, "recover", "new", "sketch", "-fo", "kept")
    assert done.returncode == 128 + number
    assert "interrupted" in last_line(done)
    assert Path("kept").read_bytes() == b"precious"


def limited(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


def test_no_room_for_the_output():
    room = limited(resource.RLIMIT_FSIZE, 2**20)
    assert "cannot write out" in fails(2, "recover", "new", "sketch", "-o", "out", preexec_fn=room)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk():
    assert "no space left" in fails(2, "recover", "new", "sketch", "-o", "/dev/full")


@pytest.mark.parametrize("megabytes", [80, 150, 250, 400, 600])
def test_a_low_cap_on_memory(megabytes):
    cap = limited(resource.RLIMIT_AS, megabytes << 20)
    done = run("recover", "new", "sketch", "-o", "kept", preexec_fn=cap)
    if done.returncode == 0:
        assert Path("kept").read_bytes() == NEW
    else:
        assert (done.returncode, len(done.message.splitlines())) == (2, 1), done.message
        assert "memory" in done.message
        assert not Path("kept").exists()


def test_progress_shows_on_a_terminal_only(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    slow = ("Writing", "display.QUIET_SECONDS = 0", "recover", "new", "sketch", "-fo", "kept")
    assert "Writing" not in meddled(*slow).stderr
    screen, terminal = pty.openpty()
    assert meddled(*slow, stderr=terminal).returncode == 0
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while more := os.read(screen, 4096):
            shown += more
    os.close(screen)
    assert b"Writing" in shown
    assert b"0:00:" in shown or b"-:--:--" in shown
