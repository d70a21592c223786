"""`publish` and `pull` through nginx, beside zsync, rsync and zstd."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from statistics import geometric_mean

import numpy as np

import blockedit
from benchmarks.processes import BLOCKEDIT, CLOSE_REPEATS, Command, best, best_in_turns, once
from benchmarks.samples import MIB, NEW, OLD, OUT, confirm, each_pair, write_pair
from benchmarks.serving import Traffic, counted, nginx, url
from benchmarks.tables import table

PUBLISHED, LATENCY = "new.zst", 0.1
PUBLISH: Command = [BLOCKEDIT, "publish", NEW, "-o", PUBLISHED, "--force"]
ZSTD: Command = ["zstd", "-9", "-T0", "-q", "-f", NEW, "-o", "plain.zst"]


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
    """Its bytes at a block size that beats its neighbours."""

    @cache
    def at(block: int) -> int:
        try:
            once(["zsyncmake", "-z", "-b", block, "-u", "new.gz", NEW])
        except RuntimeError as error:
            if "too long between blocks" not in str(error):
                raise
            return sys.maxsize  # `-z` cannot take blocks this large
        OUT.unlink(missing_ok=True)
        with counted(port) as traffic:
            once(_zsync(traffic.port))
        confirm()
        return traffic.size

    block = 2048
    while (better := min(block, block // 2, 2 * block, key=at)) != block:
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


def traffic(pairs: Path) -> Iterator[str]:
    """Bytes on the wire in both directions, headers included, and round trips."""
    rows: list[list[str | int]] = []
    extremes, ratios = [], []
    with nginx() as port:
        for name in each_pair(pairs):
            frames = blockedit.publish(NEW, PUBLISHED, force=True).frames
            ours = _pull_traffic(port, OLD)
            ratios.append(ours.size / (theirs := _tuned_zsync(port)))
            sizes = [NEW.stat().st_size, ours.size, ours.round_trips, theirs]
            rows.append([name, *sizes, f"{ratios[-1]:.2f}"])
            extremes.append([name, *_extremes(port, frames)])
    yield "### Bytes of a pull"
    yield (
        "On the wire to nginx, in both directions and with headers. `pull` has its default options,"
        " and zsync the best block size for each pair. Round trips are those one after another."
    )
    yield table(["pair", "file", "`pull`", "round trips", "`zsync -z`, tuned", "ratio"], rows)
    yield f"By geometric mean, `pull` takes {geometric_mean(ratios):.2f} of zsync's bytes."
    trips = ["round trips if current", "if 100 bytes differ"]
    far = ["no copy: bytes beyond the frames", "unrelated copy: bytes / frames"]
    yield table(["new file of", "frames", *trips, *far], extremes)


def _seconds(*times: float) -> list[str]:
    return [f"{seconds:.2f} s" for seconds in times]


def times(pairs: Path) -> Iterator[str]:
    """Wall time over loopback, for each pair and for 1 GiB with 100 edits."""
    yield "### Time of a pull"
    yield "From nginx over loopback. rsync copies between two local files."
    rows = []
    with nginx() as port:
        for name in each_pair(pairs):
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
        readers = [_pull(port), _zsync(port)]
        for command in readers:
            best(command, "out", repeats=1)
            confirm()
        costs += best_in_turns(readers, "out", repeats=CLOSE_REPEATS)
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
    yield "### Memory of `publish` and `pull`"
    yield "The file compresses by half. The copy lacks an eighth of it, and differs every 16 KiB."
    yield table(["file", "`publish`", "`pull`", "`pull` with no copy"], rows)
