"""SHA-256 on another core. It cannot be split, so it starts early and is asked for late."""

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
