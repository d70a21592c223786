"""Codewords under damage, through the Python API."""

import io
import mmap
from functools import cache
from itertools import combinations, product
from random import Random

import numpy as np
import pytest

import blockedit
from blockedit import BeyondBudget, Bits, BlockeditError, UnusableInput
from blockedit.code.framing import find_packets
from blockedit.code.packets import from_packets
from blockedit.code.packing import to_packets, write_packets
from blockedit.pruning import levels
from blockedit_proofs.contracts.code import SPRING, TRAP
from blockedit_spec.capacity import code as capacity
from blockedit_spec.capacity.code import Request, Shape
from blockedit_spec.capacity.pruning import best_plan
from blockedit_spec.code.framing import STORED, Packet, write_packet
from blockedit_spec.model import Budget, Delete, Insert, Move, Sizing
from blockedit_spec.strings import packed
from splicing import MARKER, edited, full_script

MIB = 2**20
K, T = 4, 3000
FILE = Random(0).randbytes(100_000)


@cache
def coded():
    return blockedit.encode(FILE, k=K, t=T)


def report(word, expected=FILE):
    output = io.BytesIO()
    found = blockedit.decode_to(word, output)
    assert output.getvalue() == expected
    return found


def survives(message, k, t, copies, **options):
    word, rng = blockedit.encode(message, k=k, t=t, **options), Random(k)
    for _ in range(copies):
        script = full_script(rng, len(word), len(word) - len(message), k, t)
        assert blockedit.decode(edited(word, *script)) == message
    return word


@pytest.mark.parametrize(
    ("size", "k", "t", "compact", "most"),
    [
        (MIB, 4, 256, False, 20_000),
        (MIB, 4, 256, True, 6_000),
        pytest.param(16 * MIB, 10, 4096, False, 100_000, marks=pytest.mark.long),
        pytest.param(16 * MIB, 10, 4096, True, 25_000, marks=pytest.mark.long),
    ],
)
def test_the_size_targets_are_met_and_the_full_budget_is_survived(size, k, t, compact, most):
    message = Random(size).randbytes(size)
    word = survives(message, k, t, 20, compact=compact)
    assert word.startswith(message)
    assert len(word) - size <= most


def forged(shape, count):
    rows = np.random.default_rng(0).integers(0, 2**63, (shape.total, 10), np.uint64)
    return write_packets(shape, rows.ravel()).tobytes()[: 100 * count]


def attacks():
    size, facts = len(coded()), blockedit.info(coded())
    shape = Shape(facts.packets - facts.spare_packets, facts.packets)
    other = blockedit.encode(b"another file", k=3, t=100)
    assert len(other) <= T
    yield "markers", [Insert(size - 150, MARKER * (T // 8))]
    yield "packets of the same shape", [Insert(0, forged(shape, T // 100))]
    yield "packets of a rival shape", [Insert(size, forged(Shape(2, 30), T // 100))]
    yield "replaced", [Delete(len(FILE), T // 2), Insert(len(FILE), forged(shape, T // 200))]
    yield "duplicated packets", [Insert(777, coded()[-T:])]
    yield "a codeword in front", [Insert(0, other)]
    yield "a codeword behind", [Insert(size, other)]
    yield "a codeword among the packets", [Insert(size - 1234, other)]
    yield "the first t bytes", [Delete(0, T)]
    yield "the last t bytes", [Delete(size - T, T)]
    yield "the redundancy in the middle", [Move(len(FILE) // 2, len(FILE), size)]


def test_attacks_within_the_budget_fail():
    for name, script in attacks():
        assert report(edited(coded(), *script)).damaged, name


def test_a_codeword_that_is_dressed_up_as_a_sketch_still_decodes():
    word = blockedit.encode(b"inner", k=2, t=100)
    dressed = blockedit.sketch(word, k=100, t=10_000)
    assert word in dressed
    assert blockedit.decode(dressed) == b"inner"
    assert blockedit.info(dressed).kind == "sketch"


@pytest.mark.parametrize("scheme", ["pruning", "matching", "parsing"])
@pytest.mark.parametrize("length", [0, 1, 13, 40_003])
def test_bit_strings_survive_edits_at_odd_offsets(scheme, length):
    rng = Random(length)
    message = Bits(rng.randbytes(length // 8 + 1), length)
    word = blockedit.encode(message, k=3, t=77, scheme=scheme)
    assert blockedit.decode(word) == message
    assert blockedit.decode(edited(word, Insert(1, [1, 0, 1]), Delete(length + 7, 73))) == message
    for _ in range(3):
        script = full_script(rng, word.length, word.length - length, 3, 77, alphabet=2)
        assert blockedit.decode(edited(word, *script)) == message


AWKWARD = {
    "empty": lambda: b"",
    "one byte": lambda: b"\0",
    "zeros": lambda: bytes(50_000),
    "markers": lambda: MARKER * 6000,
    "shifted markers": lambda: bytes(Bits.from_string(("1" + str(Bits(MARKER))) * 6000)),
    "a codeword": coded,
    "a codeword of bits": lambda: bytes(blockedit.encode(Bits(FILE[:999], 7989), k=50, t=0)),
    "a sketch": lambda: blockedit.sketch(FILE, k=9, t=999),
}


@pytest.mark.parametrize("options", [{}, {"compact": True}, {"scheme": "parsing"}], ids=str)
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_messages_survive(name, options):
    message = AWKWARD[name]()
    word = survives(message, 2, 150, 2, **options)
    facts = blockedit.info(word)
    assert (facts.kind, facts.length, facts.size) == ("codeword", len(message), len(word))
    assert facts.masked == (not word.startswith(message)) or len(message) <= 1


def test_a_mebibyte_of_zeros_survives_over_parsing():
    facts = blockedit.info(survives(bytes(MIB), 2, 64, 1, scheme="parsing"))
    assert (facts.scheme, facts.masked, facts.carries_file) == ("parsing", True, False)


def test_parsing_survives_packets_that_are_forged_out_of_its_message():
    """Headers are put in front of message bits that pass for a packet's last word."""
    message = Random(1).randbytes(MIB // 2)
    word = blockedit.encode(message, k=2, t=200, scheme="parsing")
    at = next(i for i in range(999, MIB) if word[i] % 4 == 1)
    script = [Insert(at, forged(Shape(1, 1), 1)[:99]), Move(5, MIB // 2 + 150, len(word) - 150)]
    found = report(edited(word, *script), message)
    assert (found.carries_file, found.packets_forged > 0) == (False, True)


def test_matching_works_on_the_stripped_word(monkeypatch):
    """The real allowance for stripping makes this sketch longer than any file that it takes."""
    monkeypatch.setattr(capacity, "stripped_edits", lambda k: 2 * k)
    monkeypatch.setattr(capacity, "stripped_changes", lambda k, t, _: t + 4)
    message = Random(2).randbytes(MIB // 4)
    word = blockedit.encode(message, k=1, t=0, scheme="matching")
    found = report(edited(word, Move(999, len(message) + 500, len(word))), message)
    assert not found.carries_file


def test_a_move_that_forges_three_packets_is_survived():
    message = Bits(packed(TRAP, 1), len(TRAP))
    assert blockedit.decode(edited(blockedit.encode(message, k=1, t=0), SPRING)) == message


@pytest.mark.parametrize("symbol_bits", [1, 8])
@pytest.mark.parametrize("filler", ["0", "1"])
def test_a_marker_is_noticed_across_the_end_of_a_strip(symbol_bits, filler, monkeypatch):
    size, options = 40_000, dict(k=0, t=0, compact=True, bits=symbol_bits == 1)
    blocks = best_plan(size // symbol_bits, symbol_bits, Budget(0, 0), Sizing.COMPACT).last_size
    monkeypatch.setattr(levels, "strip_length", lambda _: 64 * blocks)
    cut = 64 * blocks * symbol_bits
    for start in (0, *range(cut - 70, cut + 3), size - 64):
        text = (filler * start + str(Bits(MARKER))).ljust(size, filler)
        facts = blockedit.info(blockedit.encode(bytes(Bits.from_string(text)), **options))
        assert (facts.masked, facts.carries_file) == (True, False)


@pytest.mark.parametrize("scheme", ["pruning", "matching"])
def test_a_marker_is_noticed_in_a_file_that_is_carried(scheme):
    facts = blockedit.info(blockedit.encode(b"ab" + MARKER, k=1, t=1, scheme=scheme))
    assert (facts.masked, facts.carries_file) == (True, True)


def test_a_large_masked_file_goes_through_a_temporary_file():
    message = Random(3).randbytes(5 * MIB) + MARKER + b"odd"
    assert blockedit.info(survives(message, 2, 99, 1, compact=True)).masked


@pytest.mark.parametrize(
    ("step", "grid"), [(37, 419), pytest.param(1, 149, marks=pytest.mark.long)]
)
def test_single_edits_across_a_sketched_codeword(step, grid):
    message = FILE[:1500]
    word = blockedit.encode(message, k=1, t=1)
    assert not blockedit.info(word).carries_file
    edits = [edit for at in range(0, len(word), step) for edit in (Delete(at, 1), Insert(at, [0]))]
    for edit in edits + [Move(*cuts) for cuts in combinations(range(0, len(word), grid), 3)]:
        assert blockedit.decode(edited(word, edit)) == message, edit


@pytest.mark.parametrize("bits", [False, pytest.param(True, marks=pytest.mark.long)])
def test_every_insertion_and_deletion_in_the_shortest_codeword(bits):
    word = blockedit.encode(b"x", k=1, t=1, bits=bits)
    for at in range(word.length if bits else len(word)):
        for edit in (Delete(at, 1), Insert(at, [at % 2])):
            assert blockedit.decode(edited(word, edit)) == b"x", edit


def test_damage_beyond_the_budget_gives_the_file_or_nothing():
    word, rng, outcomes = blockedit.encode(FILE, k=1, t=20, compact=True), Random(4), set()
    for k in range(2, 42):
        script = full_script(rng, len(word), len(word) - len(FILE), k // 2, 10 * k)
        output = io.BytesIO()
        try:
            blockedit.decode_to(edited(word, *script), output)
        except BeyondBudget:
            assert not output.getvalue()
        outcomes.add(output.getvalue())
    assert outcomes == {FILE, b""}


def test_a_tie_is_refused_and_a_larger_codeword_wins():
    one, other = blockedit.encode(bytes(50), k=0, t=500), blockedit.encode(b"x", k=1, t=0)
    assert blockedit.info(one).packets == blockedit.info(other).packets
    with pytest.raises(BeyondBudget):
        blockedit.decode(one + other)
    assert blockedit.decode(one + coded()) == FILE


def test_a_header_that_claims_millions_of_packets_costs_nothing():
    claim = packed(write_packet(STORED, Packet(Shape(2**20, 2**24 - 1), 0, (0,) * 10)), 1)
    with pytest.raises(BeyondBudget, match="too many of its 16,777,215 packets"):
        blockedit.decode(claim * 1000)


@pytest.mark.parametrize("scheme", ["pruning", pytest.param("parsing", marks=pytest.mark.long)])
def test_a_forged_header_gives_the_file_or_a_refusal(scheme):
    """Each of the payload's first bytes is set to 0 and to 127, and the packets are made anew."""
    message, refused = FILE[:1500], 0
    word = blockedit.encode(message, k=0, t=0, scheme=scheme)
    arrival = from_packets(find_packets(np.frombuffer(word, np.uint8), 8 * len(word)))
    for at, byte in product(range(144), (0, 127)):
        payload = arrival.payload[:at] + bytes([byte]) + arrival.payload[at + 1 :]
        try:
            forgery = word[: len(message)] + to_packets(arrival.shape, payload).tobytes()
            assert blockedit.decode(forgery) == message
        except BlockeditError:
            refused += 1
    assert refused > 144


def test_the_report_says_what_was_repaired():
    def seen(*script):
        found = report(edited(coded(), *script))
        packets = found.packets_lost, found.packets_forged
        return found.damaged, *packets, found.length_change, found.first_difference

    end = len(coded())
    assert seen() == (False, 0, 0, 0, None)
    assert seen(Move(10, 20, 30)) == (True, 0, 0, 0, 10)
    assert seen(Delete(99_999, 1)) == (True, 0, 0, -1, 99_999)
    assert seen(Delete(end - 512, 512)) == (True, 6, 0, -512, None)
    assert seen(Insert(end, forged(Shape(1, 2), 2))) == (True, 0, 2, 200, None)
    assert seen(Move(end - 200, end - 100, end)) == (True, 0, 0, 0, None)
    assert seen(Delete(end - 50, 1), Insert(end - 50, [coded()[-50] ^ 2])) == (True, 1, 1, 0, None)


def test_info_is_not_misled_by_a_damaged_packet_or_an_appended_codeword():
    whole = blockedit.info(coded())
    assert (whole.damaged, whole.k, whole.t, whole.spare_packets) == (None, K, T, 6 * K + T // 100)
    at = len(FILE) + 60  # in the digest
    flipped = coded()[:at] + bytes([coded()[at] ^ 2]) + coded()[at + 1 :]
    for word in (flipped, coded() + blockedit.encode(b"", k=1, t=0)):
        assert (blockedit.info(word).sha256, blockedit.info(word).damaged) == (whole.sha256, True)


def test_the_default_scheme_is_the_shortest():
    for size, k, t in [(0, 1, 0), (3000, 0, 0), (3000, 9, 999), (100_000, 1, 10)]:
        words = [
            blockedit.encode(FILE[:size], k=k, t=t, scheme=scheme)
            for scheme in (None, *Request(size, 8, Budget(k, t), Sizing.GUARANTEED).schemes)
        ]
        assert len(words) == 4
        assert len(words[0]) == min(map(len, words))


@pytest.mark.parametrize(
    ("size", "options", "cause"),
    [
        (1, {"k": 1, "t": 2**31}, "at most 16,777,215"),
        (2**31, {"k": 2**20, "t": 0}, "at most 16,777,215"),
        (1, {"k": 2**18, "scheme": "matching"}, "149,796 edits"),
        (8 * MIB + 1, {"scheme": "parsing"}, "at most 8 MiB"),
        (1, {"scheme": "parsing", "compact": True}, "pruning"),
    ],
)
def test_limits_are_refused_before_any_work(size, options, cause):
    with pytest.raises(UnusableInput, match=cause):
        blockedit.encode(memoryview(mmap.mmap(-1, size)), **options)


def test_no_file_holds_an_odd_number_of_bits():
    message = Bits.from_string("101")
    with pytest.raises(UnusableInput, match="3 bits"):
        blockedit.encode_to(message, io.BytesIO())
    with pytest.raises(UnusableInput, match="3 bits"):
        blockedit.decode_to(blockedit.encode(message), io.BytesIO())
