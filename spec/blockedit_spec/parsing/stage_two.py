"""Stage II (Construction 4.11): B-prefixes of ever shorter blocks, down to blocks of B bits."""

from collections.abc import Callable, Sequence

from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.capacity.limits import COLUMN_BITS
from blockedit_spec.capacity.parsing import Shape
from blockedit_spec.parsing.stage_one import Draft, window_string
from blockedit_spec.strings import Symbols, from_bits, number, to_bits

Matches = tuple[int | None, ...]
"""For each block of x, where its match starts in y."""

Matcher = Callable[[Shape, int, Sequence[Symbols], Symbols], Matches]


def prefix_rows(shape: Shape, size: int, draft: Draft) -> tuple[Row | None, ...]:
    """v: the B-prefix of each block, with zeros after the end of x. None if a bit is unfilled."""
    extended = draft + (0,) * shape.window

    def row(start: int) -> Row | None:
        bits = tuple(bit for bit in extended[start : start + shape.window] if bit is not None)
        return from_bits(bits, COLUMN_BITS) if len(bits) == shape.window else None

    return tuple(map(row, range(0, shape.length, size)))


def to_prefixes(shape: Shape, rows: Sequence[Row]) -> tuple[Symbols, ...]:
    """The B-prefixes that these rows spell."""
    return tuple(to_bits(row, COLUMN_BITS)[: shape.window] for row in rows)


def match(shape: Shape, size: int, prefixes: Sequence[Symbols], y: Symbols) -> Matches:
    """w: each block in turn takes the leftmost range of y that has its prefix and is unused."""
    places: dict[int, list[int]] = {number(prefix): [] for prefix in prefixes}
    for start, window in enumerate(window_string(y, shape.window)):
        if window in places:
            places[window].append(start)
    used, matches = [False] * len(y), []
    for block, prefix in enumerate(prefixes):
        length = min(size, shape.length - block * size)
        inside = (start for start in places[number(prefix)] if start + length <= len(y))
        found = next((start for start in inside if not any(used[start : start + length])), None)
        if found is not None:
            used[found : found + length] = [True] * length
        matches.append(found)
    return tuple(matches)


def evaluate(
    shape: Shape, size: int, prefixes: Sequence[Symbols], matches: Matches, y: Symbols
) -> Draft:
    """The next x̃: each block is its match or, if it has none, its prefix and unfilled bits."""
    draft: list[int | None] = []
    for prefix, start in zip(prefixes, matches, strict=True):
        known = prefix if start is None else y[start : start + size]
        draft += [*known, *[None] * (size - len(known))]
    return tuple(draft[: shape.length])


def bad_blocks(draft: Draft, x: Symbols, size: int) -> int:
    """How many blocks of this size hold an unfilled or a wrong bit."""
    return sum(draft[at : at + size] != x[at : at + size] for at in range(0, len(x), size))
