"""What Alice and Bob share: the padding, and the code that protects each list of values."""

import numpy as np

from blockedit.algebra.field.elementwise import minus, plus
from blockedit.algebra.hashing.blocks import parent_hashes
from blockedit.algebra.reed_solomon.decoding import correct
from blockedit.algebra.reed_solomon.sums import syndromes
from blockedit.machine.words import Flags, Symbols, Words
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.capacity.matching import Plan


def with_padding(plan: Plan, bits: Symbols) -> Symbols:
    """x or y with the plan's zeros appended."""
    return np.concatenate([bits, np.zeros(plan.padding, np.uint8)])


def redundancy(values: Words, count: int) -> Words:
    """`count` syndromes, or the values themselves if they are no more."""
    return values if count == len(values) else syndromes(values[:, None], count)[:, 0]


def _corrected(known: Flags, guesses: Words, sent: Words) -> Words | None:
    received = np.zeros((len(known), 1), np.uint64)
    received[known, 0] = guesses
    rows = correct(received, np.flatnonzero(~known), sent[:, None])
    return None if rows is None else rows[:, 0]


def decode(known: Flags, guesses: Words, sent: Words) -> Words | None:
    """The values behind this redundancy, from guesses at the `known` ones. None if it fails."""
    return sent if len(sent) == len(known) else _corrected(known, guesses, sent)


def decode_halves(
    known: Flags, guesses: Words, sent: Words, parents: Words, size: int, seed: int
) -> Words | None:
    """`decode`, for the hashes of halves of this size. It fails unless they fit their parents'.

    Given its parent's hash, a pair is known, wrong or missing as a whole, and its sum tells both
    halves. The even syndromes are those of the sums, so a code of half the length will do.
    """
    slope = (1 - pow(seed, size, PRIME)) % PRIME  # sum − parent = slope · left half
    if len(sent) == len(known) or slope == 0:
        hashes = decode(known, guesses, sent)
        fits = hashes is not None and np.array_equal(parent_hashes(hashes, size, seed), parents)
        return hashes if fits else None
    sums = _corrected(known[::2], plus(guesses[::2], guesses[1::2]), sent[:-1:2])
    if sums is None:
        return None
    lefts = plus(np.zeros_like(sums), minus(sums, parents), pow(slope, -1, PRIME))
    hashes = np.stack([lefts, minus(sums, lefts)], axis=1).ravel()
    return hashes if np.array_equal(redundancy(hashes, len(sent)), sent) else None
