"""The `matching` scheme: the protocol of Section 3, with its printed constants."""

from blockedit.matching.alice import sketch
from blockedit.matching.bob import recover

__all__ = ["recover", "sketch"]
