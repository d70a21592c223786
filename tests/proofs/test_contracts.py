"""Every contract holds, every false twin is rejected, and every finding reproduces."""

import pytest

from blockedit_proofs.contract import Kind
from blockedit_proofs.evidence.check import check, rejects
from blockedit_proofs.registry import contracts, findings


@pytest.mark.parametrize("id", contracts())
def test_contract_holds(id):
    report = check(contracts()[id])
    assert report.failure is None
    assert report.cases > 0


@pytest.mark.parametrize("id", contracts())
def test_false_twins_are_rejected(id):
    contract = contracts()[id]
    assert contract.twins
    assert [twin.fault for twin in contract.twins if not rejects(contract, twin)] == []


@pytest.mark.parametrize("id", findings())
def test_finding_reproduces(id):
    finding = findings()[id]
    assert finding.refutations or finding.kind is not Kind.FALSE
    for refutation in finding.refutations:
        witness = refutation.witness()
        assert refutation.printed.hypotheses(witness)
        assert not refutation.printed.holds_for(witness)
    assert finding.reproduce is None or finding.reproduce()
    assert set(finding.repaired_by) <= set(contracts())
