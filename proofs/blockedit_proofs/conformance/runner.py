"""Run vectors through a program, and keep count."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from fnmatch import fnmatchcase

from blockedit_proofs.conformance.operations import LAYERS
from blockedit_proofs.conformance.program import Breakdown, Declaration, Hang, Program
from blockedit_proofs.conformance.vector import Vector

HANG_COST = 5
OPERATION_PATIENCE = 5
"""An operation is given up after this many breakdowns, or after one hang."""
RUN_PATIENCE = 10
"""The run is given up after this many breakdowns in a row, or after two hangs."""


class Status(StrEnum):
    """What came of a vector."""

    PASSED = "passed"
    FAILED = "failed"
    KNOWN = "known"  # it failed, as the known-failures file says
    SKIPPED = "skipped"  # the program does not declare what it needs
    ABANDONED = "abandoned"  # it was not run, because of earlier failures


@dataclass(frozen=True)
class Outcome:
    """A vector, and what came of it."""

    vector: Vector
    status: Status
    detail: str = ""


def matches(id: str, pattern: str) -> bool:
    """Whether a pattern is this ID, its layer, or a glob that covers it."""
    return fnmatchcase(id, pattern) or fnmatchcase(id, f"{pattern}/*")


def read_known(text: str) -> list[str]:
    """The patterns in a known-failures file."""
    return [entry for line in text.splitlines() if (entry := line.partition("#")[0].strip())]


def stale_entries(
    known: Iterable[str], everything: Sequence[Vector], outcomes: Sequence[Outcome]
) -> dict[str, str]:
    """The entries that excuse nothing, each with why. One that was not tried in full may yet."""
    status = {outcome.vector.id: outcome.status for outcome in outcomes}
    stale = {}
    for entry in known:
        seen = {status.get(vector.id) for vector in everything if matches(vector.id, entry)}
        if not seen:
            stale[entry] = "it names no vector"
        elif seen - {Status.SKIPPED} == {Status.PASSED}:
            stale[entry] = "it passes"
    return stale


def run_vectors(
    program: Program,
    declared: Declaration,
    vectors: Iterable[Vector],
    known: Sequence[str],
    fail_fast: bool,
) -> Iterator[Outcome]:
    """Each vector's outcome. Restarts and waits are slow, so patience with them runs out."""
    spent: Counter[str] = Counter()
    in_a_row, stopped = 0, False
    for vector in vectors:
        if lacking := declared.lacks(vector):
            yield Outcome(vector, Status.SKIPPED, lacking)
            continue
        if stopped or in_a_row >= RUN_PATIENCE or spent[vector.op] >= OPERATION_PATIENCE:
            yield Outcome(vector, Status.ABANDONED, "not run, after earlier failures")
            continue
        is_known = any(matches(vector.id, entry) for entry in known)
        try:
            fault, in_a_row = vector.fault(program.request(vector.op, vector.input)), 0
        except Breakdown as breakdown:
            fault = str(breakdown)
            cost = 0 if is_known else HANG_COST if isinstance(breakdown, Hang) else 1
            spent[vector.op] += cost
            in_a_row += cost
        if fault is None:
            yield Outcome(vector, Status.PASSED)
        elif is_known:
            yield Outcome(vector, Status.KNOWN, fault)
        else:
            stopped = fail_fast
            yield Outcome(vector, Status.FAILED, fault)


@dataclass
class Run:
    """Everything that a report tells."""

    declared: Declaration | None = None
    problem: str | None = None
    """What failed outside any vector."""
    outcomes: list[Outcome] = field(default_factory=list)
    stale: dict[str, str] = field(default_factory=dict)
    fuzzed: Counter[str] = field(default_factory=Counter)
    """How many drawn cases passed, by operation."""
    fuzzed_seconds: dict[str, float] = field(default_factory=dict)
    """How long each operation was fuzzed."""
    finds: list[Outcome] = field(default_factory=list)
    """The drawn cases that failed, shrunk."""

    @property
    def counts(self) -> Counter[Status]:
        """How many vectors came to each end."""
        return Counter(outcome.status for outcome in self.outcomes)

    @property
    def failing_layers(self) -> list[str]:
        """The layers with a failure, the lowest first."""
        failed = {
            o.vector.layer for o in (*self.outcomes, *self.finds) if o.status is Status.FAILED
        }
        return ["protocol"] * (self.declared is None) + [each for each in LAYERS if each in failed]

    @property
    def passed(self) -> bool:
        """Whether the program conforms, as far as it was asked."""
        return not (self.problem or self.failing_layers or self.stale)
