"""CrossHair is driven so that it finds what is false, and confirms only what is true."""

from dataclasses import replace
from itertools import count, product

import pytest

from blockedit_proofs.registry import contracts, findings
from blockedit_proofs.search import harnesses, printed, searched_contracts
from blockedit_proofs.search.harness import Harness, Status, search
from blockedit_proofs.search.spaces import fixed, integers, one_edit, record, strings
from blockedit_spec.edits import applicable
from blockedit_spec.model import Delete, Insert, Move
from blockedit_spec.statement import Fact, Statement
from verifying import reports, verify

AMPLE = 120
"""Seconds. These searches end by themselves, long before."""

QUICK_TWINS = ("definition-2.2", "lemma-4.4", "lemma-4.5", "impl-greedy", "impl-write-number")
EVERY = harnesses() | harnesses(as_printed=True)


def claiming(holds, given=lambda n: True):
    claim = Statement("toy", "", given, lambda n: (Fact("it holds", holds(n)),))
    return Harness(claim, integers(0, 2**40))


@pytest.mark.parametrize("harness", EVERY.values(), ids=EVERY)
def test_an_example_meets_the_precondition(harness):
    example = harness.example()
    assert example is not None
    assert harness.statement.hypotheses(example)


@pytest.mark.parametrize(
    "id",
    [id if id in QUICK_TWINS else pytest.param(id, marks=pytest.mark.long) for id in harnesses()],
)
def test_the_false_twin_is_caught(id):
    harness = harnesses()[id]
    assert search(replace(harness, statement=harness.twin), AMPLE).status is Status.COUNTEREXAMPLE


def test_a_needle_is_found():
    outcome = search(claiming(lambda n: 3 * n != 2_999_999_997), AMPLE)
    assert (outcome.status, outcome.counterexample) == (Status.COUNTEREXAMPLE, "999999999")


def test_a_confirmation_is_for_the_sizes_and_the_hypotheses():
    outcome = search(claiming(lambda n: 5 < n <= 2**40, given=lambda n: n > 5), AMPLE)
    assert (outcome.status, outcome.sizes) == (Status.CONFIRMED, "0 to 2^40")


def test_impossible_hypotheses_confirm_nothing():
    harness = claiming(lambda n: False, given=lambda n: n < 0)
    assert search(harness, AMPLE).status is Status.UNREACHABLE
    assert harness.example() is None


def test_hypotheses_that_raise_confirm_nothing():
    outcome = search(claiming(lambda n: True, given=lambda n: n != 7 or {}["key"]), AMPLE)
    assert outcome.status is Status.NOT_CONFIRMED
    assert "KeyError" in outcome.detail


def test_a_crash_is_a_counterexample():
    outcome = search(claiming(lambda n: n != 7 or {}["key"]), AMPLE)
    assert (outcome.counterexample, outcome.detail) == ("7", "KeyError('key') is raised")


def test_an_alarm_that_does_not_replay_is_no_counterexample():
    calls = count()
    outcome = search(claiming(lambda n: next(calls) > 0), AMPLE)
    assert (outcome.status, outcome.counterexample) == (Status.NOT_CONFIRMED, None)


def test_an_endless_path_is_cut_off():
    endless = claiming(lambda n: all(step >= 0 for step in count()))
    assert search(endless, 0.1).status is not Status.CONFIRMED


def test_a_space_holds_what_its_words_say():
    space = record(dict, x=strings(2, 3), size=fixed(2), script=one_edit(2, strings(1)))
    cases = [space.build(numbers) for numbers in product(*space.ranges)]
    assert space.words == (
        "x: 2 symbols below 3; size: 2; script: one deletion, move, or insertion of 1 bit"
    )
    assert {case["x"] for case in cases} == set(product(range(3), repeat=2))
    edits = {case["script"][0] for case in cases if applicable(case["script"], 2)}
    counts = [sum(isinstance(edit, kind) for edit in edits) for kind in (Insert, Delete, Move)]
    assert counts == [6, 6, 10]


def test_the_real_statements_are_searched():
    assert {"lemma-3.5", "lemma-4.5", "pruning-bad-blocks"} <= set(searched_contracts())
    for id in searched_contracts():
        assert harnesses()[id].statement is contracts()[id].statement


def test_printed_faults_are_found_without_the_stored_witnesses(monkeypatch):
    blind = {
        id: replace(
            finding,
            refutations=[replace(r, witness=None) for r in finding.refutations],
        )
        for id, finding in findings().items()
    }
    monkeypatch.setattr(printed, "findings", lambda: blind)
    for id in ("printed-definition-2.5", "printed-lemma-4.9", "printed-construction-4.6"):
        assert search(printed.attack(id, EVERY[id].space), AMPLE).status is Status.COUNTEREXAMPLE


def test_the_command_exits_0_on_a_confirmation_and_1_on_a_counterexample(tmp_path):
    (report,) = reports(f"blockedit-verify refute impl-cost --seconds {AMPLE}", tmp_path, 0)
    assert (report["id"], report["status"]) == ("impl-cost", "confirmed")
    done = verify("blockedit-verify refute --as-printed printed-lemma-4.9", tmp_path)
    assert done.returncode == 1
    assert "Relabelled(" in done.stdout
    assert "counterexample: 1" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [("printed-lemma-4.5", "with --as-printed"), ("--seconds 0", "above 0")],
)
def test_wrong_usage_gets_one_line(arguments, message, tmp_path):
    done = verify(f"blockedit-verify refute {arguments}", tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr


@pytest.mark.long
def test_the_default_run_finds_nothing(tmp_path):
    statuses = {report["status"] for report in reports("blockedit-verify refute", tmp_path, 0)}
    assert statuses == {"confirmed", "not confirmed"}
