"""Copied into a sandbox as `_probe`, to write down the functions that each test calls."""

import os
from pathlib import Path

SEEN: set[str] = set()
"""Emptied before each test."""


def note(function: str) -> None:
    """Commands that a test starts inherit its name, so their calls count too."""
    SEEN.add(function)
    test = os.environ.get("PYTEST_CURRENT_TEST", "").rpartition(" ")[0]
    with Path(__file__).parent.with_name("calls").open("a") as log:
        log.write(f"{function} {test}\n")
