"""`prove`."""

from typing import Any

import typer

from blockedit_proofs.cli.selection import Ids, Json, console, print_json, refuse, selected
from blockedit_proofs.registry import contracts


def print_report(report: dict[str, Any]) -> None:
    """The verdict on one proof, what it shows, and what it leaves out."""
    proved = report["status"] == "proved"
    verdict, style = ("proved", "green") if proved else (report["status"].upper(), "bold red")
    console.print(verdict, style=style, end=" ")
    console.print(f"{report['id']:<22} {report['shows']}", soft_wrap=True)
    details = {
        "assuming": ", ".join(report["assumes"]),
        "on paper": report["on_paper"],
        "failure": report["failure"],
    }
    for name, detail in details.items():
        if detail:
            console.print(f"         {name}: {detail}", style="dim", soft_wrap=True)


def prove(ids: Ids = None, as_json: Json = False) -> None:
    """Have Z3 and SymPy prove steps of the arguments, for all values.

    An ID names a proof, or a contract whose proofs are wanted.
    """
    # The solvers take a second to load, which the other subcommands should not pay.
    from blockedit_proofs.solvers.catalogue import proofs, supporting
    from blockedit_proofs.solvers.deciding import report_on

    groups = {id: supporting(id) for id in contracts()} | {id: [p] for id, p in proofs().items()}
    names = list(ids or proofs())
    chosen = {proof.id: proof for group in selected(groups, names) for proof in group}
    for id in names:
        if not groups[id]:
            refuse(f"no part of {id} is proved; `check {id}` runs it on cases")
    reports = []
    for proof in chosen.values():
        reports.append(report_on(proof))
        if not as_json:
            print_report(reports[-1])
    proved = sum(report["status"] == "proved" for report in reports)
    if as_json:
        print_json(reports)
    else:
        console.print(f"\nProved for all values: {proved} of {len(reports)}.")
    raise typer.Exit(0 if proved == len(reports) else 1)
