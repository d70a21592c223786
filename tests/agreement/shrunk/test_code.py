"""Masks, markers and whole codewords: each kind of content under each kind of damage."""

from dataclasses import replace
from itertools import pairwise, product
from random import Random

import numpy as np
import pytest

import blockedit
from agreement.shrunk import inputs
from agreement.shrunk.inputs import CONTENTS, array, content, near_seam, overwritten
from blockedit import patchwork
from blockedit.code import decoder, encoder, framing, generator, keys, markers, masks
from blockedit.code.packing import write_packets
from blockedit.pruning import alice, bob, levels
from blockedit_spec.capacity.code import Shape
from blockedit_spec.capacity.parsing import window_size
from blockedit_spec.capacity.pruning import declared_plan
from blockedit_spec.code import codeword as spec
from blockedit_spec.code import mask as spec_mask
from blockedit_spec.model import Budget, Scheme, Sizing
from blockedit_spec.pruning import protocol
from splicing import MARKER

MARKER_BITS = np.unpackbits(array(MARKER))


def with_markers(data, starts, key=0):
    """The data with windows that this key would turn into markers."""
    bits, stream = np.unpackbits(array(data)), np.unpackbits(array(key.to_bytes(8)))
    for start in starts:
        bits[start : start + 64] = MARKER_BITS ^ np.roll(stream, -start)
    return np.packbits(bits)


def reading_of(word):
    return decoder.read_word(decoder.Received.of(memoryview(word), 8 * len(word)))


@pytest.mark.parametrize("kind", ["random", "zeros", "periodic"])
def test_markers_are_found_where_spans_and_glances_meet(kind):
    data, seam = content(kind, Random(0), 1700), 8 * markers.SPAN
    for shift in range(-80, 40):
        starts = [2048 + shift, seam + shift, seam + shift + 64, seam + 4096 + shift]
        marked = with_markers(data, starts)
        assert np.concatenate(list(markers.scan(marked, 8 * 1700, np.copy))).tolist() == starts


def test_a_flood_of_markers_is_listed_whole_and_hides_no_packet():
    packets = write_packets(Shape(1, 3), np.arange(30, dtype=np.uint64)).tobytes()
    for length in range(markers.SPAN - 210, markers.SPAN + 9, 7):
        flood = bytes(length % 8) + MARKER * (length // 8)
        word = array(flood + packets + MARKER * 120 + packets[:199])
        assert sum(markers.scan(word, 8 * len(word), len)) == length // 8 + 125
        found = framing.find_packets(word, 8 * len(word))
        assert (found.starts // 8 - length).tolist() == [0, 100, 200, 1260]
        assert found.numbers[:, 2].tolist() == [0, 1, 2, 0]


def test_a_marker_is_noticed_in_any_share_of_the_search():
    data, seam = content("zeros", Random(0), 14_000), 64 * markers.SPAN
    assert not markers.has_marker(array(data), 8 * len(data))
    for start in (0, *range(seam - 70, seam + 9, 3), 2 * seam + 5, 8 * len(data) - 64):
        marked = with_markers(data, [start])
        assert markers.has_marker(marked, 8 * len(data))
        cuts = (0, seam - 32, seam + 16, 8 * len(data))
        shares = pairwise(cuts)
        assert sum(markers.has_marker(marked, 8 * len(data), *own) for own in shares) == 1


@pytest.mark.parametrize("kind", ["random", "zeros"])
def test_the_least_key_counts_windows_in_every_span_and_pass(kind, paths):
    paths.watch(keys, "_taken", lambda _, __, ___, least, count: least > 2 and "a third pass")
    rng, span, length = Random(kind), 8 * keys.SPAN, 7 * keys.SPAN + 5
    for least, shift in product(range(1, 7), (-64, -63, -33, -1, 0, 1)):
        data, bits = content(kind, rng, length), 8 * length - rng.randrange(8)
        starts = rng.sample([bits - 64, *(span * i + shift for i in range(1, 6))], least)
        for key, start in enumerate(starts):
            data = with_markers(data, [start], key)
        assert keys.least_key(data, bits) == least
        if bits - 64 in starts:
            assert keys.least_key(data, bits - 1) == starts.index(bits - 64)
    paths.require("a third pass")


@pytest.mark.parametrize("scheme", [Scheme.PRUNING, Scheme.PARSING])
def test_a_mask_fits_a_strip_that_starts_anywhere(scheme):
    number = 3 if scheme is Scheme.PARSING else 0x0102030405060708
    for length in (400, 393, 399):
        bits = tuple(inputs.noise(Random(length), length, 2))
        data, expected = np.packbits(bits), np.packbits(spec.masked(scheme, number, bits, b"sum"))
        mask = masks.named_mask(scheme, number, b"sum", length)
        for start, stop in product(range(17), (23, 49, 50)):
            assert np.array_equal(mask.applied(data[start:stop], start), expected[start:stop])


def test_streams_of_any_length_begin_alike():
    whole = np.packbits(spec_mask.generated((0,) * 8 * 900, b"sum", 1))
    for size in (0, 1, 15, 16, 31, 32, 33, 127, 128, 129, 256, 513, 900):
        assert np.array_equal(generator.stream(b"sum", 1, size), whole[:size])


def test_a_seed_that_leaves_a_marker_or_a_repeat_is_passed_over():
    length, digest = 2051, b"sum"  # long enough that the marker's own zeros are no repeat
    streams = [array(spec_mask.generated((0,) * length, digest, index)) for index in range(3)]
    bits, size = array(inputs.noise(Random(0), length, 2)), window_size(length)
    bits[-64:] = MARKER_BITS ^ streams[0][-64:]
    bits[500:][:size] = (bits ^ streams[1])[:size] ^ streams[1][500:][:size]
    nearly = (bits ^ streams[2])[99 : 101 + size] ^ (np.arange(size + 2) % size < 1)
    bits[700:][: size + 2] = nearly ^ streams[2][700:][: size + 2]
    assert spec.choose_mask(Scheme.PARSING, tuple(bits.tolist()), digest) == 2
    assert masks.choose_mask(Scheme.PARSING, np.packbits(bits), length, lambda: digest) == 2


@pytest.mark.parametrize("bits", [False, True])
@pytest.mark.parametrize("kind", ["random", "zeros"])
def test_the_encoder_notices_a_marker_in_any_strip(kind, bits):
    data, options = content(kind, Random(0), 2100), dict(k=1, t=0, compact=True, bits=bits)
    header = reading_of(blockedit.encode(data, **options)).contents.sketch.header
    strip = levels.strip_length(declared_plan(header)) * header.symbol_bits
    assert 3 * strip < 8 * len(data)
    for start in (0, *(strip * i + j for i in (1, 3) for j in (-63, -40, -25, 0)), 8 * 2100 - 64):
        coded = blockedit.encode(with_markers(data, [start]).tobytes(), **options)
        assert reading_of(coded).contents.mask == 1
        assert not markers.has_marker(array(coded), 8 * len(data))


@pytest.mark.parametrize("kind", CONTENTS)
def test_codewords_are_the_specs(kind, paths):
    paths.watch(masks, "_masked_copy", lambda *_: "through a file")
    message = content(kind, Random(kind), 1100)
    expected = spec.encode(tuple(message), Budget(1, 8), sizing=Sizing.COMPACT)
    assert blockedit.encode(message, k=1, t=8, compact=True) == bytes(expected)
    paths.require(*["through a file"] * (kind == "masked"))


def test_each_seed_is_checked_on_the_masked_message_and_its_own_packets(monkeypatch):
    message, checked = content("masked", Random(0), 1900), []
    monkeypatch.setattr(alice, "is_faithful", lambda *given: checked.append(given) or checked[1:])
    coded = blockedit.encode(message, k=1, t=0)
    verdicts = iter([False, True])
    monkeypatch.setattr(protocol, "is_faithful_for", lambda *_: next(verdicts))
    assert coded == bytes(spec.encode(tuple(message), Budget(1, 0)))
    (_, _, first_seed, first_packets), (_, x, seed, packets) = checked
    assert x.tobytes() + packets.tobytes() == coded
    assert (first_seed != seed, np.array_equal(first_packets, packets)) == (True, False)


def damaged_words(rng, coded, length, shape):
    """Within two edits and 160 bytes. Each comes with how many packets are lost and forged."""
    header = reading_of(coded).contents.sketch.header
    message, packets = coded[:length], coded[length:]
    yield "none", coded, (0, 0)
    for damage, y in inputs.damaged(rng, message, patchwork.STRIP, declared_plan(header).last_size):
        yield damage, y + packets, (0, 0)
    yield "a flip", inputs.flipped(coded, length - 1), (0, 0)
    yield "a flip", inputs.flipped(coded, length + 150), (1, 1)
    yield "ordinary", coded[:-150], (2, 0)
    yield "ordinary", coded + b"\0", (0, 0)
    yield "ordinary", message[:900] + packets + message[900:], (0, 0)
    for claimed in (shape, Shape(shape.rows, shape.total + 1), Shape(shape.rows + 1, shape.total)):
        forgery, at = write_packets(claimed, np.ones(10, np.uint64)), near_seam(rng, length, 328)
        yield "a packet", inputs.flipped(coded, at)[:at] + forgery + coded[at + 1 :], (0, 1)


def first_difference(a, b):
    return next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), None)


@pytest.mark.usefixtures("small_seeds")
@pytest.mark.parametrize("kind", ["random", "zeros", "masked", "periodic"])
def test_a_guaranteed_codeword_survives_every_kind_of_damage(kind, paths, tmp_path):
    paths.watch(bob, "descend_optimistically", lambda *_: "optimistic")
    paths.watch(bob, "descend_exactly", lambda *_: "exact")
    rng = Random(kind)
    message = content(kind, rng, rng.randint(5000, 5500))
    coded = blockedit.encode(message, k=2, t=160)
    shape = reading_of(coded).arrival.shape
    for damage, word, packets in damaged_words(rng, coded, len(message), shape):
        before = paths["optimistic"]
        found = blockedit.decode_to(word, tmp_path / "out", force=True)
        assert (tmp_path / "out").read_bytes() == message
        assert (found.masked, found.carries_file) == (kind == "masked", False)
        assert (found.packets_lost, found.packets_forged) == packets
        assert found.first_difference == first_difference(coded[: len(message)], word)
        assert (found.damaged, found.length_change) == (word != coded, len(word) - len(coded))
        assert damage != "none" or paths["optimistic"] == before
    paths.require("optimistic", "exact")


@pytest.mark.parametrize("kind", ["random", "masked"])
def test_a_bit_string_survives_edits_where_strips_meet(kind):
    rng = Random(kind)
    text = "".join(map(str, np.unpackbits(array(content(kind, rng, 1200)))[:-3]))
    message = blockedit.Bits.from_string(text)
    coded = blockedit.encode(message, k=2, t=30, compact=True)
    word = bytes(map(int, str(coded)))
    edited = [inputs.ordinary(rng, word, patchwork.STRIP, alphabet=2) for _ in range(3)]
    for y in (word, inputs.flipped(word, len(text) - 1), word[1:], *edited):
        assert blockedit.decode(blockedit.Bits.from_string("".join(map(str, y)))) == message


def test_a_masked_message_with_another_digest_is_refused(monkeypatch):
    message, write = content("masked", Random(0), 1100), encoder.write_payload
    monkeypatch.setattr(
        encoder, "write_payload", lambda contents: write(replace(contents, digest=bytes(32)))
    )
    for kept in (message, message.replace(MARKER, bytes(8))):
        coded = blockedit.encode(kept, k=1, t=8, compact=True)
        for word in (coded, coded[1:], overwritten(coded, 5, b"?")):
            with pytest.raises(blockedit.BeyondBudget):
                blockedit.decode(word)
