"""`--draw`, and saving a picture."""

import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated, Any

import typer

from blockedit_proofs.cli.selection import complain, refuse
from blockedit_proofs.contract import Contract, subject_of
from blockedit_proofs.drawing.cases import picture
from blockedit_proofs.evidence.check import Report, closeness
from blockedit_proofs.evidence.wording import crash

Draw = Annotated[
    Path | None,
    typer.Option(metavar="FILE.svg", help="Draw the counterexample, or else the closest approach."),
]
BoundName = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The bound whose closest approach --draw draws."),
]


def write_picture(path: Path, svg: str) -> None:
    """Save a picture. A file that is no picture is never replaced."""
    try:
        if path.is_file() and path.stat().st_size and path.suffix.lower() != ".svg":
            refuse(f"{path} exists and is no .svg file; choose another name")
        path.write_text(svg, "utf-8", newline="\n")
    except OSError as error:
        refuse(f"cannot write {path}: {error.strerror}")


def check_drawing(path: Path | None, bound: str | None, contracts: int) -> None:
    """Refuse before the search what could not be drawn after it."""
    if path is None and bound is not None:
        refuse("--bound chooses what --draw draws, and needs it")
    if path is not None and contracts != 1:
        refuse("--draw needs the ID of exactly one contract")
    if path is not None and not path.parent.is_dir():
        refuse(f"cannot write {path}: there is no folder {path.parent}")


def _picture_of(case: object, subject: Callable[..., Any] | None) -> str:
    try:
        with redirect_stdout(sys.stderr):
            svg = picture(case, subject)
    except (Exception, SystemExit) as error:  # the subject may be what failed
        raise LookupError(crash(error)) from error
    if svg is None:
        raise LookupError(f"a {type(case).__name__} is no matching, partition or run")
    return svg


def _case_to_draw(report: Report, bound: str | None) -> object:
    if report.counterexample is not None:
        return report.culprit
    if not report.closest:
        raise LookupError("there is neither a counterexample nor an approach to a bound")
    if bound is not None and bound not in report.closest:
        raise LookupError(f"the bounds are {', '.join(map(repr, report.closest))}")
    return report.reached_by[
        bound or max(report.closest, key=lambda n: closeness(report.closest[n]))
    ]


def draw_report(path: Path, contract: Contract[Any], report: Report, bound: str | None) -> None:
    """Draw the case that matters most. If there is no picture, a failure still exits 1."""
    try:
        svg = _picture_of(_case_to_draw(report, bound), subject_of(contract.statement))
    except LookupError as reason:
        (refuse if report.failure is None else complain)(f"nothing is drawn: {reason}")
    else:
        write_picture(path, svg)
