"""SHA-256 on another core. One pass over a file takes longer than anything else a writer does."""

from collections.abc import Callable
from hashlib import sha256
from threading import Thread

Digest = Callable[[], bytes]
"""It waits for the digest, so call it as late as possible."""


def digest_later(data: bytes | memoryview) -> Digest:
    """Start on the SHA-256 of the data."""
    digest = sha256()
    thread = Thread(target=digest.update, args=(data,), daemon=True)
    thread.start()

    def result() -> bytes:
        thread.join()
        return digest.digest()

    return result
