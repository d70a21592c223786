"""`publish` and `pull` of folders through nginx, beside rsync."""

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

from benchmarks.processes import BLOCKEDIT, Command, Cost, once, printed
from benchmarks.serving import counted, nginx, url
from benchmarks.tables import table

PUBLISHED, MINE, MADE = "new.tar.zst", Path("mine"), Path("made")


def _publish(folder: Path) -> Cost:
    return once([BLOCKEDIT, "publish", folder, "-o", PUBLISHED, "--force"])


def _pull(port: int) -> Command:
    return [BLOCKEDIT, "pull", url(port, PUBLISHED), MINE, "--delete"]


def _start_from(old: Path) -> None:
    shutil.rmtree(MINE, ignore_errors=True)
    shutil.copytree(old, MINE, symlinks=True)


def _rsync_bytes(old: Path, new: Path) -> int:
    """It keeps what a pull keeps. With `-a` it would also send times."""
    _start_from(old)
    options = ["-rlEzc", "--delete", "--no-whole-file", "--stats", "--no-human-readable"]
    report = printed(["rsync", *options, f"{new}/", MINE])
    return sum(map(int, re.findall(r"Total bytes (?:sent|received): (\d+)", report)))


def _row(port: int, name: str, old: Path, new: Path) -> list[str | int]:
    publishing = _publish(new)
    _start_from(old)
    with counted(port) as wire:
        once([*_pull(wire.port), "--dry-run"])  # it downloads the same, and compiles what it needs
    os.sync()
    pulling = once(_pull(port))
    once(["diff", "-r", MINE, new])
    times = [f"{cost.seconds:.2f} s" for cost in (publishing, pulling)]
    return [name, sum(1 for _ in new.rglob("*")), wire.size, _rsync_bytes(old, new), *times]


def _write_files(folder: Path, count: int) -> list[Path]:
    """Files of 100 to 1,000 bytes that compress by half, a hundred to a folder."""
    rng, paths = Random(0), [folder / f"{n // 100:04}" / f"{n:06}.txt" for n in range(count)]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(rng.randbytes(rng.randint(50, 500)).hex())
    return paths


def _renamed(count: int) -> tuple[Path, Path]:
    """A folder of 50 MB of random bytes and `count` small files moves past another file."""
    shutil.rmtree(MADE, ignore_errors=True)
    old, new = MADE / "old", MADE / "new"
    _write_files(old / "before", count)
    (old / "before").mkdir(parents=True, exist_ok=True)
    (old / "before" / "large").write_bytes(Random(1).randbytes(50 * 10**6))
    (old / "other").write_bytes(Random(2).randbytes(10**6))
    shutil.copytree(old, new)
    (new / "before").rename(new / "renamed")
    return old, new


def traffic(pairs: Path) -> Iterator[str]:
    """Bytes on the wire in both directions, headers included, and wall time over loopback."""
    with nginx() as port:
        real = sorted(new.parent for new in pairs.glob("*/new") if new.is_dir())
        rows = [_row(port, pair.name, pair / "old", pair / "new") for pair in real]
        for count in (0, 1000):
            rows.append(_row(port, f"renamed: 50 MB and {count:,} small files", *_renamed(count)))
    yield "### Folders"
    yield "Bytes are counted as for a file, and times are of one run over loopback."
    sizes = ["`pull`, bytes", "`rsync -rlEzc --delete`, bytes"]
    yield table(["folder", "entries", *sizes, "`publish`", "`pull`"], rows)


def growth(counts: Sequence[int] = (10_000, 100_000)) -> Iterator[str]:
    """Time and peak memory, where one file in a thousand has changed."""
    measured = []
    with nginx() as port:
        for count in counts:
            for folder in (MADE, MINE):
                shutil.rmtree(folder, ignore_errors=True)
            paths = _write_files(MINE, count)
            os.sync()
            publishing, edited = _publish(MINE), {path: path.read_text() for path in paths[::1000]}
            for path, text in edited.items():
                path.write_text(f"{text[:50]} edited {text[50:]}")
            costs = publishing, once(_pull(port))
            if any(path.read_text() != text for path, text in edited.items()):
                raise RuntimeError("the pull left a wrong file")
            measured.append([figure for c in costs for figure in (c.seconds, c.memory / 1e6)])
    units = ["{:.2f} s", "{:.0f} MB"] * 2
    rows = [
        [f"{count:,}", *map(str.format, units, figures)]
        for count, figures in zip(counts, measured, strict=True)
    ]
    ratios = (f"{last / first:.1f}×" for first, last in zip(measured[0], measured[-1], strict=True))
    yield "### Ten times the files in a folder"
    yield "Files of 100 to 1,000 bytes, of which one in a thousand has changed."
    yield table(["files", "`publish`", "memory", "`pull`", "memory"], [*rows, ["growth", *ratios]])
