"""Sketches and codes for block edits: ranges of a file that are inserted, deleted or moved.

The names in `__all__` are the public API, which docs/api.md describes. Submodules are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from blockedit.bits import Bits
from blockedit.errors import BeyondBudget, BlockeditError, BlockeditWarning, UnusableInput

if TYPE_CHECKING:
    from blockedit.api.decoding import decode, decode_to
    from blockedit.api.describing import info
    from blockedit.api.edits import (
        DamageInfo,
        Delete,
        Insert,
        Measurement,
        Move,
        damage,
        damage_to,
        measure,
    )
    from blockedit.api.encoding import encode, encode_to
    from blockedit.api.published import PublishedInfo, PullInfo
    from blockedit.api.publishing import publish
    from blockedit.api.pulling import pull
    from blockedit.api.reports import CodewordInfo, SketchInfo
    from blockedit.api.sketches import recover, recover_to, sketch, sketch_to

__version__ = "0.1.0"
__all__ = [
    "BeyondBudget",
    "Bits",
    "BlockeditError",
    "BlockeditWarning",
    "CodewordInfo",
    "DamageInfo",
    "Delete",
    "Insert",
    "Measurement",
    "Move",
    "PublishedInfo",
    "PullInfo",
    "SketchInfo",
    "UnusableInput",
    "damage",
    "damage_to",
    "decode",
    "decode_to",
    "encode",
    "encode_to",
    "info",
    "measure",
    "publish",
    "pull",
    "recover",
    "recover_to",
    "sketch",
    "sketch_to",
]

# Loaded on first use, so that the command is ready for signals and failures before NumPy loads.
_MODULES: tuple[str, ...] = ("reports", "encoding", "describing", "sketches", "decoding", "edits")
_MODULES += ("published", "publishing", "pulling")  # last, since these load zstd

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module in _MODULES if name in __all__ else ():
            if name in (found := vars(import_module(f"blockedit.api.{module}"))):
                return found[name]
        raise AttributeError(f"module 'blockedit' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
