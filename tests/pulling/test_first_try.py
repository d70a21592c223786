"""The frames would hide a wrong descent, so the first result that is checked must be right."""

from random import Random

import pytest

from blockedit.pulling import choice, copies, fetching, publisher, reader
from hosting import published, pulled

# With small thresholds, short files take the paths of long ones.
THRESHOLDS = {
    publisher: {"DOUBLINGS": range(8), "FIRST_ROWS": [0, 2, 16]},
    fetching: {"PAGE": [1, 3, 512]},
    choice: {"REQUEST": [0, 30, 400]},
    copies: {
        "SETTLE": [1, 8, 2**16],
        "HEADROOM": [1, 2, 16],
        "FREE_SCAN": [0, 2**22],
        "SCAN_PER_BLOCK": [0, 2**14],
        "LARGE_COPY": [0, 2**27],
        "LARGE_BLOCK": [500],
        "DRIFT": [20],
    },
}


def some_file(rng):
    at_an_edge = (31 << rng.randint(0, 9)) * rng.randint(1, 3) + rng.randint(-1, 1)
    length = rng.choice([rng.randint(0, 300), rng.randint(0, 20_000), at_an_edge])
    plain = bytes(rng.choices(b"ab \0", [20, 1, 1, 1], k=length))
    period = rng.randbytes(rng.randint(1, 700))
    periodic = (period * (length // len(period) + 1))[:length]
    return rng.choice([rng.randbytes(length), plain, periodic])


def some_copy(rng, y):
    for _ in range(rng.choice([0, 1, 3, 30])):
        a, b, c = sorted(rng.randint(0, len(y)) for _ in range(3))
        moved, longer = y[:a] + y[b:c] + y[a:b] + y[c:], y[:a] + rng.randbytes(5) + y[a:]
        y = rng.choice([moved, longer, y[:a] + y[a + rng.choice([1, 50, 3000]) :]])
    return y


@pytest.mark.parametrize("rounds", [200, pytest.param(3000, marks=pytest.mark.long)])
def test_the_first_result_is_right(rounds, monkeypatch):
    verdicts, deliver = [], reader.deliver

    def watched(*arguments):
        verdicts.append(deliver(*arguments))
        return verdicts[-1]

    monkeypatch.setattr(reader, "deliver", watched)
    for seed in range(rounds):
        rng = Random(seed)
        for module, choices in THRESHOLDS.items():
            for name, values in choices.items():
                monkeypatch.setattr(module, name, rng.choice(values))
        x = some_file(rng)
        data = published(x, index=rng.choice([None, 0, 100, 500, 3000, 10**6]))
        assert pulled(data, *(some_copy(rng, x) for _ in range(rng.randint(1, 3))))[0] == x
        assert verdicts == [True] * (seed + 1)
