"""From the fates of a sample to the figures that are reported."""

from collections import Counter
from collections.abc import Sequence
from math import sqrt
from typing import Any

Z = 1.96


def interval(killed: int, tried: int) -> tuple[float, float]:
    """Wilson's 95% interval for the share of all mutants that would be killed, in percent."""
    centre = killed + Z**2 / 2
    spread = Z * sqrt(killed * (tried - killed) / tried + Z**2 / 4)
    low, high = (round(100 * end / (tried + Z**2), 1) for end in (centre - spread, centre + spread))
    return low, high


def figures(fates: Sequence[tuple[str, str]]) -> dict[str, Any]:
    """The counts for pairs of an operator and a fate."""
    killed = Counter(operator for operator, fate in fates if fate == "killed")
    tried = Counter(operator for operator, _ in fates)
    return {
        "sample": len(fates),
        "killed_percent": round(100 * killed.total() / len(fates), 1),
        "interval_percent": interval(killed.total(), len(fates)),
        "fates": dict(Counter(fate for _, fate in fates).most_common()),
        "killed_by_operator": {name: f"{killed[name]} of {n}" for name, n in tried.most_common()},
    }
