"""The sizes of the `parsing` scheme. Lengths and t count bits."""

MAX_BITS = 2**26
"""The longest string that the scheme takes: 8 MiB."""


def ceil_log(value: int) -> int:
    """⌈log₂ value⌉, and 0 below 2."""
    return max(value - 1, 0).bit_length()


def window_size(length: int) -> int:
    """B = 3⌈log n⌉, and at least 3 (Construction 4.10)."""
    return 3 * max(ceil_log(length), 1)
