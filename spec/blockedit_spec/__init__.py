"""The executable specification of block edits: written to be read, and slow on purpose.

Numbers such as "Lemma 3.7" refer to Cheng, Jin, Li and Wu, *Block Edit Errors with
Transpositions*. Positions here count from 0 and ranges are half-open, as in Python.

docs/verify.md describes the names in `__all__`, and says what is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from blockedit_spec.api import apply, decode, edit_distance, encode, partition, recover, sketch
    from blockedit_spec.model import Budget, Delete, Insert, Move

__all__ = [
    "Budget",
    "Delete",
    "Insert",
    "Move",
    "apply",
    "decode",
    "edit_distance",
    "encode",
    "partition",
    "recover",
    "sketch",
]

# Loaded on first use: the `blockedit` command imports `model`, and must not pay for the rest.
_HOMES = ("blockedit_spec.model", "blockedit_spec.api")

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for home in _HOMES if name in __all__ else ():
            if name in (found := vars(import_module(home))):
                return found[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
