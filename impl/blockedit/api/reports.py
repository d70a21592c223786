"""What the API says about a sketch or a codeword."""

from dataclasses import dataclass, field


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
    left_alone: bool = field(default=False, compare=False)
    """From `recover_to`: the output is the old file, and that was already current."""


@dataclass(frozen=True, kw_only=True)
class CodewordInfo:
    """A codeword's header, and the damage that was seen in it.

    `t`, `length`, `length_change` and `first_difference` count bits if `bits` is set, and bytes
    otherwise.
    """

    kind: str = "codeword"
    version: int
    size: int
    """The size that the codeword had when it was written, in bytes."""
    scheme: str
    """`pruning`, `matching` or `parsing`."""
    sizing: str
    bits: bool
    k: int
    t: int
    length: int
    sha256: str
    masked: bool
    """False if the codeword begins with the file as it is."""
    carries_file: bool
    """Whether the packets hold the whole file, because its sketch would be longer."""
    packets: int
    spare_packets: int
    damaged: bool | None
    """None from `info` when the packets show nothing: only `decode` checks the message part."""
    packets_lost: int = 0
    packets_forged: int = 0
    """Different well-formed packets that are not the codeword's own. An altered one may be both."""
    length_change: int = 0
    first_difference: int | None = None
    """From `decode`: how far the input agrees with the message part, if not to its end."""
