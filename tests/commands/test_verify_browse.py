"""`blockedit-verify list`, `show` and `check`."""

import inspect
import json
from dataclasses import replace
from pkgutil import resolve_name

import pytest
from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from blockedit_proofs.cli.stubs import stub
from blockedit_proofs.contract import subject_of, unbound
from blockedit_proofs.registry import contracts, findings
from verifying import reports


def invoke(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def test_list_gives_every_contract_with_its_subject():
    listed = json.loads(invoke("list", "--json").stdout)
    assert [entry["id"] for entry in listed] == list(contracts())
    for entry in listed:
        subject = entry["subject"] and resolve_name(entry["subject"])
        assert subject is subject_of(contracts()[entry["id"]].statement)
        assert entry["claim"]
    assert set(contracts()) <= set(invoke("list").stdout.split())


def test_show_prints_every_contract_and_finding():
    for id, contract in contracts().items():
        shown = invoke("show", id).stdout
        assert inspect.getsource(unbound(contract.statement.conclusion)) in shown
        subject = subject_of(contract.statement)
        assert "--impl" not in shown if subject is None else stub(subject) in shown
    for id, finding in findings().items():
        assert invoke("show", id).stdout.count("Witness:") == len(finding.refutations)


def test_list_and_show_give_the_lean_theorem():
    lean = {entry["id"]: entry["lean"] for entry in json.loads(invoke("list", "--json").stdout)}
    assert (lean["theorem-2.8"], lean["lemma-3.15"]) == ("BlockEdit.theorem_2_8", None)
    assert "def Statement.theorem_2_8 : Prop :=" in invoke("show", "theorem-2.8").stdout
    assert "Lean" not in invoke("show", "lemma-3.15").stdout


def test_every_stub_is_python_with_the_subjects_signature():
    for subject in filter(None, (subject_of(c.statement) for c in contracts().values())):
        scope = {}
        exec(stub(subject), scope)
        written = inspect.get_annotations(scope[subject.__name__])
        assert written.items() <= inspect.get_annotations(subject).items()
        assert written.keys() == {"return", *inspect.signature(scope[subject.__name__]).parameters}


@pytest.mark.parametrize("command", ["show", "check", "fuzz"])
def test_an_unknown_id_gets_a_suggestion(command):
    result = invoke(command, "theorem-a3")
    assert result.exit_code == 2
    assert "did you mean theorem-a.3" in result.stderr


def test_check_reports_cases_and_the_closest_approach(tmp_path):
    ids = ["theorem-a.1-suspects", "theorem-a.2-monotony"]
    found = reports(f"blockedit-verify check {' '.join(ids)}", tmp_path, 0)
    assert [(report["id"], report["status"]) for report in found] == [(id, "passed") for id in ids]
    assert all(report["cases"] == sum(report["sources"].values()) > 0 for report in found)
    assert found[0]["closest"]["strings claimed"]["ratio"] == 1


def test_check_exits_1_on_a_false_statement(monkeypatch):
    true = contracts()["definition-2.2"]
    monkeypatch.setitem(contracts(), true.id, replace(true, statement=true.twins[0].statement))
    result = invoke("check", true.id, "--json")
    assert (result.exit_code, json.loads(result.stdout)[0]["status"]) == (1, "failed")
