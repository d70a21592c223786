import os

import pytest

from blockedit_proofs.lean import project


@pytest.fixture(scope="session", autouse=True)
def lean():
    """Without Lean these tests skip, unless the caller insists on them, as CI does."""
    try:
        project.lake()
    except project.NoLean as missing:
        (pytest.fail if os.environ.get("BLOCKEDIT_REQUIRE_LEAN") else pytest.skip)(str(missing))


@pytest.fixture(scope="session")
def adapter(lean):
    return project.adapter_in(project.built("adapter"))
