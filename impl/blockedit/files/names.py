"""How files are named in messages."""

import os


def shown(path: str | bytes | os.PathLike[str]) -> str:
    """The path as one printable line, with stray bytes and control characters escaped."""
    text = os.fsencode(path).decode(errors="backslashreplace")
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def reason(error: OSError) -> str:
    """The system's own words for an error, to end a sentence with."""
    text = error.strerror or str(error)
    return text[:1].lower() + text[1:]
