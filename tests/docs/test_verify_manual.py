"""docs/verify.md, followed in a folder outside the checkout, does what it says and shows."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import pytest
from typer.testing import CliRunner

import blockedit_proofs
import blockedit_spec
from blockedit_proofs.cli.main import app
from verifying import verify

DOCS = Path(__file__).parents[2] / "docs"
PAGE = (DOCS / "verify.md").read_text(encoding="utf-8")


def fenced(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)


def labelled(label, output):
    return re.search(rf"^ +{label}: (.*)", output, re.MULTILINE)[1]


def without_tokens(output):
    """A token is compressed, and zlib's builds differ."""
    return re.sub(r"--replay \S+", "--replay", output)


SESSIONS = dict(block.removeprefix("$ ").split("\n", 1) for block in fenced("console"))
FILES = dict(re.findall(r"as `(\w+\.py)`[^`]*```python\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE))
FAILING, MENDED = (command for command in SESSIONS if "mine:match" in command)


@pytest.fixture
def home(tmp_path):
    for name, source in FILES.items():
        (tmp_path / name).write_text(source, "utf-8")
    return tmp_path


@pytest.mark.parametrize("command", [each for each in SESSIONS if "mine:match" not in each])
def test_a_command_prints_and_draws_what_is_shown(command, home, monkeypatch):
    monkeypatch.chdir(home)
    if re.search(r"\w:\w", command):  # the user's module needs a process of its own
        code = (done := verify(command, home)).returncode
    else:
        code = (done := CliRunner().invoke(app, shlex.split(command)[1:])).exit_code
    shown = SESSIONS[command]
    assert code == shown.startswith("FAILED")
    assert without_tokens(done.stdout).startswith(without_tokens(shown).removesuffix(" …\n"))
    for name in re.findall(r"\S+\.svg", command):
        assert (home / name).read_bytes() == (DOCS / name).read_bytes()


def test_every_picture_is_made_by_a_command():
    made = re.findall(r"\S+\.svg", " ".join(SESSIONS))
    assert sorted(re.findall(r"\]\((\S+\.svg)\)", PAGE)) == sorted(made)
    assert len(made) == 4


def test_the_true_conjecture_passes_under_pytest(home):
    command = [sys.executable, "-m", "pytest", "-q", "test_guess.py"]
    done = subprocess.run(command, cwd=home, capture_output=True, text=True, check=False)
    assert (done.returncode, "2 passed" in done.stdout) == (0, True), done.stdout


def test_the_wrong_matching_is_caught_and_mended(home):
    done = verify(FAILING, home)
    assert (done.returncode, without_tokens(done.stdout)) == (1, without_tokens(SESSIONS[FAILING]))

    old, new = (line[1:] for line in fenced("diff")[0].splitlines())
    (home / "mine.py").write_text(FILES["mine.py"].replace(old, new))
    assert verify(labelled("replay", done.stdout), home).returncode == 0
    assert verify(MENDED, home).returncode == 0


def test_the_python_session():
    session = doctest.DocTestParser().get_doctest("".join(fenced("pycon")), {}, "verify", None, 0)
    failed, tried = doctest.DocTestRunner().run(session)
    assert (failed, tried > 5) == (0, True)


@pytest.mark.parametrize("package", [blockedit_proofs, blockedit_spec])
def test_the_page_names_everything_public(package):
    named = set(re.findall(r"`(\w+)", PAGE.split("## From Python")[1]))
    assert set(package.__all__) <= named
    assert all(callable(getattr(package, name)) for name in package.__all__)


def test_every_name_that_a_released_manual_shows_still_imports():
    names = Path(__file__).with_name("released_names.txt").read_text("utf-8").split()
    assert len([resolve_name(name) for name in names]) > 100
