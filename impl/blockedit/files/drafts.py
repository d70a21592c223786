"""Hidden files that take their name once they are whole, and that no crash leaves for long."""

import os
import re
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from threading import Event

if sys.platform != "win32":
    import fcntl

DRAFT_NAME = re.compile(r"\.blockedit-[0-9a-f]{16}")

UNFINISHED: set["DraftFile"] = set()
"""The drafts now on disk, for a signal handler that cannot unwind the stack."""

DELIVERING = Event()
"""Set when it is too late for a signal handler to say that nothing was written."""


class DraftFile:
    """A new, open file in a folder. A lock, or on Windows being open, shows that it is in use."""

    def __init__(self, folder: Path, mode: int) -> None:
        self._syncer, self._syncs = ThreadPoolExecutor(1), list[Future[None]]()
        while True:
            self.path = folder / f".blockedit-{os.urandom(8).hex()}"
            self.file = open(self.path, "xb", opener=lambda p, flags: os.open(p, flags, mode))  # noqa: SIM115
            UNFINISHED.add(self)
            if sys.platform != "win32":
                with suppress(OSError):  # where nothing can be locked, nothing is swept
                    fcntl.flock(self.file, fcntl.LOCK_EX)
            if self.path.exists():
                return
            self.remove()  # another run swept it just before the lock

    def start_sync(self) -> None:
        """Put what was written on the disk while the work goes on."""
        self._syncs.append(self._syncer.submit(os.fsync, self.file.fileno()))

    def sync(self) -> None:
        """Wait until it is on the disk."""
        self.file.flush()
        for earlier in self._syncs:
            earlier.result()  # the system reports a failure only once
        os.fsync(self.file.fileno())

    def rename(self, target: Path, replace: bool) -> None:
        """Give it its name. Raises FileExistsError if that is taken, unless `replace` is set."""
        if sys.platform == "win32":
            self.file.close()
        if not replace:
            try:
                os.link(self.path, target)  # unlike a rename, it cannot overwrite what just came
            except OSError:  # either that, or the file system has no links
                if os.path.lexists(target):
                    raise FileExistsError from None
            else:
                self.path.unlink(missing_ok=True)
                return
        try:
            self.path.replace(target)
        except PermissionError as error:
            if sys.platform != "win32":
                raise
            why = "another program has it open, or it is read-only"
            raise PermissionError(error.errno, why) from None

    def abandon(self) -> None:
        """Take it off the disk, just before the process ends. Another thread may be writing."""
        with suppress(OSError, ValueError):
            if sys.platform == "win32":
                os.close(self.file.fileno())
        with suppress(OSError):
            self.path.unlink()

    def remove(self) -> None:
        """Close it, and take it off the disk unless it was renamed."""
        self._syncer.shutdown(cancel_futures=True)
        with suppress(OSError):
            self.file.close()
        self.abandon()
        UNFINISHED.discard(self)


def _remove_unless_used(path: Path) -> None:
    if sys.platform == "win32":
        path.unlink()
        return
    descriptor = os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
        path.unlink()
    finally:
        os.close(descriptor)


def sweep(folder: Path) -> None:
    """Remove the drafts that killed runs left in a folder."""
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if DRAFT_NAME.fullmatch(entry.name):
                with suppress(OSError):
                    _remove_unless_used(Path(entry))


def sync_folder(folder: Path) -> None:
    """Wait until its names are on the disk, if the system can say so. Windows cannot."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
