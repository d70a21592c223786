"""What a test suite or a notebook of your own may import. docs/verify.md describes it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from hypothesis.strategies import SearchStrategy

from blockedit_proofs.conjectures import contract_for
from blockedit_proofs.contract import Contract
from blockedit_proofs.evidence.check import check
from blockedit_proofs.evidence.fuzz import shrunk
from blockedit_proofs.evidence.wording import compact, unknown
from blockedit_proofs.inputs import scripts as drawn
from blockedit_proofs.inputs.forgeries import forging_scripts
from blockedit_proofs.registry import contracts
from blockedit_proofs.tracing.run import Trace
from blockedit_proofs.tracing.stored import traced
from blockedit_spec.api import as_budget, as_scheme
from blockedit_spec.model import Budget, Edit, Script
from blockedit_spec.spelling import Spelt, as_script, sized
from blockedit_spec.statement import Statement
from blockedit_spec.strings import Symbols

Claim = str | Statement[Any] | Contract[Any]
Impl = Callable[..., Any] | None


def _contract(claim: Claim, impl: Impl = None) -> Contract[Any]:
    if isinstance(claim, str):
        if claim not in contracts():
            raise ValueError(unknown(claim, contracts()))
        claim = contracts()[claim]
    if not isinstance(claim, Statement | Contract):
        raise TypeError(f"a claim is an ID, a @statement or a Contract, not {claim!r}")
    contract = contract_for(claim)
    return contract if impl is None else contract.held_to(impl)


def cases(claim: Claim) -> SearchStrategy[Any]:
    """A Hypothesis strategy, all of whose draws meet the claim's hypotheses."""
    contract = _contract(claim)
    return contract.strategy.filter(contract.statement.hypotheses)


def holds_for(claim: Claim, case: Any, *, impl: Impl = None) -> bool:
    """Whether the conclusion is true of one case. Raises UnmetHypotheses."""
    if isinstance(claim, Statement) and impl is None:
        return claim.holds_for(case)
    return _contract(claim, impl).statement.holds_for(case)


def assert_holds(
    claim: Claim, *, impl: Impl = None, samples: int | None = None, seed: int = 0
) -> None:
    """Run what `check` runs. It raises AssertionError, with its case shrunk if it can be."""
    __tracebackhide__ = True  # pytest then shows the caller's line
    contract = _contract(claim, impl)
    if samples is not None:
        if samples < 1:
            raise ValueError(f"samples must be at least 1, not {samples}")
        contract = replace(contract, samples=samples)
    report = check(contract, seed)
    if report.counterexample is not None:
        report = shrunk(contract, seed) or report
        case = compact(report.counterexample or "")
        raise AssertionError(f"{contract.id}: {report.failure}\ncase: {case}")
    if report.failure is not None:
        raise AssertionError(f"{contract.id}: {report.failure}")


def strings(shortest: int, longest: int, *, alphabet: int = 2) -> SearchStrategy[Symbols]:
    """Short strings shrink symbol by symbol. Long ones are random, periodic or nearly constant."""
    if not (0 <= shortest <= longest and alphabet >= 1):
        raise ValueError("strings needs 0 ≤ shortest ≤ longest, and an alphabet of at least 1")
    strategy = drawn.short_strings if longest <= 100 else drawn.long_strings
    return strategy(alphabet, shortest, longest)


def scripts(length: int, budget: Budget, *, alphabet: int = 2) -> SearchStrategy[Script]:
    """Scripts within a budget, for a string of this length. None is empty unless k is 0."""
    if length < 0 or alphabet < 1:
        raise ValueError("scripts needs a length from 0 up, and an alphabet of at least 1")
    return drawn.scripts(length, as_budget(budget), alphabet)


def forgeries(x: Spelt, budget: Budget) -> SearchStrategy[Script]:
    """Scripts within a budget that make a forged copy: some blocks differ, and keep their hash."""
    return forging_scripts(sized(x, 8)[0], as_budget(budget))


def trace(
    x: Spelt,
    script: Iterable[Edit],
    *,
    scheme: str = "pruning",
    budget: Budget | None = None,
    symbol_bits: int | None = None,
) -> Trace:
    """A run in which Bob holds x after the script. The budget is by default the script's cost."""
    symbols, width = sized(x, symbol_bits)
    edits = as_script(script, len(symbols))
    return traced(symbols, width, edits, as_scheme(scheme), budget and as_budget(budget))
