"""The stream behind the mask of `parsing`: bit i is ⟨aⁱ, b⟩ in GF(2¹²⁸).

Only its first bits take field arithmetic. They reveal a linear recurrence f, and f(z)² = f(z²)
over GF(2), so aligned runs of 2ʲ bits obey the same recurrence. Runs are what NumPy adds.
"""

from hashlib import sha256

import numpy as np

from blockedit.machine.words import Indices, Symbols
from blockedit_spec.capacity.code import MASK_DEGREE

MODULUS = 1 << MASK_DEGREE | 0x87
LONGEST_RUN = 2**12


def _first_bits(a: int, b: int, count: int) -> list[int]:
    multiples = [a]
    while len(multiples) < MASK_DEGREE:
        doubled = multiples[-1] << 1
        multiples.append(min(doubled, doubled ^ MODULUS))
    bits, power = [], 1
    for _ in range(count):
        bits.append((power & b).bit_count() & 1)
        factor, power = power, 0
        for place, multiple in enumerate(multiples):
            power ^= multiple * (factor >> place & 1)
    return bits


def _extended(known: Symbols, taps: Indices, degree: int, length: int) -> Symbols:
    """The first `length` terms, from at least `degree`, in runs that double as they can."""
    terms = np.zeros(length + LONGEST_RUN + len(known), np.uint8)
    terms[: len(known)], done = known, degree
    while done < length:
        size = min(1 << (done // degree).bit_length() - 1, LONGEST_RUN)
        runs = terms[done - degree * size : done].reshape(degree, size)
        terms[done : done + size] = np.bitwise_xor.reduce(runs[taps])
        done += size
    return terms[:length]


def stream(digest: bytes, index: int, size: int) -> Symbols:
    """The first `size` stored bytes under seed number `index`."""
    from flint import fmpz_mod_poly_ctx

    seed = int.from_bytes(sha256(digest + index.to_bytes(8)).digest())
    first = _first_bits(*divmod(seed, 1 << MASK_DEGREE), 2 * MASK_DEGREE)
    rule = fmpz_mod_poly_ctx(2).minpoly(first)
    degree, taps = max(rule.degree(), 1), np.flatnonzero(list(map(int, rule.coeffs()))[:-1])
    bits = _extended(np.array(first, np.uint8), taps, degree, 8 * degree)
    return _extended(np.packbits(bits), taps, degree, size)
