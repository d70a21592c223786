"""The vote among packets, and the outer code by both its routes."""

from dataclasses import replace
from functools import cache
from random import Random

import numpy as np
import pytest

from agreement.shrunk.inputs import P, array
from blockedit.code import framing, outer, packing
from blockedit.code.packets import from_packets
from blockedit_spec.capacity.code import PACKET_BITS, Shape
from blockedit_spec.code import packets as spec
from blockedit_spec.code.framing import STORED, Packet, write_packet

SHAPES = [Shape(2, 6), Shape(2, 7), Shape(3, 6), Shape(3, 7), Shape(1, 9), Shape(6, 6)]


@cache
def packets_of(shape, version=0):
    payload = tuple(Random(f"{shape}{version}").sample(range(2**62), 10 * shape.rows))
    return spec.to_packets(STORED, shape, payload)


def arrival_of(packets, starts=None):
    starts = np.arange(len(packets)) * PACKET_BITS if starts is None else np.array(starts)
    numbers = np.array([(p.shape.rows, p.shape.total, p.index) for p in packets]).reshape(-1, 3)
    rows = np.array([p.row for p in packets], np.uint64).reshape(-1, 10)
    return from_packets(framing.Found(starts, numbers, rows))


def crowd(rng):
    """Some packets of a few shapes, with copies, and with forgeries that may share an index."""
    packets = []
    for shape in rng.sample(SHAPES, rng.randint(1, 3)):
        packets += rng.sample(packets_of(shape), rng.randint(1, shape.total))
    for _ in range(rng.choice([0, 1, 1, 2, 5])):
        victim, version = rng.choice(packets), rng.randint(1, 3)
        packets.append(packets_of(victim.shape, version)[victim.index])
        if rng.random() < 0.4:
            packets.remove(victim)
    packets += [rng.choice(packets)] * rng.choice([0, 1, 7])
    rng.shuffle(packets)
    return packets


def test_any_crowd_of_packets_elects_what_it_does_in_the_spec(paths):
    paths.watch(outer, "interpolate", lambda *_: "from the few")
    paths.watch(outer, "correct", lambda *_: "from the many")
    rng = Random(0)
    for _ in range(350):
        packets = crowd(rng)
        found, expected = arrival_of(packets), spec.from_packets(STORED, packets)
        tally = spec.votes(packets)
        if expected is None:
            assert found is None
            tied = list(tally.values()).count(max(tally.values())) > 1
            paths["overrun" if spec.elected(packets) else "tied" if tied else "too few"] += 1
            continue
        shape, payload = expected
        assert (found.shape, found.payload) == (shape, np.array(payload, ">u8").tobytes())
        own = set(spec.to_packets(STORED, shape, payload))
        assert (found.lost, found.forged) == (len(own - {*packets}), len({*packets} - own))
        paths.update(
            "same K" if rival.rows == shape.rows else "same N" if rival.total == shape.total else ""
            for rival in set(tally) - {shape}
        )
    paths.require("from the few", "from the many", "overrun", "tied", "too few", "same K", "same N")


@pytest.mark.parametrize("shape", [Shape(2, 6), Shape(2, 30)])
def test_two_rows_for_one_index_cost_one_erasure_at_either_end(shape):
    for index in (0, 1, shape.total - 1):
        own = packets_of(shape)
        kept = [own[i] for i in (index, 2, 3)]
        for row in ((0,) * 10, (P - 1,) * 10, (*own[index].row[:9], 0)):
            found = arrival_of([*kept, replace(own[index], row=row)])
            assert found.payload == np.array([p.row for p in own[:2]], ">u8").tobytes()
            assert (found.lost, found.forged) == (shape.total - 3, 1)


def test_packets_are_in_order_only_if_they_stand_together_and_alone():
    own, steps = list(packets_of(Shape(2, 6))), np.arange(7) * PACKET_BITS
    assert arrival_of(own, steps[:6] + 5).in_order_from == 5
    assert arrival_of(own, steps[:6] + (steps[:6] > 2000)).in_order_from is None
    for packets in (own[:5], own + own[:1], [*own[:4], own[5], own[4]]):
        assert arrival_of(packets).in_order_from is None
    assert arrival_of([]) is None


def test_shapes_that_agree_in_their_low_bits_do_not_share_votes():
    own = list(packets_of(Shape(2, 6)))[:3]
    rivals = [Shape(2**16 + 2, 2**16 + 6), Shape(2**16 + 2, 2**17 + 6), Shape(2**16 + 3, 2**16 + 6)]
    forged = [Packet(rival, 2 * i + j, (0,) * 10) for i, rival in enumerate(rivals) for j in (0, 1)]
    assert arrival_of(own + forged).shape == Shape(2, 6)


@pytest.mark.parametrize("shape", [Shape(1, 1), Shape(9, 12), Shape(4, 8), Shape(3, 51)])
def test_packets_are_written_as_in_the_spec(shape):
    own = packets_of(shape)
    payload = np.array([p.row for p in own[: shape.rows]], ">u8").tobytes()
    assert packing.to_packets(shape, payload) == np.packbits(spec.spelt(STORED, own)).tobytes()


def test_numbers_of_three_bytes_are_written_and_read():
    shape, count = Shape(0xABCDEF, 0xFEDCBA), 2**16 + 2
    last = packing.write_packets(shape, np.full(10 * count, P - 1, np.uint64))[-100:]
    assert last == np.packbits(write_packet(STORED, Packet(shape, count - 1, (P - 1,) * 10))).data
    found = framing.find_packets(array(last), PACKET_BITS)
    assert found.numbers.tolist() == [[shape.rows, shape.total, count - 1]]
    assert not len(framing.find_packets(array(last), PACKET_BITS - 1).starts)
