"""Sketches as bytes. Each invalid one has one fault, so a changed one is sealed again."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from zlib import crc32

from blockedit_proofs.conformance.cases.building import Maker, noise
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import spelt
from blockedit_spec import exchange
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity import matching, parsing
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.capacity.pruning import Plan, budget_plan
from blockedit_spec.container import Sketch, write_sketch
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.pruning import protocol
from blockedit_spec.strings import Symbols, digest

X = noise("container", 400)
BUDGET = Budget(1, 0)
PLAN = budget_plan(len(X), 8, 15, BUDGET, Sizing.COMPACT)
WHOLE = exchange.sketch(X[:5], BUDGET)

Faults = list[tuple[str, str, bytes]]


def sealed(data: bytes) -> bytes:
    """The bytes, and their checksum."""
    return data + crc32(data).to_bytes(4)


def spliced(stored: bytes, start: int, end: int, new: bytes) -> bytes:
    """A stored sketch with a range replaced, and sealed again."""
    return sealed(stored[:start] + new + stored[end:-4])


def altered(sketch: Sketch, **changes: Any) -> Sketch:
    """The sketch under another header."""
    return replace(sketch, header=replace(sketch.header, **changes))


def planned(plan: Plan, x: Symbols = X, index: int = 0, **changes: Any) -> Sketch:
    """A sketch whose elements are right for this plan, seed and header, be they allowed or not."""
    parameters = plan.parameters(index)
    header = Header(Scheme.PRUNING, Sizing.COMPACT, 8, len(x), BUDGET, digest(x, 8), parameters)
    header = replace(header, **changes)
    return Sketch(header, protocol.sketch(plan, seeded_hash(GOLDILOCKS, header.digest, index), x))


def _against(counts: tuple[int, ...]) -> Sketch:
    return planned(replace(PLAN, counts=counts), sizing=Sizing.AGAINST, budget=Budget(0, 0))


def _spelling_faults() -> Faults:
    good, whole = write_sketch(planned(PLAN)), write_sketch(WHOLE)
    end, zeros = len(good) - 4, planned(PLAN, (0,) * len(X))

    def with_element(index: int, value: int) -> bytes:
        elements = list(zeros.elements)
        elements[index] = value
        return write_sketch(replace(zeros, elements=tuple(elements)))

    return [
        ("empty", "a crash on no input", b""),
        ("only-magic", "a read past the end", good[:4]),
        ("magic-first-byte", "a magic whose top bit is ignored", spliced(good, 0, 1, b"\x09")),
        ("magic-last-byte", "a magic that is checked in part", spliced(good, 3, 4, b"T")),
        ("version-0", "an earlier version", spliced(good, 4, 5, b"\0")),
        ("version-2", "a later version", spliced(good, 4, 5, b"\2")),
        ("scheme-4", "an unknown scheme", spliced(whole, 5, 6, b"\4")),
        ("sizing-3", "an unknown sizing", spliced(whole, 6, 7, b"\3")),
        ("symbol-bits-0", "a symbol size of 0", spliced(whole, 7, 8, b"\0")),
        ("symbol-bits-7", "any symbol size but 1 read as 8", spliced(whole, 7, 8, b"\7")),
        ("padded-length", "a varint that ends in a zero byte", spliced(whole, 8, 9, b"\x85\0")),
        ("padded-zero", "0 spelt in two bytes", spliced(whole, 10, 11, b"\x80\0")),
        ("padded-parameter", "a lax varint among the parameters", spliced(good, 45, 46, b"\x80\0")),
        ("varint-wraps", "a varint cut to 64 bits", spliced(whole, 10, 11, b"\x80" * 9 + b"\2")),
        ("varint-endless", "a varint that runs off the end", good[:8] + b"\x80" * 5),
        ("cut-in-digest", "a short digest", sealed(good[:20])),
        ("cut-in-parameters", "parameters read past the end", sealed(good[:47])),
        ("element-missing", "a short body read as zeros", sealed(write_sketch(zeros)[: end - 8])),
        ("element-extra", "a body whose length is not checked", spliced(good, end, end, bytes(8))),
        ("byte-extra", "a body's length rounded down", spliced(good, end, end, b"\0")),
        ("carried-short", "a carried string read past its end", sealed(whole[:-5])),
        ("carried-long", "bytes after the carried string", sealed(whole[:-4] + b"\0")),
        ("no-checksum", "an optional checksum", good[:-4]),
        ("wrong-checksum", "no test of the checksum", good[:-1] + bytes([good[-1] ^ 1])),
        ("checksum-byte-order", "a little-endian checksum", good[:-4] + good[:-5:-1]),
        ("after-checksum", "bytes after the end", good + b"\0"),
        ("first-element-p", "elements reduced, or a test of > for >=", with_element(0, PRIME)),
        ("last-element-2-64", "a signed or partial range check", with_element(-1, 2**64 - 1)),
    ]


def _header_faults() -> Faults:
    good, most = planned(PLAN), tuple(level.values for level, _ in PLAN.levels)

    def last_size(size: int) -> Sketch:
        return planned(budget_plan(len(X), 8, size, BUDGET, Sizing.COMPACT))

    def last_count(count: int) -> Sketch:
        return planned(replace(PLAN, counts=(*PLAN.counts[:-1], count)))

    listed = good.header.parameters
    faults = [
        ("k-above-limit", "no limit on k", altered(WHOLE, budget=Budget(2**20 + 1, 0))),
        ("t-above-limit", "no limit on t", altered(WHOLE, budget=Budget(1, 2**41 + 1))),
        ("huge-carried", "memory taken on the header's word", altered(WHOLE, length=2**41)),
        ("whole-with-parameter", "ignored parameters", altered(WHOLE, parameters=(0,))),
        ("against-with-k", "a budget under `against`", altered(WHOLE, sizing=Sizing.AGAINST)),
        ("against-with-t", "a t under `against`", altered(_against(most), budget=Budget(0, 1))),
        ("no-parameters", "a missing seed", altered(good, parameters=())),
        ("no-last-size", "a missing block size", altered(good, parameters=(0,))),
        ("seed-64", "no limit on the seed's index", planned(PLAN, index=64)),
        ("last-size-0", "a division by zero", altered(good, parameters=(0, 0, *PLAN.counts))),
        ("last-size-7", "a block of one column", last_size(7)),
        ("last-size-16", "a block size that is not listed", last_size(16)),
        ("last-size-wide", "a wide block for a short string", last_size(126)),
        ("count-low", "counts not held to the budget", last_count(PLAN.counts[-1] - 1)),
        ("count-high", "counts taken as a minimum", last_count(PLAN.counts[-1] + 1)),
        ("count-extra", "a count after the last level", altered(good, parameters=(*listed, 0))),
        ("other-sizing", "compact counts as guaranteed", altered(good, sizing=Sizing.GUARANTEED)),
        ("count-above-values", "more syndromes than values", _against((most[0] + 1, *most[1:]))),
        (
            "count-missing",
            "a missing count read as 0",
            altered(_against((*most[:-1], 0)), parameters=(0, 15, *most[:-1])),
        ),
    ]
    return [(name, catches, write_sketch(sketch)) for name, catches, sketch in faults]


def _blank(scheme: Scheme, length: int, **changes: Any) -> bytes:
    """A sketch for no edits, with as many zeros as its header's sizes call for."""
    header = Header(scheme, Sizing.GUARANTEED, 8, length, Budget(0, 0), bytes(32), (63,))
    if scheme is Scheme.PRUNING:
        plan = budget_plan(length, 8, 1008, header.budget, header.sizing)
        header, count = replace(header, parameters=plan.parameters(63)), plan.elements
    elif scheme is Scheme.PARSING:
        count = parsing.header_plan(header).elements
    else:
        sizes = matching.plan_for(8 * length, header.budget)
        assert sizes is not None
        count = sizes.elements
    return write_sketch(Sketch(replace(header, **changes), (0,) * count))


def _paper() -> Iterator[Vector]:
    for scheme, length, short in ((Scheme.MATCHING, 58_609, 1000), (Scheme.PARSING, 1000, 40)):
        make = Maker("container", "read_sketch", scheme.value)
        yield make.valid(
            scheme.value, "a wrong count of elements", sketch=spelt(_blank(scheme, length))
        )
        for name, catches, stored in [
            ("compact", "a sizing of `pruning`", _blank(scheme, length, sizing=Sizing.COMPACT)),
            ("against", "a sizing of `pruning`", _blank(scheme, length, sizing=Sizing.AGAINST)),
            ("seed-64", "no limit on the seed's index", _blank(scheme, length, parameters=(64,))),
            ("no-seed", "a missing seed", _blank(scheme, length, parameters=())),
            ("two-parameters", "ignored parameters", _blank(scheme, length, parameters=(0, 0))),
            ("too-short", "elements that are longer than x", _blank(scheme, short)),
        ]:
            yield make.invalid(f"{scheme}-{name}", catches, sketch=spelt(stored))
    too_long = spelt(_blank(Scheme.PARSING, 2**23 + 1))
    yield make.invalid("parsing-too-long", "no limit of 2^26 bits", sketch=too_long)


def vectors() -> Iterator[Vector]:
    make, bits = Maker("container", "read_sketch", "pruning"), noise("container", 1500, 2)
    largest = replace(planned(PLAN), elements=(PRIME - 1,) * PLAN.elements)
    for name, catches, sketch in [
        ("whole", "fields in the wrong order, or another CRC", WHOLE),
        ("whole-empty", "a sketch that must have a body", exchange.sketch((), BUDGET)),
        (
            "whole-bits",
            "a carried length rounded down",
            exchange.sketch(bits[:9], BUDGET, symbol_bits=1),
        ),
        ("varint-127", "a varint that goes on too early", altered(WHOLE, budget=Budget(127, 0))),
        ("varint-128", "a big-endian varint", altered(WHOLE, budget=Budget(128, 16_384))),
        ("largest-budget", "varints in 32 bits", altered(WHOLE, budget=Budget(2**20, 2**41))),
        ("compact", "little-endian elements", planned(PLAN)),
        ("last-seed", "a reader that insists on seed 0", planned(PLAN, index=63)),
        ("against", "counts held to a budget that is not there", _against((1, 0, 2, 0, 0, 27))),
        ("largest-elements", "a range check that excludes p - 1", largest),
        ("bits", "columns counted for bytes", exchange.sketch(bits, Budget(0, 0), symbol_bits=1)),
    ]:
        yield make.valid(name, catches, sketch=spelt(write_sketch(sketch)))
    longest = _blank(Scheme.PRUNING, 2**41)
    yield make.valid("longest", "a length held in 32 bits", sketch=spelt(longest))
    too_long = spliced(longest, 8, 9, b"\x81")
    yield make.invalid("length-above-limit", "no limit on the length", sketch=spelt(too_long))
    recover = Maker("container", "recover", "pruning")
    for name, catches, stored in _spelling_faults() + _header_faults():
        yield make.invalid(name, catches, sketch=spelt(stored))
        yield recover.invalid(f"{name}-recover", catches, sketch=spelt(stored), y=spelt(X))
    yield from _paper()
