"""The one registry: a module of `contracts`, `findings` or `paper` joins it by being there."""

import re
from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from typing import Any

from blockedit_proofs.contract import Contract, Item
from blockedit_proofs.finding import Finding


def gathered(package: str, name: str) -> list[Any]:
    """The members of the tuple `name` in each module of a package, in natural order of ID."""
    modules = walk_packages(import_module(package).__path__, f"{package}.")
    entries = [entry for m in modules for entry in getattr(import_module(m.name), name, ())]
    ids = [entry.id for entry in entries]
    if len(set(ids)) < len(ids):
        raise ValueError(f"{package} lists an ID twice")
    return sorted(entries, key=lambda entry: natural_order(entry.id))


def natural_order(id: str) -> list[str]:
    """A key that follows the paper's numbering, whatever kind of item bears the number."""
    numbered = re.sub(r"^[a-z]+-(?=(\d|a)\.\d)", "", id)
    return [part.zfill(4) if part.isdigit() else part for part in re.split(r"(\d+)", numbered)]


@cache
def contracts() -> dict[str, Contract[Any]]:
    """Every contract, by ID."""
    return {entry.id: entry for entry in gathered("blockedit_proofs.contracts", "CONTRACTS")}


@cache
def findings() -> dict[str, Finding]:
    """Every finding about the paper, by ID."""
    return {entry.id: entry for entry in gathered("blockedit_proofs.findings", "FINDINGS")}


@cache
def items() -> dict[str, Item]:
    """Every numbered item of the paper, by number."""
    return {entry.id: entry for entry in gathered("blockedit_proofs.paper", "ITEMS")}
