"""The transform hands each step only what the proof `field-limbs` covers.

Its control flow does not depend on the data. So it runs here as plain Python, on bounds in place
of limbs. The unit is `TIDY`.
"""

import numpy as np
import pytest

from blockedit.algebra.reed_solomon import runs, tiles
from blockedit.algebra.reed_solomon.rows import SOURCE_TABLES
from blockedit.machine.words import LANES


def step(most, result):
    def checked(x, *_):
        assert max(x) <= most, "outside the proof"
        return result

    return checked


def fill(tile, first, end, *_):
    tile[first:end] = 0.5  # no limb from memory has more than 48 bits


def butterfly(x, y):
    return ((x[0] + y[0], x[1] + y[1]),) * 2


def nothing(*_):
    return 0


STEPS = {
    "fill": fill,
    "butterfly": butterfly,
    "quarter_turn": lambda x: step(16, x[::-1])(x),
    "shifted": step(16, (1, 1)),
    "scaled": step(16, (1, 1)),
    "turned": step(4, (2, 2)),
    "joined": step(16, 0),
    "load": lambda words, at: words[at],
    "store": np.ndarray.__setitem__,
    **dict.fromkeys(("get", "put", "add", "spread", "mul_lanes", "locator"), nothing),
}


def run_on_bounds(monkeypatch, count, span, tile_count, **faults):
    for module in (runs, tiles):
        for name, stand_in in (STEPS | faults).items():
            monkeypatch.setattr(module, name, stand_in, raising=False)
    part, room = span * tile_count, np.zeros((2 * (count + span) + 1) * LANES)
    sources = range(SOURCE_TABLES * LANES)
    runs._add_rounds.__wrapped__(
        range(count), range(part), 1, 1, False, 0, 1, part, sources, room, None, None
    )
    return room


@pytest.mark.parametrize(
    ("count", "span", "tile_count"),
    [(1, 64, 64), (64, 64, 64), (65, 128, 32), (256, 256, 32), (300, 512, 32), (4096, 4096, 2),
     (1025, 2048, 2), (8191, 8192, 1)],
)  # fmt: skip
def test_no_sum_outgrows_the_proof(count, span, tile_count, monkeypatch):
    room = run_on_bounds(monkeypatch, count, span, tile_count)
    totals, tile = room[LANES : 2 * LANES * count : 2 * LANES], room[2 * LANES * count :]
    assert totals.min() >= 1
    assert tile[0 : 2 * LANES * count : 2 * LANES].max() == 1


def test_it_notices_a_transform_that_never_carries(monkeypatch):
    with pytest.raises(AssertionError, match="outside the proof"):
        run_on_bounds(monkeypatch, 1, 64, 64, shifted=lambda x, _: x)
