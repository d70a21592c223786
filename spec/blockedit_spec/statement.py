"""The shape of a statement: typed hypotheses, and a conclusion that measures its own slack.

Neither is an assertion or a postcondition. CrossHair drops every path on which a callee's
postcondition fails, and `python -O` drops assertions, so both are plain functions.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from inspect import cleandoc
from typing import Generic, TypeVar

Case = TypeVar("Case")


@dataclass(frozen=True)
class Bound:
    """The claim that `small` ≤ `large`."""

    name: str
    small: int | Fraction
    large: int | Fraction

    @property
    def holds(self) -> bool:
        """Whether it does."""
        return self.small <= self.large


@dataclass(frozen=True)
class Fact:
    """A claim that is true or false, with no notion of coming close."""

    name: str
    holds: bool


Verdict = tuple[Bound | Fact, ...]


class UnmetHypotheses(ValueError):
    """A statement was asked about a case of which it says nothing."""


@dataclass(frozen=True)
class Statement(Generic[Case]):
    """For every case that meets the hypotheses, each part of the conclusion holds.

    A conclusion with a second parameter, `subject`, is about that function. Its default is the
    spec's own, and any other with the same signature can be held to the statement.
    """

    id: str
    claim: str
    hypotheses: Callable[[Case], bool]
    conclusion: Callable[[Case], Verdict]

    def concludes(self, case: Case) -> bool:
        """Whether the conclusion is true of a case that is known to meet the hypotheses."""
        return all(part.holds for part in self.conclusion(case))

    def holds_for(self, case: Case) -> bool:
        """Whether the conclusion is true of a case. Raises if it misses the hypotheses."""
        if not self.hypotheses(case):
            raise UnmetHypotheses(f"{self.id} says nothing of a case that misses its hypotheses")
        return self.concludes(case)


def statement(
    id: str, given: Callable[[Case], bool]
) -> Callable[[Callable[[Case], Verdict]], Statement[Case]]:
    """Make a statement of a conclusion. The first paragraph of its docstring is the claim."""

    def state(conclusion: Callable[[Case], Verdict]) -> Statement[Case]:
        claim = cleandoc(conclusion.__doc__ or "").split("\n\n")[0].replace("\n", " ")
        return Statement(id, claim, given, conclusion)

    return state
