"""The files that are measured. They are written to the current folder."""

import filecmp
import shutil
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import blockedit

MIB = 2**20
NEW, OLD, OUT = Path("new"), Path("old"), Path("out")


def contents(kind: str, size: int) -> bytes:
    """Seeded random bytes, zeros with a mark every 64 KiB, or a period of three."""
    if kind == "random":
        return np.random.default_rng(0).bytes(size)
    if kind == "zeros":
        return b"".join((mark + 1).to_bytes(2) + bytes(2**16 - 2) for mark in range(size >> 16))
    return (b"abc" * (size // 3 + 1))[:size]


def write_pair(size: int, k: int, t: int, kind: str = "random") -> None:
    """A new file, and an old one damaged at the full budget."""
    NEW.write_bytes(contents(kind, size))
    blockedit.damage_to(NEW, OLD, k=k, t=t, seed=1, force=True)


def each_pair(folder: Path) -> Iterator[str]:
    """Take the files `new` and `old` of each subfolder in turn, and yield its name."""
    pairs = sorted(path.parent for path in folder.glob("*/new") if path.is_file())
    if not pairs:
        raise SystemExit(f"benchmarks: no subfolder of {folder} has a file called new")
    for pair in pairs:
        shutil.copyfile(pair / "new", NEW)
        shutil.copyfile(pair / "old", OLD)
        yield pair.name


def confirm(rebuilt: Path = OUT) -> None:
    """A time counts only if the result is right."""
    filecmp.clear_cache()
    if not filecmp.cmp(NEW, rebuilt, shallow=False):
        raise RuntimeError(f"{rebuilt} differs from {NEW}")


def size_of(*patterns: str) -> int:
    """The total size of the matching files."""
    return sum(path.stat().st_size for pattern in patterns for path in Path().glob(pattern))
