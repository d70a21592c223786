"""Load an object file for Linux on x86-64. LLVM can too, but takes longer to start than most jobs.

Kernels are compiled for the large code model, whose only relocation is an absolute address.
"""

import ctypes
import mmap
from functools import cache, partial
from struct import Struct
from typing import NamedTuple

from blockedit.machine import buffers

_X86_64_OBJECT = b"\x7fELF\2\1\1", b"\1\0\x3e\0"
_SECTION_TABLE, _SECTION = Struct("<40xQ12xH"), Struct("<4xIQ8xQQII16x")
_SYMBOL, _RELOCATION, _ADDRESS = Struct("<I2xHQ8x"), Struct("<QIIq"), Struct("<Q")
_SYMBOLS, _RELOCATIONS, _WRITABLE, _ABSOLUTE = 2, 4, 1, 1

_IMAGES: list[mmap.mmap] = []  # each is the memory of some code

_libc = cache(partial(ctypes.CDLL, None))


class _Section(NamedTuple):
    kind: int
    flags: int
    offset: int
    size: int
    link: int
    target: int

    def of(self, code: bytes) -> bytes:
        return code[self.offset : self.offset + self.size]


def _sections(code: bytes) -> list[_Section]:
    start, count = _SECTION_TABLE.unpack_from(code)
    return [_Section(*_SECTION.unpack_from(code, start + i * _SECTION.size)) for i in range(count)]


def _symbols(code: bytes, sections: list[_Section], base: int) -> list[tuple[str, int | None]]:
    """Each name with its address: in the image at `base`, or else in the C library."""
    (table,) = (section for section in sections if section.kind == _SYMBOLS)
    names, found = sections[table.link].of(code), []
    for start, home, offset in _SYMBOL.iter_unpack(table.of(code)):
        name = names[start : names.index(0, start)].decode()
        if 0 < home < len(sections):
            address: int | None = base + sections[home].offset + offset
        else:
            address = ctypes.cast(getattr(_libc(), name, 0), ctypes.c_void_p).value
        found.append((name, address))
    return found


def load(code: bytes, entry: str) -> int | None:
    """The address of a function, or None if the object needs more of a linker than this."""
    if (code[:7], code[16:20]) != _X86_64_OBJECT:
        return None
    sections = _sections(code)
    if any(section.flags & _WRITABLE and section.size for section in sections):
        return None
    image = mmap.mmap(-1, len(code), flags=mmap.MAP_PRIVATE)
    image.write(code)  # its sections are aligned in the file as they must be in memory
    base = buffers.address(image)
    symbols = _symbols(code, sections, base)
    for section in (section for section in sections if section.kind == _RELOCATIONS):
        for offset, kind, symbol, addend in _RELOCATION.iter_unpack(section.of(code)):
            address = symbols[symbol][1]
            if kind != _ABSOLUTE or address is None:
                return None
            _ADDRESS.pack_into(image, sections[section.target].offset + offset, address + addend)
    extent = ctypes.c_void_p(base), ctypes.c_size_t(len(code))
    if _libc().mprotect(*extent, mmap.PROT_READ | mmap.PROT_EXEC):
        return None
    _IMAGES.append(image)
    return dict(symbols)[entry]
