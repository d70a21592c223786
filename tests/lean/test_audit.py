"""The proofs pass the audit, and a proof with any kind of hole does not."""

import json
import shutil

import pytest
from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from blockedit_proofs.lean import project, theorems

SOUND = """
namespace BlockEdit
/-- Doubling gives an even number. -/
def Statement.even : Prop := ∀ n : Nat, 0 < n → 2 * n % 2 = 0

theorem even : Statement.even := by intro n _; omega
theorem Witness.even : 0 < 1 := by decide
"""
HOLES = {
    "sorry": (SOUND.replace("omega", "sorry"), "BlockEdit.even rests on the axiom sorryAx"),
    "private sorry": (SOUND + "private def gap : Nat := sorry", "gap rests on the axiom sorryAx"),
    "axiom": (SOUND + "axiom all : False", "rests on the axiom BlockEdit.all"),
    "native_decide": (SOUND.replace("decide", "native_decide"), "Witness.even rests on the axiom"),
    "other code": (
        SOUND + "def fast := 1\n@[implemented_by fast] def slow := 0",
        "BlockEdit.slow does not run as it is defined",
    ),
    "extra hypothesis": (SOUND.replace("even : S", "even (_ : 1 = 2) : S"), "has no proof"),
    "no witness": (SOUND.replace("Witness", "Other"), "has no witness"),
    "unlisted": (SOUND.replace("/--", "/-"), "disagree on even"),
}


def audit_of(folder, source, **others):
    for name in (*project.SETTINGS, "Audit.lean"):
        shutil.copy(project.SOURCES / name, folder)
    (folder / "BlockEdit.lean").write_text("import BlockEdit.Even")
    (folder / "BlockEdit").mkdir()
    for name, text in {"Even": source, **others}.items():
        (folder / "BlockEdit" / f"{name}.lean").write_text(text, "utf-8")
    project.run_lake(folder, "build")
    theorems.audit(folder)


@pytest.mark.parametrize("hole", HOLES)
def test_a_planted_hole_builds_and_fails_the_audit(hole, tmp_path):
    source, complaint = HOLES[hole]
    with pytest.raises(project.Unproved, match=complaint):
        audit_of(tmp_path, source)


def test_a_file_that_nothing_imports_is_the_only_fault_of_a_sound_project(tmp_path):
    with pytest.raises(project.Unproved) as failure:
        audit_of(tmp_path, SOUND, Stray="theorem wrong : False := sorry")
    assert str(failure.value).endswith("error: nothing imports BlockEdit/Stray.lean")


def test_our_own_proofs_pass():
    done = CliRunner().invoke(app, ["prove", "--lean", "--json"])
    assert done.exit_code == 0, done.output
    statuses = {report["id"]: report["status"] for report in json.loads(done.output)}
    assert statuses == {theorem.full_name: "proved" for theorem in theorems.theorems().values()}
    assert "BlockEdit.theorem_2_8" in statuses
