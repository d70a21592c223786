"""Kinds of content and kinds of damage, to be crossed."""

import numpy as np
from flint import nmod_poly

from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from splicing import MARKER

P = GOLDILOCKS.prime
SEED = 0x9E3779B97F4A7C15
SMALL_SEED, FORGED_BYTES = 263, 10
CONTENTS = ("random", "periodic", "zeros", "masked", "copies")


def array(symbols):
    return np.array(list(symbols), np.uint8)


def words(values):
    return np.array(values, np.uint64)


def hash_of(seed):
    return Hash(GOLDILOCKS, seed)


def noise(rng, length, alphabet=256):
    return bytes(rng.choices(range(alphabet), k=length))


def overwritten(x, at, new):
    assert 0 <= at <= len(x) - len(new)
    return x[:at] + new + x[at + len(new) :]


def flipped(x, at):
    return overwritten(x, at, bytes([x[at] ^ 1]))


def content(kind, rng, length, alphabet=256):
    """Symbols as bytes. What is regular has an island of noise and a few lone flaws."""
    if kind == "random":
        return noise(rng, length, alphabet)
    if kind == "copies":
        pieces = [noise(rng, rng.randint(20, 90), alphabet) for _ in range(3 + length // 200)]
        return b"".join(rng.choices(pieces, k=length // 20 + 1))[:length]
    period = {"zeros": b"\0", "masked": bytes(7) + b"\1"}.get(kind)
    x = ((period or b"\1" + noise(rng, rng.randint(1, 6), alphabet)) * length)[:length]
    x = overwritten(x, rng.randrange(length - length // 8), noise(rng, length // 8, alphabet))
    for _ in range(2):
        x = flipped(x, rng.randrange(length))
    if kind == "masked" and alphabet == 256:  # it needs a key, and is zeros under the key 1
        x = overwritten(x, rng.randrange(length - 8), MARKER)
    return x


def near_seam(rng, length, stretch, size=1):
    """The start of a window at either end, or one that begins or ends where stretches meet."""
    seam = rng.choice([*range(0, length, stretch), length])
    start = seam - rng.choice([0, size // 2, size]) + rng.randint(-1, 1)
    return max(0, min(start, length - size))


def forged(block, at):
    """Other bytes with the block's hash under `SMALL_SEED`. They differ from `at` on."""
    places = [SMALL_SEED**i for i in reversed(range(FORGED_BYTES))]
    spelt = sum(symbol * place for symbol, place in zip(block[at:], places, strict=False))
    for other in (spelt + sign * i * P for i in range(1000, 1100) for sign in (1, -1)):
        digits = [other // place % SMALL_SEED for place in places]
        if 0 <= other < SMALL_SEED**FORGED_BYTES and max(digits) < 256:
            return overwritten(block, at, bytes(digits))
    raise AssertionError("no forgery fits")


def colliding_seed(a, b):
    """A seed under which two strings hash alike, if there is one."""
    difference = nmod_poly([(i - j) % P for i, j in zip(a[::-1], b[::-1], strict=True)], P)
    roots = [int(root) for root, _ in difference.roots()] if difference.degree() > 0 else []
    return max((root for root in roots if pow(root, 192, P) > 1), default=None)


def ordinary(rng, x, stretch, size=30, alphabet=256):
    """Two edits at seams, which insert and delete at most `size` symbols in all."""
    for _ in range(2):
        a, b, c = sorted(near_seam(rng, len(x), stretch) for _ in range(3))
        count = rng.randint(1, size // 2)
        new = rng.choice([noise(rng, count, alphabet), x[a : a + count], bytes(count)])
        x = rng.choice(
            [x[:a] + x[b:c] + x[a:b] + x[c:], x[:b] + new + x[b:], x[:b] + x[b + count :]]
        )
    return x


def damaged(rng, x, stretch, last_size):
    """Copies of each kind, within two edits and 2·`last_size` + 30 bytes."""
    yield "ordinary", ordinary(rng, x, stretch)
    yield "a flip", flipped(x, near_seam(rng, len(x), stretch))
    for size in (last_size, 2 * last_size, 8 * last_size):
        start = near_seam(rng, len(x), stretch, size) // size * size
        forgery = forged(x[start : start + size], size // 2 - FORGED_BYTES // 2)
        yield "forged", overwritten(x, start, forgery)
        if size <= 2 * last_size:
            at = rng.choice([start, near_seam(rng, len(x), stretch)])
            yield "forged", x[:at] + forgery + x[at:]
