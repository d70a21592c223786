"""Field elements as two limbs, a + 2⁴⁸·b, for transforms that should seldom reduce.

Modulo p, 2⁴⁸ is a square root of −1. So sums need no carry, and the eighth roots of unity need no
product. A limb is a signed word. All that comes out of here is below `TIDY` in size, apart from
sums and differences, and sixteen such terms may be added up before they come back in. `turned` is
the exception: it takes four terms, and its result counts as two.
"""

from blockedit.algebra.field.arithmetic import HALF, LOW, ZERO, add, reduce
from blockedit.machine.jit import inline
from blockedit.machine.words import Word, unsigned

Limbs = tuple[Word, Word]
Factor = tuple[Word, Word, Word, Word]
"""An element times each of `PLACES`."""

TIDY = 2**49
PLACES = (1, 2**28, 2**48, 2**76)

BITS, MASK = unsigned(48), unsigned(2**48 - 1)
PIECE_BITS, PIECE_MASK = unsigned(28), unsigned(2**28 - 1)
LIFT_A, LIFT_B = unsigned(2**54 + 2**6), unsigned(2**54 - 2**6)
"""The limbs of 2⁶·(2⁹⁶ + 1), which is a multiple of p."""
LOW_LIFT_A, LOW_LIFT_B = unsigned(2**52 + 2**4), unsigned(2**52 - 2**4)
"""A quarter of that. A long shift hands nearly all of a lift on to the other limb."""


@inline
def split(element: Word) -> Limbs:
    """The limbs of a word."""
    return element & MASK, element >> BITS


@inline
def _lifted(x: Limbs) -> Limbs:
    """The same element, with limbs that are positive."""
    return x[0] + LIFT_A, x[1] + LIFT_B


@inline
def joined(x: Limbs) -> Word:
    """The element, reduced."""
    a, b = _lifted(x)
    return add(reduce(b >> (HALF + HALF - BITS), b << BITS), a)


@inline
def butterfly(x: Limbs, y: Limbs) -> tuple[Limbs, Limbs]:
    """x + y and x − y."""
    return (x[0] + y[0], x[1] + y[1]), (x[0] - y[0], x[1] - y[1])


@inline
def quarter_turn(x: Limbs) -> Limbs:
    """2⁴⁸·x."""
    return ZERO - x[1], x[0]


@inline
def _moved(positive: Limbs, places: Word) -> Limbs:
    (a, b), kept = positive, BITS - places
    return (a << places & MASK) - (b >> kept), (b << places & MASK) + (a >> kept)


@inline
def shifted(x: Limbs, places: Word) -> Limbs:
    """2^places·x, for up to 24 places. With none, it only carries."""
    return _moved(_lifted(x), places)


@inline
def turned(x: Limbs, places: int) -> Limbs:
    """2^places·x, for a multiple of three places. 2¹⁹² = 1."""
    if places % 192 >= 96:
        x = quarter_turn(quarter_turn(x))
    if places % 96 >= 48:
        x = quarter_turn(x)
    return _moved((x[0] + LOW_LIFT_A, x[1] + LOW_LIFT_B), unsigned(places % 48))


@inline
def _pieces(x: Limbs) -> tuple[Word, Word, Word, Word]:
    """28 bits for each of `PLACES`. `& LOW` changes nothing, but gets the narrow multiplier."""
    a, b = _lifted(x)
    return a & PIECE_MASK, a >> PIECE_BITS & LOW, b & PIECE_MASK, b >> PIECE_BITS & LOW


@inline
def _regrouped(low: Word, high: Word) -> Limbs:
    """low + 2³²·high."""
    return (low & MASK) + (high << HALF & MASK), (low >> BITS) + (high >> (BITS - HALF))


@inline
def scaled(x: Limbs, factor: Factor) -> Limbs:
    """factor·x, from products that a vector unit can take: 28 bits by 32."""
    (x0, x1, x2, x3), (f0, f1, f2, f3) = _pieces(x), factor
    low = x0 * (f0 & LOW) + x1 * (f1 & LOW) + x2 * (f2 & LOW) + x3 * (f3 & LOW)
    high = x0 * (f0 >> HALF) + x1 * (f1 >> HALF) + x2 * (f2 >> HALF) + x3 * (f3 >> HALF)
    return _regrouped(low, high)
