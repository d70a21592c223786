"""`list` and `show`."""

import inspect
from typing import Annotated, Any

import typer
from rich.syntax import Syntax
from rich.table import Table

from blockedit_proofs.cli.selection import Json, console, print_json, selected
from blockedit_proofs.contract import Contract, Finding, subject_of
from blockedit_proofs.registry import contracts, findings


def list_contracts(as_json: Json = False) -> None:
    """List every contract with its claim."""
    if as_json:
        print_json([{"id": id, "claim": c.statement.claim} for id, c in contracts().items()])
        return
    table = Table("contract", "claim", box=None)
    table.columns[0].no_wrap = True
    for id, contract in contracts().items():
        table.add_row(id, contract.statement.claim)
    console.print(table)


def show_code(title: str, function: Any) -> None:
    """Print a function's source under a heading."""
    console.print(f"\n{title} ({function.__module__})", style="bold")
    source = inspect.getsource(function).rstrip()
    console.print(Syntax(source, "python", background_color="default", word_wrap=True))


def show_contract(contract: Contract[Any]) -> None:
    """Print a contract's statement and the cases that it is run on."""
    statement = contract.statement
    console.print(f"{contract.id}: {statement.claim}", style="bold")
    show_code("Case", next(iter(inspect.get_annotations(statement.conclusion).values())))
    show_code("Hypotheses", statement.hypotheses)
    show_code("Conclusion", statement.conclusion)
    if (subject := subject_of(statement)) is not None:
        console.print("\nWith `fuzz --impl module:function`, yours stands in for", style="bold")
        console.print(
            f"def {subject.__name__}{inspect.signature(subject)}\n{inspect.getdoc(subject)}"
        )
    console.print()
    if contract.exhaustive is not None:
        console.print(f"Exhaustive: {contract.exhaustive.scope}")
    console.print(f"False twins: {'; '.join(twin.fault for twin in contract.twins)}")
    if contract.gaps:
        console.print(f"Gaps: {contract.gaps}")


def show_finding(finding: Finding) -> None:
    """Print a finding, with each printed statement and its witness."""
    console.print(f"{finding.id}, {finding.about} ({finding.kind})", style="bold")
    console.print(finding.summary, finding.consequence)
    for refutation in finding.refutations:
        show_code("As printed", refutation.printed.conclusion)
        console.print(f"Witness: {refutation.witness()!s:.2000}")
    if finding.repaired_by:
        console.print(f"Repaired in: {', '.join(finding.repaired_by)}")


def show(id: Annotated[str, typer.Argument(help="A contract, or a finding such as E12.")]) -> None:
    """Show a contract's hypotheses and conclusion, or a finding's witness."""
    entries: dict[str, Contract[Any] | Finding] = {**contracts(), **findings()}
    (entry,) = selected(entries, [id])
    if isinstance(entry, Finding):
        show_finding(entry)
    else:
        show_contract(entry)
