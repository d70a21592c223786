"""`prove`."""

from typing import Annotated, Any

import typer
from rich.console import Console

from blockedit_proofs.cli.selection import Ids, Json, console, print_json, refuse, selected
from blockedit_proofs.lean.project import NoLean, Unproved, pinned_version
from blockedit_proofs.lean.theorems import prove_all, theorem_for, theorems
from blockedit_proofs.registry import contracts

Lean = Annotated[bool, typer.Option("--lean", help="Build and audit the whole proofs, in Lean.")]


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


def prove_in_lean(ids: list[str] | None, as_json: bool) -> None:
    """Check the whole Lean project, and list the theorems that were asked for."""
    of_contracts = {id: theorem_for(id) for id in contracts()}
    named = {name: each for each in theorems().values() for name in (each.name, each.full_name)}
    names = ids or list(theorems())
    chosen = [
        theorem or refuse(f"no Lean theorem proves {id} whole; `check {id}` runs it on cases")
        for id, theorem in zip(names, selected(of_contracts | named, names), strict=True)
    ]
    try:
        with Console(stderr=True).status("Building the proofs, in a few minutes the first time"):
            prove_all()
    except NoLean as missing:
        refuse(str(missing))
    except OSError as error:
        refuse(f"cannot build the proofs in {error.filename}: {error.strerror}")
    except Unproved as failure:
        typer.echo(f"{failure}\nFAILED. The Lean proofs do not pass.", err=True)
        raise typer.Exit(1) from None
    contract_of = {theorem: id for id, theorem in of_contracts.items()}
    reports = [
        dict(id=each.full_name, status="proved", shows=each.claim, contract=contract_of.get(each))
        for each in chosen
    ]
    if as_json:
        print_json(reports)
        return
    for theorem in chosen:
        console.print("proved", style="green", end=" ")
        console.print(f"{theorem.name:<24} {theorem.claim}", soft_wrap=True)
    console.print(f"\nProved in Lean {pinned_version()}, on its standard axioms: {len(chosen)}.")


def prove(ids: Ids = None, lean: Lean = False, as_json: Json = False) -> None:
    """Have Z3 and SymPy prove steps of the arguments, or Lean whole statements, for all values.

    An ID names a proof, or a contract whose proofs are wanted.
    """
    if lean:
        prove_in_lean(ids, as_json)
        return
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
