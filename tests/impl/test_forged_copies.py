"""Copies crafted against the sketch, in the real field."""

import numpy as np
import pytest

import blockedit
from blockedit.formats.sketch import read_sketch as read_stored
from blockedit.pruning import alice, bob
from blockedit_proofs.inputs.collisions import forged
from blockedit_proofs.inputs.scripts import noise
from blockedit_spec import exchange
from blockedit_spec.container import read_sketch, write_sketch
from blockedit_spec.model import Budget
from blockedit_spec.pruning import stored
from commandline import run

X = tuple(64 + symbol for symbol in noise(1, 60_000, 128))
K, T = 3, 400


def forged_copy(sketch, doublings):
    """X, with a forgery in front of each of K blocks: just where Bob looks for that block."""
    plan, h = stored.declared(read_sketch(sketch).header)
    size, y = plan.last_size << doublings, X
    for block in (301, 201, 101):
        genuine = X[block * size :][:size]
        forgery = forged(h, genuine)
        assert forgery != genuine
        assert h(forgery) == h(genuine)
        y = y[: block * size] + forgery + y[block * size :]
    assert len(y) - len(X) <= T
    return bytes(y)


@pytest.mark.parametrize("doublings", [0, 1])
def test_guaranteed_sizing_recovers(doublings):
    sketch = blockedit.sketch(bytes(X), k=K, t=T)
    y = forged_copy(sketch, doublings)
    assert blockedit.recover(y, sketch) == bytes(X)
    attempts = bob.attempts(read_stored(memoryview(sketch)), np.frombuffer(y, np.uint8))
    right = [np.concatenate(list(strips)).tobytes() == bytes(X) for strips in attempts]
    assert right in ([True], [False, True]), "the forgery must fool the optimistic descent"


def test_a_forgery_without_its_block_is_an_error_that_gets_corrected():
    sketch = blockedit.sketch(bytes(X), k=2, t=T)
    plan, h = stored.declared(read_sketch(sketch).header)
    size = 2 * plan.last_size
    y = X[: 9 * size] + forged(h, X[9 * size : 10 * size]) + X[10 * size :]
    assert blockedit.recover(bytes(y), sketch) == bytes(X)
    assert blockedit.recover(bytes(y), blockedit.sketch(bytes(X), against=bytes(y))) == bytes(X)


def test_compact_sizing_recovers_or_exits_1(tmp_path):
    sketch = blockedit.sketch(bytes(X), k=K, t=T, compact=True)
    (tmp_path / "sketch").write_bytes(sketch)
    (tmp_path / "old").write_bytes(forged_copy(sketch, 0))
    done = run("recover", "old", "sketch", "-o", "new", cwd=tmp_path)
    written = [path.read_bytes() for path in tmp_path.glob("new")]
    assert (done.returncode, written) in ((0, [bytes(X)]), (1, []))


def test_alice_passes_over_unfaithful_seeds(monkeypatch):
    """A real seed fails once in billions of files, so the first two are swapped for α = 1."""
    x = noise(2, 3000, 4)
    real_seed, real_hash = alice.seed_of, stored.seeded_hash
    monkeypatch.setattr(alice, "seed_of", lambda digest, i: real_seed(digest, i) if i > 1 else 1)
    monkeypatch.setattr(
        stored,
        "seeded_hash",
        lambda f, digest, i: real_hash(f, digest, i) if i > 1 else stored.Hash(f, 1),
    )
    sketch = blockedit.sketch(bytes(x), k=1, t=8)
    assert sketch == write_sketch(exchange.sketch(x, Budget(1, 8)))
    assert read_sketch(sketch).header.parameters[0] == 2
    assert blockedit.recover(bytes(x[8:]), sketch) == bytes(x)
    monkeypatch.setattr(alice, "seed_of", lambda *_: 1)
    with pytest.raises(blockedit.UnusableInput, match="--compact"):
        blockedit.sketch(bytes(x), k=1, t=8)
