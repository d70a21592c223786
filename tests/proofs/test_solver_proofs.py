"""Every proof goes through, the solver refutes every false twin, and nothing else passes."""

import pytest
import sympy

from blockedit_proofs.registry import contracts
from blockedit_proofs.solvers.arguments import field
from blockedit_proofs.solvers.catalogue import proofs
from blockedit_proofs.solvers.deciding import Outcome, Status, decide
from blockedit_proofs.solvers.proof import Goal, Identity
from blockedit_proofs.solvers.symbolic.numbers import numbers

a, b = numbers("a b")


@pytest.mark.parametrize("id", proofs())
def test_proof_goes_through(id):
    outcome = decide(proofs()[id].goals())
    assert (outcome.status, outcome.failure) == (Status.PROVED, None)


@pytest.mark.parametrize("id", proofs())
def test_false_twins_are_refuted(id):
    proof = proofs()[id]
    verdicts = {
        fault: decide(proof.goals(**planted)).status for fault, planted in proof.twins.items()
    }
    assert set(verdicts.values()) == {Status.REFUTED}, verdicts


def test_proofs_name_real_contracts_and_take_no_name_of_one():
    named = {id for proof in proofs().values() for id in proof.supports + proof.assumes}
    assert named - set(contracts()) == set()
    assert set(proofs()) & set(contracts()) == set()


@pytest.mark.parametrize(
    "goals", [[], [Goal("impossible", [a < 0, a > 0], [a == 1])], [Goal("silent", [a > 0], [])]]
)
def test_an_empty_claim_is_no_proof(goals):
    assert decide(goals).status is Status.VACUOUS


def test_running_out_of_effort_is_no_proof():
    assert decide(field.reduction(), effort=1000).status is Status.UNKNOWN


def test_a_false_claim_is_not_leant_on_and_comes_with_values():
    goals = [Goal("true", [a > 0], [a >= 1]), Goal("false", [a >= 0, a < 2], [a == 0, a < 1])]
    assert decide(goals) == Outcome(Status.REFUTED, 1, "false: claim 1 is false for a = 1")


def test_an_identity_that_only_holds_where_it_is_tried_is_no_proof():
    n = sympy.Symbol("n", integer=True, positive=True)
    assert decide([Identity("cubic", (n - 1) * (n - 2) * (n - 3), 0)]).status is Status.UNKNOWN


def test_division_by_zero_proves_nothing():
    assert decide([Goal("zero", [b == 0], [a // b == 0])]).status is Status.REFUTED
