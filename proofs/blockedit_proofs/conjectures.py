"""Cases for a statement that brings none: those of the contracts over the same kind of case."""

from collections.abc import Iterable, Iterator
from dataclasses import is_dataclass
from typing import Any, Protocol, TypeVar

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, kind_of
from blockedit_proofs.registry import contracts
from blockedit_spec.statement import Case, Statement


class NoCases(ValueError):
    """A bare statement is over no kind of case that a contract draws."""


class Stated(Protocol):
    """A contract, or a harness."""

    @property
    def statement(self) -> Statement[Any]:
        """What it runs."""


Lender = TypeVar("Lender", bound=Stated)


def lenders(statement: Statement[Any], offered: Iterable[Lender]) -> list[Lender]:
    """Those whose cases are of the statement's kind. If some share its hypotheses, only these."""
    kind = kind_of(statement)
    if kind is None or not is_dataclass(kind):
        return []
    fitting = [each for each in offered if issubclass(kind_of(each.statement) or object, kind)]
    return [e for e in fitting if e.statement.hypotheses is statement.hypotheses] or fitting


def contract_for(claim: Contract[Case] | Statement[Case]) -> Contract[Case]:
    """The contract itself, or one with borrowed cases. Raises NoCases."""
    if isinstance(claim, Contract):
        return claim
    if (kind := kind_of(claim)) is None:
        raise NoCases("annotate the conclusion's first parameter with the class of its cases")
    if not (lent := lenders(claim, contracts().values())):
        raise NoCases(f"no contract draws a {kind.__name__}; make a Contract with a strategy")
    scopes = {each.exhaustive.scope: each.exhaustive for each in lent if each.exhaustive}

    def every() -> Iterator[Case]:
        return (case for each in scopes.values() for case in each.cases())

    def tight() -> Iterator[Case]:
        built = [case for each in lent for case in each.tight()]
        distinct = (case for at, case in enumerate(built) if case not in built[:at])
        return filter(claim.hypotheses, distinct)

    reached = any(map(claim.hypotheses, every()))
    return Contract(
        claim,
        st.one_of(*(each.strategy for each in lent)),
        samples=max(each.samples for each in lent),
        exhaustive=Exhaustive(". Also ".join(scopes), every) if reached else None,
        tight=tight,
        gaps=f"The cases are those of {', '.join(each.id for each in lent)}, with their gaps.",
    )
