"""All tests here run with the thresholds shrunk."""

from collections import Counter

import pytest

from agreement.shrunk.inputs import SMALL_SEED, hash_of
from agreement.shrunk.thresholds import shrunk
from blockedit.pruning import alice, bob
from blockedit_spec.pruning import stored


@pytest.fixture(autouse=True)
def small_thresholds():
    with shrunk():
        yield


@pytest.fixture
def small_seeds(monkeypatch):
    """Seeds under which `inputs.forged` can forge any block."""
    for module in (alice, bob):
        monkeypatch.setattr(module, "seed_of", lambda _, index: SMALL_SEED + index)
    monkeypatch.setattr(stored, "seeded_hash", lambda _, __, index: hash_of(SMALL_SEED + index))


class Paths(Counter):
    """How often each route was taken."""

    def watch(self, owner, name, route):
        """At each call, count what `route(result, *arguments)` names, if anything."""
        function = getattr(owner, name)

        def watched(*arguments, **options):
            result = function(*arguments, **options)
            if taken := route(result, *arguments):
                self[taken] += 1
            return result

        self.patch.setattr(owner, name, watched)

    def require(self, *routes):
        assert not [route for route in routes if not self[route]], f"only these ran: {self}"


@pytest.fixture
def paths(monkeypatch):
    counted = Paths()
    counted.patch = monkeypatch
    return counted
