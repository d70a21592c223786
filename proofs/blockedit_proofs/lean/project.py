"""Find Lean and the sources, and build them in the user's cache."""

import shutil
import subprocess
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

_SHIPPED = Path(__file__).parent / "sources"
SOURCES = _SHIPPED if _SHIPPED.is_dir() else Path(__file__).parents[2] / "lean"
"""A wheel holds the sources inside this package, and a checkout beside it."""

SETTINGS = ("lakefile.toml", "lean-toolchain")


class NoLean(Exception):
    """Lean is missing, or is not the pinned version."""


class Unproved(Exception):
    """The build or the audit failed. The message is Lean's."""


def pinned_version() -> str:
    """The version of Lean that the proofs are written for."""
    return (SOURCES / "lean-toolchain").read_text().strip().partition(":v")[2]


def lake() -> str:
    """Lean's build tool. Raises NoLean."""
    version, path = pinned_version(), shutil.which("lake")
    advice = (
        "install elan (https://lean-lang.org/install), which fetches that version, "
        f"or lean4={version} from conda-forge, and put its bin folder on PATH"
    )
    if path is None:
        raise NoLean(f"the proofs need Lean {version}, and there is no `lake`; {advice}")
    said = _run([path, "--version"], SOURCES).stdout.strip()
    if f"Lean version {version}" not in said:
        raise NoLean(f"the proofs need Lean {version}, and `lake` says {said!r}; {advice}")
    return path


def _run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def run_lake(folder: Path, *arguments: str) -> str:
    """What `lake` prints in this folder. Raises Unproved if it fails."""
    done = _run([lake(), *arguments], folder)
    if done.returncode:
        raise Unproved(done.stdout.strip())
    return done.stdout


def lean_files(folder: Path) -> Iterator[Path]:
    """The Lean sources of a project, relative to its folder."""
    for pattern in ("*.lean", "[A-Z]*/**/*.lean"):
        yield from sorted(path.relative_to(folder) for path in folder.glob(pattern))


def _mirror(folder: Path) -> None:
    """Make the folder's sources equal ours. Lake then builds again only what changed."""
    wanted = {*lean_files(SOURCES), *map(Path, SETTINGS)}
    for name in set(lean_files(folder)) - wanted:
        (folder / name).unlink()
    for name in wanted:
        copy, text = folder / name, (SOURCES / name).read_bytes()
        if not copy.exists() or copy.read_bytes() != text:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(text)


def built(target: str) -> Path:
    """The folder in which this target of the lakefile is now built. Each install has its own."""
    lake()
    install = sha256(bytes(SOURCES)).hexdigest()[:12]
    folder = user_cache_path("blockedit-verify", appauthor=False) / f"lean-{install}"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with FileLock(folder / "lock"):
        _mirror(folder)
        run_lake(folder, "build", "--quiet", target)
    return folder


def adapter_in(folder: Path) -> list[str]:
    """The command that runs the model which was built in this folder."""
    return [str(folder / ".lake" / "build" / "bin" / "adapter")]
