"""Print what `check` and `fuzz` found. It is read from the JSON report, so the two agree."""

from typing import Annotated, Any

import typer

from blockedit_proofs.cli.selection import console
from blockedit_proofs.evidence.wording import compact

Closest = Annotated[
    bool, typer.Option("--closest", help="Also give the case behind each closest approach.")
]


def _detail(text: str, style: str | None = None) -> None:
    console.print(f"         {text}", style=style, soft_wrap=True)


def print_report(report: dict[str, Any]) -> None:
    """A line for the contract, one for each bound and occasion, and then what failed."""
    status, style = ("passed", "green") if report["failure"] is None else ("FAILED", "bold red")
    sources = ", ".join(f"{count:,} {source}" for source, count in report["sources"].items())
    console.print(status, style=style, end=" ")
    console.print(f"{report['id']:<28} {sources}", soft_wrap=True)
    for name, approach in report["closest"].items():
        _detail(f"{name}: {approach['small']} ≤ {approach['large']}", "dim")
        if "case" in approach:
            _detail(f"  case: {compact(approach['case'])}")
    for name, count in report["occasions"].items():
        _detail(f"{name}: {count:,} cases", "dim")
    if report["failure"] is not None:
        _detail(compact(report["failure"]))
    if report["counterexample"] is not None:
        _detail(f"case: {compact(report['counterexample'])}")
    for call in report.get("calls", ()):
        _detail(f"call: {compact(call)}")
    if report.get("replay") is not None:
        _detail(f"replay: {report['replay']}")
