"""Conditions on unknowns, and running a function down every branch that depends on one."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import z3


@dataclass
class _Path:
    """One run of a function: the answers it must get at first, and what it has asked."""

    answers: list[bool]
    asked: list[Any] = field(default_factory=list)

    def answer(self, condition: Any) -> bool:
        self.asked.append(condition)
        if len(self.asked) > len(self.answers):
            self.answers.append(True)
        return self.answers[len(self.asked) - 1]


_PATH: ContextVar[_Path] = ContextVar("path")


class Truth:
    """A condition. Combine with &, | and ~: `if`, `and` and `or` work only under `every_path`."""

    def __init__(self, term: Any) -> None:
        self.term = term

    def __and__(self, other: Any) -> "Truth":
        return all_of((self, other))

    def __or__(self, other: Any) -> "Truth":
        return any_of((self, other))

    __rand__, __ror__ = __and__, __or__

    def __invert__(self) -> "Truth":
        return Truth(z3.Not(self.term))

    def __bool__(self) -> bool:
        path = _PATH.get(None)
        if path is None:
            raise TypeError("a branch on an unknown needs every_path")
        return path.answer(self.term)


def formula(condition: Truth | bool) -> Any:
    """The condition as Z3 holds it."""
    return z3.BoolVal(condition) if isinstance(condition, bool) else condition.term


def all_of(conditions: Iterable[Any]) -> Truth:
    """Their conjunction."""
    return Truth(z3.And([formula(condition) for condition in conditions]))


def any_of(conditions: Iterable[Any]) -> Truth:
    """Their disjunction."""
    return Truth(z3.Or([formula(condition) for condition in conditions]))


def negated(condition: Any) -> Any:
    """`not`, for known and unknown conditions alike."""
    return not condition if isinstance(condition, bool) else ~condition


def implies(condition: Any, consequence: Any) -> Any:
    """If the one, then the other."""
    return negated(condition) | consequence


def choice(condition: Truth, yes: Any, no: Any) -> Any:
    """`yes if condition else no`. One of the two is an unknown, or both are conditions."""
    if isinstance(yes, Truth | bool):
        return Truth(z3.If(condition.term, formula(yes), formula(no)))
    model = no if isinstance(yes, int) else yes
    return type(model)(z3.If(condition.term, model.lifted(yes), model.lifted(no)))


def every_path(function: Callable[..., Any], *arguments: Any) -> Any:
    """The result of a function that branches on unknowns, as one term. It must not loop on them."""

    def after(answers: list[bool]) -> Any:
        path = _Path(list(answers))
        token = _PATH.set(path)
        try:
            result = function(*arguments)
        finally:
            _PATH.reset(token)
        for turn in reversed(range(len(answers), len(path.asked))):
            result = choice(Truth(path.asked[turn]), result, after([*path.answers[:turn], False]))
        return result

    return after([])
