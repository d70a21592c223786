"""Cases and failures, in few enough words for people."""

import re
import traceback
from collections.abc import Iterable
from difflib import get_close_matches

from blockedit_spec.statement import Bound, Fact

LONGEST = 2000
"""The most characters of a case that are printed."""
MOST_BITS, MOST_SYMBOLS = 64, 32


def _string(found: re.Match[str]) -> str:
    opening, symbols, closing = found[1], found[2].split(", "), found[3]
    if set(symbols) <= {"0", "1"}:
        if len(symbols) <= MOST_BITS:
            return f"<{''.join(symbols)}>"
        return f"<{''.join(symbols[: MOST_BITS // 4])}… {len(symbols):,} bits>"
    if len(symbols) <= MOST_SYMBOLS:
        return found[0]
    return f"{opening}{', '.join(symbols[: MOST_SYMBOLS // 4])}, … {len(symbols):,} in all{closing}"


def compact(text: str) -> str:
    """A `repr`, with nine bits or more written as <010…>, and only the start of a long string."""
    text = re.sub(r"([(\[])(\d[\d, ]{24,})([)\]])", _string, text)
    if len(text) <= LONGEST:
        return text
    note = f" … {len(text) - LONGEST:,} more characters … "
    return text[: LONGEST // 2] + note + text[-LONGEST // 2 :]


def unknown(id: str, known: Iterable[str]) -> str:
    """That there is no such ID, and which ones are near."""
    near = get_close_matches(id, list(known), n=3)
    return f"unknown ID {id!r}" + (f"; did you mean {' or '.join(near)}?" if near else "")


def violation(part: Bound | Fact) -> str:
    """How a part of a conclusion failed."""
    if isinstance(part, Bound):
        return f"{part.name}: {part.small} exceeds {part.large}"
    return f"not true: {part.name}"


def crash(error: BaseException) -> str:
    """What was raised, and where."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} at {place.filename}:{place.lineno}: {error}"
