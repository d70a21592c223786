"""Cases for the redundancy of Theorems 5.7 and 5.8, at any length that the formulas take."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, Twin, measuring
from blockedit_spec.capacity.code import Request
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.model import Budget, Sizing
from blockedit_spec.statement import Bound, Statement, Verdict
from blockedit_spec.statements import code as claims

FITTED = (
    "The constant is fitted, and finitely many cases cannot show an O(·). Packets have 800 bits "
    "and elements 64, whatever n is. These are the size formulas; `theorem-5.7` and `theorem-5.8` "
    "hold real codewords to them. Where the bound exceeds n, carrying the message meets it."
)


def request(length: int, k: int, t: int) -> Request:
    """A request in bits."""
    return Request(length, 1, Budget(k, t), Sizing.GUARANTEED)


def grid() -> Iterator[Request]:
    """Lengths, edits and changed bits across their whole ranges."""
    for power in range(10, 33):
        for k in (8**i for i in range(power // 3)):
            yield from (request(2**power, k, 8**i - 1) for i in range(power // 3 + 1))


@st.composite
def requests(draw: st.DrawFn) -> Request:
    """Any length, with budgets of every magnitude."""
    length = draw(st.integers(2**10, 2 ** draw(st.integers(10, 32))))
    most = max(length >> draw(st.integers(3, 30)), 64)
    k = draw(st.integers(1, most // ceil_log(length)))
    return request(length, k, draw(st.integers(0, most)))


def long_requests() -> st.SearchStrategy[Request]:
    """Budgets so small for their lengths that both schemes sketch the message."""
    return st.builds(request, st.integers(2**30, 2**32), st.integers(1, 4), st.integers(0, 9999))


def size(statement: Statement[Request]) -> Contract[Request]:
    """The contract on a theorem's redundancy."""
    carrying = measuring(statement, "added bits", partial(claims.added_bits, sketched=None))

    def halved(case: Request) -> Verdict:
        parts = statement.conclusion(case)
        return tuple(replace(p, small=2 * p.small) for p in parts if isinstance(p, Bound))

    doubled = replace(statement, conclusion=halved)
    return Contract(
        statement,
        requests() | long_requests(),
        (
            Twin("half the constant", doubled, numeric=True),
            Twin("the packets carry the message", carrying),
        ),
        exhaustive=Exhaustive("n a power of two up to 2³²; k and t + 1 powers of eight", grid),
        occasions={
            "only a sketch meets the bound, and it takes over half": lambda case: (
                not (carrying.holds_for(case) or doubled.holds_for(case))
            )
        },
        gaps=FITTED,
    )


CONTRACTS = (size(claims.the_size_over_parsing), size(claims.the_size_over_matching))
