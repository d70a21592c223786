"""Read the spec's statements by ID, without the registry of contracts."""

from dataclasses import astuple, replace

from blockedit_spec.statement import Statement


def stated(module, id):
    (found,) = [s for s in vars(module).values() if isinstance(s, Statement) and s.id == id]
    return found


def verdict(module, id, case, *subject):
    """(name, holds) for each fact and (name, small, large) for each bound, on an admitted case."""
    statement = stated(module, id)
    assert statement.hypotheses(case)
    return [astuple(part) for part in statement.conclusion(case, *subject)]


def failures(module, id, case, subject):
    """The names of the parts that another function breaks."""
    return [part.name for part in stated(module, id).conclusion(case, subject) if not part.holds]


def check_edges(hypotheses, case, inside=(), outside=()):
    """The case is admitted. So is each change listed as inside, and none listed as outside."""
    assert hypotheses(case)
    assert [change for change in inside if not hypotheses(replace(case, **change))] == []
    assert [change for change in outside if hypotheses(replace(case, **change))] == []


def bits(text):
    return tuple(int(digit) for digit in text if digit != " ")
