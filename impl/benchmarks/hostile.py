"""The costliest sketches and codewords over `pruning` that we know how to forge."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from benchmarks.processes import BLOCKEDIT, Command
from benchmarks.samples import MIB, OLD, OUT
from blockedit.algebra.reed_solomon.sums import power_sums
from blockedit.code.packing import to_packets, write_packets
from blockedit.formats.codeword import PACKET_BYTES, Contents, write_payload
from blockedit.formats.sketch import Sketch, sketch_parts
from blockedit.machine.words import Words
from blockedit_spec.capacity.code import COLUMNS, MAX_SPARE_RATIO, Shape
from blockedit_spec.capacity.limits import ELEMENT_BYTES, MAX_LENGTH, PRIME
from blockedit_spec.capacity.pruning import Plan, budget_plan, last_sizes, levels
from blockedit_spec.model import Budget, Header, Scheme, Sizing

SIZE = 8 * MIB
FORGED = Path("forged")
RECOVER: Command = [BLOCKEDIT, "recover", OLD, FORGED, "-fo", OUT]
DECODE: Command = [BLOCKEDIT, "decode", FORGED, "-fo", OUT]


def _noise(*shape: int) -> Words:
    return np.random.default_rng(0).integers(0, PRIME, shape, np.uint64)


def _sketch(length: int, depth: int, elements: Words, last_size: int = 15) -> Command:
    """Its levels all agree with a copy of zeros, but for one that has these syndromes."""
    every = levels(length, last_size)
    counts = [min(level.values, 64 if level.size > SIZE else 1) for level in every]
    counts[depth] = len(elements)
    plan = Plan(length, 8, last_size, tuple(counts))
    parts = [np.zeros(count * level.columns(8), np.uint64) for level, count in plan.levels]
    parts[depth] = elements.T.ravel()
    fields = Sizing.AGAINST, 8, length, Budget(0, 0), bytes(32), plan.parameters(0)
    made = Sketch.of(Header(Scheme.PRUNING, *fields), np.concatenate(parts))
    FORGED.write_bytes(b"".join(sketch_parts(made)))
    return RECOVER


def _errors_by_column(count: int, width: int, values: int) -> Words:
    """The syndromes of as many errors as can be found, if each column adds its own."""
    rng, taken, columns = np.random.default_rng(0), 0, []
    places = rng.permutation(values)
    for _ in range(width):
        own = np.sort(places[taken : taken + (count - taken - 2) // 2])
        columns.append(power_sums(own, _noise(len(own), 1), count))
        taken += len(own)
    return np.hstack(columns)


def _packets(shape: Shape, step: int) -> Command:
    """One in `step` of this shape's packets, filled with noise."""
    packets = np.asarray(write_packets(shape, _noise(shape.total * COLUMNS)))
    FORGED.write_bytes(packets.reshape(-1, PACKET_BYTES)[::step].tobytes())
    return DECODE


def _wrapped(budget: Budget, message_part: bytes) -> Command:
    """The longest file in reach: all zeros, but for as many errors as the last level can find.

    As many packets are missing as can be spared.
    """
    elements = budget_plan(8 * SIZE, 8, 63, budget, Sizing.GUARANTEED).elements
    reach = 8 * (len(message_part) + 17 * elements)  # each is 8 bytes of sketch and 10 of packets
    plan = budget_plan(reach, 8, 63, budget, Sizing.GUARANTEED)
    last, count = plan.levels[-1]
    body = np.zeros(plan.elements, np.uint64)
    body[-8 * count :] = _errors_by_column(count, 8, last.blocks).T.ravel()
    fields = Sizing.GUARANTEED, 8, plan.length, budget, bytes(32), plan.parameters(0)
    made = Sketch.of(Header(Scheme.PRUNING, *fields), body)
    shape, payload = write_payload(Contents(Scheme.PRUNING, 0, budget, bytes(32), made))
    FORGED.write_bytes(message_part + to_packets(shape, payload)[shape.spare * PACKET_BYTES :])
    return DECODE


def cases() -> Iterator[tuple[str, Command]]:
    """Write each input in turn, and give the command that reads it."""
    OLD.write_bytes(bytes(SIZE))
    elements, packets, most = SIZE // ELEMENT_BYTES - 256, SIZE // PACKET_BYTES, 1 + MAX_SPARE_RATIO
    reach = 16 * SIZE - MIB
    forgers: dict[str, Callable[[], Command]] = {
        "a sketch that declares 2 TiB": lambda: _sketch(
            MAX_LENGTH, -1, _noise(1, 128), last_sizes(MAX_LENGTH, 8)[0]
        ),
        "a short sketch of the longest file in reach": lambda: _sketch(8 * SIZE, -1, _noise(99, 2)),
        "the same, with 8 MiB of noise at one level": lambda: _sketch(reach, -2, _noise(elements)),
        "the same, with errors to the limit": lambda: _sketch(
            reach, -2, _errors_by_column(elements, 1, reach // 30)
        ),
        "the same, with new errors in each of 8 columns": lambda: _sketch(
            reach, -1, _errors_by_column(elements // 8, 8, reach // 63), 63
        ),
        "a codeword with 1 packet in 17 left": lambda: _packets(
            Shape(packets, most * packets), most
        ),
        "the same, with half as many needed": lambda: _packets(
            Shape(packets // 2, most * (packets // 2)), 9
        ),
        "a codeword whose packets are all noise": lambda: _packets(
            Shape(packets // 16, packets), 1
        ),
        "a codeword whose sketch has new errors in each of 8 columns": lambda: _wrapped(
            Budget(6, 840_000), bytes(MIB)
        ),
    }
    for name, forge in forgers.items():
        yield name, forge()
