"""The layers that every scheme stands on."""

from collections.abc import Iterator, Sequence

from blockedit_proofs.conformance.cases.building import TEXT, TEXT_HASH, Maker, noise, numbers, twin
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import Fields, spelt, words
from blockedit_spec.algebra import reed_solomon
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.capacity.limits import PRIME as P


def field() -> Iterator[Vector]:
    for name, catches, a, b in [
        ("small", "operands in the wrong order", 6, 3),
        ("zero", "a negated zero that comes out as p", 0, 0),
        ("borrow", "a negative difference", 0, 1),
        ("sum-is-p", "a reduction that tests > for >=", P - 1, 1),
        ("sum-overflows", "a lost carry out of 64 bits", P - 1, P - 1),
        ("sum-below-2-64", "a sum between p and 2^64 left unreduced", P - 1, 2**32 - 1),
        ("above-2-53", "elements held in doubles", 2**53 + 1, 1),
        ("top-bit", "signed comparison", 2**63, 2**63 - 1),
        ("product-2-64", "a product cut to 64 bits", 2**32, 2**32),
        ("product-2-96", "the wrong sign for 2^96", 2**48, 2**48),
        ("product-borrows", "a lost borrow in the fast reduction", 2**63, 2**63),
        ("product-below-2-64", "a product between p and 2^64 unreduced", 2**32 + 1, 2**32 - 1),
        ("large", "the wrong prime", 12_345_678_901_234_567_890, 9_876_543_210_987_654_321),
    ]:
        yield Maker("field", "arithmetic").valid(name, catches, a=str(a), b=str(b))
    for catches, positions in [
        ("locators in natural order, or counted from 1", (0, 1, 2, 3)),
        ("another generator, or the inverse root", (4, 255, 256, 65536)),
        ("a signed or short bit reversal", (2**31, 2**32 - 1)),
    ]:
        for at in positions:
            yield Maker("field", "locator").valid(f"locator-{at}", catches, position=at)


def hashes() -> Iterator[Vector]:
    seed, block = TEXT_HASH.seed, TEXT[:15]
    for name, catches, alpha, string, size in [
        ("decimal", "powers that rise from the left", 10, spelt((1, 2, 3, 4)), 3),
        ("one-symbol", "an extra factor of the seed", seed, spelt((0, 1, 255)), 1),
        ("leading-zeros", "a start value other than 0", seed, spelt((0, 0, 0, 7)), 3),
        ("high-bytes", "signed bytes", seed, spelt((255,) * 20), 15),
        ("largest-seed", "an unreduced intermediate value", P - 1, spelt(noise("h", 24)), 15),
        ("seed-2-32", "a wrong reduction in Horner's rule", 2**32, spelt(noise("h", 24)), 15),
        ("whole-string", "a lost last window", seed, spelt(noise("h", 30)), 30),
        ("no-window", "a window that overhangs the end", seed, spelt(noise("h", 14)), 15),
        ("empty", "a crash on the empty string", seed, "0x", 1),
        ("rolling", "the wrong weight for the byte that leaves", seed, spelt(noise("h", 60)), 23),
        ("long-window", "a table of powers that is too short", seed, spelt(TEXT[:1030]), 1025),
        ("forged", "any hash but the polynomial", seed, spelt(block + twin(block)), 15),
        ("bits", "bits packed into bytes before hashing", 2, "0b1011001", 4),
        ("bits-rolling", "bits read in the wrong order", seed, spelt(noise("h", 140, 2), 1), 126),
    ]:
        yield Maker("hash", "hash").valid(name, catches, seed=str(alpha), string=string, size=size)


def seeds() -> Iterator[Vector]:
    for name, catches, string, index in [
        ("first", "a little-endian or shortened digest, or a reduction modulo p", "0x616263", 0),
        ("second", "an index that is not 8 big-endian bytes", "0x616263", 1),
        ("last", "an index written as text", "0x616263", 63),
        ("empty", "no digest for the empty string", "0x", 0),
        ("long", "a digest of only the first block", spelt(noise("s", 200)), 2),
        ("one-bit", "a last byte filled up on the left", "0b1", 0),
        ("eight-bits", "a digest of one byte for each bit", "0b01100001", 0),
        ("nine-bits", "a dropped partial byte", "0b011000011", 5),
    ]:
        yield Maker("seeds", "seed").valid(name, catches, string=string, index=index)


def damaged(
    values: Sequence[int], count: int, erased: Sequence[int], wrong: Sequence[int]
) -> Fields:
    """The input of `correct`, for these values under this damage."""
    received = [None if i in erased else (v + (i in wrong)) % P for i, v in enumerate(values)]
    sent = reed_solomon.syndromes(GOLDILOCKS, values, count)
    return {"received": words(received), "syndromes": words(sent)}


def syndromes() -> Iterator[Vector]:
    for name, catches, values, count in [
        ("sum", "syndromes counted from 1", [1, 2, 3], 1),
        ("second-position", "positions counted from 1", [0, 1], 4),
        ("third-position", "locators in natural order", [0, 0, 1], 4),
        ("none", "a syndrome where the count is 0", [1, 2], 0),
        ("as-many-as-values", "the values sent in place of syndromes", numbers("v", 5), 5),
        ("largest", "an overflowing sum", [P - 1] * 9, 3),
        ("power-of-two", "a transform in the wrong order", numbers("v", 16), 16),
        ("ragged", "a lost partial run in a transform", numbers("v", 33), 7),
        ("long", "a wrong scale between the runs of a transform", numbers("v", 300), 17),
    ]:
        make = Maker("syndromes", "syndromes")
        yield make.valid(name, catches, values=words(values), count=count)
    make, values = Maker("syndromes", "correct"), numbers("v", 21)
    for name, catches, count, erased, wrong in [
        ("nothing", "a failure when all is well", 4, [], []),
        ("without-syndromes", "a failure when there are no syndromes", 0, [], []),
        ("one-erasure", "two syndromes spent on an erasure", 1, [7], []),
        ("one-error", "a decoder for erasures alone", 2, [], [7]),
        ("first-and-last", "a search for roots that misses an end", 4, [], [0, 20]),
        ("most-erasures", "a test of < for <=", 6, [0, 1, 2, 9, 19, 20], []),
        ("most-errors", "Berlekamp-Massey that stops a step early", 10, [], [1, 2, 3, 11, 17]),
        ("odd-count", "an unused last syndrome", 7, [4], [5, 6, 18]),
        ("mixed", "erasures that are not factored out first", 9, [0, 8, 20], [1, 7, 19]),
        ("all-erased", "a decoder that needs one known value", 21, list(range(21)), []),
    ]:
        fields = damaged(values, count, erased, wrong)
        yield make.promised(f"correct-{name}", catches, {"values": words(values)}, **fields)
    for name, catches, count, erased, wrong in [
        ("too-many-erasures", "a guess where the system is underdetermined", 3, [0, 1, 2, 3], []),
        ("too-many-errors", "roots that are not counted", 6, [], [2, 3, 5, 7]),
        ("error-and-erasures", "an unchecked spare syndrome", 4, [0, 1, 2], [9]),
    ]:
        yield make.invalid(name, catches, **damaged(values, count, erased, wrong))


def columns() -> Iterator[Vector]:
    for name, catches, string, size in [
        ("first-bit", "columns of 64 bits, or little-endian ones", spelt((128,) + (0,) * 14), 15),
        ("bit-63", "a cut at a byte boundary", spelt((0,) * 7 + (1,) + (0,) * 7), 15),
        ("ones", "a last column filled up on the left", spelt((255,) * 15), 15),
        ("full-columns", "a ninth column after 504 bits", spelt(noise("c", 63)), 63),
        ("blocks", "columns that run on into the next block", spelt(noise("c", 69)), 23),
        ("tail", "a tail that is dropped, or filled up on the left", spelt(noise("c", 32)), 31),
        ("short", "fewer columns for a short block", "0xff", 39),
        ("empty", "a row for the empty string", "0x", 15),
        ("bits", "bits taken as bytes", spelt(noise("c", 252, 2), 1), 126),
        ("bits-tail", "stale bits after the end", spelt(noise("c", 200, 2), 1), 189),
    ]:
        yield Maker("columns", "columns").valid(name, catches, string=string, size=size)
