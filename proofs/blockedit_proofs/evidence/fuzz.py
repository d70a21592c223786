"""Search for a counterexample with Hypothesis, steering toward each bound, and shrink it."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count, islice
from math import inf
from time import monotonic
from typing import Any

import hypothesis
from hypothesis import Phase
from hypothesis.errors import DidNotReproduce, Flaky, InvalidArgument
from hypothesis.reporting import with_reporter

from blockedit_proofs.contract import Contract
from blockedit_proofs.evidence.check import Broken, Report, built_cases, closeness
from blockedit_proofs.evidence.seeding import UNHURRIED, without_local_constants
from blockedit_spec.statement import Case

__all__ = ["SETTINGS", "Broken", "Search", "TimeIsUp", "calls_in", "fuzz", "replay", "shrunk"]

ROUND = 400
"""Cases in one run of Hypothesis, which draws about half freely and then climbs from the best."""

SETTINGS = hypothesis.settings(
    UNHURRIED,
    max_examples=ROUND,
    phases=[Phase.generate, Phase.target, Phase.shrink],
    print_blob=True,
    report_multiple_bugs=False,
)


class TimeIsUp(BaseException):
    """Hypothesis has no time limit of its own, and would take an `Exception` for a failure."""


@dataclass
class Search(Report):
    """What a search showed."""

    token: str | None = None
    """What `replay` needs to build the counterexample again."""


def as_test(contract: Contract[Case], search: Search, deadline: float, most: float = inf) -> Any:
    """The contract as a Hypothesis test. Neither limit ever cuts shrinking short."""

    @SETTINGS
    @hypothesis.given(contract.strategy)
    def test(case: Case) -> None:
        bounds = search.judge(contract, case, "searched") or []
        nearest = {b.name: float(closeness(b)) for b in sorted(bounds, key=closeness)}
        for name, score in nearest.items():
            hypothesis.target(score, label=name)
        passing = search.failure is None and search.cases > 0
        if passing and (monotonic() >= deadline or search.cases >= most):
            raise TimeIsUp

    return test


def token_in(error: Broken) -> str | None:
    """The choices that build the shrunk case, from the note that Hypothesis adds."""
    found = re.search(r"@reproduce_failure\(.*, b'(.*)'\)", "\n".join(error.__notes__))
    return found and found[1]


def explore(
    contract: Contract[Case], search: Search, seeds: Iterator[str], deadline: float, most: float
) -> None:
    """Draw cases until one fails, the time is up, or so many have counted."""
    try:
        for seed in seeds:
            with suppress(TimeIsUp), without_local_constants():
                hypothesis.seed(seed)(as_test(contract, search, deadline, most))()
            if search.cases >= most or monotonic() >= deadline:
                break
    except Broken as error:
        search.token = token_in(error)
    except Flaky:
        search.failure = f"{search.failure} (not on every run of the same case)"
    if search.cases == 0 and search.failure is None:
        search.failure = "no case met the hypotheses"


def fuzz(contract: Contract[Case], seconds: float, seed: int = 0) -> Search:
    """Search for this long, and at least until one case counts.

    Built cases do not shrink, so they wait until as many have been drawn as `check` samples.
    """
    search, deadline = Search(contract.id), monotonic() + seconds
    seeds = (f"{seed}/{turn}" for turn in count())
    explore(contract, search, seeds, deadline, contract.samples)
    for index, (source, case) in enumerate(built_cases(contract) if not search.failure else ()):
        try:
            search.judge(contract, case, source)
        except Broken:
            search.token = f"tight-{index}"
            break
    if search.failure is None and monotonic() < deadline:
        explore(contract, search, seeds, deadline, inf)
    return search


def shrunk(contract: Contract[Case], seed: int) -> Search | None:
    """A small counterexample, if as many draws as `check` samples come upon one."""
    search = Search(contract.id)
    explore(contract, search, iter([f"{seed}/0"]), inf, contract.samples)
    return None if search.counterexample is None else search


def replay(contract: Contract[Case], token: str) -> Search | None:
    """Run the one case that a token names. None if it names no case of this contract."""
    search = Search(contract.id)
    with suppress(Broken, DidNotReproduce, InvalidArgument), with_reporter(lambda _: None):
        if tight := re.fullmatch(r"tight-(\d{1,9})", token):
            for source, case in islice(built_cases(contract), int(tight[1]), int(tight[1]) + 1):
                search.judge(contract, case, source)
        else:
            fixed = hypothesis.reproduce_failure(hypothesis.__version__, token.encode())
            fixed(as_test(contract, search, deadline=inf))()
    search.token = token if search.failure else None
    return search if search.cases or search.failure else None


def calls_in(contract: Contract[Case], subject: Callable[..., Any], token: str) -> tuple[str, ...]:
    """The last two calls of a stand-in on a counterexample: a claim may compare two results."""
    calls = []

    def watched(*arguments: Any) -> Any:
        calls.append(f"({', '.join(map(repr, arguments))})")
        result = subject(*arguments)
        calls[-1] += f" returned {result!r}"
        return result

    replay(contract.held_to(watched), token)
    return tuple(calls[-2:])
