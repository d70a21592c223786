"""Every contract holds, and every false twin is rejected."""

import pytest

from blockedit_proofs.contracts.partition import empty_forest
from blockedit_proofs.contracts.twins.code import packets_alone
from blockedit_proofs.contracts.twins.matching import two_rounds
from blockedit_proofs.evidence.check import check, rejects
from blockedit_proofs.evidence.fuzz import fuzz
from blockedit_proofs.registry import contracts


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


def test_every_construction_has_a_twin_that_lacks_an_idea():
    numeric = {id for id, each in contracts().items() if all(t.numeric for t in each.twins)}
    assert numeric == {"theorem-a.1-suspects", "mask-seeds"}  # both only count


@pytest.mark.parametrize(
    ("id", "stand_in"),
    [
        ("lemma-3.10", two_rounds),
        ("lemma-4.7", empty_forest),
        ("theorem-5.7", packets_alone),
        pytest.param("theorem-5.8", packets_alone, marks=pytest.mark.long),
    ],
)
def test_fuzz_rejects_a_stand_in_that_lacks_the_idea(id, stand_in):
    search = fuzz(contracts()[id].held_to(stand_in), seconds=0)
    assert search.counterexample is not None
    assert search.failure.startswith(("not true", "2/3 of"))
