"""`publish` and `pull` through nginx, beside zsync, rsync and zstd.

    python -m benchmarks.pulling traffic|times|memory [PAIR]...

A pair is a folder that holds the files `old` and `new`.
"""

import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import chdir
from functools import cache
from pathlib import Path
from statistics import geometric_mean
from typing import Annotated, Literal

import numpy as np
import typer

import blockedit
from benchmarks.processes import BLOCKEDIT, Command, best, best_in_turns, once
from benchmarks.samples import MIB, NEW, OLD, OUT, confirm, write_pair
from benchmarks.serving import Traffic, counted, nginx, url
from benchmarks.tables import table

PUBLISHED, LATENCY = "new.zst", 0.1
PUBLISH: Command = [BLOCKEDIT, "publish", NEW, "-o", PUBLISHED, "--force"]
ZSTD: Command = ["zstd", "-9", "-T0", "-q", "-f", NEW, "-o", "plain.zst"]


def _each(pairs: Sequence[Path]) -> Iterator[str]:
    """Put each pair of files into the current folder in turn."""
    for pair in pairs:
        if (pair / NEW).is_file():
            for name in (NEW, OLD):
                shutil.copyfile(pair / name, name)
            yield pair.name


def _pull(port: int, copy: Path | None = OLD) -> Command:
    copies: Command = ["--from", copy] if copy else []
    return [BLOCKEDIT, "pull", url(port, PUBLISHED), OUT, *copies]


def _zsync(port: int) -> Command:
    return ["zsync", "-q", "-i", OLD, "-o", OUT, url(port, "new.zsync")]


def _pull_traffic(port: int, copy: Path | None, keep: bool = False) -> Traffic:
    if not keep:
        OUT.unlink(missing_ok=True)
    with counted(port, LATENCY) as traffic:
        once(_pull(traffic.port, copy))
    confirm()
    return traffic


def _tuned_zsync(port: int) -> int:
    """Its bytes at a block size that beats both its neighbours."""

    @cache
    def at(block: int) -> int:
        once(["zsyncmake", "-z", "-b", block, "-u", "new.gz", NEW])
        OUT.unlink(missing_ok=True)
        with counted(port) as traffic:
            once(_zsync(traffic.port))
        confirm()
        return traffic.size

    block = 2048
    while (better := min(block, block // 2, min(2 * block, 2**15), key=at)) != block:
        block = better
    return at(block)


def _extremes(port: int, frames: int) -> list[str | int]:
    """DEST is current; 100 bytes differ; there is no copy; the copy is unrelated."""
    current, new = _pull_traffic(port, None, keep=True), NEW.read_bytes()
    rng, middle = np.random.default_rng(0), len(new) // 2
    OLD.write_bytes(new[:middle] + rng.bytes(100) + new[middle + 100 :])
    near, none = _pull_traffic(port, OLD), _pull_traffic(port, None)
    OLD.write_bytes(rng.bytes(len(new)))
    unrelated = f"{_pull_traffic(port, OLD).size / frames:.2f}"
    return [frames, current.round_trips, near.round_trips, none.size - frames, unrelated]


def traffic(pairs: Sequence[Path], with_zsync: bool = True) -> Iterator[str]:
    """Bytes on the wire in both directions, headers included, and round trips."""
    rows: list[list[str | int]] = []
    extremes, ratios = [], []
    with nginx() as port:
        for name in _each(pairs):
            frames = blockedit.publish(NEW, PUBLISHED, force=True).frames
            ours = _pull_traffic(port, OLD)
            rows.append([name, NEW.stat().st_size, ours.size, ours.round_trips])
            if with_zsync:
                ratios.append(ours.size / (theirs := _tuned_zsync(port)))
                rows[-1] += [theirs, f"{ratios[-1]:.2f}"]
            extremes.append([name, *_extremes(port, frames)])
    headings = ["pair", "file", "`pull`", "round trips", "`zsync -z`, tuned", "ratio"]
    yield table(headings[: len(rows[0])], rows)
    if ratios:
        yield f"By geometric mean, `pull` takes {geometric_mean(ratios):.2f} of zsync's bytes."
    trips = ["round trips if current", "if 100 bytes differ"]
    far = ["no copy: bytes beyond the frames", "unrelated copy: bytes / frames"]
    yield table(["new file of", "frames", *trips, *far], extremes)


def _seconds(*times: float) -> list[str]:
    return [f"{seconds:.2f} s" for seconds in times]


def times(pairs: Sequence[Path]) -> Iterator[str]:
    """Wall time over loopback, for each pair and for 1 GiB with 100 edits."""
    rows = []
    with nginx() as port:
        for name in _each(pairs):
            costs = best_in_turns([PUBLISH, ZSTD], repeats=2)
            costs.append(best(_pull(port), "out", repeats=2))
            confirm()
            shutil.copyfile(OLD, OUT)
            costs.append(once(["rsync", "-z", "--no-whole-file", "--ignore-times", NEW, OUT]))
            rows.append([name, *_seconds(*(cost.seconds for cost in costs))])
        yield table(["pair", "`publish`", "`zstd -9 -T0`", "`pull`", "`rsync -z`"], rows)
        write_pair(1024 * MIB, 100, 2**16)
        costs = best_in_turns([PUBLISH, ZSTD], repeats=1)
        once(["zsyncmake", "-u", NEW, NEW])
        for command in (_pull(port), _zsync(port)):
            costs.append(best(command, "out", repeats=2))
            confirm()
    row = ["1 GiB, 100 edits", *_seconds(*(cost.seconds for cost in costs))]
    yield table(["random bytes", "`publish`", "`zstd -9 -T0`", "`pull`", "zsync"], [row])


def _write_large(size: int) -> None:
    """A new file that compresses by half. The old one lacks an eighth, and differs every 16 KiB."""
    rng = np.random.default_rng(0)
    with NEW.open("wb") as new, OLD.open("wb") as old:
        for part in range(size // MIB):
            data = np.frombuffer(rng.bytes(MIB), np.uint8) & 15
            new.write(data.data)
            data[:: 2**14] = 255
            old.write(b"" if part % 64 < 8 else data.data)


def memory(sizes: Sequence[int] = (400 * MIB, 4096 * MIB)) -> Iterator[str]:
    """Peak memory beyond mapped files."""
    rows = []
    with nginx() as port:
        for size in sizes:
            _write_large(size)
            costs = [once(PUBLISH)]
            for copy in (OLD, None):
                OUT.unlink(missing_ok=True)
                costs.append(once(_pull(port, copy)))
                confirm()
            rows.append([f"{size // MIB:,} MiB", *(f"{c.memory / 1e6:.0f} MB" for c in costs)])
    yield table(["file", "`publish`", "`pull`", "`pull` with no copy"], rows)


def main(
    part: Literal["traffic", "times", "memory"],
    pairs: Annotated[list[Path] | None, typer.Argument(exists=True, resolve_path=True)] = None,
    zsync: Annotated[bool, typer.Option(help="Tune zsync, which takes most of the time.")] = True,
) -> None:
    """Print one part's tables. `memory` needs 15 GB of temporary files, and `times` 6 GB."""
    if part == "traffic" and not pairs:
        raise SystemExit("benchmarks: name some pairs")
    os.environ["no_proxy"] = "*"
    os.environ.pop("http_proxy", None)  # zsync knows no exceptions
    parts = {
        "traffic": traffic(pairs or (), zsync),
        "times": times(pairs or ()),
        "memory": memory(),
    }
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for paragraph in parts[part]:
            print(paragraph, end="\n\n", flush=True)


if __name__ == "__main__":
    typer.run(main)
