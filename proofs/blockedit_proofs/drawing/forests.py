"""Partition's forest and cuts, before and after edits, with what changed marked."""

from collections.abc import Iterator
from itertools import pairwise

from blockedit_proofs.drawing.canvas import Canvas, Fill
from blockedit_spec.edits import apply, origins
from blockedit_spec.model import Script
from blockedit_spec.parsing.partition import Cuts, forest, partition
from blockedit_spec.statements.partition import Partitioner
from blockedit_spec.strings import Symbols

ROW = 14

Layers = dict[str, Cuts]


def _layers(threshold: int, x: Symbols, cut: Partitioner) -> Layers:
    """The blocks, and below them the forest down to the symbols. Only Partition has a forest."""
    grown = forest(threshold, x)
    levels = reversed(list(enumerate(grown if cut is partition else grown[:1])))
    named = {f"level {number}" if number else "symbols": nodes for number, nodes in levels}
    return {"blocks": tuple(cut(threshold, x)), **named}


def _nodes(cuts: Cuts, sources: Symbols) -> Iterator[tuple[int, int, Symbols]]:
    """Each node, with where in x its symbols come from."""
    return ((start, end, sources[start:end]) for start, end in pairwise(cuts))


def _sides(
    threshold: int, x: Symbols, script: Script, cut: Partitioner
) -> dict[str, tuple[Layers, Symbols]]:
    sides = {"x": (_layers(threshold, x, cut), tuple(range(len(x))))}
    if script:
        y = apply(script, x)
        sides["y, after the edits"] = _layers(threshold, y, cut), origins(script, len(x))
    return sides


def block_counts(threshold: int, x: Symbols, script: Script, cut: Partitioner = partition) -> str:
    """How many blocks the edits leave as they were, in one line."""
    sides = _sides(threshold, x, script, cut).values()
    ours, *others = ([held for *_, held in _nodes(layers["blocks"], s)] for layers, s in sides)
    kept = "".join(f"; {len({*ours} & {*each})} of them are blocks of y too" for each in others)
    return f"Partition with T = {threshold} cuts {len(x):,} symbols into {len(ours)} blocks{kept}"


def forest_picture(
    threshold: int, x: Symbols, script: Script = (), cut: Partitioner = partition
) -> str:
    """A node's children lie under it. It is marked unless the other string has the same node."""
    sides = list(_sides(threshold, x, script, cut).items())
    longest = max(len(sources) for _, (_, sources) in sides)
    canvas = Canvas(block_counts(threshold, x, script, cut), longest)
    for (side, (layers, sources)), (_, (others, theirs)) in zip(sides, sides[::-1], strict=True):
        canvas.text(canvas.at(0), canvas.top + 8, side).set("font-weight", "bold")
        canvas.top += 16
        roots = list(others.values())[1]  # a lower forest keeps its roots at higher levels
        for name, cuts in layers.items():
            shared = {held for *_, held in _nodes(others.get(name, roots), theirs)}
            for start, end, held in _nodes(cuts, sources):
                fill = Fill.SHADED if end - start >= threshold else Fill.LIGHT
                canvas.span(start, end, ROW, fill if held in shared else Fill.HATCHED)
            canvas.end_row(ROW, name, f"{len(cuts) - 1:,}", gap=8 if name == "blocks" else 0)
        canvas.top += 14
    legend = {"shorter than T": Fill.LIGHT, "finished: T or longer": Fill.SHADED}
    return canvas.finished(legend | ({"in one string only": Fill.HATCHED} if script else {}))
