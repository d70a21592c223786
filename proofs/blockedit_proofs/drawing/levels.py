"""A run of a protocol: y above x, the edits between them, and then each level's blocks."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from blockedit_proofs.drawing.canvas import Canvas, Fill
from blockedit_proofs.tracing.levels import Fate, Level
from blockedit_spec.edits import deleted, inserted
from blockedit_spec.model import Script
from blockedit_spec.parsing.alignment import stretches, uncovered

FILLS = {Fate.FOUND: Fill.LIGHT, Fate.MISSING: Fill.HATCHED, Fate.WRONG: Fill.DARK}
BAR, BETWEEN, ROW = 20, 50, 16
NARROWEST = 5
"""Blocks of fewer pixels are drawn as runs of one fate."""


def _strings(canvas: Canvas, length: int, y_length: int, script: Script) -> None:
    """Intact stretches are numbered in their order in x, and joined by bands."""
    kept = sorted(stretches(script, length))

    def bar(name: str, total: int, ranges: list[tuple[int, int]], others: Fill) -> None:
        for number, (start, size) in enumerate(ranges, 1):
            canvas.span(start, start + size, BAR, Fill.BLANK, str(number))
        for start, end in uncovered(ranges, total):
            canvas.span(start, end, BAR, others)
        canvas.end_row(BAR, name, f"length {total:,}", gap=0)

    bar("y, Bob's", y_length, [(each.in_y, each.length) for each in kept], Fill.DOTTED)
    upper, lower = canvas.top, canvas.top + BETWEEN
    for in_x, in_y, size in kept:
        corners = ((in_y, upper), (in_y + size, upper), (in_x + size, lower), (in_x, lower))
        canvas.band([(canvas.at(position), height) for position, height in corners])
    canvas.end_row(BETWEEN, "edits", gap=0)
    bar("x, Alice's", length, [(each.in_x, each.length) for each in kept], Fill.SHADED)


def _level(canvas: Canvas, length: int, level: Level) -> None:
    ranges = pairwise(min(start, length) for start in (*level.starts, length))
    blocks = [(fate, a, b) for fate, (a, b) in zip(level.fates, ranges, strict=True) if a < b]
    if length * canvas.scale < NARROWEST * len(blocks):
        runs = (list(run) for _, run in groupby(blocks, lambda block: block[0]))
        blocks = [(run[0][0], run[0][1], run[-1][2]) for run in runs]
    # The worse fates go on top, since thin blocks are widened.
    for fate, start, end in sorted(blocks, key=lambda block: list(Fate).index(block[0])):
        canvas.span(start, end, ROW, FILLS[fate])
    canvas.end_row(ROW, level.name, f"{level.needed:,} of {level.sent:,}")


def levels_picture(title: str, length: int, script: Script, levels: Sequence[Level] = ()) -> str:
    """The picture for a string of this length. Without levels it shows just the edits."""
    y_length = length + inserted(script) - deleted(script)
    canvas = Canvas(title, max(length, y_length))
    _strings(canvas, length, y_length, script)
    legend = {"intact": Fill.BLANK, "inserted": Fill.DOTTED, "deleted": Fill.SHADED}
    if levels:
        canvas.top += 8
        canvas.end_row(ROW, "level", "syndromes needed", gap=2)
        legend |= {f"block {fate}": fill for fate, fill in FILLS.items()}
    for level in levels:
        _level(canvas, length, level)
    return canvas.finished(legend)
