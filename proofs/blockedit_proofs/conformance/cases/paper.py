"""The paper's two schemes, and their parts."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from blockedit_proofs.conformance.cases.building import (
    TEXT,
    TEXT_HASH,
    Maker,
    noise,
    numbers,
    twin,
)
from blockedit_proofs.conformance.cases.exchanges import Exchange, sketching
from blockedit_proofs.conformance.cases.levels import SUM, searched
from blockedit_proofs.conformance.cases.sketches import NOTHING, WRONG_FILE
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import spelt, words
from blockedit_spec.container import write_sketch
from blockedit_spec.model import Budget, Delete, Insert, Move
from blockedit_spec.parsing import stored as stored_parsing
from blockedit_spec.strings import blocks, to_bits


def matchings() -> Iterator[Vector]:
    make, (a, b, c) = Maker("matchings", "match"), blocks(TEXT[:48], 16)
    for name, catches, x, y, rounds in [
        ("same", "neighbouring windows taken to overlap", a + b + c, a + b + c, 1),
        ("crossing", "a matching that keeps the order", a + b + c, c + b + a, 1),
        ("leftmost", "a window that is not the leftmost", a + b, (0, *b, *a, *b, *a), 1),
        ("missing", "a match for a block that is not there", a + b + c, a + c, 3),
        ("short-copy", "a window that overhangs the end", a, a[:-1], 3),
        ("overlap-right", "an overlap of one symbol", a + TEXT[15:31], a + b, 1),
        ("overlap-left", "an overlap on the left", TEXT[15:31] + a, a + b, 1),
        ("second-round", "windows that stay taken after a round", a + TEXT[15:31], a + b, 2),
        ("three-uses", "a round too few or too many", a * 5, a, 3),
        ("forged", "a comparison with what Bob cannot know", a + b, twin(b) + a + b, 3),
    ]:
        yield make.valid(name, catches, **searched(TEXT_HASH, x, y, 16), rounds=rounds)
    for rounds in (1, 3):
        fields = searched(SUM, noise("mx", 160, 2), noise("my", 70, 2), 8, 1)
        yield make.valid(f"crowded-{rounds}", "blocks out of turn", **fields, rounds=rounds)


@cache
def matching_exchange() -> Exchange:
    """About the shortest string that `matching` does not carry. It is kept, since it is slow."""
    fields = sketching(noise("matching", 58_700), Budget(1, 0), "matching")
    return Exchange.of("shortest", "wrong padding, or syndromes where the hashes belong", fields)


def matching() -> Iterator[Vector]:
    for name, catches, x, bits in [
        ("empty", "a logarithm of 0", (), 8),
        ("carried", "a sketch that is longer than its file", TEXT[:200], 8),
        ("bits-carried", "a length in bytes", noise("bits", 13, 2), 1),
    ]:
        made = Exchange.of(name, catches, sketching(x, Budget(1, 16), "matching", bits=bits))
        yield from (made.vector, made.after("inserted", catches, Insert(0, (1,))))
    made = matching_exchange()
    yield made.vector
    yield made.after("moved", "no matching at the last level", Move(1001, 20_002, 50_003))
    yield made.after("rotated", "a copy without its padding", Move(0, 30_001, len(made.x)))
    yield made.beyond("empty-copy", "a crash on an empty copy", ())


def reductions() -> Iterator[Vector]:
    for name, catches, symbols, width in [
        ("first-zero", "0 in front of a first symbol that is 0", [0, 1, 2], 2),
        ("first-even", "a first symbol that is dropped or kept as it is", [4, 5], 3),
        ("lowest-bit", "the highest differing bit", [0b0001, 0b1101, 0b0101], 4),
        ("own-bit", "the bit of the symbol before", [0, 8, 0], 4),
        ("equal", "an endless search between equal neighbours", [5, 5, 4, 4], 3),
        ("above-32-bits", "symbols in 32 bits", [1, 1 + 2**32, 1 + 2**47], 48),
        ("above-64-bits", "symbols in 64 bits", [1, 1 + 2**64, 1 + 2**64 + 2**77], 78),
        ("random", "a reduction against the symbol after", numbers("r", 40, 2**12), 12),
    ]:
        yield Maker("reduction", "reduce").valid(name, catches, symbols=words(symbols), width=width)


def partitions() -> Iterator[Vector]:
    random = numbers("p", 300, 2**24)
    for name, catches, symbols, threshold in [
        ("empty", "a block in the empty string", [], 4),
        ("one-symbol", "a lost unfinished node", random[:1], 4),
        ("below-threshold", "a cut without a finished node", random[:3], 4),
        ("at-threshold", "a test of > for >=", random[:8], 4),
        ("threshold-2", "landmarks at the ends of a run", random[:60], 2),
        ("threshold-3", "minima next to maxima", random[:100], 3),
        ("threshold-6", "a reduction across a finished node", random[:200], 6),
        ("threshold-24", "an unfinished node that joins its left neighbour", random, 24),
        ("shifted", "cuts that depend on position", random[5:200], 6),
        ("counting", "one reduction for two", list(range(100)), 4),
        ("constant", "an endless loop when there is no landmark", [7] * 40, 4),
        ("runs", "plateaus taken for landmarks", numbers("p", 150, 3), 4),
    ]:
        fields = {"symbols": words(symbols), "width": 24, "threshold": threshold}
        yield Maker("partition", "partition").valid(name, catches, **fields)


def parsing() -> Iterator[Vector]:
    x = noise("parsing", 5800)
    for name, catches, string, bits in [
        ("empty", "a logarithm of 0", (), 8),
        ("carried", "a sketch that is longer than its file", x[:40], 8),
        ("at-power", "a window that is three bits too long", x[:512], 8),
        ("above-power", "a length field that is a bit short", x[:513], 8),
        ("bits", "a last block that is not filled up", to_bits(x[:400], 8)[:-3], 1),
    ]:
        made = Exchange.of(name, catches, sketching(string, NOTHING, "parsing", bits=bits))
        yield from (made.vector, made.after("same", catches))
    header = replace(made.sketch.header, digest=bytes(32))
    misnamed = stored_parsing.sketch(header, made.x)
    assert misnamed is not None
    stored = spelt(write_sketch(misnamed))
    yield made.maker.invalid("digest", WRONG_FILE, sketch=stored, y=spelt(made.x, 1))
    made = Exchange.of("one-edit", "wrong triples or keys", sketching(x, Budget(1, 16), "parsing"))
    yield made.vector
    yield made.after("moved", "a chain of triples that is out of order", Move(1001, 2002, 5003))
    yield made.after("front-deleted", "a first block taken from the copy", Delete(0, 16))
    yield made.after("run-inserted", "a copy that must be B-distinct", Insert(3000, (0,) * 16))
    yield made.after("part-repeated", "a prefix that occurs twice", Insert(9, x[4000:4016]))
    yield made.beyond("one-byte-more", WRONG_FILE, x[17:])
    for name, catches, string in [
        ("repeat", "no check that x is B-distinct", x[:500] + x[100:105]),
        ("repeat-carried", "a check that is left out when x is carried", (0,) * 8),
    ]:
        fields = sketching(string, NOTHING, "parsing")
        yield Maker("parsing", "sketch").invalid(name, catches, **fields)
