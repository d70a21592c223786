"""The functions that the theorems name pass `conform`, and a model that differs does not."""

import shlex
import shutil

import pytest

from blockedit_proofs.conformance import store
from blockedit_proofs.conformance.operations import FORMAT_OPERATIONS
from blockedit_proofs.lean import project
from verifying import reports

OPERATIONS = (*FORMAT_OPERATIONS, "apply")
NEEDED = [
    vector.id
    for vector in store.shipped()
    if vector.op in OPERATIONS and not {"matching", "parsing"} & set(vector.needs)
]


def conform(adapter, options, folder, code):
    return reports(f"blockedit-verify conform {shlex.join(adapter)} {options}", folder, code)


@pytest.mark.parametrize("seconds", [10, pytest.param(60, marks=pytest.mark.long)])
def test_the_model_passes_every_vector_of_pruning_and_fuzzing(adapter, seconds, tmp_path):
    report = conform(adapter, f"--seconds {seconds}", tmp_path, 0)
    passed = {vector["id"] for vector in report["vectors"] if vector["status"] == "passed"}
    assert len(NEEDED) > 250
    assert [id for id in NEEDED if id not in passed] == []
    assert all(report["fuzzed"][op] for op in OPERATIONS)


@pytest.mark.parametrize(
    ("file", "right", "wrong"),
    [
        ("Pruning/Protocol.lean", "plan.symbolBits⟩ x) count", "plan.symbolBits⟩ x) (count - 1)"),
        # This model agrees with itself, and nearly all of it has to be built again.
        pytest.param("Capacity/Pruning.lean", "t 0 size + 1", "t 0 size", marks=pytest.mark.long),
    ],
    ids=["in the writer", "in the formula"],
)
def test_a_model_that_sends_one_syndrome_fewer_fails(file, right, wrong, tmp_path):
    changed = shutil.copytree(project.built("adapter"), tmp_path / "lean")
    source = changed / "BlockEdit" / "Model" / file
    text = source.read_text("utf-8")
    assert text.count(right) == 1
    source.write_text(text.replace(right, wrong), "utf-8")
    project.run_lake(changed, "build", "adapter")
    report = conform(project.adapter_in(changed), "--only pruning/sketch-guaranteed", tmp_path, 1)
    (vector,) = report["vectors"]
    assert (vector["status"], vector["detail"][:17]) == ("failed", "sketch, from byte")
