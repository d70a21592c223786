"""Hold a program to the spec on random cases, and shrink those on which they differ."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from time import monotonic

import hypothesis
from hypothesis.errors import Flaky, Unsatisfiable

from blockedit_proofs.conformance.drawing import drawn
from blockedit_proofs.conformance.program import Breakdown, Declaration, Hang, Program
from blockedit_proofs.conformance.reports import request_line
from blockedit_proofs.conformance.runner import Outcome, Run, Status
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.evidence.fuzz import SETTINGS, Broken, TimeIsUp

SHRINKING_SECONDS = 10


@dataclass
class Hunt:
    """The search in one operation of one layer."""

    program: Program
    declared: Declaration
    deadline: float
    passed: int = 0
    smallest: Outcome | None = None

    def _note(self, vector: Vector, fault: str) -> None:
        if self.smallest is None:
            self.deadline = monotonic() + SHRINKING_SECONDS
        elif len(request_line(vector)) > len(request_line(self.smallest.vector)):
            return
        self.smallest = Outcome(vector, Status.FAILED, fault)

    def attempt(self, vector: Vector | None) -> None:
        """Put one case to the program. Raises Broken if it fails, and TimeIsUp at the end."""
        fault, hung = None, False
        if vector is not None and not self.declared.lacks(vector):
            try:
                fault = vector.fault(self.program.request(vector.op, vector.input))
            except Breakdown as breakdown:
                fault, hung = str(breakdown), isinstance(breakdown, Hang)
            if fault:
                self._note(vector, fault)
            self.passed += self.smallest is None
        if hung or monotonic() >= self.deadline:  # shrinking a hang would cost a wait for each try
            raise TimeIsUp
        if fault:
            raise Broken

    def search(self, layer: str, op: str, seed: int) -> None:
        """Draw cases until time is up or one fails."""
        with suppress(TimeIsUp, Broken, Flaky, Unsatisfiable):
            for turn in count():

                @hypothesis.seed(f"{seed}/{turn}")
                @hypothesis.settings(SETTINGS, verbosity=hypothesis.Verbosity.quiet)
                @hypothesis.given(drawn(layer, op, self.declared))
                def test(vector: Vector | None) -> None:
                    self.attempt(vector)

                test()


def fuzz(program: Program, run: Run, seconds: float, seed: int) -> None:
    """Share the time among the operations that passed all their vectors in a layer."""
    assert run.declared is not None
    statuses: dict[tuple[str, str], set[Status]] = {}
    for outcome in run.outcomes:
        if (key := (outcome.vector.layer, outcome.vector.op)) != ("container", "recover"):
            statuses.setdefault(key, set()).add(outcome.status)
    targets = [key for key, seen in statuses.items() if seen - {Status.SKIPPED} == {Status.PASSED}]
    end = monotonic() + seconds
    for done, (layer, op) in enumerate(targets):
        now = monotonic()
        hunt = Hunt(program, run.declared, now + (end - now) / (len(targets) - done))
        hunt.search(layer, op, seed)
        run.fuzzed[op] += hunt.passed
        if hunt.smallest:
            run.finds.append(hunt.smallest)
