"""The program under test, as a child process that answers one line at a time."""

import json
import os
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any

from blockedit_proofs.conformance.operations import OPERATIONS
from blockedit_proofs.conformance.vector import Vector, shown
from blockedit_proofs.conformance.wire import FEATURES, FORMAT, SCHEMES, Fields

HELLO_SECONDS = 10.0
REPLY_SECONDS = 5.0
MOST_SECONDS = 86_400
LONGEST_LINE = 2**24


class Breakdown(Exception):
    """The program crashed, hung or wrote garbage. None of these is a rejection."""


class Hang(Breakdown):
    """No reply came in time."""


def is_timeout(seconds: Any) -> bool:
    """Whether one can wait this long."""
    return type(seconds) in (int, float) and 0 < seconds <= MOST_SECONDS


@dataclass(frozen=True)
class Declaration:
    """What a program says of itself."""

    name: str
    operations: list[str]
    schemes: list[str]
    features: list[str]
    timeout: float

    @staticmethod
    def read(reply: Fields) -> "Declaration":
        """The declaration in a reply to `hello`. A misspelt name must not pass for a skip."""
        if "reject" in reply:
            raise Breakdown(f"rejected hello: {shown(reply['reject'])}")
        said = {"name": "the program", "features": [], "timeout": REPLY_SECONDS} | reply["output"]
        known = {"operations": tuple(OPERATIONS), "schemes": SCHEMES, "features": FEATURES}
        for field, names in known.items():
            if not isinstance(said.get(field), list):
                raise Breakdown(f"the reply to hello has no list `{field}`")
            if unknown := [name for name in said[field] if name not in names]:
                raise Breakdown(f"the reply to hello has unknown {field}: {shown(unknown)}")
        if not is_timeout(said["timeout"]):
            raise Breakdown(f"the `timeout` in the reply to hello is {shown(said['timeout'])}")
        lists = said["operations"], said["schemes"], said["features"]
        return Declaration(str(said["name"]), *lists, said["timeout"])

    def lacks(self, vector: Vector) -> str | None:
        """The first thing that the vector needs and the program does not declare."""
        declared = (*self.operations, *self.schemes, *self.features)
        return next((need for need in (vector.op, *vector.needs) if need not in declared), None)


def _reply_in(line: bytes, id: int) -> Fields:
    quoted = shown(line[:100].decode(errors="replace").rstrip())
    try:
        reply = json.loads(line)
    except (ValueError, RecursionError):
        raise Breakdown(f"wrote a line that is not JSON: {quoted}") from None
    if not isinstance(reply, dict) or reply.get("id") != id:
        raise Breakdown(f"wrote a line without the request's id, {id}: {quoted}")
    kind = [type(reply[name]) for name in ("output", "reject") if name in reply]
    if kind != [dict if "output" in reply else str]:
        raise Breakdown(f"a reply needs an object `output` or a string `reject`: {quoted}")
    return reply


class Program:
    """It starts when it is first asked, and again after each breakdown."""

    def __init__(self, command: Sequence[str], timeout: float | None = None) -> None:
        self._command, self._forced = command, timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._timeout, self._requests = REPLY_SECONDS, 0

    def start(self) -> Declaration:
        """Start the program and greet it. Raises OSError if it cannot be run."""
        self._process = subprocess.Popen(
            self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
        )
        patience = max(self._forced or 0, HELLO_SECONDS)
        try:
            declared = Declaration.read(self._exchange("hello", {"format": FORMAT}, patience))
        except Breakdown:
            self.stop()
            raise
        self._timeout = self._forced or declared.timeout
        return declared

    def request(self, op: str, fields: Fields) -> Fields:
        """The program's reply, which is well-formed. Raises Breakdown."""
        try:
            if self._process is None:
                self.start()
            return self._exchange(op, fields, self._timeout)
        except OSError as error:
            raise Breakdown(f"could not be started again: {error.strerror}") from None
        except Breakdown:
            self.stop()
            raise

    def _exchange(self, op: str, fields: Fields, seconds: float) -> Fields:
        process, self._requests = self._process, self._requests + 1
        assert process is not None
        request = json.dumps({"id": self._requests, "op": op, "input": fields}).encode() + b"\n"
        lines: SimpleQueue[bytes] = SimpleQueue()

        def converse() -> None:  # in a thread, since a program that does not read blocks a write
            assert process.stdin is not None and process.stdout is not None  # noqa: PT018
            with suppress(OSError):
                process.stdin.write(request)
                process.stdin.flush()
            lines.put(process.stdout.readline(LONGEST_LINE))

        Thread(target=converse, daemon=True).start()
        try:
            line = lines.get(timeout=seconds)
            code = None if line else process.wait(seconds)
        except (Empty, subprocess.TimeoutExpired):
            raise Hang(f"no reply to {op} in {seconds:g} s; is each line flushed?") from None
        if code is not None:
            how = f"exited with code {code}" if code >= 0 else f"died of signal {-code}"
            raise Breakdown(f"{how} before it replied to {op}")
        return _reply_in(line, self._requests)

    def finish(self) -> None:
        """Close the program's input, and give it a moment to exit by itself."""
        if self._process is not None and self._process.stdin is not None:
            with suppress(OSError, subprocess.TimeoutExpired):
                self._process.stdin.close()
                self._process.wait(2)
        self.stop()

    def stop(self) -> None:
        """End the program, and whatever it started."""
        process, self._process = self._process, None
        if process is not None:
            if os.name == "posix":
                with suppress(OSError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
