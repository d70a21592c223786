"""Run benchmarks, and rewrite their sections of docs/benchmarks.md."""

import os
import platform
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from benchmarks import peers, sizes, speed
from benchmarks.processes import printed

PAGE = Path(__file__).resolve().parents[2] / "docs" / "benchmarks.md"
PEERS = ("rdiff", "rsync", "zstd")

Section = Callable[[], Iterator[str]]
"""It yields paragraphs, of which the first is its heading."""

TIMED: dict[str, Section] = {
    "compact": speed.compact_exchange,
    "guaranteed": speed.guaranteed_exchange,
    "code": speed.protection,
    "growth": speed.growth,
    "forged": speed.forgeries,
    "starting": speed.starting,
}
SIZED: dict[str, Section] = {
    "budget": partial(sizes.against_the_budget, PAGE.with_name("sizes.png")),
    "peers": sizes.where_peers_win,
}
ON_PAIRS: dict[str, Callable[[Path], Iterator[str]]] = {
    "real": speed.real_recoveries,
    "published": sizes.real_pairs,
}


def _setting() -> str:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[:1]
    machine = [*processor, f"{os.cpu_count()} cores", f"Python {platform.python_version()}"]
    programs = {peer: peer for peer in PEERS} | {"par2cmdline-turbo": str(peers.par2())}
    versions = [
        name + " " + re.findall(r"\d+\.\d+\.\d+", printed([program, "--version"]))[0]
        for name, program in programs.items()
    ]
    return f"- **Machine:** {', '.join(machine)}.\n- **Peers:** {', '.join(versions)}.\n"


def _replace(start: str, end: str, text: str) -> None:
    """Put the text in place of the page's lines from the one pattern up to the other."""
    pattern = re.compile(f"^{start}.*?(?=^{end}|\\Z)", re.MULTILINE | re.DOTALL)
    page, found = pattern.subn(lambda _: text, PAGE.read_text(), count=1)
    if not found:
        raise SystemExit(f"benchmarks: no line of {PAGE} starts with {start}")
    PAGE.write_text(page.rstrip() + "\n")


def main(
    names: Annotated[
        list[str] | None, typer.Argument(help=f"Any of: {', '.join([*TIMED, *SIZED, *ON_PAIRS])}.")
    ] = None,
    pairs: Annotated[
        Path | None, typer.Option(exists=True, resolve_path=True, help="Holds */old and */new.")
    ] = None,
) -> None:
    """Measure blockedit beside its peers. Without names, run all sections that measure time."""
    given = {name: partial(section, pairs) for name, section in ON_PAIRS.items() if pairs}
    sections: dict[str, Section] = {**TIMED, **SIZED, **given}
    names = names or [*TIMED, *(["real"] if pairs else [])]
    for name in (name for name in names if name not in sections):
        raise typer.BadParameter(
            f"{name} {'needs --pairs' if name in ON_PAIRS else 'is no section'}"
        )
    if missing := [peer for peer in PEERS if shutil.which(peer) is None]:
        raise SystemExit(f"benchmarks: install {', '.join(missing)} first")
    _replace(r"- \*\*Machine", r"- \*\*Settings", _setting())
    for name in names:
        with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
            paragraphs = list(sections[name]())
        print(text := "\n\n".join(paragraphs) + "\n\n", end="", flush=True)
        _replace(re.escape(paragraphs[0].partition(":")[0]), "##", text)


if __name__ == "__main__":
    typer.run(main)
