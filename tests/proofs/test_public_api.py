"""What `blockedit_proofs` offers to somebody else's test suite."""

import subprocess
import sys
from random import Random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import blockedit_proofs as proofs
from blockedit_proofs import Bound, Contract, Fact, assert_holds, cases, holds_for, statement
from blockedit_proofs.evidence.check import sampled
from blockedit_proofs.registry import contracts
from blockedit_proofs.tracing.levels import Fate
from blockedit_spec import Budget, Delete, Insert, Move, apply, edit_distance
from blockedit_spec.edits import applicable, within
from blockedit_spec.statements.partition import Replaced, Word, over_its_alphabet

X = Random(1).randbytes(3000)


@pytest.mark.parametrize("id", contracts())
@pytest.mark.parametrize("count", [2, pytest.param(100, marks=pytest.mark.long)])
def test_every_contract_gives_cases_that_meet_its_hypotheses(id, count):
    drawn = sampled(cases(id), count, seed=0)
    assert drawn
    assert all(map(contracts()[id].statement.hypotheses, drawn))


def test_cases_leaves_out_what_the_contract_skips():
    contract = contracts()["lemma-4.8"]
    assert not all(map(contract.statement.hypotheses, sampled(contract.strategy, 40, 0)))
    assert all(holds_for("lemma-4.8", case) for case in sampled(cases("lemma-4.8"), 40, 0))


def test_holds_for_tells_a_false_conclusion_from_unmet_hypotheses():
    case = Replaced(2, (1, 2, 3), (4,), (), (5, 6))
    assert holds_for("lemma-4.8", case)
    assert not holds_for("lemma-4.8", case, impl=lambda _, x: range(len(x) + 1))
    with pytest.raises(proofs.UnmetHypotheses, match=r"lemma-4\.8"):
        holds_for("lemma-4.8", Replaced(2, (1, 1), (), (), ()))


def test_assert_holds_gives_the_shrunk_case():
    assert_holds("definition-2.2", impl=edit_distance, samples=5)
    with pytest.raises(AssertionError, match=r"case: Pair\(x=\(0, 0, 0, 0\), y=\(\)\)"):
        assert_holds("definition-2.2", impl=lambda x, y: edit_distance(x[:3], y))


def test_assert_holds_fails_on_a_tight_case_and_on_no_case():
    small = statement("small", given=bool)(lambda n: [Bound("n", n, 9)])
    with pytest.raises(AssertionError, match="small: n: 77 exceeds 9\ncase: 77"):
        assert_holds(Contract(small, st.just(1), tight=lambda: [77]))
    with pytest.raises(AssertionError, match="no case met the hypotheses"):
        assert_holds(Contract(small, st.just(0)))


def test_a_bare_statement_borrows_cases_that_meet_its_own_hypotheses():
    @statement("wide", given=lambda case: over_its_alphabet(case) and case.alphabet > 100)
    def wide(case: Word):
        return [Fact("wide", case.alphabet > 100)]

    assert_holds(wide, samples=30)
    assert {case.alphabet for case in sampled(cases(wide), 30, 0)} == {256, 2**69}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cases("lemma-37"), "did you mean lemma-3.7"),
        (lambda: cases(len), "a claim is an ID"),
        (lambda: cases(statement("s", given=bool)(lambda case: ())), "annotate"),
        (lambda: assert_holds("theorem-a.1", impl=len), "no single function"),
        (lambda: assert_holds("theorem-a.1", samples=0), "at least 1"),
        (lambda: proofs.strings(5, 4), "shortest ≤ longest"),
        (lambda: proofs.scripts(-1, Budget(1, 1)), "from 0 up"),
        (lambda: proofs.forgeries(X, Budget(1, 99)), "k = 2"),
        (lambda: proofs.forgeries(b"abc", Budget(2, 99)), "too short"),
        (lambda: proofs.trace(X, [Delete(3000, 1)]), "out of range"),
        (lambda: proofs.trace("0110", [Insert(0, b"a")]), "does not fit"),
        (lambda: proofs.trace(X, [], scheme="rsync"), "one of pruning"),
    ],
)
def test_wrong_usage_is_explained(call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()


@settings(max_examples=25)
@given(st.data(), proofs.strings(0, 20, alphabet=3) | proofs.strings(200, 300, alphabet=3))
def test_scripts_fit_their_string_and_budget(data, x):
    script = data.draw(proofs.scripts(len(x), Budget(3, 7), alphabet=3))
    assert applicable(script, len(x))
    assert within(script, Budget(3, 7))
    assert set(apply(script, x)) <= {0, 1, 2}


@settings(max_examples=6, phases=[Phase.generate])
@given(proofs.forgeries(X, Budget(2, 48)))
def test_a_forgery_makes_a_block_wrong_and_bob_recovers(script):
    run = proofs.trace(X, script, budget=Budget(2, 48))
    assert within(script, Budget(2, 48))
    assert any(level.count(Fate.WRONG) for level in run.levels)
    assert run.recovered


@pytest.mark.parametrize("scheme", ["pruning", "matching", "parsing"])
def test_trace_takes_any_spelling(scheme):
    bits = "".join(f"{byte:08b}" for byte in X[:600])
    run = proofs.trace(bits, [Move(100, 900, 2000), Insert(7, "01")], scheme=scheme)
    assert repr(run).startswith(f"{scheme} on 4,800 bits, k = 2, t = 2: Bob recovers x")


NEIGHBOUR = """
import random, time
from hypothesis import given, seed, settings, strategies as st

def draws():
    seen = []
    seed(0)(settings(database=None, max_examples=200)(given(st.integers())(
        lambda n: seen.append(n)
    )))()
    return seen

import blockedit_proofs as proofs
from blockedit_proofs.evidence.check import sampled
proofs.cases  # loads the modules now, since their literals count as local too
ours, theirs = sampled(st.integers(), 200, 0), draws()
assert ours != theirs  # theirs has the literals of local modules

settings.register_profile("hurried", deadline=1, phases=["explicit"])
settings.load_profile("hurried")
slow = proofs.statement("slow", given=bool)(lambda n: [proofs.Fact("", not time.sleep(0.01))])
profile, state = settings.default, random.getstate()
proofs.assert_holds(proofs.Contract(slow, st.integers(1, 3)))
assert (settings.default, random.getstate()) == (profile, state)

settings.load_profile("default")
assert (sampled(st.integers(), 200, 0), draws()) == (ours, theirs)
"""


def test_hypothesis_is_left_as_it_was(tmp_path):
    """In a process of its own, since this suite seeds Hypothesis throughout."""
    (tmp_path / "literals.py").write_text(f"NUMBERS = {list(range(7001, 7050))}")
    command = [sys.executable, "-c", f"import literals{NEIGHBOUR}"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
