"""Pieces of x as independent zstd frames, and back."""

import sys
from collections.abc import Iterable, Iterator

from blockedit.formats.published import BadPublished
from blockedit.machine.threads import spans

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

__all__ = ["packed", "unpacked", "zstd"]

WINDOW_LOG = 23
"""No piece is longer, so a frame that asks for more memory is forged."""


def packed(data: memoryview, piece: int, level: int) -> list[bytes]:
    """A frame for each piece of the data, with its length and a checksum."""
    options: dict[int, int] = {
        zstd.CompressionParameter.compression_level: level,
        zstd.CompressionParameter.checksum_flag: 1,
    }
    packer = zstd.ZstdCompressor(options=options)
    return [packer.compress(data[a:b], packer.FLUSH_FRAME) for a, b in spans(len(data), piece)]


def unpacked(chunks: Iterable[bytes], length: int, piece: int, name: str) -> Iterator[bytes]:
    """The pieces, of `length` bytes in all, whose frames these chunks make up exactly."""
    fault = f"{name} has a damaged frame; publish it again, or copy it to the server again"
    options: dict[int, int] = {zstd.DecompressionParameter.window_log_max: WINDOW_LOG}
    coming, rest = iter(chunks), b""
    for start in range(0, length, piece):
        unpacker, size = zstd.ZstdDecompressor(options=options), min(piece, length - start)
        parts, room = [], size + 1
        while room and not unpacker.eof and (rest := rest or next(coming, b"")):
            try:
                parts.append(unpacker.decompress(rest, room))
            except zstd.ZstdError:
                raise BadPublished(fault) from None
            rest, room = unpacker.unused_data, room - len(parts[-1])
        if room != 1 or not unpacker.eof:
            raise BadPublished(fault)
        yield b"".join(parts)
    if rest or next(coming, b""):
        raise BadPublished(fault)
