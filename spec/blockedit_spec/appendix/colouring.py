"""The protocol of Theorem A.3, which takes exponential time: Alice sends her string's colour."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from itertools import count, product

from blockedit_spec.appendix.balls import ball
from blockedit_spec.model import Budget
from blockedit_spec.strings import Symbols

Colouring = Mapping[Symbols, int]


def greedy(
    vertices: Iterable[Symbols], neighbours: Callable[[Symbols], Iterable[Symbols]]
) -> Colouring:
    """Each vertex in turn takes the least colour that none of its neighbours has."""
    colours: dict[Symbols, int] = {}
    for vertex in vertices:
        taken = {colours.get(other) for other in neighbours(vertex)}
        colours[vertex] = next(colour for colour in count() if colour not in taken)
    return colours


@lru_cache(maxsize=64)
def colouring(length: int, budget: Budget) -> Colouring:
    """A colour from 0 up for each bit string of this length. Strings whose balls meet differ.

    The paper only separates a string from those in its own ball, which is too few (finding E26).
    """
    strings = tuple(product((0, 1), repeat=length))
    balls = {x: ball(x, budget) for x in strings}
    return greedy(strings, lambda x: (u for u in strings if not balls[x].isdisjoint(balls[u])))


def recover(
    colours: Colouring, length: int, budget: Budget, sketch: int, y: Symbols
) -> Symbols | None:
    """Bob's result: the string of this length and colour within the budget of y, if it is alone."""
    found = [x for x in ball(y, budget) if len(x) == length and colours[x] == sketch]
    return found[0] if len(found) == 1 else None
