"""A run, as text, as JSON and as JUnit XML."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from blockedit_proofs.conformance.runner import Outcome, Run, Status
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import FORMAT, Fields

SHOWN = 3
"""How many failures of each layer the text spells out."""


def request_line(vector: Vector) -> str:
    """The line that puts this case to a program."""
    return json.dumps({"id": 1, "op": vector.op, "input": vector.input})


def _tally(outcomes: Sequence[Outcome]) -> str:
    counts = Counter(outcome.status for outcome in outcomes)
    return ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])


def layer_lines(layer: str, outcomes: Sequence[Outcome]) -> Iterator[str]:
    """A layer's counts, and its first failures."""
    yield f"{layer:<13} {_tally(outcomes)}"
    failed = [outcome for outcome in outcomes if outcome.status is Status.FAILED]
    for outcome in failed[:SHOWN]:
        yield f"  FAILED {outcome.vector.id}: {outcome.detail}"
        yield f"    one possible cause: {outcome.vector.catches}"
    if failed[SHOWN:]:
        yield f"  and {len(failed) - SHOWN} more, which --json lists"


def case_lines(vector: Vector) -> Iterator[str]:
    """All that it takes to work on one case by hand."""
    yield f"    request: {request_line(vector)}"
    yield f"    expect {vector.expect}" + (
        f": {json.dumps(vector.output)}" if vector.output else ""
    )
    if vector.trace:
        yield f"    trace: {json.dumps(vector.trace)}"


def summary_lines(run: Run) -> Iterator[str]:
    """What follows the layers. The last line is the verdict."""
    if run.outcomes:
        yield f"\nVectors: {_tally(run.outcomes)}."
    if lacking := Counter(o.detail for o in run.outcomes if o.status is Status.SKIPPED):
        yield "Not declared: " + ", ".join(f"{name} ({n})" for name, n in lacking.items()) + "."
    if run.fuzzed or run.finds:
        yield f"Fuzzing: {run.fuzzed.total():,} cases passed, in {len(run.fuzzed)} operations."
    for op, seconds in sorted(run.fuzzed_seconds.items(), key=lambda each: -each[1]):
        yield f"  {op:<13} {run.fuzzed[op]:>7,} cases in {seconds:5.1f} s"
    for find in run.finds:
        yield f"  FAILED {find.vector.id}: {find.detail}"
        yield from case_lines(find.vector)
    for entry, why in run.stale.items():
        yield f"Stale known failure {entry}: {why}."
    if run.problem:
        yield run.problem
    if run.failing_layers:
        yield f"FAILED. Lowest failing layer: {run.failing_layers[0]}."
    else:
        yield "PASSED." if run.passed else "FAILED."


def as_json(run: Run) -> Fields:
    """The report for programs."""
    return {
        "format": FORMAT,
        "passed": run.passed,
        "program": run.declared and asdict(run.declared),
        "problem": run.problem,
        "failing_layers": run.failing_layers,
        "counts": {status: run.counts[status] for status in Status},
        "stale": run.stale,
        "vectors": [
            {"id": o.vector.id, "status": o.status, "detail": o.detail} for o in run.outcomes
        ],
        "fuzzed": run.fuzzed,
        "fuzzed_seconds": {op: round(spent, 2) for op, spent in run.fuzzed_seconds.items()},
        "finds": [{**vars(find.vector), "detail": find.detail} for find in run.finds],
    }


def as_junit(run: Run) -> bytes:
    """The report for a CI server. Whatever fails the run is a failing test case."""
    tags = {Status.PASSED: None, Status.FAILED: "failure"}
    rows = [
        (*o.vector.id.split("/"), tags.get(o.status, "skipped"), f"{o.status}: {o.detail}")
        for o in (*run.outcomes, *run.finds)
    ]
    rows += [("known-failures", entry, "failure", why) for entry, why in run.stale.items()]
    rows += [("protocol", "run", "failure", run.problem)] if run.problem else []
    counts = Counter(row[2] for row in rows)
    totals = {"tests": len(rows), "failures": counts["failure"], "skipped": counts["skipped"]}
    root = Element("testsuites")
    suite = SubElement(root, "testsuite", {k: str(n) for k, n in totals.items()}, name="blockedit")
    for layer, name, tag, message in rows:
        case = SubElement(suite, "testcase", classname=str(layer), name=str(name))
        if tag:
            printable = "".join(c if c.isprintable() else "?" for c in str(message))
            SubElement(case, tag, message=printable)
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True))
