"""What a sketch says about itself."""

from dataclasses import dataclass

from blockedit.errors import UnusableInput
from blockedit.files.source import Input, Source, opened
from blockedit.formats.sketch import VERSION, BadSketch, Sketch, read_sketch, stored_size
from blockedit_spec.model import Sizing


@dataclass(frozen=True, kw_only=True)
class SketchInfo:
    """A sketch's header. `length` and `t` count bits if `bits` is set, and bytes otherwise."""

    kind: str = "sketch"
    version: int
    size: int
    """The sketch's own size, in bytes."""
    scheme: str
    """`pruning`, `matching` or `parsing`; or `whole` if the sketch carries the file."""
    sizing: str
    bits: bool
    k: int | None
    """None, as is `t`, for a sketch made against named files."""
    t: int | None
    length: int
    sha256: str


def describe_sketch(sketch: Sketch) -> SketchInfo:
    """The public view of a sketch."""
    header = sketch.header
    budgeted = header.sizing is not Sizing.AGAINST
    return SketchInfo(
        version=VERSION,
        size=stored_size(sketch),
        scheme=header.scheme.value,
        sizing=header.sizing.value,
        bits=header.symbol_bits == 1,
        k=header.budget.k if budgeted else None,
        t=header.budget.t if budgeted else None,
        length=header.length,
        sha256=header.digest.hex(),
    )


def parsed(source: Input) -> Sketch:
    """The sketch in an input, or an error that names the input."""
    try:
        return read_sketch(source.data)
    except BadSketch as fault:
        raise UnusableInput(f"{source.name} {fault}") from None


def info(source: Source) -> SketchInfo:
    """Describe a sketch. Raises UnusableInput if it is damaged or something else."""
    with opened(source, "the input") as stored:
        return describe_sketch(parsed(stored))
