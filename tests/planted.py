"""The spec's adapter with one bug planted in it: `python planted.py NAME`.

A bug replaces a function of the spec everywhere, so the layers above it go wrong too.
"""

import os
import sys
import time
import zlib
from dataclasses import replace
from hashlib import sha256

from blockedit_proofs.conformance.adapters.spec import HANDLERS
from blockedit_proofs.conformance.serving import Rejected, serve
from blockedit_proofs.conformance.wire import SCHEMES
from blockedit_spec import container, edits, exchange, strings
from blockedit_spec.algebra import field, hashing, reed_solomon
from blockedit_spec.capacity import code, pruning
from blockedit_spec.code import mask, packets
from blockedit_spec.matching import matchings
from blockedit_spec.parsing import landmarks, partition, stage_one
from blockedit_spec.pruning import step, values
from blockedit_spec.pulling import stored


def swap(owner, name, buggy):
    """Replace a function, wherever it was imported. `buggy` gets the real one first."""
    real = getattr(owner, name)
    for holder in [owner, *(m for n, m in sys.modules.items() if n.startswith("blockedit"))]:
        if getattr(holder, name, None) is real:
            setattr(holder, name, lambda *args, **options: buggy(real, *args, **options))


def little_endian_seed(_, prime_field, digest, index):
    scattered = sha256(digest + index.to_bytes(8, "little")).digest()
    return hashing.Hash(prime_field, 2 + int.from_bytes(scattered) % (prime_field.prime - 2))


def little_endian_elements(real, data):
    read = real(data)
    turned = (int.from_bytes(element.to_bytes(8), "little") for element in read.elements)
    return replace(read, elements=tuple(turned))


def resealed(real, data):
    return real(data[:-4] + zlib.crc32(data[:-4]).to_bytes(4))


def unchecked(real, received, y, **options):
    exchange.digest = lambda *_: received.header.digest
    try:
        return real(received, y, **options)
    finally:
        exchange.digest = strings.digest


def aligned_only(_, reader, x, text):
    hashes, rows = reader.block_hashes(x), reader.block_rows(x)
    return len(set(hashes)) == len(set(zip(hashes, rows, strict=False)))


def first_leader(_, found):
    tally = packets.votes(found)
    return max((s for s in tally if tally[s] >= s.rows), key=tally.get, default=None)


def erasures_only(real, prime_field, received, sent, width):
    """Above the last level, where a value is one element, the spare syndromes go unused."""
    return real(prime_field, received, sent[: received.count(None)] if width == 1 else sent, width)


def lax(real, condition, fault):
    real(condition or "encoder" in fault, fault)


SKETCHES = ["sketch", "recover", "encode"]

# name: the layer that the report must name, and what to swap
BUGS = {
    "deletions-are-free": ("edits", edits, "deleted", lambda *_: 0),
    "other-locators": ("field", field, "locator", lambda real, f, i: real(f, i ^ 1)),
    "signed-bytes": (
        *("hash", hashing.Hash, "of_prefixes"),
        lambda real, h, u: real(h, tuple(s - 256 * (s > 127) for s in u)),
    ),
    "little-endian-index": ("seeds", hashing, "seeded_hash", little_endian_seed),
    "syndromes-from-1": (
        *("syndromes", reed_solomon, "syndromes"),
        lambda real, f, v, count: real(f, v, count + 1)[1:],
    ),
    "padded-on-the-left": (
        *("columns", strings, "from_bits"),
        lambda real, bits, w: real((0,) * (-len(bits) % w) * (w == 63) + bits, w),
    ),
    "count-off-by-one": ("plans", pruning, "guaranteed_syndromes", lambda real, *a: real(*a) - 1),
    "aligned-windows-only": ("faithfulness", values, "is_faithful", aligned_only),
    "no-pruning": ("step", step, "prune", lambda _, live, size: (tuple(live), ())),
    "kills-too-much": (
        *("step", step, "kills"),
        lambda real, c, start, size: real(c, start, size) or start == c.first - 1,
    ),
    "no-checksum-test": ("container", container, "read_sketch", resealed),
    "little-endian-elements": ("container", container, "read_sketch", little_endian_elements),
    "no-digest-check": ("pruning", exchange, "recover", unchecked),
    "erasures-only": ("pruning", reed_solomon, "correct_rows", erasures_only),
    "two-rounds": (
        *("matchings", matchings, "greedy_rounds"),
        lambda real, rounds, *a: real(min(rounds, 2), *a),
    ),
    "other-bit": ("reduction", landmarks, "reduce_symbol", lambda real, a, b: real(b, a)),
    "threshold-off-by-one": ("partition", partition, "partition", lambda r, t, x: r(t + 1, x)),
    "triple-in-wrong-order": (
        *("parsing", stage_one, "to_rows"),
        lambda real, s, v: real(s, [replace(t, prefix=t.following, following=t.prefix) for t in v]),
    ),
    "key-from-1": ("mask", mask, "least_key", lambda real, *a: real(*a) or 1),
    "tie-broken": ("packets", packets, "elected", first_leader),
    "spare-off-by-one": ("code", code, "spare_packets", lambda real, *a: real(*a) + 1),
    "lax-payload": ("code", container, "require", lax),
    "one-more-first-row": (
        *("published", stored, "stored_order"),
        lambda real, head: real(replace(head, first_rows=head.first_rows + 1)),
    ),
}


def reject(**_):
    raise Rejected("no")


def wrong_in_long_windows(seed, string, size):
    return HANDLERS["hash"](seed + (40 <= size < 100), string, size)


def at_bits(misbehave):
    """`hash`, which misbehaves on its two vectors of bits."""
    return lambda **f: misbehave() if f["string"].symbol_bits == 1 else HANDLERS["hash"](**f)


MANNERS = {
    "rejects-everything": dict.fromkeys(HANDLERS, reject),
    "declares-nothing": {},
    "misspells": {"hsah": reject},
    "only-hashes": {"hash": HANDLERS["hash"]},
    "always-crashes": dict.fromkeys(HANDLERS, lambda **_: os._exit(1)),
    "always-hangs": dict.fromkeys(HANDLERS, lambda **_: time.sleep(60)),
    "crashes": {**HANDLERS, "hash": at_bits(lambda: os._exit(3))},
    "chatters": {**HANDLERS, "hash": at_bits(lambda: print("\x1bdebug", flush=True))},
    "numbers-for-words": {"locator": lambda position: {"locator": 1}},
    "passes-the-vectors": {"hash": wrong_in_long_windows},
}

if __name__ == "__main__":
    name = sys.argv[1]
    if name in MANNERS:
        serve(name, MANNERS[name], timeout=60)
    else:
        layer, *planted = BUGS[name]
        swap(*planted)
        # Whole sketches and codewords are slow, so some are left undeclared.
        slow = {"parsing": [], "pruning": ["sketch"], "step": ["sketch"]}.get(layer, SKETCHES)
        handlers = {op: handler for op, handler in HANDLERS.items() if op not in slow}
        serve(name, handlers, 60, [layer if layer in SCHEMES else "pruning"])
