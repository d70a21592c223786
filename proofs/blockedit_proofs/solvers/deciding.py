"""Put goals to the solvers. Only a definite answer counts, and no limit depends on the clock."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import product
from typing import Any

import sympy
import z3

from blockedit_proofs.solvers.proof import Goal, Goals, Identity, Proof
from blockedit_proofs.solvers.symbolic.truth import all_of, negated

EFFORT = 200_000_000
"""Z3's resource limit for one query."""


class Status(StrEnum):
    """What became of some goals. All but the first are failures."""

    PROVED = "proved"
    REFUTED = "refuted"
    VACUOUS = "vacuous"  # no values meet the hypotheses, or nothing is claimed
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Outcome:
    """How many goals were proved, and what stopped the rest."""

    status: Status
    proved: int = 0
    failure: str | None = None


def _ask(conditions: Sequence[Any], effort: int) -> tuple[Any, Any]:
    """Whether the conditions can all hold, and the solver that said so."""
    # A context of its own keeps the answer independent of earlier queries. Z3's default
    # tactics are avoided because some of them switch method after so many seconds.
    context = z3.Context()
    goal = z3.Goal(ctx=context)
    goal.add(all_of(conditions).term.translate(context))
    if z3.Probe("is-qfbv", context)(goal):
        solver = z3.Tactic("qfbv", context).solver()
    else:
        solver = z3.Then("simplify", "propagate-values", "solve-eqs", "smt", ctx=context).solver()
    solver.set("rlimit", effort)
    solver.add(goal.as_expr())
    return solver.check(), solver


def _values(model: Any) -> str:
    constants = (symbol for symbol in model.decls() if symbol.arity() == 0)
    return ", ".join(sorted(f"{symbol} = {model[symbol]}" for symbol in constants))


def _decide_goal(goal: Goal, effort: int) -> tuple[Status, str]:
    possible, _ = _ask(goal.given, effort)
    if possible == z3.unsat or not goal.claims:
        return Status.VACUOUS, "it says nothing of any values"
    if possible != z3.sat:
        return Status.UNKNOWN, "Z3 found no values that meet the hypotheses"
    for index, claim in enumerate(goal.claims):
        answer, solver = _ask([*goal.given, *goal.claims[:index], negated(claim)], effort)
        if answer == z3.sat:
            return Status.REFUTED, f"claim {index + 1} is false for {_values(solver.model())}"
        if answer != z3.unsat:
            return Status.UNKNOWN, f"Z3 gave up on claim {index + 1}"
    return Status.PROVED, ""


def _decide_identity(identity: Identity) -> tuple[Status, str]:
    difference = sympy.expand(sympy.sympify(identity.left - identity.right).doit())
    if difference == 0:
        return Status.PROVED, ""
    symbols = sorted(difference.free_symbols, key=str)
    for values in product((1, 2, 3), repeat=len(symbols)):
        point = dict(zip(symbols, values, strict=True))
        if difference.subs(point).doit().is_nonzero:
            return Status.REFUTED, f"the sides differ at {point}"
    return Status.UNKNOWN, f"SymPy left {difference}"


def decide(goals: Goals, effort: int = EFFORT) -> Outcome:
    """Work through the goals, up to the first that is not proved."""
    proved = 0
    for goal in goals:
        status, why = (
            _decide_goal(goal, effort) if isinstance(goal, Goal) else _decide_identity(goal)
        )
        if status is not Status.PROVED:
            return Outcome(status, proved, f"{goal.name}: {why}")
        proved += 1
    return Outcome(Status.PROVED, proved) if proved else Outcome(Status.VACUOUS, 0, "no goals")


def report_on(proof: Proof) -> dict[str, Any]:
    """Decide a proof's goals, and say what that does and does not show."""
    outcome = decide(proof.goals())
    return {
        "id": proof.id,
        "status": outcome.status.value,
        "goals_proved": outcome.proved,
        "shows": proof.shows,
        "supports": list(proof.supports),
        "assumes": list(proof.assumes),
        "on_paper": proof.on_paper,
        "failure": outcome.failure,
    }
