"""Codewords under small framings, and edits that are aimed at their packets."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

from hypothesis import strategies as st

from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.capacity.code import Shape
from blockedit_spec.code.framing import Framing, Packet, occurrences, write_packet
from blockedit_spec.edits import apply, apply_edit, cost
from blockedit_spec.model import Budget, Delete, Edit, Insert, Move, Script
from blockedit_spec.statements.packets import Damaged, Framed
from blockedit_spec.strings import Symbols, joined

TINY = Framing((0,) * 8 + (1,), number_bits=3, columns=1, field=SMALL_FIELDS[0])
"""Packets of 25 bits, and just enough of them for one edit."""

SMALL = Framing((0,) * 6 + (1, 0, 1), number_bits=5, columns=1, field=SMALL_FIELDS[1])
"""Packets of 39 bits, and up to 31 of them."""

SMALLEST = Framed(TINY, (1, 0, 1, 1), (0b1011,), Budget(1, 24))


def forgery(framing: Framing, honest: Shape, rng: Random) -> Symbols:
    """A well-formed packet with a random row, of the honest shape or of one that needs few."""
    shape = rng.choice([honest, honest, Shape(1, 3)])
    row = tuple(rng.randrange(framing.field.prime) for _ in range(framing.columns))
    return write_packet(framing, Packet(shape, rng.randrange(shape.total), row))


def primed(framing: Framing, forged: list[Symbols]) -> tuple[Symbols, Move]:
    """A message part without a marker, and the move that makes three given packets out of it.

    Each is cut inside its marker, at places so chosen that the wrong halves make no marker.
    """
    zeros = framing.word_bits
    cuts = (zeros + 1, zeros // 2, zeros // 2 + 1)
    (a, after_a), (b, after_b), (c, after_c) = (
        (packet[:cut], packet[cut:]) for packet, cut in zip(forged, cuts, strict=True)
    )
    pieces = [a, after_b + c, after_a + b, after_c]
    return joined(pieces), Move(*(len(joined(pieces[:count])) for count in (1, 2, 3)))


def aimed_edit(framing: Framing, word: Symbols, shape: Shape, t: int, rng: Random) -> Edit:
    """An edit that cuts packets alike, so that their parts fit together, or inserts forgeries."""
    size, zeros = framing.packet_bits, framing.word_bits
    depth = rng.choice([0, zeros // 2, rng.randrange(size)])
    # Any run of half a marker's zeros may be the start of a packet that lies in wait.
    targets = [start + depth for start in occurrences(framing.marker, word)]
    targets += [start + zeros // 2 for start in occurrences(framing.marker[: zeros // 2], word)[:9]]

    def place() -> int:
        aimed = targets and rng.random() < 0.75
        return min(rng.choice(targets), len(word)) if aimed else rng.randint(0, len(word))

    kind = rng.choice([Move, Insert, Delete] if t else [Move])
    if kind is Move:
        return Move(*sorted([place(), place(), place()]))
    length = min(rng.choice([t, rng.randint(1, t), size, zeros // 2]), t)
    if kind is Delete:
        at = place()
        return Delete(at, min(length, len(word) - at))
    forged = joined([forgery(framing, shape, rng) for _ in range(length // size + 2)])
    return Insert(place(), forged[rng.choice([0, depth]) :][:length])


def aimed_script(
    framing: Framing, word: Symbols, shape: Shape, budget: Budget, seed: int
) -> Script:
    """k aimed edits on a codeword's bits, within the budget."""
    rng, script = Random(seed), list[Edit]()
    for _ in range(budget.k):
        script.append(aimed_edit(framing, word, shape, budget.t - cost(tuple(script)).t, rng))
        word = apply_edit(script[-1], word)
    return tuple(script)


@st.composite
def damaged(draw: st.DrawFn) -> Damaged:
    """The message part is made of forged packets, cut up so that it has no marker."""
    budget = Budget(draw(st.integers(1, 3)), draw(st.integers(0, 4 * SMALL.packet_bits)))
    payload = tuple(draw(st.lists(st.integers(0, 96), min_size=1, max_size=3)))
    seed = draw(st.integers(0, 2**32))
    shape, rng = Framed(SMALL, (), payload, budget).shape, Random(seed)
    x, move = primed(SMALL, [forgery(SMALL, shape, rng) for _ in range(3)])
    sent = Framed(SMALL, x, payload, budget)
    first = (move,) * draw(st.integers(0, 1))
    left = Budget(budget.k - len(first), budget.t)
    rest = aimed_script(SMALL, apply(first, sent.codeword), shape, left, seed)
    return Damaged(sent, first + rest)


def three_forgeries(shape: Shape) -> Damaged:
    """One move makes three packets of this shape, where the honest one is (1, 7)."""
    x, move = primed(SMALL, [write_packet(SMALL, Packet(shape, i, (i + 1,))) for i in range(3)])
    return Damaged(Framed(SMALL, x, (0,), Budget(1, 0)), (move,))


def three_errors() -> Damaged:
    """One move gives three packets each other's rows, so that all six spare ones are needed."""
    sent = Framed(SMALL, (), (5,), Budget(1, 0))
    starts = [index * SMALL.packet_bits + len(SMALL.marker) + 17 for index in (1, 2, 4)]
    return Damaged(sent, (Move(*starts),))


def small_edits() -> Iterator[Damaged]:
    """On the smallest codeword, every edit of one bit and every move with cuts 11 bits apart."""
    length = len(SMALLEST.codeword)
    edits: list[Edit] = [Insert(at, (bit,)) for at in range(length + 1) for bit in (0, 1)]
    edits += [Delete(at, 1) for at in range(length)]
    edits += [Move(*cuts) for cuts in combinations(range(0, length + 1, 11), 3)]
    return (Damaged(SMALLEST, (edit,)) for edit in edits)
