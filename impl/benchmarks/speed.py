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
    CLOSE_REPEATS,
    Command,
    Cost,
    best,
    best_in_turns,
    once,
    refusal_time,
)
from benchmarks.samples import MIB, NEW, OLD, OUT, confirm, each_pair, size_of, write_pair
from benchmarks.tables import limit, table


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


def _limits(what: str, ours: Cost, rival: Cost, ratio: float, file_share: float) -> str:
    memory = 300 + file_share * size_of("new") / 1e6
    return "\n".join(
        [
            limit(what, ours.seconds / rival.seconds, ratio, "×"),
            limit("Memory", round(ours.memory / 1e6), memory, " MB"),
        ]
    )


def compact_exchange() -> Iterator[str]:
    """A large file, from one machine to another."""
    write_pair(512 * MIB, 100, 2**16)
    setting, ours, theirs = peers.rdiff_fastest_setting(), [], []
    for _ in range(CLOSE_REPEATS):
        ours.append(_exchange(100, 2**16, compact=True, repeats=1))
        theirs.append(peers.rdiff_round_trip(setting))
    made, used = min(ours, key=lambda runs: sum(run.cost.seconds for run in runs))
    peak = max(run.cost.memory for run in chain(*ours))
    both = Run("**both**", Cost(made.cost.seconds + used.cost.seconds, peak), made.size)
    rdiff = peers.fastest(theirs)
    yield "### Compact sketch: 512 MiB, k = 100, t = 64 KiB"
    yield _table([made, used, both, rdiff, peers.rsync(), peers.zstd_patch(3)], "bytes sent", rdiff)
    yield _limits("Both, against rdiff", both.cost, rdiff.cost, 1.5, 0.5)


def guaranteed_exchange() -> Iterator[str]:
    """The price of checking the seed."""
    k, t = 10, 4096
    write_pair(128 * MIB, k, t)
    rdiff, (made, used) = peers.rdiff_signature(), _exchange(k, t, compact=False)
    code = _code(k, t, False, best(_encode(k, t, False), "coded", repeats=2))
    yield "### Guaranteed sizing: 128 MiB, k = 10, t = 4096"
    yield _table([made, used, *code, rdiff], "bytes sent or added", rdiff)
    yield _limits("`sketch`, against the signature", made.cost, rdiff.cost, 20, 2)


def protection() -> Iterator[str]:
    """A codeword against recovery files."""
    k, t = 10, 4096
    write_pair(1024 * MIB, k, t)
    OLD.unlink()
    rivals = peers.par2_commands(k, t)
    commands = [_encode(k, t, True), *rivals]
    ours, *theirs = best_in_turns(commands, "coded", "*.par2", repeats=CLOSE_REPEATS)
    par2 = [peers.par2_run(*each) for each in zip(rivals, theirs, strict=True)]
    fastest = peers.fastest(par2)
    peers.par2_check(rivals[par2.index(fastest)], k, t)
    yield "### Compact code: 1 GiB, k = 10, t = 4096"
    yield "`encode` writes the whole codeword, and par2cmdline-turbo only its recovery files."
    yield _table([*_code(k, t, True, ours), *par2], "bytes added", fastest)
    yield limit("`encode`, against par2", ours.seconds / fastest.cost.seconds, 1, "×")


def real_recoveries(folder: Path) -> Iterator[str]:
    """Files with thousands of changes, where Bob must find every block that his copy has."""
    rows: list[list[str | int]] = []
    shares = []
    for name in each_pair(folder):
        made = best(
            [BLOCKEDIT, "sketch", NEW, "--against", OLD, "-o", "sketch"], "sketch", repeats=1
        )
        used = best([BLOCKEDIT, "recover", OLD, "sketch", "-o", OUT], "out").seconds
        confirm()
        rsync = peers.rsync_compressed().seconds
        most = 1.5 + 5 * rsync
        times = [f"{seconds:.2f} s" for seconds in (made.seconds, used, rsync, most)]
        rows.append([name, size_of("new"), size_of("sketch"), *times])
        shares.append(used / most)
    yield "### Time of a recovery"
    yield "From an `--against` sketch. The limit on `recover` is 1.5 s plus five times `rsync -z`."
    yield table(["pair", "file", "sketch", "`--against`", "`recover`", "`rsync -z`", "limit"], rows)
    yield limit(
        "The slowest `recover`, as a share of its limit", round(100 * max(shares)), 100, "%"
    )


def growth() -> Iterator[str]:
    """Ten times the file."""
    rows: list[list[str | int]] = []
    growths = []
    for kind in ("random", "zeros", "periodic"):
        for compact, small in ((True, 50), (False, 16)):
            costs: list[Cost] = []
            for size in (small, 10 * small):
                write_pair(size * MIB, 10, 4096, kind)
                made, used = _exchange(10, 4096, compact, repeats=2)
                costs.append(made.cost + used.cost)
            first, second = (cost.seconds for cost in costs)
            growths.append(second / first)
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
    yield limit("The steepest growth", max(growths), 13, "×")


def forgeries() -> Iterator[str]:
    """What a hostile sketch or codeword can cost."""
    cases = chain(hostile.cases(), hostile_paper.cases())
    times = {name: refusal_time(command) for name, command in cases}
    yield "### Forged input, under a 2 GB cap on address space"
    yield (
        "These are the costliest inputs that we know of, among sketches, codewords and copies of"
        " up to 8 MiB each. The last has its packets besides."
        " Every checksum in them is valid, and each is refused with exit 1."
    )
    yield table(["input", "time"], [[name, f"{each:.2f} s"] for name, each in times.items()])
    yield limit("The slowest", max(times.values()), 10, " s")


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
        "`sketch` of 1 MiB": best(sketch),
        "`recover` of 1 MiB": best(recover),
    }
    every = costs | {"those two on a first run, which compiles": first}
    yield "### Starting"
    yield table(["command", "time"], [[name, f"{c.seconds:.2f} s"] for name, c in every.items()])
    yield limit("The slowest, once compiled", max(c.seconds for c in costs.values()), 0.6, " s")
