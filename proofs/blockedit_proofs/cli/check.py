"""`check`."""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from functools import partial
from multiprocessing import get_context
from typing import Any

import typer

from blockedit_proofs.cli.pictures import BoundName, Draw, check_drawing, draw_report
from blockedit_proofs.cli.reports import Closest, print_report
from blockedit_proofs.cli.selection import Json, Seed, console, print_json
from blockedit_proofs.cli.subjects import Claims, Impl, chosen, held
from blockedit_proofs.evidence.check import check


def check_by_id(id: str, impl: str | None, seed: int, closest: bool) -> dict[str, Any]:
    """Check one contract. Worker processes get names, since contracts and cases do not pickle."""
    with redirect_stdout(sys.stderr):
        return check(held(id, impl), seed).as_json(closest)


def side_by_side(ids: list[str], **options: Any) -> Iterator[dict[str, Any]]:
    """The reports in order, from a process for each core."""
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        yield from pool.map(partial(check_by_id, **options), ids)


def check_contracts(
    ids: Claims = None,
    seed: Seed = 0,
    impl: Impl = None,
    closest: Closest = False,
    draw: Draw = None,
    bound: BoundName = None,
    as_json: Json = False,
) -> None:
    """Run contracts on all small inputs, on tight cases and on seeded samples.

    Shows how many cases met the hypotheses, and the closest approach to each bound.
    """
    contracts = chosen(ids, impl)
    check_drawing(draw, bound, len(contracts))
    if len(contracts) == 1:
        with redirect_stdout(sys.stderr):  # what the user's code prints stays out of the report
            only = check(contracts[0], seed)
        found = iter([only.as_json(closest)])
    else:
        found = side_by_side([c.id for c in contracts], impl=impl, seed=seed, closest=closest)
    reports = []
    for report in found:
        reports.append(report)
        if not as_json:
            print_report(report)
    passed = sum(report["failure"] is None for report in reports)
    if as_json:
        print_json(reports)
    elif len(reports) > 1:
        console.print(f"\nContracts that hold on every case tried: {passed} of {len(reports)}.")
    if draw is not None:
        draw_report(draw, contracts[0], only, bound)
    raise typer.Exit(0 if passed == len(reports) else 1)
