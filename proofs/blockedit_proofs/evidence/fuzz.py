"""Search for a counterexample with Hypothesis, steering toward each bound, and shrink it."""

import re
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count, islice
from time import monotonic
from typing import Any

import hypothesis
from hypothesis import HealthCheck, Phase
from hypothesis.errors import DidNotReproduce, Flaky, InvalidArgument
from hypothesis.reporting import with_reporter

from blockedit_proofs.contract import Contract, about
from blockedit_proofs.evidence.check import Report, closeness
from blockedit_proofs.evidence.seeding import ignore_local_constants
from blockedit_spec.statement import Bound, Case, Fact, Statement

ROUND = 400
"""Cases in one run of Hypothesis, which draws about half freely and then climbs from the best."""

SETTINGS = hypothesis.settings(
    max_examples=ROUND,
    database=None,
    deadline=None,
    derandomize=False,
    phases=[Phase.generate, Phase.target, Phase.shrink],
    print_blob=True,
    report_multiple_bugs=False,
    suppress_health_check=list(HealthCheck),
)


class Broken(Exception):
    """A case broke the statement."""


class TimeIsUp(BaseException):
    """Hypothesis has no time limit of its own, and would take an `Exception` for a failure."""


@dataclass
class Search(Report):
    """What a search showed."""

    counterexample: str | None = None
    token: str | None = None
    """What `replay` needs to build the counterexample again."""
    calls: tuple[str, ...] = ()
    """What a stand-in was given on the counterexample, and what it returned."""

    def judge(self, statement: Statement[Case], case: Case, source: str) -> list[Bound]:
        """The bounds of a case that passes. Once one has failed, no more are counted."""
        counting = self.failure is None
        if not statement.hypotheses(case):
            self.skipped += counting
            return []
        self.sources[source] += counting
        try:
            verdict = statement.conclusion(case)
            faults = [violation(part) for part in verdict if not part.holds]
        except (Exception, SystemExit) as error:
            faults = [crash(error)]
        if faults:
            self.failure, self.counterexample = "; ".join(faults), repr(case)
            self.closest.clear()
            raise Broken
        bounds = [part for part in verdict if isinstance(part, Bound)]
        for bound in bounds if counting else ():
            self.note(bound)
        return bounds


def violation(part: Bound | Fact) -> str:
    """How a part of a conclusion failed."""
    if isinstance(part, Bound):
        return f"{part.name}: {part.small} exceeds {part.large}"
    return f"not true: {part.name}"


def crash(error: BaseException) -> str:
    """What was raised, and where."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} at {place.filename}:{place.lineno}: {error}"


def as_test(contract: Contract[Case], search: Search, deadline: float) -> Any:
    """The contract as a Hypothesis test. The deadline never cuts shrinking short."""

    @SETTINGS
    @hypothesis.given(contract.strategy)
    def test(case: Case) -> None:
        bounds = search.judge(contract.statement, case, "searched")
        nearest = {b.name: float(closeness(b)) for b in sorted(bounds, key=closeness)}
        for name, score in nearest.items():
            hypothesis.target(score, label=name)
        if search.failure is None and search.cases > 0 and monotonic() >= deadline:
            raise TimeIsUp

    return test


def token_in(error: Broken) -> str | None:
    """The choices that build the shrunk case, from the note that Hypothesis adds."""
    found = re.search(r"@reproduce_failure\(.*, b'(.*)'\)", "\n".join(error.__notes__))
    return found and found[1]


def fuzz(contract: Contract[Case], seconds: float, seed: int = 0) -> Search:
    """Search for this long, and at least until one case counts. Then try the tight cases."""
    search, deadline = Search(contract.id), monotonic() + seconds
    try:
        for turn in count():
            with suppress(TimeIsUp):
                ignore_local_constants()
                hypothesis.seed(f"{seed}/{turn}")(as_test(contract, search, deadline))()
            if monotonic() >= deadline:
                break
    except Broken as error:
        search.token = token_in(error)
    except Flaky:
        search.failure = f"{search.failure} (not on every run of the same case)"
    if search.cases == 0:
        search.failure = "no case met the hypotheses"
    for index, case in enumerate(contract.tight() if search.failure is None else ()):
        try:
            search.judge(contract.statement, case, "tight")
        except Broken:
            search.token = f"tight-{index}"
            break
    return search


def replay(contract: Contract[Case], token: str) -> Search | None:
    """Run the one case that a token names. None if it names no case of this contract."""
    search = Search(contract.id)
    with suppress(Broken, DidNotReproduce, InvalidArgument), with_reporter(lambda _: None):
        if tight := re.fullmatch(r"tight-(\d{1,9})", token):
            for case in islice(contract.tight(), int(tight[1]), int(tight[1]) + 1):
                search.judge(contract.statement, case, "tight")
        else:
            fixed = hypothesis.reproduce_failure(hypothesis.__version__, token.encode())
            fixed(as_test(contract, search, deadline=float("inf")))()
    search.token = token if search.failure else None
    return search if search.cases else None


def calls_in(contract: Contract[Case], subject: Callable[..., Any], token: str) -> tuple[str, ...]:
    """The last two calls of a stand-in on a counterexample: a claim may compare two results."""
    calls = []

    def watched(*arguments: Any) -> Any:
        calls.append(f"({', '.join(map(repr, arguments))})")
        result = subject(*arguments)
        calls[-1] += f" returned {result!r}"
        return result

    replay(replace(contract, statement=about(contract.statement, watched)), token)
    return tuple(calls[-2:])
