"""Apply a script to a list of ranges, so that the string itself is read once, at the end.

All inserted symbols are imagined to follow the string, in the order of the script. Every edit then
only picks ranges from what it is given, and so does a whole script.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from blockedit.machine.words import Indices, Symbols
from blockedit.patchwork import Patches, strips
from blockedit_spec.model import Budget, Delete, Edit, Insert, Move

Ranges = tuple[Indices, Indices]
"""Their starts and their lengths, none of which is 0."""


def changed(edit: Edit) -> int:
    """How much of t the edit spends."""
    if isinstance(edit, Move):
        return 0
    return len(edit.symbols) if isinstance(edit, Insert) else edit.length


def cost(script: Sequence[Edit]) -> Budget:
    """The least budget that allows the script."""
    return Budget(len(script), sum(map(changed, script)))


def _ranges(*bounds: tuple[int, int]) -> Ranges:
    starts, stops = np.array([b for b in bounds if b[0] < b[1]], np.int64).reshape(-1, 2).T
    return starts, stops - starts


def _each(script: Sequence[Edit], length: int, waiting: int) -> Iterator[Ranges]:
    for edit in script:
        total, size = length + waiting, changed(edit)
        match edit:
            case Insert(at, _):
                yield _ranges(
                    (0, at), (length, length + size), (at, length), (length + size, total)
                )
                length, waiting = length + size, waiting - size
            case Delete(at, _):
                yield _ranges((0, at), (at + size, total))
                length -= size
            case Move(start, middle, end):
                yield _ranges((0, start), (middle, end), (start, middle), (end, total))


def _then(first: Ranges, second: Ranges) -> Ranges:
    """The ranges that `second` picks from the string that `first` makes."""
    (sources, sizes), (starts, lengths) = first, second
    ends, stops = sizes.cumsum(), starts + lengths
    lowest = ends.searchsorted(starts, "right")
    counts = ends.searchsorted(stops) + 1 - lowest
    met = (lowest - counts.cumsum() + counts).repeat(counts) + np.arange(counts.sum())
    begins = (ends - sizes)[met]
    cut = np.maximum(begins, starts.repeat(counts))
    return sources[met] + cut - begins, np.minimum(ends[met], stops.repeat(counts)) - cut


def _composed(steps: Sequence[Ranges]) -> Ranges:
    half = len(steps) // 2
    return _then(_composed(steps[:half]), _composed(steps[half:])) if half else steps[0]


def applied(script: Sequence[Edit], x: Symbols) -> Iterator[Symbols]:
    """The edited string, in strips. It takes O(k log² k) steps to work out where they come from."""
    spelt = b"".join(bytes(edit.symbols) for edit in script if isinstance(edit, Insert))
    fresh = np.frombuffer(spelt, np.uint8)
    whole = _ranges((0, len(x)), (len(x), len(x) + len(fresh)))
    sources, lengths = _composed([whole, *_each(script, len(x), len(fresh))])
    targets, kept = lengths.cumsum() - lengths, sources < len(x)
    layers = [
        Patches(data, targets[some], sources[some] - offset, lengths[some])
        for data, some, offset in ((x, kept, 0), (fresh, ~kept, len(x)))
    ]
    return strips(layers, int(lengths.sum()))
