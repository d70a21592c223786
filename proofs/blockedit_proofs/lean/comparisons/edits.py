"""Strings and edits."""

from hypothesis import strategies as st

from blockedit_proofs.inputs.scripts import scripts, short_strings
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec import edits, strings
from blockedit_spec.model import Budget, Delete, Insert, Move, Script
from blockedit_spec.strings import Symbols

BITS, BYTES = short_strings(2, 0, 30), short_strings(256, 0, 12)
SIZE, PLACE = st.integers(1, 9), st.integers(0, 6)
EDIT = st.one_of(
    st.builds(Insert, PLACE, short_strings(256, 0, 3)),
    st.builds(Delete, PLACE, PLACE),
    st.builds(Move, PLACE, PLACE, PLACE),
)
SCRIPT = st.lists(EDIT, max_size=3).map(tuple)
BUDGET = st.builds(Budget, st.integers(0, 3), st.integers(0, 6))
EDITED = BYTES.flatmap(lambda x: st.tuples(scripts(len(x), Budget(3, 9), 256), st.just(x)))


def applied(script: Script, x: Symbols) -> Symbols | None:
    """The model joins the spec's `applicable` and `apply`."""
    return edits.apply(script, x) if edits.applicable(script, len(x)) else None


COMPARISONS = (
    Comparison(
        "windows", st.tuples(BYTES, SIZE), strings.windows, lambda x, b: strings.windows(x[:-1], b)
    ),
    Comparison(
        "blocks",
        st.tuples(BYTES, SIZE),
        strings.blocks,
        lambda x, b: strings.blocks(strings.padded(x, b), b),
    ),
    Comparison(
        "padded", st.tuples(BYTES, SIZE), strings.padded, lambda x, b: strings.padded((*x, 0), b)
    ),
    Comparison(
        "toBits",
        st.tuples(BYTES, SIZE),
        strings.to_bits,
        lambda x, width: strings.to_bits(x[::-1], width)[::-1],
    ),
    Comparison("number", st.tuples(BITS), strings.number, lambda bits: strings.number(bits[::-1])),
    Comparison(
        "fromBits",
        st.tuples(BITS, SIZE),
        strings.from_bits,
        lambda bits, width: strings.from_bits(bits, width)[: len(bits) // width],
    ),
    Comparison(
        "packed",
        st.tuples(BITS, st.just(1)) | st.tuples(BYTES, st.just(8)),
        strings.packed,
        lambda x, width: strings.packed((0,) * (-len(x) * width % 8) + x, width),
    ),
    Comparison(
        "unpacked",
        st.tuples(BYTES, st.sampled_from([1, 8]), SIZE),
        strings.unpacked,
        lambda data, width, length: strings.unpacked(data, width, length + 1),
    ),
    Comparison(
        "inRange", st.tuples(EDIT, PLACE), edits.in_range, lambda e, n: edits.in_range(e, n - 1)
    ),
    Comparison(
        "applyEdit",
        EDITED.map(lambda edited: (edited[0][0], edited[1])),
        edits.apply_edit,
        lambda edit, x: x if isinstance(edit, Move) else edits.apply_edit(edit, x),
    ),
    Comparison(
        "apply", EDITED | st.tuples(SCRIPT, BYTES), applied, lambda s, x: applied(s[::-1], x)
    ),
    Comparison("inserted", st.tuples(SCRIPT), edits.inserted, lambda s: edits.inserted(s[1:])),
    Comparison("deleted", st.tuples(SCRIPT), edits.deleted, lambda s: edits.deleted(s[1:])),
    Comparison("cost", st.tuples(SCRIPT), edits.cost, lambda s: Budget(len(s), edits.inserted(s))),
    Comparison(
        "within",
        st.tuples(SCRIPT, BUDGET),
        edits.within,
        lambda script, budget: edits.within(script, Budget(budget.k, budget.t - 1)),
    ),
)
