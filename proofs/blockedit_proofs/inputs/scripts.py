"""Strings and edit scripts for contracts and tests: drawn at random, or all of them."""

from collections.abc import Iterator
from itertools import combinations, product
from random import Random

from hypothesis import strategies as st

from blockedit_spec.edits import deleted, inserted
from blockedit_spec.model import Budget, Delete, Edit, Insert, Move, Script
from blockedit_spec.strings import Symbols


def noise(seed: int, length: int, alphabet: int = 2) -> Symbols:
    """A random string that depends on the seed alone."""
    return tuple(Random(seed).choices(range(alphabet), k=length))


def short_strings(alphabet: int, shortest: int, longest: int) -> st.SearchStrategy[Symbols]:
    """Strings drawn symbol by symbol, so that they shrink well."""
    return st.lists(st.integers(0, alphabet - 1), min_size=shortest, max_size=longest).map(tuple)


@st.composite
def long_strings(draw: st.DrawFn, alphabet: int, shortest: int, longest: int) -> Symbols:
    """Random, repetitive and low-entropy strings, drawn through a seed."""
    length = draw(st.integers(shortest, longest))
    rng = Random(draw(st.integers(0, 2**32)))
    kind = draw(st.sampled_from(["random", "repetitive", "low entropy"]))
    if kind == "random":
        return tuple(rng.choices(range(alphabet), k=length))
    if kind == "low entropy":
        common = rng.randrange(alphabet)
        return tuple(
            rng.randrange(alphabet) if rng.random() < 0.05 else common for _ in range(length)
        )
    period = rng.choices(range(alphabet), k=rng.randint(1, 40))
    x = (period * length)[:length]
    for _ in range(rng.randint(0, 3) if length else 0):
        x[rng.randrange(length)] = rng.randrange(alphabet)
    return tuple(x)


@st.composite
def scripts(draw: st.DrawFn, length: int, budget: Budget, alphabet: int = 2) -> Script:
    """Scripts within a budget, for a string of this length. None is empty unless k is 0."""
    script: list[Edit] = []
    left = budget.t
    for _ in range(draw(st.integers(min(1, budget.k), budget.k))):
        position = st.integers(0, length)
        kind = draw(st.sampled_from([Move, Insert, Delete] if left else [Move]))
        if kind is Move:
            script.append(Move(*sorted(draw(st.tuples(position, position, position)))))
        elif kind is Insert or length == 0:
            size = draw(st.integers(1, left))
            script.append(Insert(draw(position), draw(short_strings(alphabet, size, size))))
        else:
            size = draw(st.integers(1, min(left, length)))
            script.append(Delete(draw(st.integers(0, length - size)), size))
        grown, shrunk = inserted((script[-1],)), deleted((script[-1],))
        length, left = length + grown - shrunk, left - grown - shrunk
    return tuple(script)


def all_strings(length: int, alphabet: int = 2) -> Iterator[Symbols]:
    """Every string of this length."""
    return product(range(alphabet), repeat=length)


def all_edits(length: int, t: int, alphabet: int = 2) -> Iterator[Edit]:
    """Every edit of a string of this length that touches a symbol and costs at most t."""
    for size in range(1, t + 1):
        for at in range(length + 1):
            yield from (Insert(at, symbols) for symbols in all_strings(size, alphabet))
        yield from (Delete(at, size) for at in range(length - size + 1))
    yield from (Move(*cuts) for cuts in combinations(range(length + 1), 3))


def all_scripts(length: int, budget: Budget, alphabet: int = 2) -> Iterator[Script]:
    """Every script within the budget, the empty one included."""
    yield ()
    for edit in all_edits(length, budget.t, alphabet) if budget.k else ():
        grown, shrunk = inserted((edit,)), deleted((edit,))
        left = Budget(budget.k - 1, budget.t - grown - shrunk)
        yield from ((edit, *rest) for rest in all_scripts(length + grown - shrunk, left, alphabet))
