import pytest
from hypothesis import HealthCheck, settings

from blockedit_proofs.evidence.seeding import without_local_constants

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def seeded_draws():
    with without_local_constants():
        yield


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="also run the longer searches")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--long"):
        for item in items:
            if item.get_closest_marker("long"):
                item.add_marker(pytest.mark.skip(reason="needs --long"))
