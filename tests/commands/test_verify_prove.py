"""`blockedit-verify prove`."""

import json
from dataclasses import replace
from functools import partial

from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from blockedit_proofs.solvers import catalogue
from verifying import reports


def prove(*arguments):
    return CliRunner().invoke(app, ["prove", *arguments])


def test_an_id_names_a_proof_or_a_contract_and_each_proof_runs_once(tmp_path):
    found = reports("blockedit-verify prove step-disjoint pruning-steps", tmp_path, 0)
    statuses = [(report["id"], report["status"]) for report in found]
    assert statuses == [("step-disjoint", "proved"), ("step-three-homes", "proved")]


def test_the_text_says_what_is_assumed_and_what_stays_on_paper():
    result = prove("greedy-rounds")
    assert result.exit_code == 0
    assert all(part in result.output for part in ("assuming: lemma-3.5", "on paper:", "1 of 1"))


def test_without_lean_one_line_says_how_to_get_it(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = prove("--lean")
    (line,) = result.output.splitlines()
    assert (result.exit_code, "elan" in line, "conda-forge" in line) == (2, True, True)
    assert "no Lean theorem proves lemma-3.15" in prove("--lean", "lemma-3.15").output


def test_unknown_ids_and_unproved_contracts_are_refused():
    misspelt, unproved = prove("step-disjoin"), prove("lemma-3.15")
    assert (misspelt.exit_code, unproved.exit_code) == (2, 2)
    assert "did you mean step-disjoint" in misspelt.output
    assert "no part of lemma-3.15 is proved" in unproved.output


def test_without_ids_all_run_and_one_failure_fails_the_command(monkeypatch):
    sound = catalogue.proofs()["step-three-homes"]
    broken = replace(sound, id="broken", goals=partial(sound.goals, most=2))
    monkeypatch.setattr(catalogue, "proofs", lambda: {"broken": broken, sound.id: sound})
    as_json, as_text = prove("--json"), prove()
    assert (as_json.exit_code, as_text.exit_code) == (1, 1)
    assert [report["status"] for report in json.loads(as_json.output)] == ["refuted", "proved"]
    assert all(part in as_text.output for part in ("REFUTED broken", "is false for", "1 of 2"))
