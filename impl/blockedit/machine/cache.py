"""Machine code on disk. Whoever can write it can run code as the user, so nobody else may."""

import os
import re
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

from platformdirs import user_cache_path

from blockedit.errors import BlockeditWarning
from blockedit.files.drafts import DraftFile, sweep
from blockedit.files.names import shown

DAY = 24 * 3600
KEPT_DAYS = 30
"""Other installs share the folder, so only long disuse shows that an entry is dead."""

_ENTRY_NAME = re.compile(r"\w+-[0-9a-f]{32}")


def _is_private(status: os.stat_result) -> bool:
    # Windows has no modes, and keeps a user's local application data private by itself.
    return os.name != "posix" or (status.st_uid == os.geteuid() and not status.st_mode & 0o022)


@cache
def _is_usable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if _is_private(folder.stat()):
            return True
        said = f"others can write to {shown(folder)}, so kernels are not kept there; remove it"
        warnings.warn(said, BlockeditWarning, stacklevel=1)
    return False


def _seal(path: Path, code: bytes) -> bytes:
    return sha256(path.name.encode() + code).digest()


def _read(path: Path) -> bytes | None:
    with suppress(OSError), path.open("rb") as file:
        status = os.fstat(file.fileno())  # the folder may have been swapped since its check
        seal, code = file.read(32), file.read()
        if _is_private(status) and seal == _seal(path, code):
            with suppress(OSError):
                if status.st_mtime < time.time() - DAY:
                    os.utime(path)
            return code
    return None


def _write(path: Path, code: bytes) -> None:
    draft = DraftFile(path.parent, 0o600)
    try:
        draft.file.write(_seal(path, code) + code)
        draft.file.flush()
        draft.rename(path, replace=True)
    finally:
        draft.remove()


def _drop_old(folder: Path) -> None:
    sweep(folder)
    for path in folder.iterdir():
        with suppress(OSError):
            unused = time.time() - path.lstat().st_mtime
            if _ENTRY_NAME.fullmatch(path.name) and unused > KEPT_DAYS * DAY:
                path.unlink()


def cached(name: str, recipe: str, build: Callable[[], bytes]) -> bytes:
    """What `build` returns. A cache that is missing, damaged or read-only costs time alone."""
    folder = user_cache_path("blockedit", appauthor=False)
    if not (folder.is_absolute() and _is_usable(folder)):  # a user without a home gets "~"
        return build()
    path = folder / f"{name}-{sha256(recipe.encode()).hexdigest()[:32]}"
    if (code := _read(path)) is None:
        code = build()
        with suppress(OSError):
            _drop_old(folder)
            _write(path, code)
    return code
