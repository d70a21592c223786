"""The spec and the implementation of `matching` agree, stage by stage."""

from collections import Counter
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blockedit
from blockedit.algebra.hashing.windows import HashedText
from blockedit.formats.sketch import sketch_parts
from blockedit.job import Job
from blockedit.matching import alice, bob, collisions, greedy
from blockedit_proofs.contracts.matching_protocol import LEAN
from blockedit_proofs.contracts.matchings import NINETEEN_IN_27
from blockedit_proofs.inputs.scripts import long_strings, scripts, short_strings
from blockedit_spec import exchange
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.capacity.matching import Constants, plan_for
from blockedit_spec.container import read_sketch, write_sketch
from blockedit_spec.edits import apply
from blockedit_spec.matching import protocol, stored
from blockedit_spec.matching.hashing import is_collision_free
from blockedit_spec.matching.matchings import greedy_matching, three_rounds
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.strings import blocks, digest, to_bits

# Small roots of unity make collisions common. Under 2 they begin at 65 bits.
SEEDS = st.sampled_from([1, 2, PRIME - 1, 2**32, 2**48]) | st.integers(2, PRIME - 1)


def array(symbols):
    return np.array(symbols, np.uint8)


@pytest.fixture
def short_stretches(monkeypatch):
    monkeypatch.setattr(collisions, "STRETCH", 97)
    monkeypatch.setattr(greedy, "STRETCH", 97)


@pytest.mark.usefixtures("short_stretches")
def test_the_collision_check():
    seen = Counter()

    @settings(max_examples=200)
    @given(long_strings(2, 260, 400), SEEDS, st.integers(1, 63), st.integers(1, 3))
    def agree(x, seed, size, depth):
        levels = [is_collision_free(Hash(GOLDILOCKS, seed), x, size << i) for i in range(depth)]
        assert collisions.is_collision_free(array(x), seed, size, depth) == all(levels)
        seen["free" if all(levels) else "above the last level" if levels[0] else "at once"] += 1

    agree()
    assert min(seen["free"], seen["above the last level"], seen["at once"]) >= 5, seen


def matchings(x, y, size, seed, matcher, rounds):
    h = Hash(GOLDILOCKS, seed)
    hashes = [h(block) for block in blocks(x, size)]
    text, keys = HashedText(array(y), seed), np.array(hashes, np.uint64)
    sources = greedy.greedy_rounds(text, keys, size, rounds).tolist()
    found = [(block, start) for block, start in enumerate(sources) if start != greedy.NOWHERE]
    return found, sorted(matcher(hashes, h.of_windows(y, size), size))


@pytest.mark.usefixtures("short_stretches")
@pytest.mark.parametrize(("matcher", "rounds"), [(greedy_matching, 1), (three_rounds, 3)])
def test_the_matchings(matcher, rounds):
    last_round_mattered = []

    @settings(max_examples=150)
    @given(long_strings(2, 0, 300), long_strings(2, 0, 300), st.integers(1, 9), SEEDS)
    def agree(x, y, size, seed):
        found, expected = matchings(x, y, size, seed, matcher, rounds)
        assert found == expected
        last_round_mattered.append(found != matchings(x, y, size, seed, matcher, rounds - 1)[0])

    agree()
    assert sum(last_round_mattered) >= 10
    found, expected = matchings(NINETEEN_IN_27.x, NINETEEN_IN_27.y, 16, 2, matcher, rounds)
    assert found == expected
    assert len(found) == {1: 9, 3: 19}[rounds]


def test_bob_within_and_beyond_the_budget():
    outcomes = Counter()

    @settings(max_examples=60)
    @given(long_strings(2, 500, 1000), SEEDS, st.data())
    def agree(x, seed, data):
        plan, h = plan_for(len(x), Budget(1, 0), Constants(1, 3, 2, 19)), Hash(GOLDILOCKS, seed)
        y = apply(data.draw(scripts(len(x), Budget(6, 30))), x)
        elements = protocol.sketch(plan, h, x)
        own = alice.elements(plan, seed, array(protocol.with_padding(plan, x)))
        assert tuple(own.tolist()) == elements
        result = bob.descend(plan, seed, own, array(y))
        expected = protocol.recover(plan, h, elements, y)
        assert expected == (None if result is None else tuple(result.tolist()))
        outcomes[expected == x] += 1

    agree()
    assert min(outcomes[True], outcomes[False]) >= 5, outcomes


def test_sketch_bytes_under_lean_constants():
    """Under the printed ones, every string that Hypothesis can afford is carried whole."""
    whole = []

    @settings(max_examples=25)
    @given(st.sampled_from([1, 8]), st.integers(0, 1), st.integers(0, 1), st.data())
    def agree(symbol_bits, k, t, data):
        x = data.draw(long_strings(2**symbol_bits, 4400 // symbol_bits, 9000 // symbol_bits))
        bits, budget, checksum = to_bits(x, symbol_bits), Budget(k, t), digest(x, symbol_bits)
        header = Header(Scheme.MATCHING, Sizing.GUARANTEED, symbol_bits, len(x), budget, checksum)
        job = Job(array(x), symbol_bits, lambda: checksum, budget, Scheme.MATCHING)
        made, expected = alice.sketch(job, array(bits), LEAN), stored.sketch(header, bits, LEAN)
        assert (made is None) == (expected is None)
        assert made is None or b"".join(sketch_parts(made)) == write_sketch(expected)
        whole.append(made is None)

    agree()
    assert 0 < sum(whole) <= len(whole) // 2


@settings(max_examples=25)
@given(short_strings(256, 0, 100), st.integers(0, 3), st.integers(0, 9))
def test_sketch_bytes_of_short_files(x, k, t):
    expected = write_sketch(exchange.sketch(x, Budget(k, t), scheme=Scheme.MATCHING))
    assert blockedit.sketch(bytes(x), k=k, t=t, scheme="matching") == expected


# About the shortest file with a shorter sketch. The zeros save the spec time on its syndromes.
PRINTED_X = Random(0).randbytes(2000) + bytes(55_000) + Random(1).randbytes(2000)


def test_sketch_bytes_under_the_printed_constants():
    expected = exchange.sketch(tuple(PRINTED_X), Budget(1, 0), scheme=Scheme.MATCHING)
    assert expected.header.scheme is Scheme.MATCHING
    assert blockedit.sketch(PRINTED_X, k=1, t=0, scheme="matching") == write_sketch(expected)


@pytest.mark.long
def test_the_spec_recovers_under_the_printed_constants():
    sketch = read_sketch(blockedit.sketch(PRINTED_X, k=1, t=0, scheme="matching"))
    copy = PRINTED_X[:1001] + PRINTED_X[40_000:] + PRINTED_X[1001:40_000]
    assert exchange.recover(sketch, tuple(copy)) == tuple(PRINTED_X)
