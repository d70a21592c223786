"""Converted line ends change every line, which no small budget covers."""

SAMPLE = 2**16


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
