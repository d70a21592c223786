"""The outline of a function that a user can fill in."""

import inspect
import re
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from textwrap import indent
from typing import Any, get_args

from blockedit_proofs.contract import unbound


def classes_in(annotation: Any) -> list[type]:
    """The spec's classes that a type mentions, and those that their fields mention."""
    if isinstance(annotation, type) and annotation.__module__.startswith("blockedit_spec"):
        parts = [f.type for f in fields(annotation)] if is_dataclass(annotation) else []
        return [annotation, *classes_in(parts)]
    parts = annotation if isinstance(annotation, list) else list(get_args(annotation))
    return list(dict.fromkeys(found for part in parts for found in classes_in(part)))


def classes_for(function: Callable[..., Any]) -> list[type]:
    """The spec's classes that a function takes or returns."""
    signature = inspect.signature(function, eval_str=True)
    taken = [parameter.annotation for parameter in signature.parameters.values()]
    return classes_in([*taken, signature.return_annotation])


def stub(function: Callable[..., Any]) -> str:
    """Imports, signature and docstring, as Python that runs. Type aliases are written out."""
    signature = inspect.signature(function, eval_str=True)
    required = [p for p in signature.parameters.values() if p.default is p.empty]
    header = str(signature.replace(parameters=required))
    qualified = r"((?:\w+\.)+)(\w+)"
    imports = {f"from {path[:-1]} import {name}\n" for path, name in re.findall(qualified, header)}
    named = unbound(function)
    name = named.__name__ if getattr(named, "__name__", "").isidentifier() else "subject"
    body = indent(f'"""{inspect.getdoc(named) or ""}"""', "    ")
    short = re.sub(qualified, r"\2", header)
    return f"{''.join(sorted(imports))}\n\ndef {name}{short}:\n{body}".lstrip()
