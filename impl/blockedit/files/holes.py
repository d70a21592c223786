"""Find the zeros that a file system need not store."""

import numpy as np

PAGE = 4096
_ZEROS = bytes(PAGE)


def filled(data: memoryview, offset: int) -> list[tuple[int, int]]:
    """The ranges of the data to write at this offset: all but its pages, or parts, of zeros."""
    head = min(-offset % PAGE, len(data))
    count = (len(data) - head) // PAGE
    tail = head + count * PAGE
    pages = np.frombuffer(data[head:tail], np.uint64).reshape(count, PAGE // 8)
    used = pages[:, 0] != 0
    doubtful = np.flatnonzero(~used)
    for at in range(0, len(doubtful), 256):  # few at a time, since indexing copies them
        some = doubtful[at : at + 256]
        used[some] = pages[some].max(axis=1) != 0
    first, last = (not _ZEROS.startswith(part) for part in (data[:head], data[tail:]))
    changes = np.flatnonzero(np.diff(np.concatenate([[False, first], used, [last, False]])))
    edges = np.clip(head + (changes - 1) * PAGE, 0, len(data)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
