"""Logarithms to base 2, as exact integers."""


def floor_log(value: int) -> int:
    """⌊log value⌋, for a positive value."""
    return value.bit_length() - 1


def ceil_log(value: int) -> int:
    """⌈log value⌉, and 0 below 2."""
    return max(value - 1, 0).bit_length()


def log(value: int) -> int:
    """The paper's log n: rounded up, and at least 1, so that it can be a width or a divisor."""
    return max(value - 1, 1).bit_length()
