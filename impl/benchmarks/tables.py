"""Markdown tables."""

from collections.abc import Iterable, Sequence


def table(headings: Sequence[str], rows: Iterable[Sequence[str | int]]) -> str:
    """A table in which whole numbers have their thousands marked."""
    lines = [headings, ["---"] * len(headings), *rows]
    cells = [[f"{cell:,}" if isinstance(cell, int) else cell for cell in line] for line in lines]
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def limit(what: str, found: float, most: float, unit: str) -> str:
    """A line that holds a figure against its limit."""
    verdict = "within" if found <= most else "**beyond**"
    return f"- {what}: {round(found, 2):g}{unit}, {verdict} the limit of {most:.3g}{unit}."
