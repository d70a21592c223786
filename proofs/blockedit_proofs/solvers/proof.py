"""What a proof consists of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Goal:
    """For Z3: whatever values meet `given` meet every claim. A claim may lean on earlier ones."""

    name: str
    given: Sequence[Any]
    claims: Sequence[Any]


@dataclass(frozen=True)
class Identity:
    """For SymPy: two expressions are equal for all positive integers."""

    name: str
    left: Any
    right: Any


Goals = Iterable[Goal | Identity]


@dataclass(frozen=True)
class Proof:
    """Goals that hold for all values, and an account of how far they reach."""

    id: str
    shows: str
    """What the solver shows, and no more."""
    goals: Callable[..., Goals]
    twins: Mapping[str, Mapping[str, Any]]
    """For each deliberate fault, the arguments that plant it in `goals`."""
    supports: tuple[str, ...]
    """The IDs of the contracts that it proves a part of."""
    on_paper: str
    """What is left between the goals and those contracts."""
    runs: tuple[Callable[..., Any], ...] = ()
    """The functions of the spec or the implementation that the goals evaluate on unknowns."""
    transcribes: str = ""
    """What is modelled instead. A test ties each such model to the code."""
    assumes: tuple[str, ...] = ()
    """The IDs of the contracts whose conclusions are among its hypotheses."""
