"""Links from a generated page to the code and to the errata."""

import re
from collections.abc import Iterable
from inspect import ismodule
from pkgutil import resolve_name

from blockedit_proofs.finding import Finding
from blockedit_proofs.lean.theorems import Theorem, best_theorem
from blockedit_proofs.pages.markdown import plain
from blockedit_proofs.registry import findings

FOLDERS = {"blockedit_spec": "spec", "blockedit": "impl", "blockedit_proofs": "proofs"}


def source_link(path: str) -> str:
    """A dotted path, as a link to the file that it names or lies in."""
    package, _, inside = path.partition(".")
    module = path
    while not ismodule(found := resolve_name(module)):
        module = module.rpartition(".")[0]
    file = module.replace(".", "/") + ("" if hasattr(found, "__path__") else ".py")
    return f"[`{inside}`](../{FOLDERS[package]}/{file})"


def theorem_link(theorem: Theorem) -> str:
    """A Lean theorem's name, as a link to the file that states it."""
    return f"[`{theorem.name}`](../proofs/lean/{theorem.file})"


def theorem_links(contracts: Iterable[str]) -> str:
    """Links to what Lean proves of these contracts."""
    return ", ".join(map(theorem_link, filter(None, map(best_theorem, contracts))))


def finding_link(finding: Finding, page: str = "") -> str:
    """A link to a finding's entry."""
    return f"[{finding.id}]({page}#{finding.id.lower()})"


def with_links(note: str) -> str:
    """A note in which each finding's ID leads to its entry."""

    def linked(id: re.Match[str]) -> str:
        return finding_link(findings()[id[0]], "errata.md") if id[0] in findings() else id[0]

    return re.sub(r"\bE\d+\b", linked, plain(note))
