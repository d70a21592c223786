"""The parts of `pruning`, and every scheme's sizes."""

from collections.abc import Iterator

from blockedit_proofs.conformance.cases.building import TEXT, TEXT_HASH, Maker, noise, twin
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import Fields, spelt, words
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.pruning import levels
from blockedit_spec.strings import Symbols, blocks

SUM = Hash(GOLDILOCKS, 1)
"""Under this seed a hash is a sum, so collisions are easy to spell."""


def plans() -> Iterator[Vector]:
    make = Maker("plans", "pruning_plan", "pruning")
    for name, catches, length, bits, k, t, sizing in [
        ("empty", "no level for the empty string, or a tie to small blocks", 0, 8, 1, 0, "compact"),
        ("one-byte", "a tail without a value", 1, 8, 1, 0, "guaranteed"),
        ("no-edits", "no syndrome for the tail", 5000, 8, 0, 0, "guaranteed"),
        ("below-power", "one level too many", 15 * 2**7 - 1, 8, 0, 0, "compact"),
        ("at-power", "a top level whose size equals the length", 15 * 2**7, 8, 0, 0, "compact"),
        ("above-power", "a value for a tail below half a block", 15 * 2**7 + 1, 8, 0, 0, "compact"),
        ("guaranteed", "a wrong factor in the count", 2**20, 8, 4, 256, "guaranteed"),
        ("compact", "the guaranteed count under compact sizing", 2**20, 8, 4, 256, "compact"),
        ("t-below-block", "t / b rounded up", 10**5, 8, 1, 14, "guaranteed"),
        ("t-at-block", "6t / b for 6(t / b)", 10**5, 8, 1, 31, "guaranteed"),
        ("large-t", "a last size that is not the best", 2**24, 8, 1, 10**5, "guaranteed"),
        ("capped", "more syndromes than values", 1000, 8, 100, 1000, "guaranteed"),
        ("above-2-32", "lengths held in 32 bits", 2**33 + 5, 8, 10, 2**32 + 1, "compact"),
        ("all-locators", "a test of < for <= on the blocks", 15 * 2**32, 8, 1, 0, "compact"),
        ("past-locators", "more blocks than locators", 15 * 2**32 + 1, 8, 1, 0, "compact"),
        ("wide", "a free choice among the wide sizes", 63 * 2**32 + 1, 8, 1, 2**30, "compact"),
        ("longest", "a missing wide size", 2**41, 8, 2**20, 2**20, "compact"),
        ("bits", "block sizes counted in bytes", 10**6, 1, 2, 500, "guaranteed"),
        ("bits-longest", "a missing wide size for bits", 2**41, 1, 1, 0, "compact"),
    ]:
        sizes = dict(length=length, symbol_bits=bits, k=k, t=t)
        yield make.valid(f"pruning-{name}", catches, **sizes, sizing=sizing)
    for scheme in ("matching", "parsing"):
        make = Maker("plans", f"{scheme}_plan", scheme)
        for name, catches, length, bits, k, t in [
            ("no-edits", "a count that vanishes with the budget", 10**5, 8, 0, 0),
            ("at-power", "a logarithm that is one too large", 2**20, 8, 1, 16),
            ("above-power", "a logarithm that is rounded down", 2**20 + 1, 8, 1, 16),
            ("several-edits", "t counted in bytes", 2**22, 8, 7, 40),
            ("longest", "a limit that excludes 2^26 bits", 2**23, 8, 2, 100),
            ("bits", "a length or t that is multiplied by 8", 3_000_001, 1, 1, 23),
        ]:
            yield make.valid(f"{scheme}-{name}", catches, length=length, symbol_bits=bits, k=k, t=t)
        catches = "a plan whose elements are longer than the string"
        yield make.invalid(f"{scheme}-too-short", catches, length=2000, symbol_bits=8, k=1, t=0)


def checked(seed: int, x: Symbols, suffix: Symbols, size: int | None, bits: int = 8) -> Fields:
    """The input of `faithful`, with only the level of this size matched, or else every level."""
    last = 15 if bits == 8 else 126
    counts = [0 if size in (None, each.size) else each.values for each in levels(len(x), last)]
    strings = {"x": spelt(x, bits), "suffix": spelt(suffix, bits)}
    return {"seed": str(seed), **strings, "last_size": last, "counts": counts}


def faithfulness() -> Iterator[Vector]:
    x, seed = TEXT[:120], TEXT_HASH.seed
    short, long, stray = twin(x[15:30]), twin(x[30:60]), twin(x[7:22])
    same_left = x[30:45] + twin(x[45:60])
    for name, catches, text, suffix, size in [
        ("random", "a block that is held against itself", x, (), None),
        ("zeros", "equal windows taken for a collision", (0,) * 120, (), None),
        ("periodic", "repeated blocks taken for a collision", x[:5] * 24, (), None),
        ("forged-block", "no check at the last level", x + short + x[:9], (), 15),
        ("forged-unaligned", "a check of aligned windows alone", (*x, 0, *short, 0), (), 15),
        ("forged-last-window", "a scan that stops a window early", (*x, 0, *short), (), 15),
        ("forged-first-window", "a scan that starts a window late", short + x, (), 15),
        ("forged-upper-level", "a check of the last level alone", (*x, 0, *long), (), 30),
        ("forged-unmatched-level", "a check of a level that is sent in full", x + long, (), 60),
        ("same-left-half", "contents compared above the last level", x + same_left, (), 30),
        ("neither-is-a-block", "a check of all pairs of windows", (*x, 0, *stray), (), 15),
        ("forged-in-suffix", "a codeword's packets left unchecked", x, (0, *short), 15),
        ("forged-across-end", "no window across the end of x", x + short[:6], short[6:], 15),
        ("suffix-has-no-blocks", "blocks taken from the suffix", x, TEXT[200:215] * 2, 15),
    ]:
        fields = checked(seed, text, suffix, size)
        yield Maker("faithfulness", "faithful").valid(name, catches, **fields)
    for name, alpha in (("bits", seed), ("bits-weak-seed", SUM.seed)):
        fields = checked(alpha, noise("f", 600, 2), (), None, 1)
        yield Maker("faithfulness", "faithful").valid(name, "bits checked as bytes", **fields)


def searched(h: Hash, x: Symbols, y: Symbols, size: int, bits: int = 8) -> Fields:
    """The input that `step` and `match` share."""
    hashes = words(map(h, blocks(x, size)))
    return {"seed": str(h.seed), "hashes": hashes, "y": spelt(y, bits), "size": size}


def steps() -> Iterator[Vector]:
    make, x = Maker("step", "step"), TEXT[:150]
    a, b, c, d, e = blocks(x, 30)
    forged = twin(c)
    for name, catches, y, last in [
        ("same", "a lost first or last window", x, True),
        ("shifted", "a search of aligned windows alone", (0, *x), False),
        ("moved", "a search that only goes forward", d + e + a + b + c, False),
        ("cut", "a match for a block that is cut", x[:70] + x[71:], True),
        ("empty-copy", "a crash on an empty copy", (), True),
        ("short-copy", "a window that overhangs the end", a[:-1], False),
        ("repeated", "equal windows taken for a conflict", x + x, False),
        ("forgery-alone", "a comparison with what Bob cannot know", a + b + forged + d, False),
        ("forgery-first", "no pruning: the first window wins", forged + x, False),
        ("forgery-last", "no pruning: the last window wins", x + forged, True),
        ("third-copy-lives", "a whole hash killed by one conflict", forged + x + c, True),
        ("two-conflicts", "pruning that stops after one step", forged + twin(e) + x, False),
        (
            "same-left-half",
            "contents compared above the last level",
            x + c[:15] + twin(c[15:]),
            False,
        ),
        (
            "same-left-half-last",
            "halves compared at the last level",
            x + c[:15] + twin(c[15:]),
            True,
        ),
    ]:
        yield make.valid(name, catches, **searched(TEXT_HASH, x, y, 30), last=last)
    for name, catches, block, y in [
        ("spares-left-of-first", "a kill on the first window's left", TEXT[59:89], x + forged),
        ("kills-right-of-first", "a short kill on the first's right", TEXT[89:119], x + forged),
        ("kills-left-of-rival", "a short kill on the rival's left", TEXT[31:61], forged + x),
        ("kills-right-of-rival", "a short kill on the rival's right", TEXT[89:119], forged + x),
    ]:
        yield make.valid(name, catches, **searched(TEXT_HASH, x + block, y, 30), last=True)
    for index, bits in enumerate((8, 8, 8, 1)):
        alphabet = 9 if bits == 8 else 2
        x, y = noise(f"x{index}", 96, alphabet), noise(f"y{index}", 150, alphabet)
        fields = searched(SUM, x, y, 8, bits)
        catches = "conflicts settled in another order"
        yield make.valid(f"many-conflicts-{index}", catches, **fields, last=index % 2 == 0)
