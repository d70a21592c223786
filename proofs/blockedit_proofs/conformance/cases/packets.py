"""The parts of the code: masks and packets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from blockedit_proofs.conformance.cases.building import TEXT, Maker, noise, numbers
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import spelt, words
from blockedit_spec.capacity.code import COLUMNS, Shape
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.code import packets as outer
from blockedit_spec.code.framing import STORED, Packet, write_packet
from blockedit_spec.code.mask import keyed
from blockedit_spec.strings import Symbols, from_bits, joined

MARKER = from_bits(STORED.marker, 8)


def masks() -> Iterator[Vector]:
    make = Maker("mask", "mask")
    keys = joined([keyed(STORED.marker, key, 64) for key in (0, 1, 2, 4)])
    for name, catches, message in [
        ("empty", "a crash on the empty message", "0x"),
        ("no-marker", "a key that starts from 1", spelt(TEXT[:40])),
        ("zeros", "a run of zeros taken for the marker", spelt((0,) * 40)),
        ("marker", "a little-endian key", spelt(MARKER)),
        ("marker-cut", "a marker that overhangs the end", spelt(MARKER[:-1])),
        (
            "marker-at-byte-3",
            "a key that starts at the marker",
            spelt(TEXT[:3] + MARKER + TEXT[:9]),
        ),
        (
            "marker-at-bit-3",
            "a search of whole bytes",
            spelt(from_bits((1, 1, 1, *STORED.marker), 8)),
        ),
        ("is-3", "a key that is not the least, or makes a marker", spelt(from_bits(keys, 8))),
        ("bits", "a mask that runs past the last bit", spelt((1, *STORED.marker, 0, 1), 1)),
    ]:
        yield make.valid(f"key-{name}", catches, message=message, scheme="pruning")
    yield make.valid(
        "key-matching", "the generator's mask", message=spelt(MARKER), scheme="matching"
    )
    for name, catches, message in [
        ("one-byte", "a stream that starts at a to the power of 1", "0x00"),
        ("zeros", "a and b exchanged, or another modulus", spelt((0,) * 64)),
        ("marker", "a marker that is sought before masking", spelt(MARKER * 4)),
        ("bits", "a digest of one byte for each bit", spelt(noise("mask", 77, 2), 1)),
    ]:
        yield make.valid(f"stream-{name}", catches, message=message, scheme="parsing")


def _made(rows: int, total: int, name: str = "payload") -> list[Packet]:
    return list(outer.to_packets(STORED, Shape(rows, total), tuple(numbers(name, rows * COLUMNS))))


def _word(*parts: Packet | Symbols) -> str:
    bits = [write_packet(STORED, part) if isinstance(part, Packet) else part for part in parts]
    return spelt(from_bits(joined(bits), 8))


def _flipped(packet: Packet, at: int) -> Symbols:
    return tuple(bit ^ (i == at) for i, bit in enumerate(write_packet(STORED, packet)))


def _forged(packet: Packet) -> Packet:
    return replace(packet, row=tuple(numbers("forged", COLUMNS)))


def _unreadable() -> Sequence[tuple[str, str, str]]:
    (lone,), sent, rival = _made(1, 1), _made(3, 7), _made(2, 4)
    zero = Packet(Shape(1, 1), 0, (0,) * COLUMNS)
    return [
        ("nothing", "a crash when there is no packet", "0x"),
        ("marker", "a marker that is checked in part", _word(_flipped(lone, 63))),
        ("first-stop-bit", "a word's last bit that is not checked", _word(_flipped(lone, 95))),
        ("last-stop-bit", "the packet's last bit not checked", _word(_flipped(lone, 799))),
        ("spare-bit", "the unused data bit not checked", _word(_flipped(lone, 798))),
        ("cut-short", "a packet that overhangs the end", _word(lone)[:-2]),
        ("no-rows", "K = 0", _word(replace(lone, shape=Shape(0, 1)))),
        ("too-many-spare", "N above 17K", _word(replace(zero, shape=Shape(1, 18)))),
        ("index", "an index that is not below N", _word(replace(zero, shape=Shape(1, 2), index=2))),
        ("element-p", "elements that are reduced", _word(replace(zero, row=(0,) * 9 + (PRIME,)))),
        ("too-few", "fewer than K packets", _word(*sent[:2])),
        ("copies-vote", "copies of a packet counted as votes", _word(sent[0], sent[0], sent[1])),
        ("tie", "a tie that is broken", _word(*sent[:4], *rival)),
        ("runner-up", "a runner-up that is tried", _word(*_made(5, 6)[:3], *rival[:2])),
        ("disputed", "a choice between rows that disagree", _word(lone, _forged(lone))),
        (
            "huge",
            "memory taken on a packet's word",
            _word(replace(lone, shape=Shape(2**20, 2**24 - 1))),
        ),
    ]


def packets() -> Iterator[Vector]:
    for name, catches, rows, total, payload in [
        ("zeros", "a wrong marker, or no 1 after each 31 bits", 1, 1, [0] * 10),
        ("largest", "elements of 63 bits", 1, 2, [PRIME - 1] * 10),
        ("spare", "spare rows that are syndromes or evaluations", 3, 7, numbers("payload", 30)),
        ("most-spare", "a limit that excludes N = 17K", 1, 17, numbers("payload", 10)),
    ]:
        fields = {"rows": rows, "total": total, "payload": words(payload)}
        yield Maker("packets", "write_packets").valid(f"write-{name}", catches, **fields)
    make, sent = Maker("packets", "read_packets"), _made(3, 7)
    output = {"rows": 3, "total": 7, "payload": words(numbers("payload", 30))}
    for name, catches, word in [
        ("all", "rows and columns exchanged", _word(*sent)),
        ("reversed", "an index that is taken from the position", _word(*sent[::-1])),
        (
            "bit-offsets",
            "a search of whole bytes",
            _word(*(p for s in sent[:3] for p in ((1,), s))),
        ),
        ("only-spare", "a decoder that needs the first K", _word(*sent[4:])),
        ("copies", "copies of a packet taken for a dispute", _word(*sent[:3], *sent[:3])),
        ("disputed", "the first of two rows that disagree", _word(*map(_forged, sent[:4]), *sent)),
        ("replaced", "a decoder for erasures alone", _word(*map(_forged, sent[:2]), *sent[2:])),
        ("outvoted", "a shape that is taken from the first packet", _word(*_made(1, 2), *sent[:3])),
        ("after-marker", "a bare marker that hides a packet", _word(STORED.marker, *sent[:3])),
        (
            "after-stump",
            "a cut packet that hides the next",
            _word(_flipped(sent[6], -1)[:500], *sent[:3]),
        ),
    ]:
        yield make.promised(f"read-{name}", catches, output, word=word)
    for name, catches, word in _unreadable():
        yield make.invalid(name, catches, word=word)
