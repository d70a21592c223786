"""Strings without repeats, and edits of them, for the contracts and tests of Section 4."""

from functools import lru_cache
from itertools import count, pairwise
from random import Random

from hypothesis import strategies as st

from blockedit_proofs.inputs.scripts import noise
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import Shape
from blockedit_spec.edits import apply_edit
from blockedit_spec.model import Delete, Edit, Insert, Move, Script
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.parsing.stage_one import parse
from blockedit_spec.strings import Symbols, to_bits

TAPS = {4: (4, 3), 5: (5, 3), 7: (7, 6), 9: (9, 5), 16: (16, 14, 13, 11), 17: (17, 14)}


@lru_cache(maxsize=8)
def distinct_bits(seed: int, length: int, window: int) -> Symbols:
    """The first random bit string, from this seed on, in which no window repeats."""
    return next(x for s in count(seed) if is_distinct(x := noise(s, length), window))


@lru_cache(maxsize=8)
def crowded_bits(window: int, state: int = 1) -> Symbols:
    """A shift register's output, which holds every window but all zeros exactly once.

    Nearly every window that an edit makes is then the prefix of some other place.
    """
    x = list(to_bits((state,), window))
    for _ in range(2**window - 2):
        x.append(sum(x[-tap] for tap in TAPS[window]) % 2)
    return tuple(x)


def distinct_symbols(seed: int, length: int, width: int) -> Symbols:
    """A random 1-distinct string of `width`-bit symbols, for a width below 63."""
    return tuple(Random(seed).sample(range(2**width), length))


@st.composite
def small_shapes(draw: st.DrawFn, shortest: int, longest: int) -> Shape:
    """Parameters scaled down so that a short string has many blocks: B is about 2 log n."""
    length = draw(st.integers(shortest, longest))
    window = 2 * ceil_log(length) + draw(st.integers(0, 2))
    return Shape(length, window, draw(st.integers(2, 4)), window << draw(st.integers(1, 4)))


@st.composite
def hostile_scripts(draw: st.DrawFn, x: Symbols, k: int, longest: int) -> Script:
    """One to k edits. What they insert is noise, a run, a period, or a copy of a part of x."""
    rng, script, y = Random(draw(st.integers(0, 2**32))), [], x
    for _ in range(draw(st.integers(1, k))):
        size, at = draw(st.integers(1, longest)), rng.randint(0, len(y))
        source = x[rng.randrange(len(x)) :][:size]
        edits: list[Edit] = [
            Move(*sorted(rng.randint(0, len(y)) for _ in range(3))),
            Insert(at, source),
            Delete(at, min(size, len(y) - at)),
            Insert(at, tuple(rng.choices(x, k=size))),
            Insert(at, (source[: rng.randint(1, 3)] * size)[:size]),
        ]
        script.append(draw(st.sampled_from(edits)))
        y = apply_edit(script[-1], y)
    return tuple(script)


def forgery(shape: Shape, x: Symbols, spacing: int) -> Script:
    """One insertion, of a copy of one block in every `spacing` bits of x, with its neighbours.

    Where the copy is cut as the original is, Bob sees two candidates and fills in neither.
    """
    cuts = parse(shape, x)
    copies: list[int] = []
    for start in range(0, len(x) - spacing + 1, spacing):
        inside = [i for i, (a, b) in enumerate(pairwise(cuts)) if start <= a < b <= start + spacing]
        if len(inside) >= 3:
            shortest = min(inside[1:-1], key=lambda i: cuts[i + 2] - cuts[i - 1])
            copies += x[cuts[shortest - 1] : cuts[shortest + 2]]
    return (Insert(0, tuple(copies)),)
