"""The pieces that generated pages are made of."""

import re
from collections.abc import Iterable, Sequence

PAPER = (
    "Cheng, Jin, Li and Wu, *Block Edit Errors with Transpositions: Deterministic Document"
    " Exchange Protocols and Almost Optimal Binary Codes*"
)


def plain(text: str) -> str:
    """Text whose mathematical signs Markdown leaves alone. Spans in backticks stay as they are."""
    return re.sub(
        r"`[^`]*`|([*|]|<(?=\S))", lambda found: f"\\{found[1]}" if found[1] else found[0], text
    )


def names(ids: Iterable[str]) -> str:
    """IDs, set as code."""
    return ", ".join(f"`{id}`" for id in ids)


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table."""
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))


def paragraphs(*parts: str) -> str:
    """The parts that are not empty, with a blank line between them."""
    return "\n\n".join(part.strip() for part in parts if part)
