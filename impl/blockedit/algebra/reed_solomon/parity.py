"""The spare rows of a short Reed–Solomon codeword, by Lagrange's formula.

The first N − K power sums of all N rows are zero. So for any polynomial L of lower degree,
Σ rowᵢ·L(X(i)) = 0. With the L that is 1 at one spare locator and 0 at the others, that gives a row.
"""

from blockedit.algebra.field.arithmetic import ONE, ZERO, inverse, mul, sub
from blockedit.algebra.polynomials.locators import ROOTS, locator
from blockedit.machine.buffers import Buffer, empty_words
from blockedit.machine.jit import kernel
from blockedit.machine.words import get, put


@kernel
def _fill(rows: Buffer, width: int, known: int, xs: Buffer, fronts: Buffer, roots: Buffer) -> None:
    total = len(xs)
    for i in range(total):
        put(xs, i, locator(roots, i))
    for i in range(known):
        x, front, back = get(xs, i), ONE, ONE
        for j in range(known, total):
            put(fronts, j, front)
            front = mul(front, sub(x, get(xs, j)))
        for j in range(total - 1, known - 1, -1):
            others = mul(get(fronts, j), back)  # the product of x − X over the other spare rows
            for column in range(width):
                term = mul(others, get(rows, i * width + column))
                put(rows, j * width + column, sub(get(rows, j * width + column), term))
            back = mul(back, sub(x, get(xs, j)))
    for i in range(known, total):
        own = ONE
        for j in range(known, total):
            difference = sub(get(xs, i), get(xs, j))
            own = mul(own, ONE if difference == ZERO else difference)
        scale = inverse(own)
        for at in range(i * width, (i + 1) * width):
            put(rows, at, mul(get(rows, at), scale))


def fill_spare_rows(rows: Buffer, width: int, known: int) -> None:
    """Replace the zeros after the first `known` rows. It takes about N·(N − K) steps."""
    total = len(rows) // width
    _fill(rows, width, known, empty_words(total), empty_words(total), ROOTS)
