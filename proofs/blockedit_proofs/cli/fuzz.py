"""`fuzz`."""

import shlex
import sys
from contextlib import redirect_stdout
from math import isfinite
from time import monotonic
from typing import Annotated

import typer

from blockedit_proofs.cli.check import print_report
from blockedit_proofs.cli.selection import Ids, Json, Seed, console, print_json, refuse, selected
from blockedit_proofs.cli.subjects import held_to
from blockedit_proofs.evidence.fuzz import Search, fuzz, replay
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
    stand_in = ["--impl", impl] if impl else []
    return shlex.join(["blockedit-verify", "fuzz", search.id, *stand_in, "--replay", search.token])


def print_search(search: Search, impl: str | None) -> None:
    """The report, with its counterexample and how to run that again."""
    print_report(search)
    for label, text in (("case", search.counterexample), ("replay", replay_command(search, impl))):
        if text is not None:
            console.print(f"         {label}: {text}", soft_wrap=True)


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
        chosen = chosen if impl is None else [held_to(contract, impl) for contract in chosen]
    searches, end = [], monotonic() + seconds
    for done, contract in enumerate(chosen):
        share = (end - monotonic()) / (len(chosen) - done)
        with redirect_stdout(sys.stderr):
            search = fuzz(contract, share, seed) if token is None else replay(contract, token)
        if search is None:
            refuse(f"{token!r} names no case of {contract.id}")
        searches.append(search)
        if not as_json:
            print_search(search, impl)
    if as_json:
        print_json(
            [
                s.as_json()
                | {"counterexample": s.counterexample, "replay": replay_command(s, impl)}
                for s in searches
            ]
        )
    raise typer.Exit(1 if any(search.failure is not None for search in searches) else 0)
