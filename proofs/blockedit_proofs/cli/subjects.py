"""Put a user's function in the place of the spec's."""

import inspect
import sys
from collections.abc import Callable
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from typing import Any

from blockedit_proofs.cli.selection import refuse
from blockedit_proofs.contract import Contract, subject_of


def imported(impl: str) -> Callable[..., Any]:
    """The function that `module:function` names. The current directory is searched first."""
    module_name, _, name = impl.partition(":")
    if not module_name or not name:
        refuse(f"--impl takes module:function, such as mine:match, and got {impl!r}")
    if module_name.endswith(".py") or "/" in module_name:
        refuse(f"--impl takes a module's name and not its path: {module_name!r}")
    sys.path.insert(0, str(Path.cwd()))
    try:
        module = import_module(module_name)
    except (Exception, SystemExit) as error:
        cause = " ".join(str(error).split())
        refuse(f"cannot import {module_name!r}: {type(error).__name__}: {cause}")
    try:
        function: Callable[..., Any] = attrgetter(name)(module)
    except AttributeError:
        refuse(f"module {module_name!r} has no function {name!r}")
    if not callable(function):
        refuse(f"{impl} is not a function")
    return function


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
    function = imported(impl)
    parameters = inspect.signature(subject).parameters.values()
    required = [p.name for p in parameters if p.default is p.empty]
    if not accepts(function, required):
        refuse(
            f"{impl} must take ({', '.join(required)}): see `blockedit-verify show {contract.id}`"
        )
    return function
