"""`check`."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import typer

from blockedit_proofs.cli.selection import Ids, Json, Seed, console, print_json, selected
from blockedit_proofs.evidence.check import Report, check
from blockedit_proofs.registry import contracts

LONGEST = 2000
"""The most characters of a case that are printed for people."""


def abridged(text: str) -> str:
    """The text, or its two ends."""
    left_out = len(text) - LONGEST
    if left_out <= 0:
        return text
    note = f" … {left_out:,} more characters under --json … "
    return text[: LONGEST // 2] + note + text[-LONGEST // 2 :]


def check_by_id(id: str, seed: int) -> Report:
    """Check one contract. Worker processes get the ID, since contracts do not pickle."""
    return check(contracts()[id], seed)


def print_report(report: Report) -> None:
    """One line for the contract, and one for the closest approach to each bound."""
    status, style = ("passed", "green") if report.failure is None else ("FAILED", "bold red")
    sources = ", ".join(f"{count:,} {source}" for source, count in report.sources.items())
    console.print(status, style=style, end=" ")
    console.print(f"{report.id:<28} {sources}", soft_wrap=True)
    details = [f"{name}: {b.small} ≤ {b.large}" for name, b in report.closest.items()]
    details += [f"{name}: {count:,} cases" for name, count in report.occasions.items()]
    for detail in details:
        console.print(f"         {detail}", style="dim", soft_wrap=True)
    if report.failure is not None:
        console.print(f"         {abridged(report.failure)}", soft_wrap=True)


def check_contracts(ids: Ids = None, seed: Seed = 0, as_json: Json = False) -> None:
    """Run contracts on all small inputs, on tight cases and on seeded samples.

    Shows how many cases met the hypotheses, and the closest approach to each bound.
    """
    chosen = [contract.id for contract in selected(contracts(), ids)]
    reports = []
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for report in pool.map(partial(check_by_id, seed=seed), chosen):
            reports.append(report)
            if not as_json:
                print_report(report)
    failed = sum(report.failure is not None for report in reports)
    if as_json:
        print_json([report.as_json() for report in reports])
    else:
        console.print(
            f"\nContracts that hold on every case tried: {len(reports) - failed} of {len(reports)}."
        )
    raise typer.Exit(1 if failed else 0)
