"""Run a contract on its tight, large, exhaustive and sampled cases."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import hypothesis
from hypothesis import Phase
from hypothesis.strategies import SearchStrategy

from blockedit_proofs.contract import Contract, Twin
from blockedit_proofs.evidence.seeding import UNHURRIED, without_local_constants
from blockedit_proofs.evidence.wording import crash, violation
from blockedit_spec.model import Delete, Edit, Insert, Move
from blockedit_spec.statement import Bound, Case, Fact, Statement, Verdict


def sampled(strategy: SearchStrategy[Case], count: int, seed: int) -> list[Case]:
    """Up to `count` cases that depend on the seed alone."""
    cases: list[Case] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(UNHURRIED, max_examples=count, phases=[Phase.generate])
    @hypothesis.given(strategy)
    def collect(case: Case) -> None:
        cases.append(case)

    with without_local_constants():
        collect()
    return cases


def built_cases(contract: Contract[Case]) -> Iterator[tuple[str, Case]]:
    """Each case that was built for the purpose, with its source."""
    yield from (("tight", case) for case in contract.tight())
    yield from (("large", case) for case in contract.large())


def cases_of(contract: Contract[Case], seed: int) -> Iterator[tuple[str, Case]]:
    """Each case of a contract, with its source."""
    yield from built_cases(contract)
    if contract.exhaustive is not None:
        yield from (("exhaustive", case) for case in contract.exhaustive.cases())
    yield from (("sampled", case) for case in sampled(contract.strategy, contract.samples, seed))


def touches_a_symbol(edit: Edit) -> bool:
    """Whether the edit inserts, deletes or moves anything."""
    match edit:
        case Insert(_, symbols):
            return len(symbols) > 0
        case Delete(_, length):
            return length > 0
        case Move(start, middle, end):
            return start < middle < end


def counts_as_an_approach(case: object) -> bool:
    """Whether a case that can have an edit has one. Without, a bound is often met for nothing."""
    if hasattr(case, "script"):
        return any(map(touches_a_symbol, case.script))
    if hasattr(case, "old") and hasattr(case, "new"):
        return bool(case.old != case.new)
    return not hasattr(case, "budget") or case.budget.k > 0


def closeness(bound: Bound) -> Fraction:
    """1 when a bound is met exactly, and less with slack. 0 ≤ 0 shows nothing, so it is 0."""
    return Fraction(bound.small) / bound.large if bound.large > 0 else Fraction(0)


class Broken(Exception):
    """A case broke the statement."""


def _parts(verdict: Verdict) -> Verdict:
    """What a conclusion returned, which may be a user's."""
    parts = tuple(verdict) if isinstance(verdict, Iterable) else (verdict,)
    if all(isinstance(part, Bound | Fact) for part in parts):
        return parts
    return (Fact(f"the conclusion gives only Bounds and Facts (it gave {verdict!r})", False),)


@dataclass
class Report:
    """What one contract's cases showed."""

    id: str
    sources: Counter[str] = field(default_factory=Counter)
    """How many cases of each source met the hypotheses."""
    skipped: int = 0
    closest: dict[str, Bound] = field(default_factory=dict)
    reached_by: dict[str, object] = field(default_factory=dict)
    """The first case that made each closest approach."""
    occasions: Counter[str] = field(default_factory=Counter)
    failure: str | None = None
    counterexample: str | None = None
    culprit: object = None
    """The case of which `counterexample` is the `repr`."""

    @property
    def cases(self) -> int:
        """How many cases met the hypotheses."""
        return self.sources.total()

    def note(self, bound: Bound, case: object) -> None:
        """Keep the bound if it is the closest approach so far."""
        best = self.closest.get(bound.name)
        if best is None or bound.small * best.large > best.small * bound.large or best.large <= 0:
            self.closest[bound.name], self.reached_by[bound.name] = bound, case

    def judge(self, contract: Contract[Case], case: Case, source: str) -> list[Bound] | None:
        """The bounds that a case approaches, or None if it misses the hypotheses.

        Raises Broken if it fails or raises. Once one case has, no more are counted.
        """
        statement, counting = contract.statement_for(source), self.failure is None
        try:
            if not statement.hypotheses(case):
                self.skipped += counting
                return None
            self.sources[source] += counting
            verdict = _parts(statement.conclusion(case))
            faults = [violation(part) for part in verdict if not part.holds]
        except (Exception, SystemExit) as error:
            faults = [crash(error)]
        if faults:
            self.failure, self.counterexample, self.culprit = "; ".join(faults), repr(case), case
            self.closest.clear()
            raise Broken
        bounds = [p for p in verdict if isinstance(p, Bound) and counts_as_an_approach(case)]
        for bound in bounds if counting else ():
            self.note(bound, case)
        return bounds

    def as_json(self, with_cases: bool = False) -> dict[str, Any]:
        """The report for programs, on request with the case behind each closest approach."""
        return {
            "id": self.id,
            "status": "passed" if self.failure is None else "failed",
            "cases": self.cases,
            "sources": dict(self.sources),
            "skipped": self.skipped,
            "closest": {
                name: {"small": str(b.small), "large": str(b.large), "ratio": float(closeness(b))}
                | ({"case": repr(self.reached_by[name])} if with_cases else {})
                for name, b in self.closest.items()
            },
            "occasions": dict(self.occasions),
            "failure": self.failure,
            "counterexample": self.counterexample,
        }


def shortfall(contract: Contract[Case], report: Report) -> str | None:
    """Why a run without a counterexample still shows too little, if it does."""
    if report.cases == 0:
        return "no case met the hypotheses"
    if contract.exhaustive is not None and report.sources["exhaustive"] == 0:
        return "no exhaustive case met the hypotheses"
    for name in contract.occasions:
        if report.occasions[name] == 0:
            return f"in no case: {name}"
    for name in contract.attained:
        if name not in report.closest or closeness(report.closest[name]) != 1:
            return f"no case met this bound exactly: {name}"
    return None


def check(contract: Contract[Case], seed: int = 0) -> Report:
    """Run every case, up to the first counterexample."""
    report = Report(contract.id)
    for source, case in cases_of(contract, seed):
        try:
            admitted = report.judge(contract, case, source) is not None
        except Broken:
            return report
        if admitted:
            report.occasions.update(n for n, arises in contract.occasions.items() if arises(case))
        elif source in ("tight", "large"):
            report.failure = f"a {source} case misses the hypotheses: {case}"
            return report
    report.failure = shortfall(contract, report)
    return report


def counterexample(statement: Statement[Case], cases: Iterable[Case]) -> Case | None:
    """The first case that meets the hypotheses and breaks the conclusion."""
    return next((c for c in cases if statement.hypotheses(c) and not statement.concludes(c)), None)


def rejects(contract: Contract[Case], twin: Twin[Case], seed: int = 0) -> bool:
    """Whether the contract's cases refute its false twin."""
    own = (case for _, case in cases_of(contract, seed))
    return any(counterexample(twin.statement, cases) is not None for cases in (twin.extra(), own))
