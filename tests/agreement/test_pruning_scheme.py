"""The two `pruning`s write the same bytes, read each other's, and prune alike."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blockedit
from blockedit.algebra.hashing.windows import HashedText
from blockedit.formats.sketch import read_sketch as read_stored
from blockedit.pruning import bob, faithful
from blockedit.pruning.exact import NOWHERE, exact_step
from blockedit_proofs.inputs.scripts import long_strings, noise, scripts
from blockedit_spec import exchange
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.pruning import Level, Plan, declared_plan, levels
from blockedit_spec.container import read_sketch, write_sketch
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget, Scheme, Sizing
from blockedit_spec.pruning import protocol, step
from blockedit_spec.pruning.values import Reader
from blockedit_spec.strings import packed

# Under these seeds a hash is little more than a sum, so the real field has collisions too.
WEAK_SEEDS = st.sampled_from([1, 2, GOLDILOCKS.prime - 1])


def stored(x, bits):
    return packed(x, 8) if bits == 8 else blockedit.Bits(packed(x, 1), len(x))


def array(x):
    return np.array(x, np.uint8)


@pytest.mark.parametrize(
    ("bits", "sizing", "lengths", "examples"),
    [
        (8, Sizing.GUARANTEED, (1800, 3000), 40),
        (8, Sizing.COMPACT, (500, 2000), 40),
        (8, Sizing.AGAINST, (500, 1200), 20),
        (1, Sizing.GUARANTEED, (13000, 16000), 6),
        (1, Sizing.COMPACT, (3000, 5000), 12),
        (1, Sizing.AGAINST, (2500, 3000), 4),
    ],
)
def test_same_bytes_and_mutual_recovery(bits, sizing, lengths, examples):
    depths = []

    @given(st.data())
    @settings(max_examples=examples)
    def agree(data):
        x = data.draw(long_strings(1 << bits, *lengths))
        k = 1 if sizing is Sizing.GUARANTEED else data.draw(st.integers(1, 3))
        budget = Budget(k, data.draw(st.integers(0, 40)))
        y = apply(data.draw(scripts(len(x), budget, 1 << bits)), x)
        if sizing is Sizing.AGAINST:
            ours = blockedit.sketch(stored(x, bits), against=[stored(y, bits)])
            made = exchange.sketch(x, Budget(0, 0), symbol_bits=bits, sizing=sizing, copies=[y])
        else:
            compact = sizing is Sizing.COMPACT
            ours = blockedit.sketch(stored(x, bits), k=k, t=budget.t, compact=compact)
            made = exchange.sketch(x, budget, symbol_bits=bits, sizing=sizing)
        assert ours == write_sketch(made)
        assert exchange.recover(read_sketch(ours), y) == x
        assert blockedit.recover(stored(y, bits), write_sketch(made)) == stored(x, bits)
        whole = made.header.scheme is Scheme.WHOLE
        depths.append(0 if whole else len(declared_plan(made.header).matched_levels))

    agree()
    assert sum(depth >= 2 for depth in depths) >= 0.75 * len(depths)


@given(long_strings(256, 0, 400), st.integers(0, 2), st.integers(0, 60), st.booleans())
@settings(max_examples=60)
def test_same_bytes_where_the_file_may_be_carried(x, k, t, compact):
    made = exchange.sketch(x, Budget(k, t), sizing=Sizing.COMPACT if compact else Sizing.GUARANTEED)
    assert blockedit.sketch(bytes(x), k=k, t=t, compact=compact) == write_sketch(made)
    assert exchange.recover(made, x) == x


def test_same_survivors_when_windows_conflict():
    seen = Counter()

    @given(
        long_strings(3, 40, 300),
        st.integers(0, 99),
        WEAK_SEEDS,
        st.sampled_from([8, 16]),
        st.booleans(),
    )
    @settings(max_examples=150)
    def agree(x, other, seed, size, last):
        y = x[:30] + noise(other, other, 3) + x[20:]
        reader = Reader(Hash(GOLDILOCKS, seed), Level(len(x), size, last), 8)
        hashes = reader.block_hashes(x)
        survivors, conflicts = step.prune(step.candidates(reader, hashes, y), size)
        first = {window.hash: window.start for window in reversed(survivors)}
        found = exact_step(HashedText(array(y), seed), reader.level, np.array(hashes, np.uint64))
        assert found.tolist() == [first.get(h, NOWHERE) for h in hashes]
        seen[min(len(conflicts), 2)] += 1

    agree()
    assert seen[2] >= 30


def test_same_verdict_on_faithfulness(monkeypatch):
    monkeypatch.setattr(faithful, "STRETCH", 64)
    verdicts = Counter()

    @given(long_strings(256, 60, 300), long_strings(256, 0, 80), WEAK_SEEDS, st.integers(0, 3))
    @settings(max_examples=150)
    def agree(x, suffix, seed, skipped):
        shape = levels(len(x), 15)
        counts = [level.values if level.size < 15 << skipped else 0 for level in shape]
        plan = Plan(len(x), 8, 15, tuple(counts))
        verdict = protocol.is_faithful_for(plan, Hash(GOLDILOCKS, seed), x, x + suffix)
        assert faithful.is_faithful(plan, array(x), seed, array(suffix)) == verdict
        verdicts[verdict] += 1

    agree()
    assert min(verdicts[True], verdicts[False]) >= 15


@pytest.mark.parametrize("settle", [0, 2**16])
@given(long_strings(256, 4000, 40000), st.data())
@settings(max_examples=25)
def test_each_descent_recovers_on_its_own(settle, x, data):
    y = apply(data.draw(scripts(len(x), Budget(3, 200), 256)), x)
    sketch = read_stored(memoryview(blockedit.sketch(bytes(x), k=3, t=200, compact=True)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bob, "SETTLE", settle)
        results = [
            np.concatenate(list(strips)).tobytes() for strips in bob.attempts(sketch, array(y))
        ]
    assert results == [bytes(x)] * 2
