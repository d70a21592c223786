"""docs/paper-map.md, from the items."""

from collections.abc import Iterable
from itertools import groupby

from blockedit_proofs.contract import Item
from blockedit_proofs.pages.links import source_link, theorem_links, with_links
from blockedit_proofs.pages.markdown import PAPER, names, paragraphs, plain, table
from blockedit_proofs.paper.scale import SCALES
from blockedit_proofs.registry import items

INTRODUCTION = f"""
Where each numbered item of {PAPER} lives in this repository.

The spec is `blockedit_spec` and the implementation is `blockedit`; names below leave the package
out. Code counts positions from 0, where the paper counts from 1. `blockedit-verify show ID` prints
a [contract](verify.md), and the [errata](errata.md) explain each E number. A theorem in the
column "Lean" that bears the name of a contract proves it whole; one that ends in `_recovery` proves
that Bob gets x, and leaves out size and time.
"""

NOT_BUILT = """
The matchings of Constructions 3.4 and 3.6, and Partition, have no constants to scale. These never
run: the algebraic-geometry code of Theorem 2.8, the Schulman–Zuckerman code of Theorem 2.9, the
generator that Theorem 5.3 cites, and the code of Theorem A.3. Reed–Solomon codes, indexed packets
and the powering generator replace the first three, also at full size. The buffers of Algorithms 5.1
and 5.2 run only in the witnesses of the errata.

Running times are counted only at scaled parameters (`lemma-3.15`, `theorem-4.3-time`). The
contracts on sizes (`lemma-3.14` and those that end in `-size`) evaluate formulas, and run no
encoder.
"""

SECTIONS = {
    "1": "Section 1: Introduction",
    "2": "Section 2: Preliminaries",
    "3": "Section 3: Document exchange (`matching`)",
    "4": "Section 4: Document exchange for B-distinct strings (`parsing`)",
    "5": "Section 5: Codes",
    "A": "Appendix A: Lower bounds",
}


def row(item: Item) -> tuple[str, ...]:
    """One item."""
    return (
        f"{item.kind} {item.id}",
        plain(item.meaning),
        ", ".join(map(source_link, item.spec)),
        ", ".join(map(source_link, item.implementation)),
        names(item.contracts),
        theorem_links(item.contracts),
        with_links(item.note),
    )


def section(number: str, members: Iterable[Item]) -> str:
    """The table of one section of the paper."""
    heads = ("Item", "Meaning", "Spec", "Implementation", "Contracts", "Lean", "Note")
    return paragraphs(f"## {SECTIONS[number]}", table(heads, map(row, members)))


def scales() -> str:
    """What runs at full size, and what only in scaled form."""
    rows = (
        (each.construction, plain(each.scaled), plain(each.full) or "**Never: scaled form only.**")
        for each in SCALES
    )
    heads = ("Construction", "In scaled form", "At full size")
    return paragraphs("## What runs at full size", table(heads, rows), NOT_BUILT)


def page() -> str:
    """The scale at which the constructions run, and one table for each section."""
    sections = (section(*group) for group in groupby(items().values(), lambda item: item.id[0]))
    return paragraphs("# Map of the paper", INTRODUCTION, scales(), *sections)
