"""`vectors` and `conform`."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from itertools import groupby
from math import isfinite
from pathlib import Path
from typing import Annotated

import typer

from blockedit_proofs.cli.selection import Json, Seed, print_json, refuse
from blockedit_proofs.conformance import reports, runner, store
from blockedit_proofs.conformance.fuzzing import fuzz
from blockedit_proofs.conformance.program import MOST_SECONDS, Breakdown, Program, is_timeout
from blockedit_proofs.conformance.runner import Run, Status, matches
from blockedit_proofs.conformance.vector import Vector

Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to put them.")]
Force = Annotated[bool, typer.Option("--force", help="Replace files that differ.")]
Command = Annotated[list[str], typer.Argument(metavar="-- COMMAND...", help="Your program.")]
Only = Annotated[
    list[str] | None,
    typer.Option(metavar="ID", help="Run just this vector, layer or glob. May be repeated."),
]
Seconds = Annotated[float, typer.Option(help="Time to fuzz against the spec, after the vectors.")]
Timeout = Annotated[
    float | None, typer.Option(help="Seconds to wait for a reply. Default: as declared, or 5.")
]
Known = Annotated[
    Path | None, typer.Option(metavar="FILE", help="IDs that are expected to fail, one to a line.")
]
FailFast = Annotated[bool, typer.Option("--fail-fast", help="Stop at the first failure.")]
JUnit = Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a JUnit report.")]


def export_vectors(folder: Folder, force: Force = False) -> None:
    """Write the test vectors as JSON: one file for each layer, and their schema."""
    vectors = store.shipped()
    texts = store.files(vectors, share=False)
    try:
        for name, text in texts.items():
            path = folder / name
            if not force and path.exists() and path.read_bytes() != text.encode():
                refuse(f"{path} exists and differs; --force replaces it")
        store.write(folder, texts)
    except OSError as error:
        refuse(f"cannot write to {folder}: {error.strerror}")
    typer.echo(f"Wrote {len(vectors)} vectors and their schema to {folder}.")


def _chosen(vectors: Sequence[Vector], patterns: Sequence[str]) -> list[Vector]:
    ids = [vector.id for vector in vectors]
    for pattern in patterns:
        if not any(matches(id, pattern) for id in ids):
            near = get_close_matches(pattern, [*ids, *{vector.layer for vector in vectors}], n=1)
            refuse(
                f"no vector matches {pattern!r}" + (f"; did you mean {near[0]}?" if near else "")
            )
    return [v for v in vectors if any(matches(v.id, pattern) for pattern in patterns or ["*"])]


def _known(path: Path | None) -> list[str]:
    try:
        return runner.read_known(path.read_text("utf-8", "replace")) if path else []
    except OSError as error:
        refuse(f"cannot read {path}: {error.strerror}")


def _write_junit(path: Path, report: bytes) -> None:
    try:
        path.write_bytes(report)
    except OSError as error:
        refuse(f"cannot write {path}: {error.strerror}")


def _greeted(program: Program, name: str) -> Run:
    try:
        return Run(program.start())
    except OSError as error:
        refuse(f"cannot run {name!r}: {error.strerror}")
    except Breakdown as breakdown:
        return Run(problem=f"The greeting failed: {breakdown}")


def conform(
    command: Command,
    only: Only = None,
    seconds: Seconds = 0,
    seed: Seed = 0,
    timeout: Timeout = None,
    known_failures: Known = None,
    fail_fast: FailFast = False,
    junit: JUnit = None,
    as_json: Json = False,
) -> None:
    """Hold a program in any language to the format, over JSON lines.

    It gets the vectors, and then cases drawn at random. docs/conformance.md has the protocol.
    """

    def say(lines: Iterable[str]) -> None:
        for line in () if as_json else lines:
            typer.echo(line)

    if not isfinite(seconds) or seconds < 0:
        refuse(f"--seconds takes a number from 0 up, and got {seconds}")
    if timeout is not None and not is_timeout(timeout):
        refuse(f"--timeout takes a number above 0 and up to {MOST_SECONDS:,}, and got {timeout}")
    everything, known = store.shipped(), _known(known_failures)
    vectors, program = _chosen(everything, only or ()), Program(command, timeout)
    if junit:
        _write_junit(junit, b"")  # fail now, and leave no earlier report to be mistaken for ours
    try:
        run = _greeted(program, command[0])
        if run.declared:
            outcomes = runner.run_vectors(program, run.declared, vectors, known, fail_fast)
            for layer, group in groupby(outcomes, lambda outcome: outcome.vector.layer):
                run.outcomes += (ended := list(group))
                say(reports.layer_lines(layer, ended))
            if len(vectors) == 1 and run.failing_layers:
                say(reports.case_lines(vectors[0]))
            run.stale = runner.stale_entries(known, everything, run.outcomes)
            if not run.counts[Status.PASSED] and not run.failing_layers:
                run.problem = "No vector passed, so nothing was shown."
            if seconds and not (fail_fast and run.failing_layers):
                fuzz(program, run, seconds, seed)
        program.finish()
    finally:
        program.stop()
    say(reports.summary_lines(run))
    if as_json:
        print_json(reports.as_json(run))
    if junit:
        _write_junit(junit, reports.as_junit(run))
    raise typer.Exit(0 if run.passed else 1)
