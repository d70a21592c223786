"""Hold a program to the spec on random cases, and shrink those on which they differ."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from time import monotonic

import hypothesis
from hypothesis.errors import Flaky, Unsatisfiable

from blockedit_proofs.conformance.drawing import drawn
from blockedit_proofs.conformance.operations import FORMAT_OPERATIONS
from blockedit_proofs.conformance.program import Breakdown, Declaration, Hang, Program
from blockedit_proofs.conformance.reports import request_line
from blockedit_proofs.conformance.runner import Outcome, Run, Status
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.evidence.fuzz import SETTINGS, Broken, TimeIsUp

SHRINKING_SECONDS = 10
FORMAT_SHARE = 0.8
"""The part of the time that goes to the operations which test the format itself."""

Target = tuple[str, str]
"""A layer and an operation."""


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


def shares(targets: Sequence[Target]) -> dict[Target, float]:
    """Each target's part of the time, the format's operations last.

    One case of theirs can be slow, and would otherwise eat the others' time.
    """
    counts = Counter(op for _, op in targets)
    main = [op for op in counts if op in FORMAT_OPERATIONS]
    others = [op for op in counts if op not in FORMAT_OPERATIONS]
    by_op = {op: (1 - FORMAT_SHARE) / len(others) for op in others}
    by_op |= {op: FORMAT_SHARE / len(main) for op in main}
    return {each: by_op[op] / counts[op] for op in by_op for each in targets if each[1] == op}


def fuzz(program: Program, run: Run, seconds: float, seed: int) -> None:
    """Share the time among the operations that passed all their vectors in a layer."""
    assert run.declared is not None
    statuses: dict[Target, set[Status]] = {}
    for outcome in run.outcomes:
        if (key := (outcome.vector.layer, outcome.vector.op)) != ("container", "recover"):
            statuses.setdefault(key, set()).add(outcome.status)
    targets = [key for key, seen in statuses.items() if seen - {Status.SKIPPED} == {Status.PASSED}]
    end, waiting = monotonic() + seconds, shares(targets)
    for (layer, op), share in list(waiting.items()):
        now = monotonic()
        hunt = Hunt(program, run.declared, now + (end - now) * share / sum(waiting.values()))
        hunt.search(layer, op, seed)
        del waiting[layer, op]
        run.fuzzed[op] += hunt.passed
        run.fuzzed_seconds[op] = run.fuzzed_seconds.get(op, 0) + monotonic() - now
        if hunt.smallest:
            run.finds.append(hunt.smallest)
