"""Sketches of random bytes stay within their size targets, and recover at the full budget."""

from random import Random

import pytest

import blockedit
from blockedit_spec.capacity import pruning
from blockedit_spec.container import read_sketch


@pytest.mark.parametrize(
    ("size", "k", "t", "compact", "most"),
    [
        (2**20, 4, 256, False, 13_000),
        (2**20, 4, 256, True, 2_300),
        (2**24, 10, 4096, False, 66_000),
        (2**24, 10, 4096, True, 11_000),
    ],
)
def test_size_and_twenty_recoveries(size, k, t, compact, most):
    new = Random(size).randbytes(size)
    sketch = blockedit.sketch(new, k=k, t=t, compact=compact)
    assert len(sketch) <= most
    for seed in range(20):
        spent = t if seed % 4 else 0  # moves alone make the most cuts
        assert blockedit.recover(blockedit.damage(new, k=k, t=spent, seed=seed), sketch) == new


def test_one_sketch_against_three_files_serves_each_and_costs_less_than_three():
    new = Random(0).randbytes(200_000)
    olds = [blockedit.damage(new, k=k, t=100 * k, seed=k) for k in (1, 5, 20)]
    sketch = blockedit.sketch(new, against=olds)
    assert [blockedit.recover(old, sketch) for old in olds] == [new] * 3
    assert len(sketch) < sum(len(blockedit.sketch(new, against=old)) for old in olds)


@pytest.mark.parametrize("length", [300 * 2**30, 2**41])
def test_the_block_sizes_of_huge_files_work_on_a_small_one(length, monkeypatch):
    (size,) = pruning.last_sizes(length, 8)
    assert 63 < size <= 1008
    assert pruning.levels(length, size)[-1].values <= 2**32
    monkeypatch.setattr(pruning, "last_sizes", lambda *_: (size,))
    new = Random(0).randbytes(2**22 + 1)
    sketch = blockedit.sketch(new, k=3, t=2000, compact=True)
    assert read_sketch(sketch).header.parameters[1] == size
    assert blockedit.recover(blockedit.damage(new, k=3, t=2000, seed=0), sketch) == new
