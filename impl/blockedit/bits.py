"""Bit strings of any length."""

from numbers import Integral
from typing import Self

from blockedit.errors import UnusableInput


class Bits(bytes):
    """A string of `length` bits, stored most significant bit first and filled up with zeros.

    It is a `bytes` object, so `len` counts the bytes that store it.
    """

    _length: int

    def __new__(cls, data: bytes | bytearray | memoryview, length: int | None = None) -> Self:
        try:
            stored = bytearray(memoryview(data))
        except TypeError:
            kind = type(data).__name__
            raise UnusableInput(f"Bits takes bytes, not {kind}; see Bits.from_string") from None
        most = data.length if isinstance(data, Bits) else 8 * len(stored)
        if length is not None and not (isinstance(length, Integral) and 0 <= length <= most):
            raise UnusableInput(f"the length must be from 0 to {most:,} bits, not {length!r}")
        length = most if length is None else int(length)
        del stored[-(-length // 8) :]
        if length % 8:
            stored[-1] &= 0xFF00 >> length % 8
        bits = super().__new__(cls, stored)
        bits._length = length
        return bits

    @property
    def length(self) -> int:
        """How many bits it holds. It cannot be set, since kernels trust it."""
        return self._length

    @classmethod
    def from_string(cls, text: str) -> Self:
        """The bits that a string such as "0110" spells."""
        if text.strip("01"):
            raise UnusableInput("a bit string holds only 0 and 1")
        value = int(text or "0", 2) << (-len(text) % 8)
        return cls(value.to_bytes(-(-len(text) // 8)), len(text))

    def __str__(self) -> str:
        return "".join(f"{byte:08b}" for byte in self)[: self.length]

    def __repr__(self) -> str:
        return f"Bits({bytes(self)!r}, {self.length})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, bytes):
            return NotImplemented
        length = other.length if isinstance(other, Bits) else 8 * len(other)
        return self.length == length and super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = bytes.__hash__
