"""Scripts that put other bytes with the same hash in the place of blocks."""

from hypothesis import strategies as st

from blockedit_proofs.inputs.collisions import REACH, forged
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity.pruning import best_plan
from blockedit_spec.model import Budget, Delete, Insert, Script, Sizing
from blockedit_spec.strings import Symbols, digest

SHORTEST = 12
"""In fewer bytes, a pattern that hashes to zero seldom fits."""


def forging_scripts(x: Symbols, budget: Budget) -> st.SearchStrategy[Script]:
    """Forgeries against the first seed of x's `pruning` sketch. Each takes two edits."""
    most = min(budget.k // 2, budget.t // (2 * REACH))
    if most == 0:
        raise ValueError(f"a forgery needs a budget of k = 2 and t = {2 * REACH}")
    h = seeded_hash(GOLDILOCKS, digest(x, 8), 0)
    plan = best_plan(len(x), 8, budget, Sizing.GUARANTEED)
    sizes = [level.size for level, _ in plan.levels if SHORTEST <= level.size <= len(x)]
    if not sizes:
        raise ValueError(f"x is too short: its sketch has no blocks of {SHORTEST} bytes to forge")

    def replacing(size: int, block: int) -> Script:
        forgery = forged(h, x[block * size :][:size])
        if forgery is None:
            return ()
        width = min(REACH, size)
        offset = size // 2 - width // 2
        at = block * size + offset
        return Delete(at, width), Insert(at, forgery[offset:][:width])

    def at_level(size: int) -> st.SearchStrategy[Script]:
        blocks = st.lists(
            st.integers(0, len(x) // size - 1), min_size=1, max_size=most, unique=True
        )
        return blocks.map(lambda chosen: tuple(e for b in chosen for e in replacing(size, b)))

    return st.sampled_from(sizes[::-1]).flatmap(at_level).filter(bool)
