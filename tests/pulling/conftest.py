import pytest

from blockedit.pulling.transport import web
from hosting import forget_the_network


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The seconds for which the client would have slept."""
    forget_the_network(monkeypatch)
    monkeypatch.setattr(web, "sleep", (slept := []).append)
    return slept
