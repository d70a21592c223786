"""Damage for codewords: edits by slicing, and scripts that spend a budget on the redundancy."""

from itertools import pairwise

from blockedit import Bits
from blockedit_spec.model import Delete, Insert, Move

MARKER = bytes.fromhex("00000000b10ced17")


def edited(word, *script):
    """Bytes after the edits. A `Bits` object is edited bit by bit."""
    if isinstance(word, Bits):
        result = edited(bytes(map(int, str(word))), *script)
        return Bits.from_string("".join(map(str, result)))
    for edit in script:
        match edit:
            case Insert(at, symbols):
                word = word[:at] + bytes(symbols) + word[at:]
            case Delete(at, size):
                assert at + size <= len(word)
                word = word[:at] + word[at + size :]
            case Move(start, middle, end):
                word = word[:start] + word[middle:end] + word[start:middle] + word[end:]
    return word


def full_script(rng, length, redundancy, k, t, alphabet=256):
    """Exactly k edits and t symbols. The first half fall within the last `redundancy` symbols."""
    kinds = [rng.choice([Insert, Delete]), *rng.choices([Insert, Delete, Move], k=k - 1)]
    rng.shuffle(kinds)
    cuts = [0, *sorted(rng.sample(range(1, t), k - kinds.count(Move) - 1)), t]
    sizes = (stop - start for start, stop in pairwise(cuts))
    script, packets_from = [], length - redundancy
    for index, kind in enumerate(kinds):
        low = packets_from if 2 * index < k else 0
        size = 0 if kind is Move else next(sizes)
        if kind is Move:
            script.append(Move(*sorted(rng.sample(range(low, length + 1), 3))))
        elif kind is Insert:
            script.append(Insert(rng.randint(low, length), rng.choices(range(alphabet), k=size)))
        else:
            script.append(Delete(rng.randint(low, length - size), size))
        length += size if kind is Insert else -size
    return script
