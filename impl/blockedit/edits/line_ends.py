"""Converted line ends change every line, which no small budget covers."""

SAMPLE = 2**16
MANY = 4
"""Among random bytes, this many line feeds all follow a return once in 2³² times."""


def line_end(data: memoryview) -> str | None:
    """How nearly all of the first lines end, if this is text."""
    start = bytes(data[:SAMPLE])
    lines, returns = start.count(b"\n"), start.count(b"\r\n")
    if lines == 0 or b"\0" in start:
        return None
    return "CRLF" if returns > 0.9 * lines else "LF" if returns < 0.1 * lines else None


def differing_line_ends(new: memoryview, old: memoryview) -> tuple[str, str] | None:
    """The line ends of both files, if they differ."""
    first, second = line_end(new), line_end(old)
    return (first, second) if first and second and first != second else None


def gained_returns(binary: bytes) -> bool:
    """Whether each of many LFs follows a CR, which bytes that look random do only if converted."""
    return binary.count(b"\r\n") == binary.count(b"\n") >= MANY


def converted(data: memoryview, change: int) -> bool:
    """Whether converted line ends explain a change of length: about a byte for each line."""
    if not (gained_returns(bytes(data[:SAMPLE])) if change > 0 else line_end(data) == "LF"):
        return False
    lines = sum(bytes(data[at : at + SAMPLE]).count(b"\n") for at in range(0, len(data), SAMPLE))
    return lines >= MANY and abs(lines - abs(change)) <= lines // 16
