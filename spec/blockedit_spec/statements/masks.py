"""What the masks claim: the repeating key, and Theorems 5.3 and 5.4."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from blockedit_spec.capacity.code import MARKER_BITS
from blockedit_spec.capacity.limits import MAX_PAPER_BITS
from blockedit_spec.capacity.parsing import window_size
from blockedit_spec.code.framing import occurrences
from blockedit_spec.code.mask import (
    GENERATOR,
    is_clean,
    keyed,
    least_key,
    marker_chance,
    repeat_chance,
    xor,
)
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.randomness.generators import Powering
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols, windows


@dataclass(frozen=True)
class Marked:
    """A message, and the marker that must not occur in it."""

    bits: Symbols
    marker: Symbols


@dataclass(frozen=True)
class Scrambled(Marked):
    """A message, a generator with few enough seeds to try them all, and a window size B."""

    generator: Powering
    size: int


@cache
def every_stream(generator: Powering, length: int) -> tuple[Symbols, ...]:
    """The generator's output for each seed."""
    return tuple(generator.stream(seed, length) for seed in range(2**generator.seed_bits))


def share(case: Scrambled, is_good: Callable[[Symbols], bool]) -> Fraction:
    """The share of the seeds under which the masked message is not good."""
    streams = every_stream(case.generator, len(case.bits))
    return Fraction(sum(not is_good(xor(case.bits, each)) for each in streams), len(streams))


def keys_outnumber_windows(case: Marked) -> bool:
    """Both are bits, with more keys than windows. With the stored marker, below 2⁶⁴ bits."""
    size, are_bits = len(case.marker), {*case.bits, *case.marker} <= {0, 1}
    return are_bits and size > 0 and len(windows(case.bits, size)) < 2**size


def has_windows(case: Scrambled) -> bool:
    """Neither the message, the marker nor a window is empty."""
    return min(len(case.bits), len(case.marker), case.size) >= 1


def in_range(length: int) -> bool:
    """`parsing` takes a message of this many bits."""
    return 1 <= length <= MAX_PAPER_BITS


@statement("mask-key", given=keys_outnumber_windows)
def a_small_key_leaves_no_marker(
    case: Marked, subject: Callable[[Symbols, Symbols], int] = least_key
) -> Verdict:
    """Each window rules out one key, so the least that leaves no marker is at most their number."""
    key, size = subject(case.marker, case.bits), len(case.marker)

    def leaves_one(key: int) -> bool:
        return bool(occurrences(case.marker, keyed(case.bits, key, size)))

    return (
        Fact("the key leaves no marker", not leaves_one(key)),
        Fact("every smaller key leaves one", all(map(leaves_one, range(key)))),
        Bound("the key", key, len(windows(case.bits, size))),
    )


@statement("theorem-5.3", given=has_windows)
def most_seeds_make_it_distinct(case: Scrambled) -> Verdict:
    """With w windows and bias ε, all but C(w, 2)·(2^−B + ε) of the seeds make x B-distinct."""
    bad = share(case, lambda masked: is_distinct(masked, case.size))
    limit = repeat_chance(case.generator, len(case.bits), case.size)
    return (Bound("seeds that leave a repeat", bad, limit),)


@statement("theorem-5.4", given=has_windows)
def most_seeds_also_remove_the_marker(case: Scrambled) -> Verdict:
    """Asking also for no marker of m bits loses at most 2^−m + ε of the seeds for each window."""
    bad = share(case, lambda masked: is_clean(case.marker, case.size, masked))
    length = len(case.bits)
    limit = repeat_chance(case.generator, length, case.size)
    limit += marker_chance(case.generator, length, len(case.marker))
    return (Bound("seeds that leave a repeat or a marker", bad, limit),)


@statement("mask-seeds", given=in_range)
def the_stored_generator_is_large_enough(length: int, generator: Powering = GENERATOR) -> Verdict:
    """With the stored generator and marker, and B = 3⌈log n⌉, those two shares sum to ≤ 1/n."""
    bad = repeat_chance(generator, length, window_size(length))
    bad += marker_chance(generator, length, MARKER_BITS)
    return (Bound("the union bound", bad, Fraction(1, length)),)
