"""SHA-256 on another core. It cannot be split, so it starts early and is asked for late."""

import threading
from collections.abc import Callable
from hashlib import sha256

Digest = Callable[[], bytes]
"""It waits for the digest, so call it as late as possible."""


def _name() -> str:
    return f"SHA-256 for thread {threading.get_ident()}"


def digest_later(data: bytes | memoryview) -> Digest:
    """Start on the SHA-256 of the data."""
    digest = sha256()
    thread = threading.Thread(target=digest.update, args=(data,), daemon=True, name=_name())
    thread.start()

    def result() -> bytes:
        thread.join()
        return digest.digest()

    return result


def finish_digests() -> None:
    """Wait for the digests that this thread started, since each holds on to its data."""
    for thread in threading.enumerate():
        if thread.name == _name():
            thread.join()
