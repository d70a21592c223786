"""The costliest inputs known for `matching` and `parsing`: 8 MiB, with every checksum valid.

Each is forged to keep Bob working to the last level. Its digest is wrong, so every command exits 1.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.processes import BLOCKEDIT, Command
from benchmarks.samples import OLD, OUT
from blockedit.algebra.hashing.blocks import right_hashes, seed_of
from blockedit.algebra.hashing.windows import HashedText
from blockedit.code.packing import to_packets
from blockedit.formats.codeword import PACKET_BYTES, Contents, write_payload
from blockedit.formats.sketch import Sketch, sketch_parts
from blockedit.machine.words import Symbols
from blockedit.matching import alice
from blockedit.matching.levels import redundancy, with_padding
from blockedit.parsing.protocol import elements_of
from blockedit.parsing.stage_one import Blocks
from blockedit_spec.capacity import matching, parsing
from blockedit_spec.capacity.code import Request
from blockedit_spec.capacity.limits import MAX_PAPER_BITS, PRIME
from blockedit_spec.model import Budget, Header, Scheme, Sizing

BITS, DIGEST = MAX_PAPER_BITS, bytes(32)
SEED = seed_of(DIGEST, 0)
SKETCH, CODED = Path("sketch"), Path("coded")


def _header(scheme: Scheme, budget: Budget) -> Header:
    return Header(scheme, Sizing.GUARANTEED, 8, BITS // 8, budget, DIGEST, (0,))


def _noise(count: int) -> Symbols:
    return np.random.default_rng(0).integers(0, 2, count, np.uint8)


def _nearly_periodic(period: int) -> Symbols:
    """Almost every window recurs, but a few flipped bits leave no long exact period."""
    y = np.resize(_noise(period), BITS)
    y[2**21 :: 2**22] ^= 1
    return y


def _honest_matching(budget: Budget, x: Symbols) -> Sketch:
    """The honest elements, under the wrong digest."""
    header = _header(Scheme.MATCHING, budget)
    plan = matching.stored_plan(header)
    assert plan is not None
    return Sketch.of(header, alice.elements(plan, SEED, with_padding(plan, x)))


def _matching(budget: Budget, y: Symbols) -> Sketch:
    """At each level, as many blocks as the code allows have halves that Bob does not expect.

    Each such left half is another window of y. The right half makes up the hash, and is nowhere.
    """
    header, rng = _header(Scheme.MATCHING, budget), np.random.default_rng(1)
    plan = matching.stored_plan(header)
    assert plan is not None
    text, codes = HashedText(with_padding(plan, y), SEED), []
    sources, found = np.zeros(plan.blocks(0), int), np.zeros(plan.blocks(0), bool)
    hashes = np.zeros(plan.blocks(0), np.uint64)
    rooms = [level.sent // 2 for level in plan.levels] + [plan.final]
    for level, room, next_room in zip(plan.levels, rooms, rooms[1:], strict=False):
        lost = np.flatnonzero(~found)
        count = found.sum() if level.sent == level.blocks else (room * 9 // 10 - len(lost)) // 2
        count = max(0, min(count, next_room * 3 // 5 - len(lost)))
        forged = np.append(lost, rng.choice(np.flatnonzero(found), count, replace=False))
        sources[forged], found[forged] = rng.integers(0, 2**20, len(forged)), False
        lefts = text.windows(sources, level.size)
        hashes = np.stack([lefts, right_hashes(hashes, lefts, level.size, SEED)], 1).ravel()
        sources = np.add.outer(sources, [0, level.size]).ravel()
        found = np.stack([np.ones_like(found), found], 1).ravel()
        codes.append(redundancy(hashes, level.sent))
    contents = rng.integers(0, PRIME, plan.final, np.uint64)
    return Sketch.of(header, np.concatenate([*codes, contents]))


def _parsing(budget: Budget, x: Symbols) -> Sketch:
    """The honest elements, under the wrong digest."""
    header = _header(Scheme.PARSING, budget)
    plan = parsing.header_plan(header)
    v = Blocks.of(plan.shape, x).rows(plan.shape)
    return Sketch.of(header, elements_of(plan, SEED, v, x))


def _spoilt(budget: Budget, x: Symbols, zeros: int = 0) -> tuple[Sketch, Symbols]:
    """A sketch, and a copy with nearly as many wrong prefixes at each level as can be corrected.

    The copy starts with zeros, each a candidate for the first block at every level.
    """
    plan, rng = parsing.header_plan(_header(Scheme.PARSING, budget)), np.random.default_rng(1)
    x, window, flipped = x.copy(), plan.shape.window, 0
    x[: window + 1] = [0] * window + [1]
    y = x.copy()
    y[:zeros] = 0
    for size, count in plan.levels[1:]:
        pairs = np.arange(zeros // (2 * size) + 1, BITS // (2 * size))
        wrong = max(0, min((count - flipped - 2 * pairs[0]) * 19 // 40, len(pairs) // 2))
        y[(2 * rng.choice(pairs, wrong, replace=False) + 1) * size] ^= 1
        flipped += wrong
    return _parsing(budget, x), y


def _recover(sketch: Sketch, y: Symbols) -> Command:
    SKETCH.write_bytes(b"".join(sketch_parts(sketch)))
    OLD.write_bytes(np.packbits(y).tobytes())
    return [BLOCKEDIT, "recover", OLD, SKETCH, "-fo", OUT]


def _covered(scheme: Scheme, budget: Budget) -> Budget:
    return Request(BITS // 8, 8, budget, Sizing.GUARANTEED).covered(scheme)


def _decode(budget: Budget, sketch: Sketch, y: Symbols) -> Command:
    """The codeword lacks as many packets as it can spare."""
    shape, payload = write_payload(Contents(sketch.header.scheme, 0, budget, DIGEST, sketch))
    packets = to_packets(shape, payload)[shape.spare * PACKET_BYTES :]
    CODED.write_bytes(np.packbits(y).tobytes() + packets.tobytes())
    return [BLOCKEDIT, "decode", CODED, "-fo", OUT]


def cases() -> Iterator[tuple[str, Command]]:
    """Write each input into the current folder, and yield the command that reads it."""
    x, y = _noise(BITS), _nearly_periodic(1009)
    made = _honest_matching(Budget(1, 0), x), np.roll(x, 1001)
    yield "`matching`, k = 1, one move", _recover(*made)
    yield "`matching`, k = 1, nearly periodic copy", _recover(_matching(Budget(1, 0), y), y)
    y = _nearly_periodic(20_011)
    yield "`matching`, k = 143, nearly periodic copy", _recover(_matching(Budget(143, 0), y), y)
    yield "`parsing`, k = 11, the most that needs Stage I", _recover(_parsing(Budget(11, 0), x), x)
    budget = Budget(0, 794_000)
    yield "`parsing`, t = 794,000, errors at every level", _recover(*_spoilt(budget, x))
    made = _spoilt(_covered(Scheme.PARSING, budget), x, 11 * 10**6)
    yield "codeword over `parsing`, t = 794,000, a run of zeros", _decode(budget, *made)
