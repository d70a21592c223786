"""`fuzz`."""

import shlex
import sys
from contextlib import redirect_stdout
from math import isfinite
from time import monotonic
from typing import Annotated, Any

import typer

from blockedit_proofs.cli.pictures import BoundName, Draw, check_drawing, draw_report
from blockedit_proofs.cli.reports import Closest, print_report
from blockedit_proofs.cli.selection import Json, Seed, print_json, refuse
from blockedit_proofs.cli.subjects import Claims, Impl, chosen
from blockedit_proofs.contract import Contract, subject_of
from blockedit_proofs.evidence.fuzz import Search, calls_in, fuzz, replay

Seconds = Annotated[float, typer.Option(help="Time to search, shared among the contracts.")]
Token = Annotated[
    str | None,
    typer.Option("--replay", metavar="TOKEN", help="Run only the case that a failure printed."),
]


def replay_command(search: Search, impl: str | None) -> str | None:
    """The command that runs a search's counterexample again."""
    if search.token is None:
        return None
    option = ["--impl", impl] if impl else []
    return shlex.join(["blockedit-verify", "fuzz", search.id, *option, "--replay", search.token])


def as_report(
    contract: Contract[Any], search: Search, impl: str | None, closest: bool
) -> dict[str, Any]:
    """The report for programs, with what the user's function did on the counterexample."""
    subject = subject_of(contract.statement) if impl else None
    calls = calls_in(contract, subject, search.token) if subject and search.token else ()
    return search.as_json(closest) | {
        "calls": [f"{impl}{call}" for call in calls],
        "replay": replay_command(search, impl),
    }


def fuzz_contracts(
    ids: Claims = None,
    seconds: Seconds = 30,
    seed: Seed = 0,
    impl: Impl = None,
    token: Token = None,
    closest: Closest = False,
    draw: Draw = None,
    bound: BoundName = None,
    as_json: Json = False,
) -> None:
    """Search for counterexamples, steering toward each bound, and shrink any that is found.

    With --impl, a function of your own is held to the contract.
    """
    if not isfinite(seconds) or seconds < 0:
        refuse(f"--seconds takes a number from 0 up, and got {seconds}")
    contracts = chosen(ids, impl)
    if token is not None and len(contracts) != 1:
        refuse("--replay needs the ID of exactly one contract")
    check_drawing(draw, bound, len(contracts))
    reports, end = [], monotonic() + seconds
    for done, contract in enumerate(contracts):
        share = (end - monotonic()) / (len(contracts) - done)
        with redirect_stdout(sys.stderr):  # what the user's code prints stays out of the report
            search = fuzz(contract, share, seed) if token is None else replay(contract, token)
            if search is None:
                refuse(f"{token!r} names no case of {contract.id}")
            reports.append(as_report(contract, search, impl, closest))
        if not as_json:
            print_report(reports[-1])
    if as_json:
        print_json(reports)
    if draw is not None and search is not None:
        draw_report(draw, contract, search, bound)
    raise typer.Exit(1 if any(report["failure"] is not None for report in reports) else 0)
