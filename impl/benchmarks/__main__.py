"""Run every benchmark, and rewrite docs/benchmarks.md and its plot."""

import os
import platform
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import chdir
from pathlib import Path
from typing import Annotated

import typer

from benchmarks import sizes, speed
from benchmarks.processes import REPEATS, SHORT_JOB_REPEATS, printed

DOCS = Path(__file__).resolve().parents[2] / "docs"
PEERS = ("rdiff", "rsync", "par2", "zstd")

METHOD = """\
Every figure on this page comes from one run of the command below, which rewrites the page. It
needs Linux, `pip install -e '.[bench]'`, and the packages `rdiff`, `rsync`, `par2` and `zstd`.

```sh
cd impl && python -m benchmarks
```

- **Machine:** {machine}.
- **Peers:** {peers}. Each gets the fastest, or the smallest, of several settings.
- **Files:** seeded random bytes unless stated, damaged at the full budget by `blockedit damage`.
  Every rebuilt file is compared with the original.
- **Time:** wall time of whole processes, with files in the page cache; the best of up to
  {repeats} runs, or of {short} for `encode` and par2, which take turns.
  blockedit and par2 use every core, and rdiff uses one.
- **Noise:** times vary between runs, so ratios are approximate. Each of blockedit's includes
  [starting](#starting) Python, which weighs most on a job as short as `encode --compact`.
- **Peak memory:** anonymous resident memory of the first process, sampled every 20 ms. It leaves
  out mapped files.
- **Bytes sent:** in both directions. rdiff and rsync need a reply from each copy, and zstd needs
  the old file. A sketch needs neither."""


def _method() -> str:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[:1]
    machine = [*processor, f"{os.cpu_count()} cores", f"Python {platform.python_version()}"]
    versions = [re.findall(r"\d+\.\d+\.\d+", printed([peer, "--version"]))[0] for peer in PEERS]
    peers = ", ".join(f"{peer} {version}" for peer, version in zip(PEERS, versions, strict=True))
    return METHOD.format(
        machine=", ".join(machine), peers=peers, repeats=REPEATS, short=SHORT_JOB_REPEATS
    )


def _page(pairs: Path | None) -> Iterator[str]:
    yield from ("# Benchmarks", _method(), "## Time and memory")
    for part in (
        speed.compact_exchange,
        speed.guaranteed_exchange,
        speed.protection,
        speed.growth,
        speed.forgeries,
        speed.starting,
    ):
        yield from part()
    yield "## Size in bytes"
    yield from sizes.against_the_budget(DOCS / "sizes.png")
    yield from sizes.where_peers_win()
    if pairs is not None:
        yield from sizes.real_pairs(pairs)


def main(
    pairs: Annotated[
        Path | None, typer.Option(exists=True, resolve_path=True, help="Holds */old and */new.")
    ] = None,
) -> None:
    """Measure blockedit beside its peers. It takes about 10 minutes and 3 GB of temporary files."""
    if missing := [peer for peer in PEERS if shutil.which(peer) is None]:
        raise SystemExit(f"benchmarks: install {', '.join(missing)} first")
    paragraphs = []
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for paragraph in _page(pairs):
            print(paragraph, end="\n\n", flush=True)
            paragraphs.append(paragraph)
    (DOCS / "benchmarks.md").write_text("\n\n".join(paragraphs) + "\n")


if __name__ == "__main__":
    typer.run(main)
