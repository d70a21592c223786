"""Run the tests once without a mutant, to learn what each costs and which functions it calls."""

import ast
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path

from blockedit_proofs.mutation.sandbox import Sandbox

LONGEST_TEST = 5.0
"""Seconds of processor time. A slower test is left out."""

UNSAFE = ("test_a_full_disk",)
"""Tests that write to a device, which a mutant that runs as root could replace."""


@dataclass(frozen=True)
class Surveyed:
    """A test. `calls` names functions as path:name."""

    id: str
    passed: bool
    seconds: float
    calls: list[str]

    @property
    def file(self) -> str:
        """Where it is."""
        return self.id.partition("::")[0]


def probed_functions(module: ast.Module) -> Iterator[tuple[str, ast.FunctionDef]]:
    """The functions and methods that can hold a probe, which compiled ones cannot."""
    classes = [(f"{c.name}.", c.body) for c in module.body if isinstance(c, ast.ClassDef)]
    for owner, body in [("", module.body), *classes]:
        for node in body:
            if isinstance(node, ast.FunctionDef) and not any(
                ast.unparse(each) in ("kernel", "inline") for each in node.decorator_list
            ):
                yield owner + node.name, node


def with_probes(path: str, source: str) -> str:
    """The file, with each function reporting its first call. That is far cheaper than tracing."""
    module = ast.parse(source)
    for name, function in probed_functions(module):
        key = repr(f"{path}:{name}")
        probe = ast.parse(f"{key} in _probe.SEEN or _probe.note({key})").body[0]
        function.body.insert(ast.get_docstring(function) is not None, probe)
    module.body.insert(ast.get_docstring(module) is not None, ast.parse("import _probe").body[0])
    return ast.unparse(module)


def _survey_file(sandbox: Sandbox, file: str) -> list[Surveyed]:
    calls_log = sandbox.root / "calls"
    calls_log.write_text("")
    ended: dict[str, tuple[str, float]] = {f"{file}::{name}": ("", 0) for name in UNSAFE}
    while True:  # A test that is too slow ends the fork, and another takes over from there.
        compiled = set(sandbox.root.glob("cache/*/*"))
        status, log = sandbox.run([([file], dict.fromkeys(ended, 0))], others=LONGEST_TEST)
        ended |= {test: (outcome, seconds) for test, outcome, seconds in log}
        if status >= 0 or not log:
            break
        if compiled != set(sandbox.root.glob("cache/*/*")):  # It may have been slow just this once.
            del ended[log[-1][0]]
    calls = defaultdict(set)
    for line in calls_log.read_text().splitlines():
        function, _, test = line.partition(" ")
        calls[test].add(function)
    return [
        Surveyed(test, outcome == "passed", seconds, sorted(calls[test]))
        for test, (outcome, seconds) in ended.items()
        if outcome
    ]


def survey(sandbox: Sandbox, folders: Sequence[str], file: str, kept: Path) -> list[Surveyed]:
    """The tests of one file. What is found stays in `kept`, until that file changes."""
    record = (
        kept / f"{Path(file).stem}-{sha256((sandbox.root / file).read_bytes()).hexdigest():.16}"
    )
    if not record.exists():
        probe = Path(__file__).with_name("probe.py").read_text("utf-8")
        (sandbox.root / "spec" / "_probe.py").write_text(probe, "utf-8")
        with ExitStack() as stack:
            for source in (f for name in folders for f in (sandbox.root / name).rglob("*.py")):
                path = source.relative_to(sandbox.root).as_posix()
                stack.enter_context(
                    sandbox.changed(path, with_probes(path, source.read_text("utf-8")))
                )
            record.write_text(json.dumps(list(map(asdict, _survey_file(sandbox, file)))))
    return [Surveyed(**fields) for fields in json.loads(record.read_text())]
