import tempfile
from pathlib import Path

import pytest

from hosting import forget_the_network
from trees import plant, published_folder, stamps


@pytest.fixture
def outside(tmp_path):
    return plant(tmp_path / "outside", {"sentinel": b"untouched", "deep/sentinel": b"this too"})


@pytest.fixture
def dest(tmp_path, outside, monkeypatch):
    """An empty folder. After the test, all beside it must be as it was."""
    forget_the_network(monkeypatch)
    (tmp_path / "dest").mkdir()
    before = stamps(outside)
    yield tmp_path / "dest"
    assert stamps(outside) == before
    assert {path.name for path in tmp_path.iterdir()} <= {"dest", "outside"}


@pytest.fixture
def elsewhere(tmp_path_factory):
    return tmp_path_factory.mktemp("elsewhere")


@pytest.fixture
def publish(elsewhere):
    """Gives the published file of a tree."""
    return lambda tree, **options: published_folder(
        plant(Path(tempfile.mkdtemp(dir=elsewhere)), tree), **options
    )
