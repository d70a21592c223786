"""Make Hypothesis's draws depend on its seed and version alone, while we draw and no longer."""

from contextlib import AbstractContextManager
from typing import Any
from unittest.mock import patch

import hypothesis
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

UNHURRIED = hypothesis.settings(
    hypothesis.settings.get_profile("default"),  # and not whichever one the caller has loaded
    database=None,
    deadline=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)


def without_local_constants() -> AbstractContextManager[Any]:
    """Hypothesis mixes in the literals of whatever local modules are loaded, and has no switch."""
    return patch.multiple(
        providers, create=True, _get_local_constants=Constants, CONSTANTS_CACHE={}
    )
