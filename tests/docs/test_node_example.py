"""The JavaScript example, which follows the format's page alone, passes `conform`."""

import json
import shutil
import subprocess
import warnings
from collections import Counter
from pathlib import Path

import pytest

ADAPTER = Path(__file__).parents[2] / "docs/examples/node/adapter.mjs"


def verify(*arguments):
    done = subprocess.run(
        ["blockedit-verify", *arguments], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_example_passes_every_vector_of_pruning(tmp_path):
    if shutil.which("node") is None:
        notice = "Node is missing, so docs/examples/node is not tested"
        warnings.warn(notice, stacklevel=1)  # pytest does not print the reason for a skip
        pytest.skip(notice)

    report = json.loads(verify("conform", "--json", "--", "node", ADAPTER))
    passed = {vector["id"] for vector in report["vectors"] if vector["status"] == "passed"}
    verify("vectors", "-o", tmp_path)
    vectors = json.loads((tmp_path / "pruning.json").read_text())["vectors"]

    assert [vector["id"] for vector in vectors if vector["id"] not in passed] == []
    # A program that only rejects would pass the other expectations.
    answered = Counter(vector["op"] for vector in vectors if vector["expect"] == "output")
    assert answered["sketch"] >= 25
    assert answered["recover"] >= 50
