"""The Lean statements, as read from their source, and the audit that shows them proved."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from blockedit_proofs.lean.project import SOURCES, Unproved, built, lean_files, run_lake

STATEMENT = re.compile(
    r"^/-- (?P<doc>(?:(?!-/).)*)-/\ndef Statement\.(?P<name>\w+) : Prop :=.*?(?=\n\n|\Z)",
    re.MULTILINE | re.DOTALL,
)


@dataclass(frozen=True)
class Theorem:
    """One `def Statement.name`, which the theorem `BlockEdit.name` proves."""

    name: str
    claim: str
    """The first paragraph of its docstring."""
    source: str
    file: str
    """Within `proofs/lean`."""

    @property
    def full_name(self) -> str:
        """The theorem's name in Lean."""
        return f"BlockEdit.{self.name}"


def stated_in(folder: Path) -> dict[str, Theorem]:
    """Every statement of a project, by name. This needs no Lean."""
    return {
        found["name"]: Theorem(
            found["name"],
            " ".join(found["doc"].split("\n\n")[0].split()),
            found[0],
            file.as_posix(),
        )
        for file in lean_files(folder)
        for found in STATEMENT.finditer((folder / file).read_text("utf-8"))
    }


@cache
def theorems() -> dict[str, Theorem]:
    """Our own statements."""
    return stated_in(SOURCES)


def theorem_for(contract: str) -> Theorem | None:
    """The theorem that proves the contract with this ID whole. It bears the contract's name."""
    return theorems().get(re.sub(r"[-.]", "_", contract))


def best_theorem(contract: str) -> Theorem | None:
    """The contract's own theorem, or else the one that proves just that Bob gets x."""
    return theorem_for(contract) or theorem_for(f"{contract}-recovery")


def audit(folder: Path) -> None:
    """Raise Unproved unless the project built here proves just what its source states."""
    report = run_lake(folder, "env", "lean", "Audit.lean")
    proved = re.findall(r"^proved (\w+)$", report, re.MULTILINE)
    if unmatched := set(proved) ^ set(stated_in(folder)):
        raise Unproved(f"the audit and the source disagree on {', '.join(sorted(unmatched))}")


def prove_all() -> None:
    """Build and audit the proofs. Raises NoLean or Unproved."""
    audit(built("BlockEdit"))
