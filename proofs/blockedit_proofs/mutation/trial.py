"""Find out whether the tests notice one mutant."""

import ast
import signal
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import accumulate, groupby

from blockedit_proofs.mutation.mutants import Mutant
from blockedit_proofs.mutation.sandbox import Sandbox
from blockedit_proofs.mutation.survey import Surveyed, probed_functions

NOTHING_TO_RUN = 5
"""The exit status of pytest if a file imports, and no test of it was asked for."""

WORKED = "tests/spec/"
LIGHT = (WORKED, "tests/impl/")
OVERHEAD = 0.003
"""Seconds that pytest spends on any test."""


class Fate(StrEnum):
    """What became of a mutant. Only the first counts as killed."""

    KILLED = "killed"  # a test failed or crashed, and passes without the mutant
    TIMED_OUT = "timed out"
    SURVIVED = "survived"  # every covering test passed
    UNDECIDED = "survived the time allowed"  # slower covering tests were not run
    UNCOVERED = "uncovered"


def cost(test: Surveyed) -> float:
    """What a test is sorted by. Those outside `LIGHT` have slow imports, which comes on top."""
    return test.seconds + OVERHEAD + (0 if test.id.startswith(LIGHT) else 0.1)


def covering(mutant: Mutant, tests: Sequence[Surveyed]) -> list[Surveyed]:
    """The tests that may notice the mutant, the cheapest first.

    Where no probe can tell, as for constants and kernels, those are all tests, and the ones that
    call into the mutant's file get a head start. The spec's quick tests go before any.
    """
    cheapest = sorted(tests, key=cost)
    if mutant.function in dict(probed_functions(ast.parse(mutant.module.code))):
        return [test for test in cheapest if f"{mutant.path}:{mutant.function}" in test.calls]
    prefix = f"{mutant.path}:"
    near = {test.id for test in tests if any(call.startswith(prefix) for call in test.calls)}
    ahead = sorted(cheapest, key=lambda test: cost(test) * (1 if test.id in near else 10))
    return sorted(ahead, key=lambda test: not (test.id.startswith(WORKED) and test.seconds < 0.3))


def limit(test: Surveyed, compiles: bool) -> float:
    """How many seconds a test may take before the mutant is taken to hang."""
    return 3 * test.seconds + (20 if compiles else 6)


@dataclass
class Trials:
    """Mutants are tried one after another in a sandbox."""

    sandbox: Sandbox
    tests: Sequence[Surveyed]
    seconds: float
    """The most that the tests for one mutant may cost without it."""
    sound: set[str] = field(default_factory=set)

    def passes_unmutated(self, test: str) -> bool:
        """The control, so that a test that fails anyway kills nothing."""
        batch = [test.partition("::")[0]], {test: 60.0}
        if test not in self.sound and self.sandbox.run([batch])[0] in (0, NOTHING_TO_RUN):
            self.sound.add(test)
        return test in self.sound

    def fate(self, mutant: Mutant) -> tuple[Fate, str]:
        """What becomes of the mutant, and in which test."""
        tests = covering(mutant, self.tests)
        totals = accumulate(test.seconds + OVERHEAD for test in tests)
        chosen = [pair for pair in zip(totals, tests, strict=True) if pair[0] <= self.seconds]
        if not tests:
            return Fate.UNCOVERED, ""
        compiles = "@kernel" in mutant.module.code or "/machine/" in mutant.path
        batches = []
        # Importing a file of tests takes time, so the cheap ones get a batch of their own.
        for _, batch in groupby(chosen, lambda pair: (cost(pair[1]) > 0.1) + (pair[0] > 1)):
            group = [test for _, test in batch]
            limits = {test.id: limit(test, compiles) for test in group}
            batches.append((sorted({test.file for test in group}), limits))
        with self.sandbox.changed(mutant.path, mutant.source):
            status, log = self.sandbox.run(batches)
        if status == 0:
            return Fate.SURVIVED if len(chosen) == len(tests) else Fate.UNDECIDED, ""
        last = log[-1][0] if log else ""
        if -status in (signal.SIGPROF, signal.SIGALRM):
            return Fate.TIMED_OUT, last
        if log and log[-1][1] != "passed" and self.passes_unmutated(last):
            return Fate.KILLED, last
        self.tests = [test for test in self.tests if last not in (test.id, test.file)]
        if covering(mutant, self.tests) == tests:
            return Fate.UNDECIDED, last
        return self.fate(mutant)
