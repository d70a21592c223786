"""w*, the maximum non-overlapping matching. The search is exact, and exponential at worst."""

from collections.abc import Sequence

from blockedit_spec.matching.matchings import Matching
from blockedit_spec.pruning.damage import most_disjoint


def maximum_matching(
    block_hashes: Sequence[int], window_hashes: Sequence[int], size: int
) -> Matching:
    """Choose windows from left to right, and drop each branch that cannot beat the best so far.

    Blocks with one hash are interchangeable, and the earliest window leaves the most room, so a
    branch is just the choice of the next hash.
    """

    def extend(
        matches: Matching, free: dict[int, int], ahead: list[int], best: Matching
    ) -> Matching:
        wanted = {value: block for block, value in free.items()}
        starts = [start for start in ahead if window_hashes[start] in wanted]
        earliest = {window_hashes[start]: start for start in reversed(starts)}
        matchable = sum(value in earliest for value in free.values())
        ceiling = len(matches) + min(matchable, most_disjoint(starts, size))
        best = max(best, matches, key=len)
        for start in sorted(earliest.values()):
            if len(best) >= ceiling:
                break
            block = wanted[window_hashes[start]]
            others = {other: value for other, value in free.items() if other != block}
            later = [other for other in starts if other >= start + size]
            best = extend((*matches, (block, start)), others, later, best)
        return best

    return extend((), dict(enumerate(block_hashes)), list(range(len(window_hashes))), ())
