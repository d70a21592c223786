"""A matching beside the best one: which windows of y the blocks of x took."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from blockedit_proofs.drawing.canvas import Canvas, Fill
from blockedit_spec.matching.matchings import Match, Matcher, overlap_degree
from blockedit_spec.matching.oracle import maximum_matching
from blockedit_spec.statements.matchings import Pair

ROW = 20


def _lanes(matches: Iterable[Match], size: int) -> Iterator[list[Match]]:
    """The matches in their order, with a new lane wherever two would overlap."""
    lane: list[Match] = []
    for match in matches:
        if any(abs(match[1] - start) < size for _, start in lane):
            yield lane
            lane = []
        lane.append(match)
    yield lane


def matching_picture(case: Pair, matcher: Matcher) -> str:
    """Blocks are numbered from 0, and each window bears the number of the block that took it."""
    size, (block_hashes, window_hashes) = case.size, case.hashes()
    matches = tuple((block, start) for block, start in matcher(block_hashes, window_hashes, size))
    best, taken = maximum_matching(block_hashes, window_hashes, size), dict(matches)
    title = (
        f"{len(matches)} of {len(block_hashes)} blocks are matched, with overlap of degree "
        f"{overlap_degree(matches, size)}; the best without overlap matches {len(best)}"
    )
    canvas = Canvas(title, max(len(case.x), len(case.y)))

    def row(windows: Iterable[Match], fill: Fill, label: str, note: str = "") -> None:
        for block, start in windows:
            canvas.span(start, start + size, ROW, fill, str(block))
        canvas.end_row(ROW, label, note)

    for block in range(len(block_hashes)):
        fill, label = (Fill.LIGHT, str(block)) if block in taken else (Fill.HATCHED, "")
        canvas.span(block * size, (block + 1) * size, ROW, fill, label)
    canvas.end_row(ROW, "blocks of x", f"{size} bits each", gap=20)
    for number, lane in enumerate(_lanes(matches, size)):
        row(lane, Fill.LIGHT, "" if number else "windows taken", f"{len(lane)} matched")
    uses = Counter(bit for _, start in matches for bit in range(start, start + size))
    for count, run in groupby(range(len(case.y)), uses.__getitem__):
        bits = list(run)
        canvas.span(bits[0], bits[-1] + 1, ROW, Fill.BLANK, f"{count}×" if count else "")
    canvas.end_row(ROW, "y", "uses of each bit")
    row(best, Fill.SHADED, "the best", f"{len(best)} matched")
    legend = {"matched": Fill.LIGHT, "left unmatched": Fill.HATCHED}
    return canvas.finished(legend | {"in the best matching without overlap": Fill.SHADED})
