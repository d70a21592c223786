"""Make Hypothesis's draws depend on its seed and version alone."""

from hypothesis.internal.conjecture import providers


def ignore_local_constants() -> None:
    """Hypothesis mixes in the literals of whatever local modules are loaded, and has no switch."""
    vars(providers)["is_local_module_file"] = lambda _: False
