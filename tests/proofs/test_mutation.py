"""The mutation command gives each mutant of a toy project the fate that it deserves."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from blockedit_proofs.mutation import RESULTS
from blockedit_proofs.mutation.figures import figures, interval
from blockedit_proofs.mutation.sandbox import Sandbox

TOY = """
def checked(a, b):
    return a + b

def half_checked(a, b):
    return a < b

def unchecked(a, b):
    return a - b

def ends(done):
    while not done:
        pass

def behind_a_failing_test(a, b):
    return a * b
"""
TOY_TESTS = """
from blockedit_spec.toy import *

def test_most():
    assert checked(1, 2) == 3 and half_checked(1, 2) and ends(True) is None

def test_failing():
    assert behind_a_failing_test(2, 3) == 7
"""


def test_the_interval_is_wilsons():
    assert [interval(90, 100), interval(10, 10)] == [(82.6, 94.5), (72.2, 100)]


def test_only_kills_count():
    report = figures([("number", fate) for fate in ("killed", "timed out", "uncovered", "killed")])
    assert (report["killed_percent"], report["killed_by_operator"]) == (50, {"number": "2 of 4"})


def test_the_recorded_figures_follow_from_their_counts():
    for result in json.loads(RESULTS.read_text()).values():
        assert sum(result["fates"].values()) == result["sample"]
        assert (
            list(interval(result["fates"]["killed"], result["sample"]))
            == result["interval_percent"]
        )


@pytest.mark.long
def test_each_fate(tmp_path):
    pytest.importorskip("mutmut")
    files = {
        "spec/blockedit_spec/__init__.py": "",
        "spec/blockedit_spec/toy.py": TOY,
        "tests/spec/test_toy.py": TOY_TESTS,
        "impl/empty": "",
        "proofs/empty": "",
        "pyproject.toml": "[tool.pytest.ini_options]",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    command = [sys.executable, "-m", "blockedit_proofs.mutation", "spec", "--only", "toy"]
    said = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    fates = json.loads(said[said.index("{") :])["fates"]
    assert fates == {"killed": 1, "survived": 1, "uncovered": 2, "timed out": 1}
    assert "survived: spec/blockedit_spec/toy.py:6: < b → <= b" in said


def test_a_sandbox_runs_tests_under_the_settings_of_this_project(tmp_path):
    (tmp_path / "tests").mkdir()
    (tmp_path / "tests/test_one.py").write_text("def test_sum(): assert 1 + 1 == 2")
    shutil.copy(Path(__file__).parents[2] / "pyproject.toml", tmp_path)
    status, log = Sandbox(tmp_path).run([(["tests/test_one.py"], {})], others=5)
    assert (status, [outcome for _, outcome, _ in log]) == (0, ["began", "passed"])
