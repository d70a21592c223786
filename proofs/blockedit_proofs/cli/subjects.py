"""A user's own code: a function in the place of the spec's, or a conjecture."""

import inspect
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import replace
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from typing import Annotated, Any

import typer

from blockedit_proofs.cli.selection import refuse, selected
from blockedit_proofs.conjectures import NoCases, contract_for
from blockedit_proofs.contract import Contract, subject_of
from blockedit_proofs.evidence.wording import crash
from blockedit_proofs.registry import contracts
from blockedit_spec.statement import Statement

Claims = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[ID]...", help="Or MODULE:NAME, for a conjecture of yours. Default: every ID."
    ),
]
Impl = Annotated[
    str | None,
    typer.Option(
        metavar="MODULE:FUNCTION", help="Your function, to stand in for the one that `show` names."
    ),
]


def imported(reference: str, noun: str) -> Any:
    """What `module:name` names. The current directory is searched first."""
    module_name, _, name = reference.partition(":")
    if not module_name or not name:
        refuse(f"naming a {noun} takes module:{noun}, and got {reference!r}")
    if module_name.endswith(".py") or "/" in module_name:
        refuse(f"{reference!r} must start with a module's name and not its path")
    if str(Path.cwd()) not in sys.path[:1]:
        sys.path.insert(0, str(Path.cwd()))
    try:
        with redirect_stdout(sys.stderr):
            module = import_module(module_name)
    except (Exception, SystemExit) as error:
        cause = " ".join(str(error).split())
        refuse(f"cannot import {module_name!r}: {type(error).__name__}: {cause}")
    try:
        return attrgetter(name)(module)
    except AttributeError:
        refuse(f"module {module_name!r} has no {noun} {name!r}")


def is_own(id: str) -> bool:
    """Whether it names a user's conjecture, and no entry of ours."""
    return ":" in id or id.endswith(".py")


def conjecture(reference: str) -> Contract[Any] | Statement[Any]:
    """The user's claim. Its ID becomes the reference, so that a printed command finds it again."""
    claim = imported(reference, "statement")
    if isinstance(claim, Statement):
        return replace(claim, id=reference)
    if not (isinstance(claim, Contract) and isinstance(claim.statement, Statement)):
        refuse(f"{reference} is no statement: decorate it with @statement(ID, given=HYPOTHESES)")
    return replace(claim, statement=replace(claim.statement, id=reference))


def contract_named(id: str) -> Contract[Any]:
    """A contract of ours, or the user's."""
    if not is_own(id):
        return selected(contracts(), [id])[0]
    claim = conjecture(id)
    try:
        with redirect_stdout(sys.stderr):
            return contract_for(claim)
    except NoCases as error:
        refuse(f"{id}: {error}")
    except Exception as error:  # their hypotheses have run
        refuse(f"{id}: {crash(error)}")


def accepts(function: Callable[..., Any], arguments: list[str]) -> bool:
    """Whether it takes this many arguments. A compiled function may not say, and is trusted."""
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        return False
    except ValueError:
        pass
    return True


def stand_in(contract: Contract[Any], impl: str) -> Callable[..., Any]:
    """The function that `module:function` names, if it can replace the contract's subject."""
    subject = subject_of(contract.statement)
    if subject is None:
        refuse(f"{contract.id} is about no single function, so --impl has nothing to replace")
    function: Callable[..., Any] = imported(impl, "function")
    if not callable(function):
        refuse(f"{impl} is not a function")
    parameters = inspect.signature(subject).parameters.values()
    required = [p.name for p in parameters if p.default is p.empty]
    if not accepts(function, required):
        refuse(
            f"{impl} must take ({', '.join(required)}): see `blockedit-verify show {contract.id}`"
        )
    return function


def held(id: str, impl: str | None) -> Contract[Any]:
    """The contract of this name, about the user's function if there is one."""
    contract = contract_named(id)
    return contract if impl is None else contract.held_to(stand_in(contract, impl))


def chosen(ids: list[str] | None, impl: str | None) -> list[Contract[Any]]:
    """The contracts that a command line asks for."""
    if impl is not None and not ids:
        refuse("--impl needs the ID of a contract: see `blockedit-verify list`")
    return [held(id, impl) for id in ids or contracts()]
