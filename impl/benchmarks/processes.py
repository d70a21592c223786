"""Time whole processes, and watch their memory. Linux only."""

import os
import re
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | int | Path]

BLOCKEDIT = Path(sys.executable).with_name("blockedit")
REPEATS, CLOSE_REPEATS = 3, 5
MEMORY_CAP = 2 * 10**9
COMPILING = "compiling kernels"


@dataclass(frozen=True)
class Cost:
    """Wall time, and the peak of memory that is not a mapped file."""

    seconds: float
    memory: int
    compiled: bool = False
    """Whether kernels were compiled, which spoils both figures."""

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(self.seconds + other.seconds, max(self.memory, other.memory))


def _watch(pid: int, peaks: list[int], done: threading.Event) -> None:
    while not done.wait(0.02):
        with suppress(OSError):
            found = re.findall(r"RssAnon:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
            peaks += [1024 * int(size) for size in found]


def once(command: Command, environment: Mapping[str, str] | None = None) -> Cost:
    """Run a command that must succeed."""
    peaks, done = [0], threading.Event()
    began = time.perf_counter()
    with subprocess.Popen(
        [str(word) for word in command],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=environment,
    ) as process:
        threading.Thread(target=_watch, args=(process.pid, peaks, done)).start()
        _, complaint = process.communicate()
    seconds = time.perf_counter() - began
    done.set()
    if process.returncode:
        raise RuntimeError(f"{command} exited {process.returncode}: {complaint.decode()}")
    return Cost(seconds, max(peaks), COMPILING in complaint.decode())


def _afresh(command: Command, outputs: Sequence[str], again: bool = True) -> Cost:
    for stale in (path for pattern in outputs for path in Path().glob(pattern)):
        stale.unlink()
    os.sync()  # so that no command competes with the writing back of another's files
    cost = once(command)
    return _afresh(command, outputs, False) if again and cost.compiled else cost


def best_in_turns(commands: Sequence[Command], *outputs: str, repeats: int) -> list[Cost]:
    """Each command's least time and most memory. Files that match `outputs` go before each run.

    The commands take turns, because a shared machine's speed drifts from second to second.
    """
    rounds = [[_afresh(command, outputs) for command in commands] for _ in range(repeats)]
    return [
        Cost(min(cost.seconds for cost in own), max(cost.memory for cost in own))
        for own in zip(*rounds, strict=True)
    ]


def best(command: Command, *outputs: str, repeats: int = REPEATS) -> Cost:
    """The same for one command."""
    return best_in_turns([command], *outputs, repeats=repeats)[0]


def refusal_time(command: Command, again: bool = True) -> float:
    """How long a command takes, within `MEMORY_CAP`, to find its input beyond the budget."""
    words, began = ["prlimit", f"--as={MEMORY_CAP}", *map(str, command)], time.perf_counter()
    done = subprocess.run(words, check=False, capture_output=True, text=True)
    seconds = time.perf_counter() - began
    if done.returncode != 1 or "Traceback" in done.stderr:
        raise RuntimeError(f"{command} exited {done.returncode}: {done.stderr}")
    return refusal_time(command, False) if again and COMPILING in done.stderr else seconds


def printed(command: Command) -> str:
    """What a command prints."""
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout
