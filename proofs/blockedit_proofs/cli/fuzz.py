"""`fuzz`."""

import shlex
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from math import isfinite
from time import monotonic
from typing import Annotated, Any

import typer

from blockedit_proofs.cli.check import abridged, print_report
from blockedit_proofs.cli.selection import Ids, Json, Seed, console, print_json, refuse, selected
from blockedit_proofs.cli.subjects import stand_in
from blockedit_proofs.contract import Contract
from blockedit_proofs.evidence.fuzz import Search, calls_in, fuzz, replay
from blockedit_proofs.registry import contracts

Seconds = Annotated[float, typer.Option(help="Time to search, shared among the contracts.")]
Impl = Annotated[
    str | None,
    typer.Option(
        metavar="MODULE:FUNCTION", help="Your function, to stand in for the one that `show` names."
    ),
]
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


def as_report(search: Search, impl: str | None) -> dict[str, Any]:
    """The report for programs."""
    return search.as_json() | {
        "counterexample": search.counterexample,
        "calls": [f"{impl}{call}" for call in search.calls],
        "replay": replay_command(search, impl),
    }


def print_search(search: Search, impl: str | None) -> None:
    """The report, with its counterexample and how to run that again."""
    print_report(search)
    report = as_report(search, impl)
    calls = (("call", call) for call in report["calls"])
    for label, text in (("case", report["counterexample"]), *calls, ("replay", report["replay"])):
        if text is not None:
            shown = text if label == "replay" else abridged(text)
            console.print(f"         {label}: {shown}", soft_wrap=True)


def searched(
    contract: Contract[Any],
    subject: Callable[..., Any] | None,
    seconds: float,
    seed: int,
    token: str | None,
) -> Search:
    """Search one contract or replay one case, with the user's function if there is one."""
    if subject is not None:
        contract = contract.held_to(subject)
    search = fuzz(contract, seconds, seed) if token is None else replay(contract, token)
    if search is None:
        refuse(f"{token!r} names no case of {contract.id}")
    if subject is not None and search.token is not None:
        search.calls = calls_in(contract, subject, search.token)
    return search


def fuzz_contracts(
    ids: Ids = None,
    seconds: Seconds = 30,
    seed: Seed = 0,
    impl: Impl = None,
    token: Token = None,
    as_json: Json = False,
) -> None:
    """Search for counterexamples, steering toward each bound, and shrink any that is found.

    With --impl, a function of your own is held to the contract.
    """
    chosen = selected(contracts(), ids)
    if not isfinite(seconds) or seconds < 0:
        refuse(f"--seconds takes a number from 0 up, and got {seconds}")
    if impl is not None and not ids:
        refuse("--impl needs the ID of a contract: see `blockedit-verify list`")
    if token is not None and len(chosen) != 1:
        refuse("--replay needs the ID of exactly one contract")
    # Whatever the user's code prints must stay out of the report.
    with redirect_stdout(sys.stderr):
        subjects = [None if impl is None else stand_in(contract, impl) for contract in chosen]
    searches, end = [], monotonic() + seconds
    for done, (contract, subject) in enumerate(zip(chosen, subjects, strict=True)):
        share = (end - monotonic()) / (len(chosen) - done)
        with redirect_stdout(sys.stderr):
            search = searched(contract, subject, share, seed, token)
        searches.append(search)
        if not as_json:
            print_search(search, impl)
    if as_json:
        print_json([as_report(search, impl) for search in searches])
    raise typer.Exit(1 if any(search.failure is not None for search in searches) else 0)
