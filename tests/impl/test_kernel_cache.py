"""The cache of machine code, and systems that get in the way of kernels."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from blockedit import BlockeditWarning
from blockedit.machine import backend, cache, loader
from commandline import fails

ADD = """
import sys, numpy
from blockedit import progress
from blockedit.algebra.field.elementwise import plus
from blockedit.cli.display import Terminal
progress.display = Terminal()
def add():
    print(plus(*numpy.array([[2], [3]], "u8")), "numba" in sys.modules, flush=True)
"""

FORK = """
import os, signal, threading
loading = threading.Event()
progress.compiling = loading.set
threading.Thread(target=plus, args=numpy.array([[2], [3]], "u8")).start()
loading.wait()
if os.fork() == 0:
    signal.alarm(120)
    add()
    os._exit(0)
os.wait()
"""

PR_SET_MDWE = 65
DENY_EXECUTABLE_MEMORY = f"""
import ctypes, sys
refuse = map(ctypes.c_ulong, (1, 0, 0, 0))
if sys.platform != "linux" or ctypes.CDLL(None).prctl({PR_SET_MDWE}, *refuse):
    sys.exit(77)
from blockedit.cli.main import main
main()
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "blockedit"


def python(program, *arguments):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def builds(recipe="recipe"):
    built = []
    assert cache.cached("name", recipe, lambda: built.append(1) or b"code") == b"code"
    return bool(built)


def test_a_fork_in_the_first_load_hangs_nothing_and_the_next_run_needs_no_numba():
    assert python(ADD + FORK).stdout == "[5] True\n"
    second = python(ADD + "add()")
    assert (second.stdout, second.stderr) == ("[5] False\n", "")


def test_a_damaged_or_misnamed_entry_is_built_again(folder):
    assert (builds(), builds()) == (True, False)
    (entry,) = folder.iterdir()
    assert builds("another")
    (other,) = set(folder.iterdir()) - {entry}
    for wrong in (entry.read_bytes()[:-1], b"", other.read_bytes()):
        entry.write_bytes(wrong)
        assert (builds(), builds()) == (True, False)


def test_without_a_folder_every_run_builds(folder):
    folder.touch()  # a file in its place stops even root from writing
    assert (builds(), builds()) == (True, True)


@pytest.mark.parametrize("mode", [0o777, 0o770, 0o1777, None], ids=str)
def test_nothing_is_loaded_from_a_folder_that_others_can_write(folder, mode, monkeypatch):
    assert builds()
    cache._is_usable.cache_clear()
    if mode is None:
        monkeypatch.setattr(os, "geteuid", lambda: folder.stat().st_uid + 1)
    else:
        folder.chmod(mode)
    with pytest.warns(BlockeditWarning, match="others can write to"):
        assert (builds(), builds("another")) == (True, True)
    assert len(list(folder.iterdir())) == 1


def test_an_entry_that_others_can_write_is_not_loaded(folder):
    assert builds()
    next(folder.iterdir()).chmod(0o666)
    assert (builds(), builds()) == (True, False)


def test_entries_go_after_long_disuse(folder):
    assert (builds("used"), builds("unused")) == (True, True)
    (folder / "notes").touch()
    for path in folder.iterdir():
        os.utime(path, (time.time() - (cache.KEPT_DAYS + 1) * cache.DAY,) * 2)
    assert [builds(recipe) for recipe in ("used", "new", "used")] == [False, True, False]
    assert builds("unused")
    assert (folder / "notes").exists()


def test_the_key_has_all_that_shapes_the_code(monkeypatch):
    monkeypatch.setattr(loader, "_toolchain", loader._toolchain.__wrapped__)
    keys = [loader.recipe([], [])]
    monkeypatch.setenv("NUMBA_NUM_THREADS", "1")
    assert loader.recipe([], []) == keys[0]
    for change in (
        lambda: monkeypatch.setenv("NUMBA_OPT", "0"),
        lambda: monkeypatch.setenv("NUMBA_OPT", "1"),
        lambda: Path(".numba_config.yaml").write_text("loop_vectorize: 0"),
        lambda: monkeypatch.setattr(loader, "version", lambda _: "0.1"),
        lambda: monkeypatch.setattr(backend, "processor", lambda: ("triple", "cpu", "+avx")),
    ):
        change()
        keys.append(loader.recipe([], []))
    assert len(set(keys)) == len(keys)


def test_a_disabled_compiler_is_named_as_the_cause():
    disabled = {**os.environ, "NUMBA_DISABLE_JIT": "1"}
    assert "NUMBA_DISABLE_JIT is set" in fails(2, "demo", env=disabled)


def test_refused_executable_memory_is_named_as_the_cause():
    done = python(DENY_EXECUTABLE_MEMORY, "demo")
    if done.returncode == 77:
        pytest.skip("needs Linux 6.3")
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
    assert "refuses executable memory" in done.stderr
