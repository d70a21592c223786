"""Why to believe the spec: checks, searches, solvers and conformance (`blockedit-verify`).

docs/verify.md describes the names in `__all__`, and says what is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from blockedit_proofs.api import (
        assert_holds,
        cases,
        forgeries,
        holds_for,
        scripts,
        strings,
        trace,
    )
    from blockedit_proofs.contract import Contract, Exhaustive
    from blockedit_spec.statement import Bound, Fact, UnmetHypotheses, statement

__all__ = [
    "Bound",
    "Contract",
    "Exhaustive",
    "Fact",
    "UnmetHypotheses",
    "assert_holds",
    "cases",
    "forgeries",
    "holds_for",
    "scripts",
    "statement",
    "strings",
    "trace",
]

# Loaded on first use, so that an adapter or a command pays only for what it needs.
_HOMES = ("blockedit_spec.statement", "blockedit_proofs.contract", "blockedit_proofs.api")

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for home in _HOMES if name in __all__ else ():
            if name in (found := vars(import_module(home))):
                return found[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
