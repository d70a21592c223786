"""Edit distance and longest common subsequences (Definitions 2.1 and 2.2)."""

from itertools import combinations

from blockedit_spec.strings import Symbols


def edit_distance(x: Symbols, y: Symbols) -> int:
    """ED(x, y): the fewest insertions and deletions of single symbols that turn x into y."""
    row = list(range(len(y) + 1))  # from the part of x read so far to each prefix of y
    for symbol in x:
        above, row = row, [row[0] + 1]
        for j, other in enumerate(y):
            edited = 1 + min(above[j + 1], row[j])
            row.append(min(edited, above[j]) if symbol == other else edited)
    return row[-1]


def is_subsequence(u: Symbols, x: Symbols) -> bool:
    """Whether deleting symbols of x can leave u."""
    rest = iter(x)
    return all(symbol in rest for symbol in u)


def longest_common_subsequence(x: Symbols, y: Symbols) -> Symbols:
    """A subsequence of both, of length LCS(x, y), found by trying all from the longest down."""
    subsequences = (u for size in range(len(x), -1, -1) for u in combinations(x, size))
    return next(u for u in subsequences if is_subsequence(u, y))
