"""Published files. Their frames store each piece as it is, so no version of zstd changes them."""

from collections.abc import Iterator
from typing import Any

from blockedit.pulling.frames import packed
from blockedit_proofs.conformance.cases.building import TEXT, Maker, output_of, symbols_of, twin
from blockedit_proofs.conformance.cases.container import sealed
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import Fields, spelt
from blockedit_spec.capacity.published import BARE_HEAD
from blockedit_spec.pulling.stored import read_head

LAYER = "published"
X = bytes(TEXT)
PUBLISH, READ, INDEX, PULL = (
    Maker(LAYER, op) for op in ("publish", "read_published", "read_levels", "pull")
)


def raw_frame(piece: bytes) -> bytes:
    """A zstd frame with a four-byte length, one raw block, and a checksum."""
    checksum = packed(memoryview(piece), len(piece), 1)[0][-4:]
    sizes = len(piece).to_bytes(4, "little") + (8 * len(piece) + 1).to_bytes(3, "little")
    return bytes.fromhex("28b52ffda4") + sizes + piece + checksum


def publishing(x: bytes, **choices: Any) -> Fields:
    """The input of `publish`."""
    usual = dict(last_size=31, count=7, first_rows=3, doublings=5, folder=False, patterns=[])
    fields: Fields = usual | choices
    piece = fields["last_size"] << fields["doublings"]
    frames = [spelt(raw_frame(x[at : at + piece])) for at in range(0, len(x), piece)]
    return {"x": spelt(x), "frames": frames, **fields}


def stored(fields: Fields) -> bytes:
    """What the spec publishes."""
    return bytes(symbols_of(output_of(PUBLISH.valid("", "", **fields), "published")))


def respelt(data: bytes, at: int, new: bytes, head: int = BARE_HEAD) -> bytes:
    """The file with some bytes of its head overwritten, and that sealed again."""
    return sealed(data[:at] + new + data[at + len(new) : head - 4]) + data[head:]


FOLDER = dict(folder=True, patterns=[spelt(b"*.pyc"), spelt(b"caf\xe9")])
WRITTEN = [
    ("plain", "syndromes stored column by column, as in a sketch", publishing(X)),
    ("empty", "a frame for no bytes", publishing(b"")),
    ("one-block", "a tail where there is none", publishing(X[:31])),
    ("short-tail", "a value for a tail of under half a block", publishing(X[:1000])),
    ("no-index", "a count of at least one", publishing(X[:300], count=0)),
    ("no-first-rows", "a fixed number of first rows", publishing(X[:300], first_rows=0)),
    ("only-first-rows", "rows beyond the count", publishing(X[:300], first_rows=16)),
    ("last-size", "a fixed last size", publishing(X[:300], last_size=15, doublings=2)),
    ("narrow-table", "entries of a fixed width", publishing(X[:239])),
    ("wide-table", "entries too narrow for the frames' end", publishing(X[:240])),
    ("folder", "patterns left out of the offsets", publishing(X[:300], **FOLDER)),
]


def _faults() -> list[tuple[str, str, bytes]]:
    good, folder = stored(publishing(X[:300])), stored(publishing(X[:300], **FOLDER))
    long = BARE_HEAD + read_head(folder).pattern_bytes
    return [
        ("plain-zst", "no test of the first magic", raw_frame(X[:300])),
        ("magic", "no test of the second magic", respelt(good, 11, b"S")),
        ("version", "a later version read as this one", respelt(good, 12, b"\2")),
        ("kind", "an unknown kind read as a folder", respelt(good, 13, b"\2")),
        ("skipped-length", "an index that zstd would not skip", respelt(good, 4, b"\0")),
        ("checksum", "no test of the checksum", good[:40] + bytes([good[40] ^ 1]) + good[41:]),
        ("cut-short", "no test of the length", good[:-1]),
        ("too-long", "bytes after the frames", good + b"\0"),
        ("last-size", "any last size", respelt(good, 16, (30).to_bytes(2))),
        ("huge-piece", "no limit on a frame's memory", respelt(good, 14, bytes([19]))),
        ("huge-length", "room made for a declared length", respelt(good, 22, (2**36).to_bytes(8))),
        ("patterns-of-a-file", "patterns without a folder", respelt(folder, 13, b"\0", long)),
        ("empty-pattern", "an empty pattern", respelt(folder, 72, b"\0", long)),
        ("open-pattern", "a pattern without its end", respelt(folder, long - 5, b"x", long)),
    ]


def _pulls() -> Iterator[Vector]:
    good, right = stored(publishing(X)), {"x": spelt(X)}
    head = read_head(good)
    near = [
        ("current", "a tail that is guessed", X),
        ("moved", "a search only near a block's place", X[1500:] + X[:1500]),
        ("every-syndrome", "levels read from the wrong offset", X[:320] + X[490:]),
    ]
    for name, catches, y in near:
        for make in (INDEX, PULL):
            id = f"{make.op.replace('_', '-')}-{name}"
            yield make.promised(id, catches, right, published=spelt(good), y=spelt(y))
    too_far = dict(published=spelt(good), y=spelt(X[:320] + X[500:]))
    yield INDEX.invalid("one-too-many", "a read beyond a level's syndromes", **too_far)
    first, table = head.row_start(0), head.table_start
    spoilt = good[:first] + b"\xff" * (table - first) + good[table:]
    forged = X[:62] + bytes(twin(TEXT[62:124])) + X[124:]
    for name, catches, data, y in [
        ("one-too-many", "a failure for distance", good, X[:320] + X[500:]),
        ("no-copy", "a copy that is required", good, b""),
        ("forged-copy", "no second try from the frames", good, forged),
        ("damaged-index", "syndromes that are trusted", spoilt, X[9:]),
    ]:
        yield PULL.promised(f"pull-{name}", catches, right, published=spelt(data), y=spelt(y))
    other = stored(publishing(X[:300]) | {"frames": [spelt(raw_frame(X[1:301]))]})
    for name, catches, data in [
        ("other-contents", "no test of the digest", other),
        ("damaged-frame", "no test of a frame", good[:-10] + bytes([good[-10] ^ 1]) + good[-9:]),
    ]:
        yield PULL.invalid(name, catches, published=spelt(data), y="0x")


def vectors() -> Iterator[Vector]:
    """Writing, the head, and pulling."""
    for name, catches, fields in WRITTEN:
        yield PUBLISH.valid(f"publish-{name}", catches, **fields)
        yield READ.valid(f"read-{name}", catches, published=spelt(stored(fields)))
    for name, catches, data in _faults():
        yield READ.invalid(name, catches, published=spelt(data))
    yield from _pulls()
