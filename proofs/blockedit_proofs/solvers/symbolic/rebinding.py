"""Run a module's own code with some of its names replaced, and leave the module as it is."""

from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any


def rebound(module: ModuleType, **replacements: Any) -> Any:
    """A copy of the module in which its functions, but not its classes, see the replacements."""
    names = dict(vars(module))
    for name, value in vars(module).items():
        if isinstance(value, FunctionType) and value.__globals__ is vars(module):
            names[name] = FunctionType(value.__code__, names, name, value.__defaults__)
    names.update(replacements)
    return SimpleNamespace(**names)
