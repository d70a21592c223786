"""From the packets that were found to their payload."""

from dataclasses import dataclass

import numpy as np

from blockedit.code.framing import Found
from blockedit.code.outer import completed
from blockedit.machine.words import Indices, Words
from blockedit_spec.capacity.code import NUMBER_BITS, PACKET_BITS, Shape


@dataclass(frozen=True)
class Arrival:
    """A payload, and what happened to its packets. Copies of a packet count once."""

    shape: Shape
    payload: bytes
    lost: int
    forged: int
    in_order_from: int | None
    """Where the packets start, if they stand together and in order and there are no others."""


def _distinct(found: Found) -> tuple[Indices, Words]:
    """The different packets, sorted by K, then N, then i."""
    table = np.hstack([found.numbers.astype(np.uint64), found.rows]).astype(">u8")
    records = np.unique(table.view(f"V{table.shape[1] * 8}"))
    kept = records.view(">u8").reshape(-1, table.shape[1])
    return kept[:, :3].astype(np.int64), kept[:, 3:].astype(np.uint64)


def _elected(numbers: Indices) -> Shape | None:
    """The shape that the most indices declare, if it is alone in that and has enough."""
    voters = numbers[np.diff(numbers, axis=0, prepend=-1).any(axis=1)]
    shapes, votes = np.unique(voters[:, 0] << NUMBER_BITS | voters[:, 1], return_counts=True)
    leaders = shapes[votes == votes.max()]
    shape = Shape(*divmod(int(leaders[0]), 2**NUMBER_BITS))
    return shape if len(leaders) == 1 and votes.max() >= shape.rows else None


def _in_order_from(found: Found, total: int) -> int | None:
    order = np.arange(total)
    together = np.array_equal(found.starts, found.starts[0] + order * PACKET_BITS)
    return int(found.starts[0]) if together and (found.numbers[:, 2] == order).all() else None


def from_packets(found: Found) -> Arrival | None:
    """The payload, or None if there is no clear winner or its code is overrun."""
    if not len(found.starts):
        return None
    numbers, offered = _distinct(found)
    shape = _elected(numbers)
    if shape is None:
        return None
    own = (numbers[:, 0] == shape.rows) & (numbers[:, 1] == shape.total)
    indices, offered = numbers[own, 2], offered[own]
    alone = (np.diff(indices, prepend=-1) != 0) & (np.diff(indices, append=shape.total) != 0)
    wanted = np.union1d(np.arange(shape.rows), indices)
    rows = completed(shape, indices[alone], offered[alone], wanted)
    if rows is None:
        return None
    honest = int((rows[wanted.searchsorted(indices)] == offered).all(axis=1).sum())
    payload = rows[: shape.rows].astype(">u8").tobytes()
    lost, forged = shape.total - honest, len(numbers) - honest
    return Arrival(shape, payload, lost, forged, _in_order_from(found, shape.total))
