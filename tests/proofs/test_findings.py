"""Every finding reproduces, and claims no more than its kind allows."""

import inspect

import pytest
from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from blockedit_proofs.finding import Kind
from blockedit_proofs.findings.section_4_evidence import DAMAGE, damage_is_as_quoted
from blockedit_proofs.registry import contracts, findings
from blockedit_proofs.search import harnesses
from blockedit_proofs.search.harness import Status, search

REFUTED = {each.printed.id for finding in findings().values() for each in finding.refutations}
UPHELD = sorted(harnesses(as_printed=True).keys() - REFUTED)


@pytest.mark.parametrize("id", findings())
def test_finding_reproduces(id):
    finding = findings()[id]
    assert finding.refutations or finding.reproduce
    for refutation in finding.refutations:
        witness = refutation.witness()
        assert refutation.printed.hypotheses(witness)
        assert not refutation.printed.holds_for(witness)
    assert finding.reproduce is None or finding.reproduce()
    assert set(finding.repaired_by) <= set(contracts())


def test_what_is_false_has_a_witness_and_what_stands_has_none():
    for finding in findings().values():
        if finding.kind in (Kind.FALSE, Kind.HOLDS, Kind.WITHDRAWN, Kind.UNDEFINED):
            assert bool(finding.refutations) == (finding.kind is Kind.FALSE), finding.id


def test_the_false_statements_are_the_two_that_the_page_opens_with():
    assert [id for id, finding in findings().items() if finding.kind is Kind.FALSE] == ["E3", "E15"]


@pytest.mark.parametrize("id", findings())
def test_only_the_findings_own_code_is_shown_as_printed(id):
    shown = CliRunner().invoke(app, ["show", id], catch_exceptions=False).stdout
    refutations = findings()[id].refutations
    assert shown.count("As printed (blockedit_proofs.findings.") == len(refutations)
    assert shown.count("As printed") == len(refutations)
    assert all(inspect.getsource(each.printed.conclusion) in shown for each in refutations)


def test_a_long_witness_is_shown_with_its_edit():
    assert "Move(" in CliRunner().invoke(app, ["show", "E15"]).stdout.partition("Witness:")[2]


@pytest.mark.parametrize(
    ("id", "advice"), [("E15", "--as-printed printed-lemma-4.9;"), ("E1", "has no search")]
)
def test_refute_says_how_a_finding_is_searched(id, advice):
    result = CliRunner().invoke(app, ["refute", id])
    assert (result.exit_code, advice in result.stderr) == (2, True)


def test_e18_quotes_the_whole_series():
    *most, last = DAMAGE.values()
    assert f"{', '.join(map(str, most))} and {last}." in findings()["E18"].summary


@pytest.mark.long
def test_the_whole_series_of_e18_reproduces():
    assert damage_is_as_quoted(up_to=max(DAMAGE))


@pytest.mark.long
@pytest.mark.parametrize("id", UPHELD)
def test_an_upheld_claim_has_no_counterexample(id):
    outcome = search(harnesses(as_printed=True)[id], 10)
    assert outcome.status in (Status.CONFIRMED, Status.NOT_CONFIRMED)
