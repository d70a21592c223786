"""Everything that an adversary can make of a bit string."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product

from blockedit_spec.model import Budget
from blockedit_spec.strings import Symbols


def one_edit_away(x: Symbols, t: int) -> Iterator[Symbols]:
    """x after each edit that inserts or deletes at most t bits."""
    for start, end in combinations(range(len(x) + 1), 2):
        yield from (x[:start] + x[cut:end] + x[start:cut] + x[end:] for cut in range(start, end))
        if end - start <= t:
            yield x[:start] + x[end:]
    for size, at in product(range(1, t + 1), range(len(x) + 1)):
        yield from (x[:at] + bits + x[at:] for bits in product((0, 1), repeat=size))


@lru_cache(maxsize=1024)
def ball(x: Symbols, budget: Budget) -> frozenset[Symbols]:
    """Every string within the budget of x, of any length. Edits can be undone at the same cost."""
    seen = newest = {(x, budget.t)}  # each string with what is left of t
    for _ in range(budget.k):
        reached = {
            (y, left - abs(len(y) - len(u))) for u, left in newest for y in one_edit_away(u, left)
        }
        seen, newest = seen | reached, reached - seen
    return frozenset(y for y, _ in seen)


def is_code(words: Sequence[Symbols], budget: Budget) -> bool:
    """Whether no damage within the budget can make two of the words look the same."""
    balls = [ball(word, budget) for word in words]
    return len(frozenset().union(*balls)) == sum(map(len, balls))
