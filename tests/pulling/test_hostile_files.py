"""Damaged and forged published files give the right contents or one line, in little memory."""

import tracemalloc
from contextlib import suppress
from dataclasses import replace
from functools import cache
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blockedit
from blockedit import UnusableInput
from blockedit.formats.published import head_bytes, read_head
from blockedit.pulling import frames
from blockedit_spec.capacity.published import is_valid
from blockedit_spec.container import Malformed
from blockedit_spec.pulling import stored as spec
from hosting import hosting, prose, published, pulled, scratched

NEW = prose(7, 6000)
OLD = scratched(NEW[:2000] + NEW[4000:], 2)


@cache
def sound():
    """Small frames, so that a pull uses the index, the table and a frame."""
    parts = frames.packed(memoryview(NEW), 31 << 5, 3)
    usual = read_head(published(NEW), "")
    head = replace(usual, doublings=5, count=12, first_rows=4, packed=sum(map(len, parts)))
    return head, parts, spec.write_published(head, NEW, parts)


def outcome(source, *copies):
    """True if the result is right, and False if the file is refused."""
    try:
        contents, _ = pulled(source, *copies)
    except UnusableInput as error:
        line = str(error)
    else:
        assert contents == NEW
        return True
    assert "\n" not in line
    return False


def changed(data, at, byte):
    return data[:at] + bytes([byte]) + data[at + 1 :]


def test_every_cut_and_every_change_to_the_head_is_refused():
    head, _, data = sound()
    assert not any(outcome(data[:at]) for at in [*range(100), *range(100, len(data), 37)])
    assert not outcome(data + b"\0")
    for at in range(head.row_start(0)):
        for byte in {0, 255, data[at] ^ 1} - {data[at]}:
            assert not outcome(changed(data, at, byte), OLD)
            with pytest.raises(Malformed):
                spec.read_head(changed(data, at, byte))


def test_a_damaged_index_or_table_costs_only_the_frames():
    head, _, data = sound()
    assert pulled(data, OLD)[1].downloaded < len(data) * 0.8
    syndromes = range(head.row_start(0), head.table_start, 29)
    for at in [*syndromes, *range(head.table_start, head.frames_start)]:
        assert outcome(changed(data, at, data[at] ^ 0x81), OLD)
    size = head.table_start - head.row_start(0)
    assert outcome(head_bytes(head) + b"\xff" * size + data[head.table_start :], OLD)


def test_a_damaged_frame_is_refused_unless_the_copy_has_its_contents():
    head, _, data = sound()
    places = range(head.frames_start + 20, len(data), 97)
    assert not any(outcome(changed(data, at, data[at] ^ 1)) for at in places)
    assert {outcome(changed(data, at, data[at] ^ 1), OLD) for at in places} == {True, False}


NUMBERS = st.integers(0, 40) | st.sampled_from([2**bits for bits in range(64)])
FIELDS = {"length": 64, "last_size": 16, "count": 32, "first_rows": 8, "doublings": 8, "packed": 64}


@settings(max_examples=150)
@given(st.dictionaries(st.sampled_from(list(FIELDS)), NUMBERS, min_size=1, max_size=3))
def test_forged_heads_from_a_source_that_never_ends(changes):
    head = replace(sound()[0], **{name: n % 2 ** FIELDS[name] for name, n in changes.items()})
    if not is_valid(head):
        fields = (head.doublings, head.first_rows, head.last_size, head.count, head.length)
        start = spec.FIELDS.pack(spec.MAGIC, 1, 0, *fields, head.packed, head.digest, 0)
        assert not outcome(sound()[2][:8] + start + sound()[2][72:], OLD)
        return
    data, asked = head_bytes(head) + sound()[2][76:], []

    def read(start, stop):
        asked.append(stop - start)
        return data[start:stop].ljust(stop - start, b"\x55")

    outcome(read, OLD)
    assert sum(asked) < 2**27


def peak_of_refusal(source, *copies, match):
    pulled(sound()[2], OLD)  # loading and compiling are not what is measured
    tracemalloc.start()
    try:
        with pytest.raises(UnusableInput, match=match):
            pulled(source, *copies)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_a_huge_declared_size_is_refused_from_the_head():
    head, _, data = sound()
    huge = replace(head, length=2**36, doublings=12, packed=2**30)
    with hosting(head_bytes(huge) + data[76:]) as server:
        assert peak_of_refusal(server.url, OLD, match="cut short") < 2**24
    assert len(server.log) == 1


@pytest.mark.parametrize("size", [991, 993, 2**25])
def test_a_frame_of_another_size_than_its_piece(size):
    head, parts, _ = sound()
    parts = [*parts[:3], *frames.packed(memoryview(bytes(size)), size, 1), *parts[4:]]
    data = spec.write_published(replace(head, packed=sum(map(len, parts))), NEW, parts)
    assert peak_of_refusal(data, OLD, match="damaged frame") < 2**22


def test_sound_frames_of_other_contents():
    head, _, _ = sound()
    parts = frames.packed(memoryview(NEW[::-1]), head.piece, 3)
    data = spec.write_published(replace(head, packed=sum(map(len, parts))), NEW, parts)
    with pytest.raises(UnusableInput, match="fail its SHA-256"):
        pulled(data, OLD)


@pytest.mark.parametrize("rounds", [100, pytest.param(20_000, marks=pytest.mark.long)])
def test_random_damage(rounds):
    rng, seen = Random(0), set()
    for _ in range(rounds):
        data = bytearray(sound()[2])
        for _ in range(rng.randint(1, 3)):
            at, size = rng.randrange(len(data) - 40), rng.choice([1, 8, 40])
            data[at : at + size] = rng.choice([rng.randbytes(size), bytes(size), b"\xff" * size])
        seen.add(outcome(data, OLD))
        with suppress(UnusableInput):
            assert blockedit.info(data).length == len(NEW)
    assert seen == {True, False}
