"""docs/paper-map.md, from the items."""

from collections.abc import Iterable
from itertools import groupby

from blockedit_proofs.contract import Item
from blockedit_proofs.pages.links import source_link, with_links
from blockedit_proofs.pages.markdown import PAPER, names, paragraphs, plain, table
from blockedit_proofs.registry import items

INTRODUCTION = f"""
Where each numbered item of {PAPER} lives in this repository.

The spec is `blockedit_spec` and the implementation is `blockedit`; names below leave the package
out. Code counts positions from 0, where the paper counts from 1. `blockedit-verify show ID` prints
a [contract](verify.md), and the [errata](errata.md) explain each E number.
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
        with_links(item.note),
    )


def section(number: str, members: Iterable[Item]) -> str:
    """The table of one section of the paper."""
    heads = ("Item", "Meaning", "Spec", "Implementation", "Contracts", "Note")
    return paragraphs(f"## {SECTIONS[number]}", table(heads, map(row, members)))


def page() -> str:
    """One table for each section."""
    sections = (section(*group) for group in groupby(items().values(), lambda item: item.id[0]))
    return paragraphs("# Map of the paper", INTRODUCTION, *sections)
