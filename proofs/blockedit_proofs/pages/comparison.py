"""docs/comparison.md, from the capacity formulas."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache

from blockedit_proofs.pages.markdown import paragraphs, table
from blockedit_spec.capacity import matching, parsing, pruning
from blockedit_spec.capacity.code import divided_up
from blockedit_spec.capacity.limits import COLUMN_BITS, MAX_PAPER_BITS
from blockedit_spec.capacity.lower_bound import least_sketch_bits
from blockedit_spec.model import Budget, Sizing

BUDGETS = (Budget(1, 0), Budget(4, 2048), Budget(10, 32768), Budget(1, 2**20))
STORED = range(10, MAX_PAPER_BITS.bit_length())
GROWN = range(10, 161)

Width = Callable[[int], int]
"""From log n, how many bits of data one field element holds. It takes one more to send."""


def stored_width(log: int) -> int:
    """The format's field."""
    return COLUMN_BITS


def grown_width(log: int) -> int:
    """A field of more than n³ elements, in which a good seed exists for every scheme."""
    return max(COLUMN_BITS, 3 * log)


def pruning_elements(length: int, budget: Budget, width: int) -> int:
    """`pruning.best_plan`, for columns of this width."""
    sizes = (columns * width for columns in pruning.USUAL_COLUMNS)
    plans = (pruning.budget_plan(length, 1, size, budget, Sizing.GUARANTEED) for size in sizes)
    return min(sum(n * level.columns(1, width) for level, n in plan.levels) for plan in plans)


def matching_elements(length: int, budget: Budget, width: int) -> int | None:
    """`matching.plan_for`, with last blocks of up to this width."""
    plan = matching.plan_for(length, budget, replace(matching.PRINTED, widest=width))
    return None if plan is None else plan.elements


def parsing_elements(length: int, budget: Budget, width: int) -> int:
    """`parsing.budget_plan`, with triples and prefixes cut into columns of this width."""
    shape = parsing.shape_for(length)
    plan = parsing.budget_plan(shape, budget)
    triple = divided_up(shape.length_bits + 2 * shape.window, width)
    return plan.set_count * triple + sum(plan.counts) * divided_up(shape.window, width)


SCHEMES: Mapping[str, Callable[[int, Budget, int], int | None]] = {
    "pruning": pruning_elements,
    "matching": matching_elements,
    "parsing": parsing_elements,
}


@cache
def bits(scheme: str, log: int, budget: Budget, width: int) -> int:
    """The body of a sketch of 2^log bits: its elements, or x if that is no longer."""
    elements = SCHEMES[scheme](1 << log, budget, width)
    return 1 << log if elements is None else min(elements * (width + 1), 1 << log)


def wins(rival: str, budget: Budget, logs: range, width: Width) -> list[int]:
    """Each log n at which `parsing` is strictly shorter than the rival."""
    return [
        log
        for log in logs
        if bits("parsing", log, budget, width(log)) < bits(rival, log, budget, width(log))
    ]


def power(log: int) -> str:
    """2^log, as the page sets it."""
    return "2" + str(log).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def crossing(won: list[int], logs: range) -> str:
    """From where on the wins are unbroken, and where the first one is if that is earlier."""
    if not won:
        return "never"
    last_loss = max(set(logs) - set(won), default=logs[0] - 1)
    if last_loss == logs[-1]:
        return f"at times from {power(won[0])}, but not at {power(last_loss)}"
    earlier = f" (first at {power(won[0])})" if won[0] < last_loss else ""
    return f"from {power(last_loss + 1)}{earlier}"


def crossings(logs: range, width: Width) -> str:
    """One row for each budget."""
    rivals = ("matching", "pruning")
    rows = (
        (str(b.k), f"{b.t:,}", *(crossing(wins(rival, b, logs, width), logs) for rival in rivals))
        for b in BUDGETS
    )
    return table(("k", "t", *(f"`parsing` beats `{rival}`" for rival in rivals)), rows)


def sizes(logs: tuple[int, ...], width: Width) -> str:
    """One row for each budget and length."""

    def row(budget: Budget, log: int) -> tuple[str, ...]:
        sent = (bits(scheme, log, budget, width(log)) for scheme in SCHEMES)
        cells = ("x" if size == 1 << log else f"{size:,}" for size in sent)
        least = least_sketch_bits(1 << log, budget)
        return (str(budget.k), f"{budget.t:,}", power(log), f"{least:,}", *cells)

    heads = ("k", "t", "n", "lower bound", *(f"`{scheme}`" for scheme in SCHEMES))
    return table(heads, (row(budget, log) for budget in BUDGETS for log in logs))


def verdict() -> str:
    """The first wins of `parsing` at the smallest budget."""
    budget = BUDGETS[0]

    def when(rival: str, logs: range, width: Width) -> str:
        return crossing(wins(rival, budget, logs, width), logs)

    return (
        f"At k = {budget.k} and t = {budget.t}, within the implementation's limits, `parsing` beats"
        f" `matching` {when('matching', STORED, stored_width)} bits and `pruning`"
        f" {when('pruning', STORED, stored_width)}. In a field that grows with n, it would beat"
        f" `pruning` {when('pruning', GROWN, grown_width)} bits."
    )


INTRODUCTION = """
For a fixed budget, `parsing` grows as log n · log log log n, `pruning` as log² n and `matching` as
log³ n. This page shows where the constants let that order take effect. Its figures are computed
from the formulas in `blockedit_spec.capacity`, which size every sketch.

- n, t and all sizes count bits. Sizing is guaranteed, and headers are left out.
- Only powers of two are tried for n. "From" means at that one and every larger one in the range.
- A scheme sends x itself when that is no longer. The tables then say x, and a tie is no win.
- `parsing` needs a B-distinct string. The other two take any.
- The lower bound is `least_sketch_bits` (Theorem A.1), which no deterministic protocol can beat.
"""

AS_STORED = f"""
n runs from {power(STORED[0])} to {power(STORED[-1])}, the [limit](limits.md) of the paper's two
schemes. Field elements take 64 bits.
"""

BEYOND = f"""
n runs from {power(GROWN[0])} to {power(GROWN[-1])}. No code runs at the larger lengths, where the
64-bit field lacks both locators and good seeds. These figures keep every formula for a count of
syndromes, and assume a prime field whose elements hold max(63, 3 log n) bits of data and take one
more to send. That is enough for a good seed to exist in all three schemes. Another width would
move the crossings.
"""


def page() -> str:
    """The crossings and some sizes, within the limits and beyond them."""
    return paragraphs(
        "# The three schemes compared",
        verdict(),
        INTRODUCTION,
        "## Within the implementation's limits",
        AS_STORED,
        crossings(STORED, stored_width),
        sizes((20, 23, 26), stored_width),
        "## Beyond them",
        BEYOND,
        crossings(GROWN, grown_width),
        sizes((32, 64, 160), grown_width),
    )
