"""Time and memory."""

import os
import tempfile
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import blockedit
from benchmarks import hostile, hostile_paper, peers
from benchmarks.peers import Run
from benchmarks.processes import (
    BLOCKEDIT,
    SHORT_JOB_REPEATS,
    Command,
    Cost,
    best,
    best_in_turns,
    once,
    refusal_time,
)
from benchmarks.samples import MIB, NEW, OLD, OUT, confirm, size_of, write_pair
from benchmarks.tables import table


def _options(k: int, t: int, compact: bool) -> Command:
    return ["-k", k, "-t", t, *(["--compact"] if compact else [])]


def _exchange(k: int, t: int, compact: bool, repeats: int = 3) -> tuple[Run, Run]:
    made = best(
        [BLOCKEDIT, "sketch", NEW, "-o", "sketch", *_options(k, t, compact)],
        "sketch",
        repeats=repeats,
    )
    used = best([BLOCKEDIT, "recover", OLD, "sketch", "-o", OUT], "out", repeats=repeats)
    confirm()
    name = "`sketch --compact`" if compact else "`sketch`"
    return Run(name, made, size_of("sketch")), Run("`recover`", used, 0)


def _encode(k: int, t: int, compact: bool) -> Command:
    return [BLOCKEDIT, "encode", NEW, "-o", "coded", *_options(k, t, compact)]


def _code(k: int, t: int, compact: bool, made: Cost) -> tuple[Run, Run]:
    best(_encode(k, t, compact), "coded", repeats=1)
    blockedit.damage_to("coded", "damaged", k=k, t=t, seed=1, force=True)
    used = best([BLOCKEDIT, "decode", "damaged", "-o", OUT], "out")
    confirm()
    name = "`encode --compact`" if compact else "`encode`"
    return Run(name, made, size_of("coded") - size_of("new")), Run("`decode`", used, 0)


def _table(runs: list[Run], size_heading: str, baseline: Run) -> str:
    rows: list[list[str | int]] = [
        [
            run.name,
            f"{run.cost.seconds:.3f} s",
            f"{run.cost.seconds / baseline.cost.seconds:.3f}×",
            f"{run.cost.memory / 1e6:.0f} MB",
            run.size or "",
        ]
        for run in runs
    ]
    return table(["command", "time", "relative", "peak memory", size_heading], rows)


def compact_exchange() -> Iterator[str]:
    """A large file, from one machine to another."""
    write_pair(512 * MIB, 100, 2**16)
    made, used = _exchange(100, 2**16, compact=True)
    both = Run("**both**", made.cost + used.cost, made.size)
    rdiff = peers.rdiff_round_trip()
    yield "### Compact sketch: 512 MiB, k = 100, t = 64 KiB"
    yield _table([made, used, both, rdiff, peers.rsync(), peers.zstd_patch(3)], "bytes sent", rdiff)


def guaranteed_exchange() -> Iterator[str]:
    """The price of checking the seed."""
    write_pair(128 * MIB, 10, 4096)
    rdiff = peers.rdiff_signature()
    yield "### Guaranteed sketch: 128 MiB, k = 10, t = 4096"
    yield _table([*_exchange(10, 4096, compact=False), rdiff], "bytes sent", rdiff)


def protection() -> Iterator[str]:
    """A codeword against recovery files."""
    k, t = 10, 4096
    write_pair(64 * MIB, k, t)
    rivals = peers.par2_commands(k, t)
    compact, guaranteed, *theirs = best_in_turns(
        [_encode(k, t, True), _encode(k, t, False), *rivals],
        "coded",
        "*.par2",
        repeats=SHORT_JOB_REPEATS,
    )
    ours = [*_code(k, t, True, compact), *_code(k, t, False, guaranteed)]
    par2 = [peers.par2_checked(*each, k, t) for each in zip(rivals, theirs, strict=True)]
    yield "### Code: 64 MiB, k = 10, t = 4096"
    yield _table([*ours, *par2], "bytes added", peers.fastest(par2))


def growth() -> Iterator[str]:
    """Ten times the file."""
    rows: list[list[str | int]] = []
    for kind in ("random", "zeros", "periodic"):
        for compact, small in ((True, 50), (False, 16)):
            costs: list[Cost] = []
            for size in (small, 10 * small):
                write_pair(size * MIB, 10, 4096, kind)
                made, used = _exchange(10, 4096, compact, repeats=2)
                costs.append(made.cost + used.cost)
            first, second = (cost.seconds for cost in costs)
            rows.append(
                [
                    kind,
                    "compact" if compact else "guaranteed",
                    f"{small} → {10 * small} MiB",
                    f"{first:.2f} → {second:.2f} s",
                    f"{second / first:.1f}×",
                    f"{costs[1].memory / 1e6:.0f} MB",
                ]
            )
    yield "### Ten times the file: `sketch` + `recover`, k = 10, t = 4096"
    yield "The zeros have a mark every 64 KiB, and the period is three bytes."
    yield table(["contents", "sizing", "file", "time", "growth", "peak memory"], rows)


def forgeries() -> Iterator[str]:
    """What a hostile sketch or codeword can cost."""
    rows: list[list[str | int]] = []
    for name, command in chain(hostile.cases(), hostile_paper.cases()):
        rows.append([name, f"{refusal_time(command):.2f} s"])
    yield "### Forged input, under a 2 GB cap on address space"
    yield (
        "These are the costliest inputs that we know of, among sketches, codewords and copies of"
        " up to 8 MiB each. The last has its packets besides."
        " Every checksum in them is valid, and each is refused with exit 1."
    )
    yield table(["input", "time"], rows)


def starting() -> Iterator[str]:
    """What a command costs before it does any work."""
    write_pair(MIB, 4, 256)
    sketch: Command = [BLOCKEDIT, "sketch", NEW, "-fo", "sketch"]
    recover: Command = [BLOCKEDIT, "recover", OLD, "sketch", "-fo", OUT]
    blockedit.encode_to(NEW, "coded", force=True)
    with tempfile.TemporaryDirectory(dir=Path()) as empty:
        cold = {**os.environ, "XDG_CACHE_HOME": str(Path(empty).absolute())}
        first = once(sketch, cold) + once(recover, cold)
    costs = {
        "`--help`": best([BLOCKEDIT, "--help"]),
        "`info` on a sketch": best([BLOCKEDIT, "info", "sketch"]),
        "`info` on a codeword": best([BLOCKEDIT, "info", "coded"]),
        "`sketch` + `recover` of 1 MiB": best(sketch) + best(recover),
        "the same on a first run, which compiles": first,
    }
    yield "### Starting"
    yield table(["command", "time"], [[name, f"{c.seconds:.2f} s"] for name, c in costs.items()])
