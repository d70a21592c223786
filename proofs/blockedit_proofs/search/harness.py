"""Hand a statement to CrossHair, and check what comes back."""

import re
import signal
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from enum import StrEnum
from random import Random
from time import process_time
from types import FrameType, GenericAlias
from typing import Any, Generic

from icontract import ensure, require

from blockedit_proofs.search.spaces import Numbers, Space
from blockedit_spec.statement import Case, Statement

EXAMPLE_DRAWS = 20_000


class Status(StrEnum):
    """How a search ended."""

    CONFIRMED = "confirmed"  # every path within the sizes was followed
    NOT_CONFIRMED = "not confirmed"  # no counterexample, and paths were left
    UNREACHABLE = "precondition unreachable"  # no path met the hypotheses
    COUNTEREXAMPLE = "counterexample"


@dataclass(frozen=True)
class Harness(Generic[Case]):
    """A statement, where to search, and a false variant that the same search must refute."""

    statement: Statement[Case]
    space: Space[Case]
    twin: Statement[Case] | None = None

    @property
    def id(self) -> str:
        """The statement's ID."""
        return self.statement.id

    def admits(self, numbers: Numbers) -> bool:
        """The precondition: the case that these numbers make meets the hypotheses."""
        return self.statement.hypotheses(self.space.build(numbers))

    def holds(self, numbers: Numbers) -> bool:
        """The postcondition: the conclusion is true of that case."""
        return self.statement.concludes(self.space.build(numbers))

    def example(self) -> Case | None:
        """A concrete case that meets the precondition, found by seeded draws without CrossHair."""
        rng, ranges = Random(0), self.space.ranges
        draws = (
            tuple(rng.randrange(each.start, each.stop) for each in ranges)
            for _ in range(EXAMPLE_DRAWS)
        )
        return next(map(self.space.build, filter(self.admits, draws)), None)

    def fault(self, numbers: Numbers) -> str | None:
        """What plain Python finds wrong with these numbers, if they meet the precondition."""
        try:
            if not (self.space.spans(numbers) and self.admits(numbers)):
                return None
            verdict = self.statement.conclusion(self.space.build(numbers))
        except Exception as error:
            return f"{error!r} is raised"
        return next((f"{part} is false" for part in verdict if not part.holds), None)


@dataclass(frozen=True)
class Outcome:
    """What one search showed."""

    id: str
    status: Status
    sizes: str
    paths: int
    seconds: float
    counterexample: str | None = None
    detail: str | None = None

    def as_json(self) -> dict[str, Any]:
        """The outcome for programs."""
        return asdict(self)


def lemma_for(harness: Harness[Case], errors: list[str]) -> Callable[[Numbers], bool]:
    """The harness as a function with a contract, and the only function that has one.

    CrossHair drops the paths on which a callee's postcondition fails, and those on which a
    precondition raises. So the spec has no postconditions, and `errors` collects the rest.
    """
    from crosshair import NoTracing, deep_realize

    def run(test: Callable[[Numbers], bool], numbers: Numbers) -> bool:
        if harness.space.symbolic:
            return test(numbers)
        concrete = deep_realize(numbers)
        with NoTracing():  # type: ignore[no-untyped-call]
            return test(concrete)

    def admitted(numbers: Numbers) -> bool:
        try:
            return harness.space.spans(numbers) and run(harness.admits, numbers)
        except Exception as error:
            errors.append(type(error).__name__)
            raise

    @require(admitted, enabled=True)
    @ensure(lambda result: result, enabled=True)
    def lemma(numbers: Numbers) -> bool:
        return run(harness.holds, numbers)

    lemma.__annotations__["numbers"] = GenericAlias(tuple, (int,) * len(harness.space.ranges))
    return lemma


@contextmanager
def paths_end_after(seconds: float) -> Iterator[None]:
    """CrossHair reads its clock only at symbolic branches. This also ends a path that has none."""
    from crosshair.util import PathTimeout

    def stop(number: int, frame: FrameType | None) -> None:
        while frame is not None:  # Raise only from inside the harness, where CrossHair expects it.
            if frame.f_code in (Harness.admits.__code__, Harness.holds.__code__):
                raise PathTimeout
            frame = frame.f_back

    before = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds, 0.5)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


def search(harness: Harness[Case], seconds: float) -> Outcome:
    """Follow paths through the statement, for at most about this much processor time."""
    # CrossHair takes a second to load, which the other commands should not pay.
    from crosshair.core_and_libs import MessageType, analyze_function, run_checkables
    from crosshair.options import AnalysisKind, AnalysisOptionSet

    errors: list[str] = []
    counts: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.icontract],
        per_condition_timeout=seconds,
        per_path_timeout=seconds,
        stats=counts,
    )
    began = process_time()
    with paths_end_after(seconds + 2):
        # Exactly one message: none would mean that nothing was checked.
        (message,) = run_checkables(analyze_function(lemma_for(harness, errors), options))

    def outcome(status: Status, detail: str | None = None, case: str | None = None) -> Outcome:
        spent = round(process_time() - began, 1)
        sizes = harness.space.words
        return Outcome(harness.id, status, sizes, counts["num_paths"], spent, case, detail)

    if call := re.search(r"when calling lemma\(\(([-\d, ]+)\)\)", message.message):
        numbers = tuple(map(int, re.findall(r"-?\d+", call[1])))
        if fault := harness.fault(numbers):
            return outcome(Status.COUNTEREXAMPLE, fault, repr(harness.space.build(numbers)))
        return outcome(Status.NOT_CONFIRMED, f"a false alarm did not replay: {message.message}")
    if errors:
        return outcome(Status.NOT_CONFIRMED, f"the hypotheses raised {errors[0]}")
    if message.state is MessageType.CONFIRMED:
        return outcome(Status.CONFIRMED)
    if message.state is MessageType.PRE_UNSAT:
        return outcome(Status.UNREACHABLE)
    undecided = message.state is MessageType.CANNOT_CONFIRM
    return outcome(Status.NOT_CONFIRMED, None if undecided else message.message)
