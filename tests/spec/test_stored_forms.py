"""The spec's sketches and codewords, byte for byte, and what it refuses."""

from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from random import Random
from zlib import crc32

import pytest

from blockedit_spec import exchange
from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS, locator
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity.code import Shape
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.code import codeword
from blockedit_spec.code.payload import Contents, read_payload, write_payload
from blockedit_spec.container import Malformed, Sketch, read_sketch, split_varints, write_sketch
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.parsing.stored import NotDistinct
from blockedit_spec.pruning import stored
from blockedit_spec.strings import to_bits

DIGEST = bytes(range(32))
HEADER = Header(Scheme.PRUNING, Sizing.AGAINST, 8, 20, Budget(0, 0), DIGEST, (5, 15, 1, 0))
SKETCH = Sketch(HEADER, (PRIME - 1,))
HEAD = b"\x89BES\x01\x01\x02\x08\x14\x00\x00" + DIGEST + b"\x04\x05\x0f\x01\x00"
BODY = b"\xff\xff\xff\xff\0\0\0\0"
X = tuple(Random(0).randbytes(300))


def sealed(data):
    return data + crc32(data).to_bytes(4, "big")


def with_byte(place, value):
    return sealed(HEAD[:place] + bytes([value]) + HEAD[place + 1 :] + BODY)


def test_a_sketch_byte_for_byte():
    assert write_sketch(SKETCH) == sealed(HEAD + BODY)
    assert read_sketch(sealed(HEAD + BODY)) == SKETCH
    whole = Sketch(Header(Scheme.WHOLE, Sizing.COMPACT, 1, 9, Budget(127, 128), DIGEST), (), b"ab")
    data = sealed(b"\x89BES\x01\x00\x01\x01\x09\x7f\x80\x01" + DIGEST + b"\0ab")
    assert (write_sketch(whole), read_sketch(data)) == (data, whole)


@pytest.mark.parametrize(
    ("data", "fault"),
    [
        (HEAD[:20], "cut short"),
        (with_byte(0, 0), "wrong magic"),
        (with_byte(4, 2), "unknown version"),
        (with_byte(5, 4), "unknown scheme or sizing"),
        (with_byte(6, 3), "unknown scheme or sizing"),
        (with_byte(7, 2), "the header breaks the format's rules"),
        (with_byte(8, 0x94), "a number is misspelt"),
        (HEAD[:43] + b"\x80\x02", "too many parameters"),
        (HEAD[:43] + b"\xff\x01" + bytes(255), "the header breaks the format's rules"),
        (sealed(HEAD + BODY) + b"\0", "wrong checksum or length"),
        (sealed(HEAD + PRIME.to_bytes(8)), "an element is not in the field"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_malformed_sketch_is_refused_with_its_fault(data, fault):
    with pytest.raises(Malformed, match=f"^{fault}$"):
        read_sketch(data)


def test_a_number_has_at_most_nine_bytes():
    assert split_varints(b"\xff" * 8 + b"\x7f!", 1) == ((2**63 - 1,), b"!")
    with pytest.raises(Malformed, match="misspelt"):
        split_varints(b"\x80" * 9 + b"\x01", 1)


@pytest.mark.parametrize("field", SMALL_FIELDS, ids=lambda field: str(field.prime))
def test_each_small_field_has_a_generator(field):
    assert (
        len({pow(field.generator, i, field.prime) for i in range(field.prime)}) == field.prime - 1
    )


def test_locators_and_seeds():
    assert [locator(SMALL_FIELDS[0], i) for i in range(5)] == [1, 16, 13, 4, 9]  # 3^(0 8 4 12 2)
    assert [locator(GOLDILOCKS, i) for i in range(3)] == [1, PRIME - 1, 2**48]
    with pytest.raises(AssertionError):
        locator(SMALL_FIELDS[0], 16)
    scattered = int.from_bytes(sha256(DIGEST + b"\0\0\0\0\0\0\0\x03").digest())
    assert seeded_hash(GOLDILOCKS, DIGEST, 3).seed == 2 + scattered % (PRIME - 2)


@pytest.mark.parametrize("sizing", list(Sizing))
def test_each_sizing_of_pruning_recovers_x_and_never_another_string(sizing):
    y = X if sizing is Sizing.GUARANTEED else X[:100] + X[101:]
    budget = Budget(1, 1) if sizing is Sizing.COMPACT else Budget(0, 0)
    sent = exchange.sketch(X, budget, sizing=sizing, copies=[y] * (sizing is Sizing.AGAINST))
    assert (sent.header.scheme, sent.header.parameters[0]) == (Scheme.PRUNING, 0)
    assert exchange.recover(read_sketch(write_sketch(sent)), y) == X
    assert exchange.recover(sent, X[::-1]) is None


@pytest.mark.parametrize("scheme", [Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING])
def test_a_short_string_is_carried_and_checked(scheme):
    sent = exchange.sketch((1, 2), Budget(1, 1), scheme=scheme)
    header = Header(Scheme.WHOLE, Sizing.GUARANTEED, 8, 2, Budget(1, 1), sha256(b"\1\2").digest())
    assert sent == Sketch(header, carried=b"\1\2")
    assert exchange.recover(sent, ()) == (1, 2)
    assert exchange.recover(replace(sent, carried=b"\1\3"), ()) is None


@pytest.mark.parametrize(
    "options",
    [
        dict(budget=Budget(-1, 0)),
        dict(scheme=Scheme.MATCHING, sizing=Sizing.COMPACT),
        dict(sizing=Sizing.AGAINST),
        dict(sizing=Sizing.AGAINST, copies=[X], budget=Budget(1, 0)),
    ],
)
def test_a_request_that_makes_no_sense_is_refused(options):
    with pytest.raises(AssertionError):
        exchange.sketch(X, **{"budget": Budget(0, 0), **options})


def test_parsing_names_the_first_repeat():
    with pytest.raises(NotDistinct) as refusal:
        exchange.sketch((1,) + (0,) * 31, Budget(0, 0), symbol_bits=1, scheme=Scheme.PARSING)
    assert refusal.value.args == (1, 2)


def test_alice_takes_the_first_faithful_seed_and_gives_up_after_64(monkeypatch):
    verdicts = iter([False, False, True] + [False] * 64)
    monkeypatch.setattr(stored.protocol, "is_faithful_for", lambda *_: next(verdicts))
    monkeypatch.setattr(stored.protocol, "sketch", lambda *_: ())
    assert exchange.sketch(X, Budget(0, 0)).header.parameters[0] == 2
    with pytest.raises(stored.NoFaithfulSeed):
        exchange.sketch(X, Budget(0, 0))
    assert list(verdicts) == []


CARRIED = Header(Scheme.WHOLE, Sizing.GUARANTEED, 8, 1, Budget(1, 0), DIGEST)
CONTENTS = Contents(Scheme.PRUNING, 9, Budget(1, 0), DIGEST, Sketch(CARRIED, carried=b"!"))


def test_a_payload_element_for_element():
    shape, payload = write_payload(CONTENTS)
    assert (shape, len(payload)) == (Shape(2, 8), 20)
    assert payload[:3] == (54 + 45, 0x01_01_00_00_00_00_00, 0x00_00_09_00_00_00_01)
    assert read_payload(shape, payload) == CONTENTS


@pytest.mark.parametrize(
    ("place", "element", "fault"),
    [
        (1, 0x02_01 << 40, "unknown version or scheme"),
        (1, 0x01_04 << 40, "unknown version or scheme"),
        (1, 0x01_02 << 40, "the sketch does not belong"),
        (19, 1, "not as an encoder writes it"),
        (0, 7 * 20, "cut short"),
    ],
)
def test_a_malformed_payload_is_refused_with_its_fault(place, element, fault):
    shape, payload = write_payload(CONTENTS)
    with pytest.raises(Malformed, match=f"^{fault}$"):
        read_payload(shape, (*payload[:place], element, *payload[place + 1 :]))


def test_the_stored_codeword_of_an_empty_file():
    data = (Path(__file__).parents[1] / "samples" / "v1-pruning-empty.coded").read_bytes()
    contents = codeword.read_contents(to_bits(data, 8))
    assert codeword.encode((), contents.budget) == tuple(data)
    assert codeword.decode(to_bits(data, 8)) == codeword.Message((), 8)
    assert codeword.decode(to_bits(data[:100], 8)) is None


def test_a_message_that_holds_the_marker_is_masked():
    message = tuple(b"\0\0\0\0\xb1\x0c\xed\x17")
    coded = codeword.encode(message, Budget(0, 0))
    assert coded[:8] == (*message[:7], 0x16)  # key 1
    assert codeword.decode(to_bits(coded, 8)) == codeword.Message(message, 8)


@pytest.mark.parametrize("symbol_bits", [1, 8])
def test_parsing_recovers_an_unchanged_copy_from_its_stored_sketch(symbol_bits):
    x = X if symbol_bits == 8 else to_bits(X, 8)
    sent = exchange.sketch(x, Budget(0, 0), symbol_bits=symbol_bits, scheme=Scheme.PARSING)
    assert (sent.header.scheme, sent.header.parameters) == (Scheme.PARSING, (0,))
    assert exchange.recover(sent, x) == x
    assert exchange.recover(sent, to_bits(X, 8), y_is_bits=True) == x
    assert exchange.recover(sent, x[1:]) is exchange.recover(sent, x[::-1]) is None


def test_the_seed_of_a_codeword_is_checked_against_its_packets_too(monkeypatch):
    texts = []
    monkeypatch.setattr(stored.protocol, "is_faithful_for", lambda *got: not texts.append(got[3]))
    coded = codeword.encode(X, Budget(0, 0), scheme=Scheme.PRUNING)
    assert texts == [coded]
    assert codeword.decode(to_bits(coded, 8)) == codeword.Message(X, 8)
    compact = codeword.encode(X, Budget(0, 0), sizing=Sizing.COMPACT)
    assert codeword.read_contents(to_bits(compact, 8)).sketch.header.sizing is Sizing.COMPACT
    assert texts == [coded]


def test_a_code_over_parsing_reads_the_stripped_word_of_a_file_as_bits():
    coded = codeword.encode(X, Budget(0, 0), scheme=Scheme.PARSING)
    assert codeword.read_contents(to_bits(coded, 8)).sketch.header.scheme is Scheme.PARSING
    assert codeword.decode(to_bits(coded, 8)) == codeword.Message(X, 8)
