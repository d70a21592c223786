"""Run benchmarks, and rewrite their sections of docs/benchmarks.md."""

import os
import platform
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from benchmarks import folders, peers, pulling, sizes, speed

PAGE = Path(__file__).resolve().parents[2] / "docs" / "benchmarks.md"
PEERS = {"rdiff": "-V", "rsync": "-V", "zstd": "-V", "zsync": "-V", "nginx": "-v"}
"""Each with the option that prints its version."""

Section = Callable[[], Iterator[str]]
"""It yields paragraphs, of which the first is its heading."""

ON_PAIRS: dict[str, Callable[[Path], Iterator[str]]] = {
    "pull-bytes": pulling.traffic,
    "pull-time": pulling.times,
    "folders": folders.traffic,
    "recover-time": speed.real_recoveries,
    "sketch-size": sizes.real_pairs,
}
SYNTHETIC: dict[str, Section] = {
    "compact": speed.compact_exchange,
    "guaranteed": speed.guaranteed_exchange,
    "code": speed.protection,
    "growth": speed.growth,
    "folder-growth": folders.growth,
    "pull-memory": pulling.memory,
    "forged": speed.forgeries,
    "starting": speed.starting,
    "budget": partial(sizes.against_the_budget, PAGE.with_name("sizes.png")),
    "peers": sizes.where_peers_win,
}


def _setting() -> str:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[:1]
    machine = [*processor, f"{os.cpu_count()} cores", f"Python {platform.python_version()}"]
    programs = {peer: f"{peer} {option}" for peer, option in PEERS.items()}
    programs["par2cmdline-turbo"] = f"{shlex.quote(str(peers.par2()))} --version"
    versions = [
        name + " " + re.findall(r"\d+\.\d+\.\d+", subprocess.getoutput(program))[0]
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
        list[str] | None, typer.Argument(help=f"Any of: {', '.join([*ON_PAIRS, *SYNTHETIC])}.")
    ] = None,
    pairs: Annotated[
        Path | None, typer.Option(exists=True, resolve_path=True, help="Holds */old and */new.")
    ] = None,
) -> None:
    """Measure blockedit beside its peers. Without names, run every section."""
    given = {name: partial(section, pairs) for name, section in ON_PAIRS.items() if pairs}
    sections: dict[str, Section] = {**given, **SYNTHETIC}
    names = names or list(sections)
    for name in (name for name in names if name not in sections):
        raise typer.BadParameter(
            f"{name} {'needs --pairs' if name in ON_PAIRS else 'is no section'}"
        )
    if missing := [peer for peer in PEERS if shutil.which(peer) is None]:
        raise SystemExit(f"benchmarks: install {', '.join(missing)} first")
    os.environ["no_proxy"] = "*"
    os.environ.pop("http_proxy", None)  # zsync knows no exceptions
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    _replace(r"- \*\*Machine", r"- \*\*Settings", _setting())
    for name in names:
        with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
            paragraphs = list(sections[name]())
        print(text := "\n\n".join(paragraphs) + "\n\n", end="", flush=True)
        _replace(re.escape(paragraphs[0].partition(":")[0]) + r"(:|$)", "##", text)


if __name__ == "__main__":
    typer.run(main)
