"""Both commands on Windows, held to what they do here.

Set BLOCKEDIT_WINDOWS_PYTHON to a command that runs a Windows Python in which this project is
installed, such as `wine python.exe`. It must share this machine's files and loopback.
"""

import os
import shlex
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

import blockedit
from blockedit.files.source import IN_MEMORY
from hosting import forget_the_network, hosting, prose, published, scratched
from trees import FOLDER, Program, forged, member, plant, published_folder, stamps, tree_of

WINDOWS = shlex.split(os.environ.get("BLOCKEDIT_WINDOWS_PYTHON", ""))
pytestmark = pytest.mark.skipif(not WINDOWS, reason="needs BLOCKEDIT_WINDOWS_PYTHON")

MODULES = {"blockedit": "blockedit", "blockedit-verify": "blockedit_proofs"}
SAMPLES = Path(__file__).parents[1] / "samples"

MINE = """
def match(block_hashes, window_hashes, size):
    return [(block, 0) for block, found in enumerate(block_hashes) if [found] == window_hashes[:1]]
"""


class Side:
    """A Python, and the folder that it works in."""

    def __init__(self, python, folder, files):
        self.python, self.folder = python, folder
        folder.mkdir()
        for name, data in files.items():
            (folder / name).write_bytes(data)

    def start(self, *arguments, input=b""):
        command = [*self.python, *arguments]
        done = subprocess.run(command, cwd=self.folder, input=input, capture_output=True)
        lines = done.stderr.decode().splitlines()
        done.message = "\n".join(line for line in lines if "compiling kernels" not in line)
        assert "Traceback" not in done.message, done.message
        return done

    def run(self, line, code=0, **options):
        name, *arguments = shlex.split(line)
        done = self.start("-m", MODULES[name], *arguments, **options)
        assert done.returncode == code, (line, done.message)
        return done

    def files(self):
        paths = (path for path in self.folder.rglob("*") if "__pycache__" not in path.parts)
        kept = (path for path in paths if path.is_file() and ".hypothesis" not in path.parts)
        return {str(path.relative_to(self.folder)): path.read_bytes() for path in kept}


@pytest.fixture
def windows(tmp_path):
    return lambda **files: Side(WINDOWS, tmp_path / "windows", files)


@pytest.fixture
def alike(tmp_path, windows):
    """Each line must exit, print and write the same on both sides. Returns the files."""

    def compare(lines, **files):
        sides = Side([sys.executable], tmp_path / "here", files), windows(**files)
        for line in lines:
            line, code = (line, 0) if isinstance(line, str) else line
            here, there = (side.run(line, code) for side in sides)
            assert there.stdout.replace(b"\r\n", b"\n") == here.stdout, line
            assert there.message == here.message, line
            assert sides[1].files() == sides[0].files(), line
        return sides[1].files()

    return compare


def test_it_is_windows(windows):
    assert windows().start("-c", "import sys; print(sys.platform)").stdout.strip() == b"win32"


def test_the_demo(windows):
    assert windows().run("blockedit demo").stdout.count(b"repaired, byte for byte") == 3


def test_every_subcommand(alike):
    new = prose(0, 200_000).replace(b"e ", b"\n")
    lines = [
        "blockedit damage new -o old -k 3 -t 40 --seed 1",
        "blockedit measure new old",
        "blockedit sketch new -o guaranteed -k 3 -t 40",
        "blockedit sketch new -o against --against old",
        "blockedit sketch new -o bits -k 3 -t 320 --bits --compact",
        "blockedit recover old guaranteed -o 'é 文件'",
        "blockedit recover old against -o from-against",
        ("blockedit recover bits guaranteed -o too-far", 1),
        ("blockedit recover old against -o new", 2),
        "blockedit encode new -o coded",
        "blockedit damage coded -o mangled -k 2 -t 999 --seed 2",
        "blockedit info mangled",
        "blockedit decode mangled -o decoded",
        "blockedit publish new -o new.zst",
        "blockedit pull new.zst pulled --from old",
    ]
    files = alike(lines, new=new)
    assert {files[name] for name in ("é 文件", "from-against", "decoded", "pulled")} == {new}


@pytest.mark.parametrize("scheme", ["matching", "parsing"])
def test_the_papers_schemes(alike, scheme):
    new = Random(0).randbytes(2**18)
    lines = [
        f"blockedit sketch new -o sketch -k 1 -t 0 --scheme {scheme}",
        "blockedit recover old sketch -o out",
    ]
    files = alike(lines, new=new, old=new[999:] + new[:999])
    assert (files["out"], blockedit.info(files["sketch"]).scheme) == (new, scheme)


def test_force_replaces_a_file_that_the_command_has_mapped(alike, monkeypatch):
    forget_the_network(monkeypatch)
    new = prose(1, IN_MEMORY + 2**20)
    old = scratched(new, 2)
    with hosting(published(new, level=1)) as server:
        lines = [
            "blockedit sketch new -fo sketch --compact",
            "blockedit recover old sketch -fo old",
            "blockedit recover old sketch -fo old",
            "blockedit encode new -o coded --compact",
            "blockedit decode coded -fo coded",
            f"blockedit pull {server.url} stale",
        ]
        files = alike(lines, new=new, old=old, stale=old, sketch=b"in the way")
    assert files["old"] == files["coded"] == files["stale"] == new


def test_a_folder_is_published_and_pulled(windows, tmp_path, monkeypatch):
    forget_the_network(monkeypatch)
    large, side = prose(2, IN_MEMORY + 2**20), windows()
    new = {"z/large": large, "é 文件": b"\r\n", "f/g": b"", "g": b"1", "hollow": FOLDER}
    new["/".join(["long" * 25] * 4)] = b"over 260 characters"
    plant(side.folder / "new", {**new, "x/a.log": b""})
    mine = plant(side.folder / "mine", {"a/large": large, "f": b"", "g/h": b"", "é 文件": b"old"})
    side.run(r"blockedit publish new -o new.tar.zst --level 1 --exclude '.\x'")
    source = (side.folder / "new.tar.zst").read_bytes()
    assert source == published_folder(side.folder / "new", level=1, exclude="./x")
    with hosting(source) as server:
        assert b"Updated mine" in side.run(f"blockedit pull {server.url} mine --delete").stdout
    assert tree_of(mine) == new
    assert server.sent < 10_000
    program = published_folder(plant(tmp_path / "program", {"run": Program(b"1")}))
    side.run("blockedit pull - fresh", input=program)
    assert b"up to date" in side.run("blockedit pull - fresh", input=program).stdout


def test_names_that_windows_cannot_hold_or_tell_apart_are_refused(windows):
    side = windows(sentinel=b"untouched")
    mine = plant(side.folder / "mine", {"own": b"mine"})
    for names in (["A", "a"], ["OWN"], ["nul"], ["..\\sentinel"], ["own:stream"], ["n" * 256]):
        source = forged(member("!first"), *map(member, names))
        assert "--exclude" in side.run("blockedit pull - mine", 2, input=source).message
        assert side.files() == {"sentinel": b"untouched", "mine/own": b"mine"}
    before = stamps(mine)
    side.run("blockedit pull - mine", 2, input=forged(member("../sentinel")))
    assert stamps(mine) == before


def test_a_file_that_another_program_has_open_is_refused_and_kept(windows):
    program = """
import subprocess, sys
with open("held"):
    sys.exit(subprocess.call([sys.executable, "-m", "blockedit", "sketch", "new", "-fo", "held"]))
"""
    side = windows(new=b"new", held=b"held")
    done = side.start("-c", program)
    assert (done.returncode, side.files()) == (2, {"new": b"new", "held": b"held"})
    assert "another program" in done.message


def test_pipes_are_binary_and_nul_is_no_terminal(windows):
    side, new = windows(), b"\r\n\x1a\n" * 99 + Random(0).randbytes(IN_MEMORY)
    coded = side.run("blockedit encode - -o - --compact", input=new).stdout
    assert coded == blockedit.encode(new, compact=True)
    side.run("blockedit decode - -o NUL", input=coded)
    assert side.files() == {}


def test_a_dead_draft_goes_and_a_live_one_stays(windows):
    program = """
import blockedit
from blockedit.files.output import drafted
with drafted("first"):
    blockedit.damage_to(b"second", "second", k=0, t=0)
"""
    side = windows(**{f".blockedit-{'0' * 16}": b"dead"})
    assert side.start("-c", program).returncode == 0
    assert side.files() == {"first": b"", "second": b"second"}


def test_the_frozen_codewords_decode(windows):
    program = """
import blockedit, hashlib, os
for name in sorted(os.listdir()):
    print(hashlib.sha256(blockedit.decode(name)).hexdigest())
"""
    samples = {path.name: path.read_bytes() for path in sorted(SAMPLES.glob("*.coded"))}
    digests = windows(**samples).start("-c", program).stdout.decode().split()
    assert digests == [blockedit.info(coded).sha256 for coded in samples.values()]


def test_the_verifier(alike):
    lines = [
        "blockedit-verify list --json",  # Rich lays out text for a narrower console there
        "blockedit-verify check theorem-a.1-suspects lemma-3.5",
    ]
    assert alike(lines) == {}


def test_the_files_that_the_verifier_writes(alike):
    lines = ["blockedit-verify trace -o picture.svg", "blockedit-verify vectors -o vectors"]
    assert "picture.svg" in alike(lines)


def test_the_searches_and_solvers(windows):
    side = windows(**{"mine.py": MINE.encode()})
    assert "≤" in side.run("blockedit-verify show theorem-a.1-suspects").stdout.decode()
    side.run("blockedit-verify fuzz lemma-3.5 --seconds 1")
    assert b"FAILED" in side.run("blockedit-verify fuzz lemma-3.5 --impl mine:match", 1).stdout
    side.run("blockedit-verify prove")
    assert "Windows" in side.run("blockedit-verify refute lemma-4.5", 2).message


def test_the_implementation_conforms(windows):
    side = windows()
    python = side.start("-c", "import sys; print(sys.executable)").stdout.decode().strip()
    adapter = f"{shlex.quote(python)} -m blockedit_proofs.conformance.adapters.impl"
    side.run(f"blockedit-verify conform --timeout 600 -- {adapter}")
