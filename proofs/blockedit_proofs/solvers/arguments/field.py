"""The implementation's arithmetic modulo p, by running its own functions on unknown words."""

from typing import Any

from blockedit.algebra.field import arithmetic
from blockedit.algebra.hashing import scanning
from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import natural, numbers
from blockedit_proofs.solvers.symbolic.rebinding import rebound
from blockedit_proofs.solvers.symbolic.truth import all_of, any_of
from blockedit_proofs.solvers.symbolic.words import WORD, Residue, below, bit_vectors, high_product
from blockedit_spec.capacity.limits import PRIME

HALF = 2**32


def is_remainder(result: Any, total: Any) -> list[Any]:
    """The word is `total` modulo p, for a widened total below 4p."""
    return [result < PRIME, any_of(result.widened() + m * PRIME == total for m in range(4))]


def sums(**faults: Any) -> Goals:
    """`sub` and `add`."""
    code = rebound(arithmetic, **{"below": below} | faults)
    a, b = bit_vectors("a b")
    given = [a < PRIME, b < PRIME]
    yield Goal("sub", given, is_remainder(code.sub(a, b), a.widened() + PRIME - b.widened()))
    yield Goal("add", given, is_remainder(code.add(a, b), a.widened() + b.widened()))


def folded(top: Any, middle: Any, low: Any) -> Any:
    """A small positive number that is congruent to 2⁹⁶·top + 2⁶⁴·middle + low."""
    return low + PRIME - top + (middle << 32) - middle


def reduction(**faults: Any) -> Goals:
    """`reduce`: the bit-vectors give `folded`, and over the integers that is congruent."""
    code = rebound(arithmetic, **{"below": below} | faults)
    high, low = bit_vectors("high low")
    total = folded((high >> 32).widened(), (high & HALF - 1).widened(), low.widened())
    yield Goal("reduce", [], is_remainder(code.reduce(high, low), total))
    top, middle, low = numbers("top middle low")
    excess = (top * HALF + middle) * WORD + low - folded(top, middle, low)
    yield Goal("folding", [], [excess == PRIME * (top * (HALF + 1) + middle - 1)])


def products(**faults: Any) -> Goals:
    """`mul` and `mul_lanes` hand `reduce` the two halves of the exact product."""

    def joined(high: Residue, low: Residue) -> Any:
        return high.word.lift * WORD + low.word.lift

    code = rebound(arithmetic, **{"high_product": high_product, "reduce": joined} | faults)
    a, b = numbers("a b")
    given = [natural(a, b), a < WORD, b < WORD]
    yield Goal("mul", given, [code.mul(Residue(a), Residue(b)) == a * b])
    (a1, a0), (b1, b0) = (a // HALF, a % HALF), (b // HALF, b % HALF)
    schoolbook = a1 * b1 * WORD + (a1 * b0 + a0 * b1) * HALF + a0 * b0
    result = code.mul_lanes(Residue(a), Residue(b))
    yield Goal("mul_lanes", given, [result == schoolbook, result == a * b])


def weight_fraction(weight: Any) -> Any:
    """weight / p to 128 places, which `BlockTable` keeps as two words."""
    return (weight << 128) // PRIME


def filter_slack(
    slack: int = int(scanning.SLACK), shift: int = int(scanning.PATTERN_SHIFT)
) -> Goals:
    """A window's estimate is near its hash's fraction, and so reads a pattern that was set."""
    code = rebound(scanning, high_product=high_product)
    front, end, weight, key, turns, high, low, rest = numbers(
        "front end weight key turns high low rest"
    )
    given = [
        natural(front, end, weight, key, high, low),
        all_of(element < PRIME for element in (front, end, weight, key)),
        (high < WORD) & (low < WORD),
        key == end - front * weight + turns * PRIME,
        high * WORD + low == weight_fraction(weight),
        rest == (weight << 128) - (high * WORD + low) * PRIME,
    ]
    estimate = code._estimate(*map(Residue, (front, end, high, low)))
    error = estimate.lift - code._fraction(Residue(key)).lift + turns * WORD
    claims = [
        (rest >= 0) & (rest < PRIME),
        (front * rest >= 0) & (front * rest <= PRIME**2),
        (-slack <= error) & (error <= slack),
    ]
    yield Goal("the estimate is near", given, claims)
    fraction, near = bit_vectors("fraction near")
    marked = any_of(near >> shift == end >> shift for end in (fraction - slack, fraction + slack))
    yield Goal("its pattern is set", [near - fraction + slack <= 2 * slack], [marked])


PRIMITIVES = "`below` and `high_product`, which exist only as machine code."
COMPILER = "Numba compiles the functions to what they say in Python."

PROOFS = (
    Proof(
        "field-add-sub",
        "For all operands below p, as 64-bit vectors, `add` and `sub` give the canonical residue.",
        sums,
        {
            "a borrow is ignored": {"below": lambda a, b: a - a},
            "the modulus is one too small": {"P": PRIME - 1},
        },
        supports=(),
        on_paper=COMPILER,
        runs=(arithmetic.add, arithmetic.sub),
        transcribes=PRIMITIVES,
    ),
    Proof(
        "field-reduce",
        "For any two 64-bit vectors, `reduce` gives the canonical residue of 2⁶⁴·high + low.",
        reduction,
        {"the last sum may wrap": {"add": lambda a, b: a + b}},
        supports=(),
        on_paper=COMPILER,
        runs=(arithmetic.reduce,),
        transcribes=PRIMITIVES,
    ),
    Proof(
        "field-multiply",
        "For any two words, `mul` and the carry chain of `mul_lanes` pass the exact 128-bit"
        " product to `reduce`.",
        products,
        {
            "the high word is dropped": {"high_product": lambda a, b: a - a},
            "a mask is short": {"LOW": 2**31 - 1},
        },
        supports=(),
        on_paper=COMPILER,
        runs=(arithmetic.mul, arithmetic.mul_lanes),
        transcribes=PRIMITIVES,
    ),
    Proof(
        "filter-slack",
        "For all field elements, the scan's estimate is within `SLACK` of the fraction of the"
        " window's hash, and shares its high bits with one of the two ends that the filter marks.",
        filter_slack,
        {"no slack": {"slack": 0}, "patterns change within the slack": {"shift": 4}},
        supports=(),
        on_paper="Those bits alone pick the cell and the pattern, so the filter drops no hit.",
        runs=(scanning._estimate, scanning._fraction),
        transcribes="The two words that `BlockTable` derives from α^b, and `high_product`.",
    ),
)
