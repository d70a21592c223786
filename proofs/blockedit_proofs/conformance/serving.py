"""A program's side of the protocol."""

import json
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from blockedit_proofs.conformance.admission import objection
from blockedit_proofs.conformance.wire import FEATURES, FORMAT, SCHEMES, Fields, parsed

Handlers = Mapping[str, Callable[..., Fields]]
Result = TypeVar("Result")


class Rejected(Exception):
    """An operation refuses its input."""


def found(result: Result | None, reason: str) -> Result:
    """The result, or a rejection if there is none."""
    if result is None:
        raise Rejected(reason)
    return result


def answer(handlers: Handlers, operation: str, fields: Fields) -> Fields:
    """The reply to one request, without its `id`. Any other exception is a crash, on purpose."""
    try:
        return {"output": handlers[operation](**{k: parsed(v) for k, v in fields.items()})}
    except Rejected as reason:
        return {"reject": str(reason)}


def reply_to(line: str, handlers: Handlers, declaration: Fields) -> Fields:
    """The reply to one line. What is outside the protocol reaches no handler."""
    try:
        request = json.loads(line)
    except ValueError:
        request = None
    reason: str | None
    match request:
        case {"id": id, "op": "hello", "input": {"format": format}}:
            if format != FORMAT:
                return {"id": id, "reject": f"only format {FORMAT} is known"}
            return {"id": id, "output": declaration}
        case {"id": id, "op": "hello"}:
            reason = "hello takes the field format"
        case {"id": id, "op": str(op), "input": dict(fields)}:
            reason = objection(op, fields)
            if reason is None:
                return {"id": id, **answer(handlers, op, fields)}
        case _:
            id = request.get("id") if isinstance(request, dict) else None
            reason = "a request is a JSON object with an `id`, a name `op` and an object `input`"
    return {"id": id, "reject": f"outside the protocol: {reason}"}


def serve(name: str, handlers: Handlers, timeout: float, schemes: Sequence[str] = SCHEMES) -> None:
    """Answer requests until the input ends."""
    supported = {"operations": list(handlers), "schemes": schemes, "features": FEATURES}
    declaration = {"name": name, **supported, "timeout": timeout}
    for line in sys.stdin:
        print(json.dumps(reply_to(line, handlers, declaration)), flush=True)
