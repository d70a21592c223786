"""What the registry holds: contracts, their false twins, and the items of the paper."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from inspect import Parameter, signature
from typing import Any, Generic

from hypothesis.strategies import SearchStrategy

from blockedit_spec.statement import Bound, Case, Statement, Verdict


@dataclass(frozen=True)
class Exhaustive(Generic[Case]):
    """Every case up to a size, which `scope` puts into words."""

    scope: str
    cases: Callable[[], Iterable[Case]]


TOO_SHORT = "The exhaustive strings are too short to exceed the bound; they only run the code."
"""The gap of a contract whose bound is tested by its samples and tight cases alone."""


@dataclass(frozen=True)
class Twin(Generic[Case]):
    """A deliberately false variant of a statement. The contract's own cases must refute it.

    `extra` adds the cases that only a twin with weaker hypotheses admits.
    """

    fault: str
    statement: Statement[Case]
    extra: Callable[[], Iterable[Case]] = tuple
    numeric: bool = False
    """Whether it only asks for a better number, and takes no idea out of the construction."""


@dataclass(frozen=True)
class Contract(Generic[Case]):
    """A statement of the spec, with the ways to find cases for it."""

    statement: Statement[Case]
    strategy: SearchStrategy[Case]
    twins: tuple[Twin[Case], ...] = ()
    samples: int = 100
    exhaustive: Exhaustive[Case] | None = None
    tight: Callable[[], Iterable[Case]] = tuple
    """Cases built to come close to the bound, or to reach what chance would not."""
    large: Callable[[], Iterable[Case]] = tuple
    """Cases too long for the spec's own construction, where a sketch cannot determine x."""
    fast: Callable[..., Any] | None = None
    """The implementation's function, which is the subject on the large cases."""
    attained: tuple[str, ...] = ()
    """The bounds that some case must meet exactly."""
    occasions: Mapping[str, Callable[[Case], bool]] = field(default_factory=dict)
    """What must be true of some case, or the check would show nothing."""
    gaps: str = ""
    """What the evidence leaves out: fitted constants, scaled sizes, replaced ingredients."""

    @property
    def id(self) -> str:
        """The statement's stable ID."""
        return self.statement.id

    def statement_for(self, source: str) -> Statement[Case]:
        """What a case of this source is held to."""
        fast = self.fast if source == "large" else None
        return self.statement if fast is None else about(self.statement, fast)

    def held_to(self, subject: Callable[..., Any]) -> "Contract[Case]":
        """The same contract, about another function on every case. It may beat every bound."""
        if subject_of(self.statement) is None:
            raise ValueError(f"{self.id} is about no single function, so there is none to replace")
        return replace(self, statement=about(self.statement, subject), fast=None, attained=())


@dataclass(frozen=True)
class Item:
    """One numbered item of the paper, and where it lives here. Code is named by dotted path."""

    id: str
    kind: str
    meaning: str
    spec: tuple[str, ...] = ()
    implementation: tuple[str, ...] = ()
    contracts: tuple[str, ...] = ()
    note: str = ""


def unbound(function: Any) -> Any:
    """The function itself, where some of its arguments have been fixed."""
    return function.func if isinstance(function, partial) else function


def kind_of(statement: Statement[Any]) -> type | None:
    """The class of its cases, if the conclusion's first parameter is annotated with one."""
    try:
        parameters = signature(unbound(statement.conclusion), eval_str=True).parameters
    except NameError:  # an annotation names what only a type checker imports
        return None
    kind = next((parameter.annotation for parameter in parameters.values()), None)
    return kind if isinstance(kind, type) and kind is not Parameter.empty else None


def subject_of(statement: Statement[Any]) -> Callable[..., Any] | None:
    """The spec's function that the statement is about, if another may take its place."""
    parameter = signature(statement.conclusion).parameters.get("subject")
    return None if parameter is None or parameter.default is Parameter.empty else parameter.default


def about(statement: Statement[Case], subject: Callable[..., Any]) -> Statement[Case]:
    """The same statement, about another function."""
    conclusion: Callable[..., Verdict] = statement.conclusion
    return replace(statement, conclusion=partial(conclusion, subject=subject))


def one_too_tight(statement: Statement[Case], name: str) -> Twin[Case]:
    """The twin that asks for a strict inequality, which a bound that is met exactly refutes."""

    def conclusion(case: Case) -> Verdict:
        return tuple(
            replace(part, large=part.large - 1)
            for part in statement.conclusion(case)
            if isinstance(part, Bound) and part.name == name and part.large > 0
        )

    return Twin(f"{name}: one too tight", replace(statement, conclusion=conclusion), numeric=True)


def measuring(
    statement: Statement[Case], name: str, measure: Callable[[Case], int | Fraction]
) -> Statement[Case]:
    """The statement's bound of this name, on what another construction would give."""

    def conclusion(case: Case) -> Verdict:
        small = measure(case)
        return tuple(
            replace(part, small=small)
            for part in statement.conclusion(case)
            if isinstance(part, Bound) and part.name == name
        )

    return replace(statement, conclusion=conclusion)
