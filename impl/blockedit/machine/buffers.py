"""Memory for kernels, with or without NumPy."""

import ctypes
import mmap
from array import array
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Buffer = memoryview | NDArray[Any]
    """A contiguous array of either kind."""
else:
    Buffer = object

CACHE_LINE, LARGE = 64, 2**22

_Request = ctypes.c_void_p * 16  # room for a Py_buffer, which starts with the address
_borrow = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.py_object, _Request, ctypes.c_int)(
    ("PyObject_GetBuffer", ctypes.pythonapi)
)
_give_back = ctypes.PYFUNCTYPE(None, _Request)(("PyBuffer_Release", ctypes.pythonapi))
_resize = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.py_object, ctypes.c_ssize_t)(
    ("PyByteArray_Resize", ctypes.pythonapi)
)


def address(buffer: Buffer | bytearray | mmap.mmap) -> int:
    """Where its first element is."""
    view = memoryview(buffer)  # type: ignore[arg-type]
    if view.nbytes and not view.readonly:  # the quicker way takes no others
        return ctypes.addressof(ctypes.c_char.from_buffer(view))
    request = _Request()
    _borrow(buffer, request, 0)
    start: int = request[0] or 0
    _give_back(request)
    return start


def _pages(size: int) -> mmap.mmap:
    """Zeros that cost nothing until they are used, and few faults then."""
    try:
        pages = mmap.mmap(-1, size, access=mmap.ACCESS_COPY)
    except OSError as error:
        raise MemoryError from error
    with suppress(AttributeError, OSError):
        pages.madvise(mmap.MADV_HUGEPAGE)
    return pages


def _uncleared(size: int) -> bytearray:
    _resize(room := bytearray(), size)
    return room


def _words(count: int, allocate: Callable[[int], bytearray]) -> memoryview:
    """They start on a cache line, so that no vector straddles two."""
    room = allocate(8 * count + CACHE_LINE) if 8 * count < LARGE else _pages(8 * count)
    start = -address(room) % CACHE_LINE
    return memoryview(room)[start : start + 8 * count].cast("Q")


def zero_words(count: int) -> memoryview:
    """Words that are all zero."""
    return _words(count, bytearray)


def empty_words(count: int) -> memoryview:
    """Words that hold anything, for a kernel that writes them all."""
    return _words(count, _uncleared)


def words_of(values: list[int]) -> memoryview:
    """These numbers as words."""
    return memoryview(array("Q", values))
