"""Hold one function of the Lean model to the spec's, on drawn arguments."""

import re
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from hypothesis.strategies import SearchStrategy

from blockedit_proofs.conformance.program import Program
from blockedit_spec.model import Edit


def camel_case(name: str) -> str:
    """The model's spelling of one of the spec's names."""
    return re.sub("_(.)", lambda match: match[1].upper(), name)


def as_json(value: Any) -> Any:
    """A value of the spec, as Lean spells its counterpart. Sets are sorted."""
    if is_dataclass(value):
        named = {camel_case(each.name): getattr(value, each.name) for each in fields(value)}
        kind = {"kind": type(value).__name__.lower()} if isinstance(value, Edit) else {}
        return kind | as_json(named)
    if isinstance(value, Mapping):
        return {name: as_json(each) for name, each in value.items()}
    if isinstance(value, Set):
        return sorted(map(as_json, value))
    if isinstance(value, tuple | list | bytes | range):
        return [as_json(each) for each in value]
    return value


@dataclass(frozen=True)
class Comparison:
    """A function of the model, and the spec's function that it must equal."""

    id: str
    """The name under which the adapter offers it."""
    arguments: SearchStrategy[tuple[Any, ...]]
    spec: Callable[..., Any]
    planted: Callable[..., Any]
    """The spec's function with a small fault. If the draws miss that, they show little."""
    samples: int = 50

    def of_model(self, model: Program, arguments: tuple[Any, ...]) -> Any:
        """What the model's function returns."""
        reply = model.request("call", {"function": self.id, "arguments": as_json(arguments)})
        return reply["output"]["value"]
