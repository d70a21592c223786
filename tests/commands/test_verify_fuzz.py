"""`blockedit-verify fuzz`."""

import sys

import pytest
from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from verifying import reports, verify

MINE = """
print("loading")
LIMIT = 3

def positionwise(x, y):
    print("comparing")
    return len(x) + len(y) - 2 * sum(a == b for a, b in zip(x, y))

def recursive(x, y):
    if not x or not y:
        return len(x) + len(y)
    if x[0] == y[0]:
        return recursive(x[1:], y[1:])
    return 1 + min(recursive(x[1:], y), recursive(x, y[1:]))

def short_only(x, y):
    if len(x) > LIMIT:
        raise ValueError("too long")
    return recursive(x, y)

def lonely(x):
    return 0
"""


@pytest.fixture
def home(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    (tmp_path / "unfinished.py").write_text("def f(:\n")
    (tmp_path / "quitter.py").write_text("raise SystemExit('two\\nlines')\n")
    return tmp_path


def test_a_true_contract_passes_with_its_count(home):
    (report,) = reports("blockedit-verify fuzz theorem-a.1 --seconds 0", home, 0)
    assert (report["status"], report["replay"]) == ("passed", None)
    assert report["sources"]["searched"] > 0


def test_the_printed_command_replays_the_case_until_it_is_mended(home):
    done = verify("blockedit-verify fuzz definition-2.2 --impl mine:positionwise", home)
    assert (done.returncode, set(done.stderr.split())) == (1, {"loading", "comparing"})
    *_, case, call, command = (line.split(": ", 1)[-1] for line in done.stdout.splitlines())
    assert case == "Pair(x=(0,), y=(1, 0))"
    assert call == "mine:positionwise((0,), (1, 0)) returned 3"
    (again,) = reports(command, home, 1)
    assert (again["counterexample"], again["cases"]) == (case, 1)
    (mended,) = reports(command.replace("positionwise", "recursive"), home, 0)
    assert mended["cases"] == 1


def test_an_exception_is_a_failure_and_is_shrunk(home):
    (report,) = reports("blockedit-verify fuzz definition-2.2 --impl mine:short_only", home, 1)
    assert report["failure"] == f"ValueError at {home / 'mine.py'}:18: too long"
    assert report["counterexample"] == "Pair(x=(0, 0, 0, 0), y=())"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("definition-2.2 --impl mine", "takes module:function"),
        ("definition-2.2 --impl mine.py:recursive", "not its path"),
        ("definition-2.2 --impl absent:f", "No module named 'absent'"),
        ("definition-2.2 --impl unfinished:f", "SyntaxError"),
        ("definition-2.2 --impl quitter:f", "SystemExit: two lines"),
        ("definition-2.2 --impl mine:absent", "has no function 'absent'"),
        ("definition-2.2 --impl mine:LIMIT", "is not a function"),
        ("definition-2.2 --impl mine:lonely", "must take (x, y)"),
        ("theorem-a.1 --impl mine:recursive", "nothing to replace"),
        ("--impl mine:recursive", "needs the ID"),
        ("--replay AAAA", "exactly one contract"),
        ("definition-2.2 --replay nonsense", "names no case"),
        ("definition-2.2 --replay tight-0", "names no case"),
        ("--seconds nan", "a number from 0 up"),
        ("--seconds -1", "a number from 0 up"),
    ],
)
def test_wrong_usage_gets_one_line(arguments, cause, home, monkeypatch):
    monkeypatch.chdir(home)
    monkeypatch.setattr(sys, "path", list(sys.path))
    result = CliRunner().invoke(app, ["fuzz", *arguments.split()], catch_exceptions=False)
    sys.modules.pop("mine", None)
    assert (result.exit_code, result.stdout) == (2, "")
    (line,) = result.stderr.removeprefix("loading\n").splitlines()
    assert cause in line
