"""`check` and `fuzz` fail when they should, shown on contracts about plain numbers."""

from itertools import count
from types import SimpleNamespace

import pytest
from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive
from blockedit_proofs.evidence import fuzz as fuzzing
from blockedit_proofs.evidence.check import check
from blockedit_proofs.evidence.fuzz import fuzz, replay
from blockedit_proofs.evidence.wording import LONGEST, compact
from blockedit_spec.model import Budget, Delete, Insert, Move
from blockedit_spec.statement import Bound, Fact, Statement


def at_most(limit, given=lambda n: True, **options):
    statement = Statement("toy", "n is small.", given, lambda n: (Bound("n", n, limit),))
    return Contract(statement, st.integers(0, 100), twins=(), **options)


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """One second for each case, so that no test depends on the machine."""
    monkeypatch.setattr(fuzzing, "monotonic", count().__next__)


@pytest.mark.parametrize(
    ("contract", "failure"),
    [
        (at_most(5), "exceeds 5"),
        (at_most(100, tight=lambda: [101]), "n: 101 exceeds 100"),
        (at_most(100, exhaustive=Exhaustive("", lambda: range(200))), "n: 101 exceeds 100"),
        (at_most(100, given=lambda n: False), "no case met the hypotheses"),
        (at_most(100, lambda n: n >= 0, exhaustive=Exhaustive("", lambda: [-1])), "no exhaustive"),
        (at_most(100, lambda n: n >= 0, tight=lambda: [-1]), "misses the hypotheses"),
        (at_most(100, lambda n: n >= 0, large=lambda: [-1]), "misses the hypotheses"),
        (at_most(100, occasions={"n is negative": lambda n: n < 0}), "in no case: n is negative"),
        (at_most(101, attained=("n",)), "no case met this bound exactly"),
    ],
)
def test_check_fails(contract, failure):
    report = check(contract).as_json()
    assert report["status"] == "failed"
    assert failure in report["failure"]


def test_check_passes_what_is_true_and_exercised():
    options = {"tight": lambda: [100], "attained": ("n",), "occasions": {"odd": lambda n: n % 2}}
    assert check(at_most(100, **options)).failure is None


def test_fuzz_shrinks_and_replays():
    search = fuzz(at_most(41), seconds=1000)
    assert (search.failure, search.counterexample) == ("n: 42 exceeds 41", "42")
    assert replay(at_most(41), search.token).counterexample == "42"
    assert replay(at_most(42), search.token).failure is None


def test_fuzz_stops_on_time_and_counts_only_cases_that_meet_the_hypotheses():
    search = fuzz(at_most(100, given=lambda n: n % 2 == 0), seconds=30)
    assert search.failure is None
    assert search.cases + search.skipped == 30 > search.cases > 0


def test_fuzz_fails_without_a_case():
    assert fuzz(at_most(100, given=lambda n: False), 0).failure == "no case met the hypotheses"


def test_fuzz_tries_the_tight_cases():
    contract = at_most(100, tight=lambda: [100, 101])
    assert replay(contract, fuzz(contract, 0).token).counterexample == "101"


def test_fuzz_does_not_leave_the_tight_cases_to_the_end():
    search = fuzz(at_most(100, tight=lambda: [101], samples=7), seconds=1000)
    assert (search.counterexample, search.sources["searched"]) == ("101", 7)
    assert fuzz(at_most(100, tight=lambda: [100], samples=7), 50).sources["searched"] > 40


def test_large_cases_go_to_the_implementation_or_to_the_stand_in():
    def conclusion(n, subject=lambda n: n <= 100):
        return (Fact("ok", subject(n)),)

    statement = Statement("toy", "", lambda n: True, conclusion)
    contract = Contract(statement, st.integers(0, 100), (), large=lambda: [999], fast=bool)
    assert check(contract).sources["large"] == fuzz(contract, 0).sources["large"] == 1
    assert check(contract).failure is fuzz(contract, 0).failure is None
    theirs = contract.held_to(lambda n: n < 999)
    assert replay(theirs, fuzz(theirs, 0).token).counterexample == "999"


@pytest.mark.parametrize(
    ("idle", "edited"),
    [
        (dict(script=()), dict(script=(Move(0, 1, 2),))),
        (dict(script=(Move(0, 0, 2), Move(0, 2, 2))), dict(script=(Delete(0, 1),))),
        (dict(script=(Insert(0, ()), Delete(0, 0))), dict(script=(Insert(0, (1,)),))),
        (dict(old=(1,), new=(1,)), dict(old=(1,), new=())),
        (dict(budget=Budget(0, 5)), dict(budget=Budget(1, 0))),
    ],
)
def test_only_a_case_with_an_edit_comes_close(idle, edited):
    cases = [SimpleNamespace(n=9, **idle), SimpleNamespace(n=4, **edited)]
    statement = Statement("toy", "", lambda case: True, lambda case: (Bound("n", case.n, 9),))
    contract = Contract(statement, st.sampled_from(cases), (), tight=lambda: cases)
    assert check(contract).closest == fuzz(contract, 0).closest == {"n": Bound("n", 4, 9)}


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ((0, 1) * 4, "(0, 1, 0, 1, 0, 1, 0, 1)"),
        ((0, 1, 1) * 3, "<011011011>"),
        ([(1, 0) * 2000, 7], "[<1010101010101010… 4,000 bits>, 7]"),
        (tuple(range(32)), repr(tuple(range(32)))),
        (list(range(33)), "[0, 1, 2, 3, 4, 5, 6, 7, … 33 in all]"),
    ],
)
def test_strings_are_printed_compactly(value, text):
    assert compact(repr(value)) == text


def test_a_closest_approach_keeps_the_first_case_that_made_it():
    statement = Statement("toy", "", lambda n: True, lambda n: (Bound("n", n % 10, 9),))
    report = check(Contract(statement, st.just(0), tight=lambda: [3, 18, 28, 5]))
    assert report.as_json(with_cases=True)["closest"]["n"]["case"] == "18"
    assert "case" not in report.as_json()["closest"]["n"]


def test_a_stand_in_need_not_be_as_bad_as_the_bound_allows():
    def conclusion(n, subject=lambda n: 9):
        return (Bound("n", subject(n), 9),)

    contract = Contract(Statement("toy", "", bool, conclusion), st.just(1), attained=("n",))
    assert check(contract.held_to(lambda n: 1)).failure is None


def test_a_long_case_is_printed_by_its_ends():
    assert compact("a" * LONGEST) == "a" * LONGEST
    head, note, tail = compact("a" * LONGEST + "b" * LONGEST).split(" … ")
    assert head + tail == "a" * (LONGEST // 2) + "b" * (LONGEST // 2)
    assert note.startswith(f"{LONGEST:,} more")


def test_fuzz_climbs_to_a_failure_that_chance_would_miss():
    def needle(part):
        statement = Statement("toy", "", lambda case: True, lambda case: (part(sum(case)),))
        return Contract(statement, st.tuples(*[st.integers(0, 20)] * 8), twins=())

    assert fuzz(needle(lambda total: Bound("sum", total, 159)), 400).failure is not None
    assert fuzz(needle(lambda total: Fact("sum", total <= 159)), 400).failure is None


def test_a_failure_that_does_not_repeat_is_still_a_failure():
    calls = count()
    statement = Statement("toy", "", lambda n: True, lambda n: (Fact("ok", next(calls) != 5),))
    search = fuzz(Contract(statement, st.integers(), twins=()), 100)
    assert search.failure == "not true: ok (not on every run of the same case)"
