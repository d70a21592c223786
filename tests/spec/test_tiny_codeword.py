"""Single edits at every bit of whole codewords, under tiny framings. Insertions are short."""

from dataclasses import replace
from functools import cache
from itertools import combinations, takewhile
from math import comb

import pytest

from blockedit_proofs.evidence.check import sampled
from blockedit_proofs.inputs.attacks import SMALLEST, TINY, damaged, three_forgeries
from blockedit_proofs.inputs.scripts import all_edits
from blockedit_spec.capacity.code import Shape
from blockedit_spec.code import framing
from blockedit_spec.code.mask import keyed, least_key
from blockedit_spec.code.packets import from_packets
from blockedit_spec.edits import apply_edit
from blockedit_spec.model import Budget, Delete, Move
from blockedit_spec.statements.packets import Damaged, Framed, stripping_adds_few_edits
from blockedit_spec.strings import from_bits, joined, number, to_bits


def single_edits(length, inserted, deleted):
    yield from all_edits(length, inserted)
    for size in range(inserted + 1, deleted + 1):
        yield from (Delete(at, size) for at in range(length - size + 1))


def payloads_after_every_edit(sent, inserted, monkeypatch):
    """The decoder's results, and the number of edits. Equal sets of packets are decoded once."""
    read = cache(lambda bits, read=framing.read_packet: read(sent.framing, tuple(bits)))
    monkeypatch.setattr(framing, "read_packet", lambda _, bits: read(bits))
    collections, count, quick = {}, 0, bytes(sent.codeword)  # bytes slice and hash much faster
    for edit in single_edits(len(sent.codeword), inserted, sent.budget.t):
        received = apply_edit(edit, quick if isinstance(edit, Move) else sent.codeword)
        found = framing.find_packets(sent.framing, received).values()
        collections[frozenset(map(id, found))] = found  # the cache keeps one object per packet
        count += 1
    return {from_packets(sent.framing, found) for found in collections.values()}, count


def test_the_smallest_codeword_survives_every_edit(monkeypatch):
    """As in any stored codeword this short, the payload is the message."""
    results, count = payloads_after_every_edit(SMALLEST, 6, monkeypatch)
    assert results == {(Shape(1, 7), (number(SMALLEST.x),))}
    assert count > comb(180, 3)


@pytest.mark.long
def test_a_masked_codeword_survives_every_edit(monkeypatch):
    message = TINY.marker
    key = least_key(TINY.marker, message)
    x = keyed(message, key, len(TINY.marker))
    sent = Framed(replace(TINY, columns=4), x, (key, *from_bits(x, 3)), Budget(1, 40))
    ((_, (found_key, *carried)),), count = payloads_after_every_edit(sent, 8, monkeypatch)
    assert keyed(to_bits(carried, 3), found_key, len(TINY.marker)) == message != x
    assert count > comb(len(sent.codeword) + 1, 3)


def test_a_masked_codeword_survives_every_inserted_or_deleted_bit():
    message = joined([TINY.marker, (0, 1, 1)])
    key = least_key(TINY.marker, message)
    x = keyed(message, key, len(TINY.marker))
    sent = Framed(replace(TINY, columns=5), x, (key, *from_bits(x, 3)), Budget(1, 1))
    for edit in takewhile(
        lambda edit: not isinstance(edit, Move), all_edits(len(sent.codeword), 1)
    ):
        found = Damaged(sent, (edit,)).found.values()
        _, (found_key, *carried) = from_packets(sent.framing, found)
        assert keyed(to_bits(carried, 3), found_key, len(TINY.marker)) == message != x


@pytest.mark.long
def test_aimed_edits_never_break_the_stripping_bound():
    sent = three_forgeries(Shape(1, 7)).sent
    grid = combinations(range(3, len(sent.codeword), 9), 3)
    for case in [*(Damaged(sent, (Move(*cuts),)) for cuts in grid), *sampled(damaged(), 5000, 1)]:
        assert stripping_adds_few_edits.holds_for(case), case
