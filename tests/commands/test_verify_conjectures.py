"""`MODULE:NAME`, `check --impl`, `--closest` and `--draw`."""

import json
import shlex
import sys

import pytest
from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from verifying import reports

OWN = '''
from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from hypothesis import strategies as st
from blockedit_proofs import Bound, Contract, Fact, statement
from blockedit_spec.statements.matching_levels import Run
from blockedit_spec.statements.partition import Word, has_landmarks
from blockedit_spec.parsing.landmarks import landmarks

print("loading")

@statement("a", given=has_landmarks)
def one_landmark(case: Word):
    """There is at most one landmark."""
    print("judging")
    return [Bound("landmarks", len(landmarks(case.a)), 1)]

@statement("b", given=bool)
def bare_truth(case: Word):
    return True

@statement("c", given=lambda case: 1 / 0)
def unsure(case: Word):
    return []

@dataclass
class Strange:
    n: int

@statement("d", given=bool)
def strange(case: Strange):
    return [Bound("n", case.n, 9)]

@statement("e", given=bool)
def long(case: Run):
    return []

nameless = statement("f", given=bool)(lambda case: [])
small = Contract(strange, st.builds(Strange, st.integers(0, 7)))
large = Contract(strange, st.builds(Strange, st.integers(0, 99)))
raising = Contract(unsure, st.just(0))

def chunks(threshold, x):
    return (0, *range(threshold, len(x) - threshold + 1, threshold), len(x))

@statement("g", given=bool)
def bound(case: Word, subject=partial(chunks, 2)):
    return []

@statement("h", given=bool)
def inline(case: Word, subject=lambda a: a):
    return []

def crashing(block_hashes, window_hashes, size):
    raise KeyError(size)

def wrong_once(x, y):
    from blockedit_spec import edit_distance
    return edit_distance(x, y) + ((x, y) == ((1, 0, 1), (0, 1, 1)))
'''


@pytest.fixture
def run(tmp_path, monkeypatch):
    (tmp_path / "own.py").write_text(OWN)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))

    def run(command, code):
        result = CliRunner().invoke(app, shlex.split(command), catch_exceptions=False)
        assert result.exit_code == code, result.output
        return result

    yield run
    sys.modules.pop("own", None)


def test_a_bare_statement_is_shown_checked_and_replayed(run):
    shown = run("show own:one_landmark", 0).stdout
    assert shown.startswith("own:one_landmark: There is at most one landmark.")
    assert "The cases are those of lemma-4.5," in shown
    (checked,) = json.loads(run("check own:one_landmark --json", 1).stdout)
    assert checked["failure"] == "landmarks: 2 exceeds 1"
    (found,) = json.loads(run("fuzz own:one_landmark --json", 1).stdout)
    again = run(found["replay"].removeprefix("blockedit-verify") + " --json", 1)
    assert json.loads(again.stdout)[0]["counterexample"] == found["counterexample"]


def test_a_contract_brings_its_own_cases(run):
    assert "class Strange" in run("show own:small", 0).stdout
    assert "case: Strange(n=10)" in run("fuzz own:large", 1).stdout
    assert "n: 7 ≤ 9\n           case: Strange(n=7)" in run("check own:small --closest", 0).stdout
    assert "case: Strange(n=7)" in run("fuzz own:small --closest --seconds 0.3", 0).stdout


@pytest.mark.parametrize(("name", "stub"), [("bound", "chunks(x)"), ("inline", "subject(a)")])
def test_any_subject_is_shown(name, stub, run):
    assert f"def {stub}:" in run(f"show own:{name}", 0).stdout


@pytest.mark.long
def test_other_processes_check_conjectures(run, tmp_path):
    small, large = reports("blockedit-verify check own:small own:large --closest", tmp_path, 1)
    assert (small["closest"]["n"]["case"], large["status"]) == ("Strange(n=7)", "failed")


def test_refute_searches_a_conjecture(run, tmp_path):
    (refuted,) = reports("blockedit-verify refute own:one_landmark --seconds 60", tmp_path, 1)
    assert (refuted["id"], refuted["status"]) == ("own:one_landmark", "counterexample")


def test_check_holds_a_function_to_the_exhaustive_cases(run):
    (report,) = json.loads(run("check definition-2.2 --impl own:wrong_once --json", 1).stdout)
    assert report["counterexample"] == "Pair(x=(1, 0, 1), y=(0, 1, 1))"
    assert "sampled" not in report["sources"]


@pytest.mark.parametrize("command", ["check", "fuzz"])
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("own:bare_truth", "only Bounds and Facts (it gave True)"),
        ("own:raising", "ZeroDivisionError at"),
        ("lemma-3.5 --impl own:crashing", "KeyError at"),
    ],
)
def test_a_fault_in_the_users_code_is_a_failure(command, arguments, cause, run):
    assert cause in run(f"{command} {arguments}", 1).stdout


def test_a_partition_of_ones_own_is_drawn_by_its_blocks(run, tmp_path):
    run("check lemma-4.8 --impl own:chunks --draw cuts.svg", 1)
    drawn = (tmp_path / "cuts.svg").read_text("utf-8")
    assert "cuts 41 symbols into 20 blocks; 10 of them" in drawn
    assert "level 1" not in drawn


def test_a_witness_is_printed_compactly_and_drawn(run, tmp_path):
    assert "… 1,024 in all" in run("show E15 --draw e15.svg", 0).stdout
    assert "Partition with T = 30" in (tmp_path / "e15.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("command", "code", "cause"),
    [
        ("check own:absent", 2, "has no statement 'absent'"),
        ("check own.py", 2, "takes module:statement"),
        ("fuzz own.py:small", 2, "not its path"),
        ("show own:chunks", 2, "decorate it with @statement"),
        ("check own:nameless", 2, "annotate"),
        ("check own:strange", 2, "no contract draws a Strange"),
        ("check own:unsure", 2, "ZeroDivisionError at"),
        ("refute own:long", 2, "no harness"),
        ("check own:small --impl own:chunks", 2, "nothing to replace"),
        ("check --impl own:chunks", 2, "needs the ID"),
        ("check --draw a.svg", 2, "exactly one"),
        ("check own:small --bound n", 2, "needs it"),
        ("check own:small --draw absent/a.svg", 2, "no folder absent"),
        ("check own:small --draw a.svg", 2, "a Strange is no matching"),
        ("check own:small --draw a.svg --bound m", 2, "the bounds are 'n'"),
        ("check own:large --draw a.svg", 1, "a Strange is no matching"),
        ("check lemma-3.5 --impl own:crashing --draw a.svg", 1, "nothing is drawn: KeyError"),
        ("show E3 --draw a.svg", 2, "E3 has no witness that"),
        ("show lemma-3.5 --draw a.svg", 2, "`check lemma-3.5 --draw`"),
        ("show E15 --draw own.py", 2, "is no .svg file"),
    ],
)
def test_what_cannot_be_done_gets_one_line(command, code, cause, run, tmp_path):
    (line,) = run(command, code).stderr.removeprefix("loading\n").splitlines()
    assert cause in line
    assert not (tmp_path / "a.svg").exists()
