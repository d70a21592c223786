"""`refute`."""

import signal
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from functools import partial
from math import isfinite
from multiprocessing import get_context
from typing import Annotated, Any

import typer

from blockedit_proofs.cli.selection import Json, console, print_json, refuse, selected
from blockedit_proofs.cli.subjects import Claims, conjecture, is_own
from blockedit_proofs.conjectures import lenders
from blockedit_proofs.contract import Contract
from blockedit_proofs.evidence.wording import compact
from blockedit_proofs.registry import contracts, findings
from blockedit_proofs.search import harnesses
from blockedit_proofs.search.harness import Harness, Outcome, Status, search

Seconds = Annotated[float, typer.Option(help="Processor time for each search.")]
AsPrinted = Annotated[
    bool, typer.Option("--as-printed", help="Attack the statements as the paper prints them.")
]
STYLES = {Status.CONFIRMED: "green", Status.COUNTEREXAMPLE: "bold red"}


def harness_named(id: str, as_printed: bool) -> Harness[Any]:
    """One of ours, or a user's statement in the space of one over the same kind of case."""
    if not is_own(id):
        return selected(harnesses(as_printed), [id])[0]
    claim = conjecture(id)
    statement = claim.statement if isinstance(claim, Contract) else claim
    if not (lent := lenders(statement, harnesses().values())):
        refuse(f"no harness for CrossHair has the kind of case of {id}; `check` and `fuzz` run it")
    return Harness(statement, lent[0].space)


def search_by_id(id: str, as_printed: bool, seconds: float) -> Outcome:
    """Run one search. Worker processes get the ID, since harnesses do not pickle."""
    with redirect_stdout(sys.stderr):
        return search(harness_named(id, as_printed), seconds)


def print_outcome(outcome: Outcome) -> None:
    """One line for the status, one for the sizes, and whatever was found."""
    console.print(f"{outcome.status:<14}", style=STYLES.get(outcome.status, "yellow"), end=" ")
    console.print(f"{outcome.id:<30} {outcome.paths:,} paths, {outcome.seconds} s", soft_wrap=True)
    console.print(f"{'':<14} within {outcome.sizes}", style="dim", soft_wrap=True)
    for line in filter(None, (outcome.counterexample, outcome.detail)):
        console.print(f"{'':<14} {compact(line)}", soft_wrap=True)


def refute(
    ids: Claims = None, seconds: Seconds = 10, as_printed: AsPrinted = False, as_json: Json = False
) -> None:
    """Search for counterexamples with CrossHair, which runs the code on symbolic values.

    "Confirmed" holds within the sizes shown. Exits 1 if there is a counterexample.
    """
    if not (isfinite(seconds) and seconds > 0):
        refuse("--seconds must be a number above 0")
    if not hasattr(signal, "setitimer"):
        refuse("refute needs a timer of processor time, which Windows lacks; try `fuzz`, or WSL")
    known = harnesses(as_printed)
    for id in ids or ():
        if id in findings():
            printed = [each.printed.id for each in findings()[id].refutations]
            searched = " ".join(each for each in printed if each in harnesses(as_printed=True))
            how = f"is searched with --as-printed {searched}" if searched else "has no search"
            refuse(f"{id} {how}; `show {id}` prints the finding")
        if id not in known and id in harnesses(not as_printed):
            refuse(f"{id} is searched {'without' if as_printed else 'with'} --as-printed")
        if id not in known and id in contracts():
            refuse(f"{id} has no harness for CrossHair; `check` and `fuzz` run it")
    chosen = [harness_named(id, as_printed).id for id in ids or known]
    outcomes = []
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for outcome in pool.map(
            partial(search_by_id, as_printed=as_printed, seconds=seconds), chosen
        ):
            outcomes.append(outcome)
            if not as_json:
                print_outcome(outcome)
    tally = Counter(outcome.status for outcome in outcomes)
    if as_json:
        print_json([outcome.as_json() for outcome in outcomes])
    else:
        counts = ", ".join(f"{status}: {tally[status]}" for status in Status)
        console.print(f"\n{counts.capitalize()}.", soft_wrap=True)
    raise typer.Exit(1 if tally[Status.COUNTEREXAMPLE] else 0)
