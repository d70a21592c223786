"""`list` and `show`."""

import inspect
from dataclasses import is_dataclass
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.syntax import Syntax
from rich.table import Table

from blockedit_proofs.cli.pictures import write_picture
from blockedit_proofs.cli.selection import Json, console, print_json, refuse, selected
from blockedit_proofs.cli.stubs import classes_for, stub
from blockedit_proofs.cli.subjects import contract_named, is_own
from blockedit_proofs.contract import Contract, kind_of, subject_of, unbound
from blockedit_proofs.drawing.cases import picture
from blockedit_proofs.evidence.wording import compact
from blockedit_proofs.finding import Finding
from blockedit_proofs.lean.theorems import theorem_for
from blockedit_proofs.registry import contracts, findings

Shown = Annotated[
    str, typer.Argument(help="A contract, a finding such as E12, or MODULE:NAME of your own.")
]
Witness = Annotated[Path | None, typer.Option(metavar="FILE.svg", help="Draw a finding's witness.")]


def listed(contract: Contract[Any]) -> dict[str, str | None]:
    """A contract's entry for programs.

    `subject` is the function that `fuzz --impl` replaces, and `lean` the theorem that proves it.
    """
    subject, theorem = subject_of(contract.statement), theorem_for(contract.id)
    return {
        "id": contract.id,
        "claim": contract.statement.claim,
        "subject": subject and f"{subject.__module__}:{subject.__qualname__}",
        "lean": theorem.full_name if theorem else None,
    }


def list_contracts(as_json: Json = False) -> None:
    """List every contract with its claim."""
    if as_json:
        print_json([listed(contract) for contract in contracts().values()])
        return
    table = Table("contract", "in Lean", "claim", box=None)
    table.columns[0].no_wrap = True
    for id, contract in contracts().items():
        table.add_row(id, "proved" if theorem_for(id) else "", contract.statement.claim)
    console.print(table)


def show_source(title: str, source: str, language: str = "python") -> None:
    """Print code under a heading. Lines are neither wrapped nor padded, so they can be copied."""
    console.print(f"\n{title}", style="bold", soft_wrap=True)
    highlighted = Syntax("", language, theme="ansi_dark").highlight(source.rstrip())
    console.print(highlighted, end="", soft_wrap=True)


def show_code(title: str, code: Any) -> None:
    """Print the source of a function or class."""
    try:
        show_source(f"{title} ({code.__module__})", inspect.getsource(code))
    except (OSError, TypeError):  # a user's may be built in, or compiled
        show_source(title, repr(code))


def show_contract(contract: Contract[Any]) -> None:
    """Print a contract's statement and the cases that it is run on."""
    statement = contract.statement
    console.print(f"{contract.id}: {statement.claim}", style="bold")
    case = kind_of(statement) or object
    for layer in filter(is_dataclass, reversed(case.__mro__)):
        show_code("Case", layer)
    show_code("Hypotheses", unbound(statement.hypotheses))
    show_code("Conclusion", unbound(statement.conclusion))
    if (theorem := theorem_for(contract.id)) is not None:
        title = f"Proved in Lean as {theorem.full_name} ({theorem.file})"
        show_source(title, theorem.source, "lean4")
    if (subject := subject_of(statement)) is not None:
        for kind in classes_for(subject):
            if kind not in case.__mro__:
                show_code("Type", kind)
        title = f"To test your own: blockedit-verify fuzz {contract.id} --impl MODULE:FUNCTION"
        show_source(title, stub(subject))
    console.print()
    if contract.exhaustive is not None:
        console.print(f"Exhaustive: {contract.exhaustive.scope}")
    if contract.twins:
        console.print(f"False twins: {'; '.join(twin.fault for twin in contract.twins)}")
    if contract.gaps:
        console.print(f"Gaps: {contract.gaps}")


def show_finding(finding: Finding) -> None:
    """Print a finding, with each printed statement and its witness."""
    console.print(f"{finding.id}, {finding.about} ({finding.kind})", style="bold")
    console.print(finding.summary)
    console.print(f"For the main theorems. {finding.consequence}")
    for refutation in finding.refutations:
        show_code("Given", refutation.printed.hypotheses)
        show_code("As printed", refutation.printed.conclusion)
        console.print(f"Witness: {compact(repr(refutation.witness()))}")
    if finding.repaired_by:
        console.print(f"Contracts: {', '.join(finding.repaired_by)}")


def draw_witness(finding: Finding, path: Path) -> None:
    """Draw the first witness that has a picture."""
    pictures = (picture(refutation.witness()) for refutation in finding.refutations)
    if (svg := next(filter(None, pictures), None)) is None:
        refuse(
            f"nothing is drawn: {finding.id} has no witness that is a matching, partition or run"
        )
    write_picture(path, svg)


def show(id: Shown, draw: Witness = None) -> None:
    """Show a contract's hypotheses and conclusion, or a finding's witness."""
    entries: dict[str, Contract[Any] | Finding] = {**contracts(), **findings()}
    entry = contract_named(id) if is_own(id) else selected(entries, [id])[0]
    if isinstance(entry, Finding):
        show_finding(entry)
        if draw is not None:
            draw_witness(entry, draw)
    elif draw is not None:
        refuse(f"show draws a finding's witness; `check {id} --draw` draws a contract's case")
    else:
        show_contract(entry)
