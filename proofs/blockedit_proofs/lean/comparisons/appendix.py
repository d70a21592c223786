"""The lower bound of Theorem A.1, and the strings that it counts."""

from math import comb, perm

from hypothesis import strategies as st

from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.appendix.counting import counter, side_by_side, suspects, to_front
from blockedit_spec.capacity import lower_bound
from blockedit_spec.capacity.logarithms import floor_log
from blockedit_spec.model import Budget, Script

FEW, MANY, SIZE = st.integers(0, 2), st.integers(0, 99), st.integers(1, 3)
LENGTH, WIDTH = MANY | st.integers(0, 2**41), st.sampled_from([1, 2, 3, 8])
BUDGET = st.builds(Budget, MANY, MANY)
ORDERS = st.tuples(LENGTH, MANY)


def listed(length: int, symbol_bits: int, deleted: int, moves: int) -> list[Script]:
    """The suspects, which the spec yields one by one."""
    return list(suspects(length, symbol_bits, deleted, moves))


COMPARISONS = (
    Comparison(
        "Appendix.spendings",
        st.tuples(BUDGET, MANY),
        lower_bound.spendings,
        lambda budget, _: lower_bound.spendings(budget, budget.t),
    ),
    Comparison(
        "Appendix.distinctBlocks",
        st.tuples(LENGTH, WIDTH),
        lower_bound.distinct_blocks,
        lambda length, width: lower_bound.distinct_blocks(length + 1, width),
        samples=150,
    ),
    Comparison("Appendix.frontOrders", ORDERS, lower_bound.front_orders, perm),
    Comparison(
        "Appendix.usefulExchanges",
        ORDERS,
        lower_bound.useful_exchanges,
        lambda blocks, moves: min(moves, (blocks + 1) // 3),
    ),
    Comparison(
        "Appendix.exchangeOrders",
        ORDERS,
        lower_bound.exchange_orders,
        lambda blocks, moves: comb(blocks, 3 * lower_bound.useful_exchanges(blocks, moves)),
    ),
    Comparison(
        "Appendix.orderBits",
        ORDERS,
        lower_bound.order_bits,
        lambda *sizes: floor_log(lower_bound.front_orders(*sizes)),
    ),
    Comparison(
        "Appendix.leastSketchBits",
        st.tuples(LENGTH, BUDGET, WIDTH),
        lower_bound.least_sketch_bits,
        lambda n, budget, width: lower_bound.least_sketch_bits(n, Budget(budget.k, 0), width),
        samples=150,
    ),
    Comparison(
        "Appendix.toFront",
        st.tuples(st.lists(MANY, max_size=5, unique=True), SIZE),
        to_front,
        lambda chosen, size: to_front(sorted(chosen), size),
    ),
    Comparison(
        "Appendix.sideBySide",
        st.tuples(st.integers(0, 8), SIZE, FEW),
        lambda *sizes: list(side_by_side(*sizes)),
        lambda count, size, moves: list(side_by_side(count - 1, size, moves)),
    ),
    Comparison(
        "Appendix.counter", st.tuples(MANY, WIDTH), counter, lambda n, w: counter(n, w)[::-1]
    ),
    Comparison(
        "Appendix.suspects",
        st.tuples(st.integers(2, 17), st.integers(1, 2), FEW, FEW),
        listed,
        lambda length, width, deleted, moves: listed(length, width, deleted, min(moves, 1)),
    ),
)
