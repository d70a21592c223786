"""How many bytes travel."""

import gzip
from collections.abc import Iterator
from pathlib import Path
from random import Random

import matplotlib.pyplot as plt

import blockedit
from benchmarks import peers
from benchmarks.samples import MIB, NEW, OLD, contents, each_pair, write_pair
from benchmarks.tables import table
from blockedit_spec.capacity.lower_bound import least_sketch_bits
from blockedit_spec.model import Budget

CENTRE = {"n": 16 * MIB, "k": 10, "t": 4096}
SWEEPS = {
    "k": ("edits, k", [1, 3, 10, 30, 100, 300, 1000]),
    "t": ("changed bytes, t", [16, 256, 4096, 2**16, 2**20]),
    "n": ("file size in bytes, n", [MIB // 4, MIB, 4 * MIB, 16 * MIB, 64 * MIB]),
}
STYLES = {
    "rdiff": ("tab:red", ":"),
    "rsync": ("tab:orange", ":"),
    "guaranteed": ("tab:blue", "-"),
    "compact": ("tab:cyan", "-"),
    "zstd, with both files": ("tab:green", ":"),
    "lower bound": ("black", "--"),
}


def _sent(**options: object) -> int:
    sketch = blockedit.sketch(NEW, **options)  # type: ignore[arg-type]
    if blockedit.recover(OLD, sketch) != NEW.read_bytes():
        raise RuntimeError("a sketch did not recover its file")
    return len(sketch)


def _point(n: int, k: int, t: int) -> list[int]:
    write_pair(n, k, t)
    ours = [_sent(k=k, t=t, compact=compact) for compact in (False, True)]
    bound = least_sketch_bits(n, Budget(k, t), 8) // 8
    return [
        peers.rdiff_least_size(),
        peers.rsync_least_size(),
        *ours,
        peers.zstd_patch().size,
        bound,
    ]


def against_the_budget(picture: Path) -> Iterator[str]:
    """Sketch size against k, t and n."""
    figure, panels = plt.subplots(1, 3, figsize=(12, 4.2), sharey=True, layout="constrained")
    for panel, (name, (label, values)) in zip(panels, SWEEPS.items(), strict=True):
        points = [_point(**{**CENTRE, name: value}) for value in values]
        for (tool, (colour, dashes)), line in zip(
            STYLES.items(), zip(*points, strict=True), strict=True
        ):
            panel.loglog(values, line, dashes, color=colour, marker=".", label=tool)
        panel.set_xlabel(label)
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("bytes sent")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=6)
    figure.savefig(picture, dpi=90, metadata={"Software": None})
    yield "### Against k, t and n"
    yield "Each panel varies one of n = 16 MiB, k = 10 and t = 4096. The bound is on sketches."
    yield f"![Bytes sent against edits, changed bytes and file size]({picture.name})"
    rows = [
        [f"{n // MIB} MiB, {k}, {t}", *_point(n, k, t)]
        for n, k, t in ((MIB, 4, 256), (16 * MIB, 10, 4096))
    ]
    yield table(["n, k, t", *STYLES], rows)  # type: ignore[arg-type]


def _compared(name: str) -> list[str | int]:
    found = blockedit.measure(NEW, OLD)
    blind = _sent(k=found.k, t=found.t, compact=True)
    theirs = [peers.rsync_least_size(), peers.zstd_patch().size]
    return [
        name,
        NEW.stat().st_size,
        f"{found.k:,}, {found.t:,}",
        blind,
        _sent(against=OLD),
        *theirs,
    ]


HEADINGS = ["pair", "file", "k, t", "`--compact`", "`--against`", "rsync", "zstd"]


def where_peers_win() -> Iterator[str]:
    """Changes that are no block edits."""
    words = [Random(word).randbytes(4).hex().encode() for word in range(2000)]
    text = b" ".join(Random(0).choices(words, k=200_000))
    edited = text[:5000] + b"a new sentence " + text[5000:]
    noise, scattered = contents("random", 2 * MIB), bytearray(contents("random", 2 * MIB))
    scattered[::1500] = bytes(len(scattered[::1500]))
    pairs = {
        "one insertion into a text": (edited, text),
        "the same, both gzipped": (gzip.compress(edited, mtime=0), gzip.compress(text, mtime=0)),
        "the text, with its first half copied to its end": (text + text[: len(text) // 2], text),
        "one byte changed in every 1,500": (noise, bytes(scattered)),
    }
    rows = []
    for name, (new, old) in pairs.items():
        NEW.write_bytes(new)
        OLD.write_bytes(old)
        rows.append(_compared(name))
    yield "### Where the peers win"
    yield "`--compact` has the budget that `measure` reports, which a sender would have to guess."
    yield table(HEADINGS, rows)


def real_pairs(folder: Path) -> Iterator[str]:
    """Each subfolder's `new` and `old`."""
    rows = [_compared(name) for name in each_pair(folder)]
    yield "### Size of a sketch"
    yield "`--compact` has the budget that `measure` reports, which a sender would have to guess."
    yield table(HEADINGS, rows)
