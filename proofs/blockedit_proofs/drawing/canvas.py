"""The few shapes that the pictures need. Fills differ in shade and pattern as well as in hue."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from xml.etree.ElementTree import Element, SubElement, indent, tostring

WIDTH, MARGIN, LEFT, RIGHT = 900, 16, 110, 760
"""Strings run from LEFT to RIGHT. Labels stand before them, and figures after."""

INK = "#222"


class Fill(StrEnum):
    """How an area is painted."""

    BLANK = "#fff"
    LIGHT = "#cfe3f3"
    SHADED = "#6fa3cc"
    DARK = "#5c0a0a"
    HATCHED = "url(#hatched)"
    DOTTED = "url(#dotted)"


def _add(parent: Element, tag: str, **attributes: str | float) -> Element:
    spelt = {
        name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 1):g}"
        for name, value in attributes.items()
    }
    return SubElement(parent, tag, {name: str(value) for name, value in spelt.items()})


class Canvas:
    """A picture that grows downwards. `top` is where the next row goes."""

    def __init__(self, title: str, length: int) -> None:
        self.scale, self.top = (RIGHT - LEFT) / max(length, 1), 44.0
        self._root = Element("svg", xmlns="http://www.w3.org/2000/svg", role="img")
        _add(self._root, "title").text = title
        patterns = _add(self._root, "defs")
        for name, ground, mark in (
            ("hatched", "#f5b866", "M-1 1l2-2M0 5l5-5M4 6l2-2"),
            ("dotted", "#d5ecc4", "M2 2.5h1.2"),
        ):
            tile = _add(patterns, "pattern", id=name, width=5, height=5)
            tile.set("patternUnits", "userSpaceOnUse")
            _add(tile, "rect", width=5, height=5, fill=ground)
            _add(tile, "path", d=mark, stroke=INK)
        _add(self._root, "rect", width="100%", height="100%", fill=Fill.BLANK)
        self.text(MARGIN, 24, title).set("font-weight", "bold")

    def at(self, position: float) -> float:
        """Where a position of a string is drawn."""
        return LEFT + position * self.scale

    def text(self, x: float, y: float, words: str, anchor: str = "start") -> Element:
        """One line, with its baseline at y."""
        element = _add(self._root, "text", x=x, y=y, text_anchor=anchor)
        element.text = words
        return element

    def box(self, x: float, y: float, width: float, height: float, fill: Fill) -> None:
        """A rectangle with a thin outline."""
        frame = dict(x=x, y=y, width=width, height=height)
        _add(self._root, "rect", **frame, fill=fill, stroke=INK, stroke_width=0.5)

    def span(self, start: float, end: float, height: float, fill: Fill, label: str = "") -> None:
        """A range of a string in the current row, never too thin to see. A label must fit."""
        width = max((end - start) * self.scale, 3)
        self.box(self.at(start), self.top, width, height, fill)
        if label and width >= 7.5 * len(label):
            self.text(self.at(start) + width / 2, self.top + height / 2 + 4, label, "middle")

    def band(self, corners: Sequence[tuple[float, float]]) -> None:
        """A translucent polygon, so that crossing bands stay visible."""
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in corners)
        style = dict(fill=Fill.SHADED, stroke=INK)
        _add(self._root, "polygon", points=points, **style, opacity=0.3, stroke_width=0.7)

    def end_row(self, height: float, label: str = "", note: str = "", gap: float = 5) -> None:
        """Label the current row, and move below it."""
        for x, words in ((MARGIN, label), (RIGHT + 12, note)):
            if words:
                self.text(x, self.top + height / 2 + 4, words)
        self.top += height + gap

    def finished(self, legend: Mapping[str, Fill]) -> str:
        """The document, with its legend at the foot."""
        x, y = float(LEFT), self.top + 12
        for meaning, fill in legend.items():
            self.box(x, y, 20, 13, fill)
            self.text(x + 26, y + 11, meaning)
            x += 46 + 6.6 * len(meaning)
        height = round(y + 13 + MARGIN)
        size = {"viewBox": f"0 0 {WIDTH} {height}", "width": str(WIDTH), "height": str(height)}
        self._root.attrib |= {**size, "font-family": "sans-serif", "font-size": "12", "fill": INK}
        indent(self._root, "")
        return tostring(self._root, "unicode") + "\n"
