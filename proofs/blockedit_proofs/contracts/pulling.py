"""Cases for the promise of `pull`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, Twin, about, one_too_tight
from blockedit_proofs.inputs.scripts import all_scripts, long_strings, scripts
from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.model import Budget, Insert, Move
from blockedit_spec.pruning.values import Reader
from blockedit_spec.pulling.protocol import Pulled, descend, index_of
from blockedit_spec.statements.pulling import Hosted, can_be_published
from blockedit_spec.statements.pulling import reader_pays_for_its_distance as claim
from blockedit_spec.strings import Symbols

SCATTERED = Hash(GOLDILOCKS, 0x9E3779B97F4A7C15)


@st.composite
def hosted(draw: st.DrawFn) -> Hosted:
    """Strings with more blocks than the bound allows to be missing, and counts on both sides."""
    x = draw(long_strings(16, 40, 90))
    script = draw(scripts(len(x), Budget(2, 10), 16))
    h = Hash(GOLDILOCKS, draw(st.integers(2**32, 2**63)))
    return Hosted(x, script, draw(st.sampled_from([2, 3, 5])), h, 4, draw(st.integers(0, 12)))


def every_edit() -> Iterator[Hosted]:
    """x has distinct symbols and inserted ones are new, so a block is found only at its home."""
    x = tuple(range(1, 12))
    for script in all_scripts(len(x), Budget(1, 4), alphabet=1):
        yield Hosted(x, script, 2, SCATTERED, 4, count=6)


def pulled(case: Hosted) -> Pulled:
    """What the reader gets."""
    return descend(case.plan, case.hash, index_of(case.plan, case.hash, case.x), case.y)


def looks_in_place(reader: Reader, hashes: Sequence[int], y: Symbols) -> tuple[Row | None, ...]:
    """The step without a search: a block that has shifted is lost."""
    own = list(zip(reader.block_hashes(y), reader.block_rows(y), strict=False))
    guesses = [own[i][1] if i < len(own) and own[i][0] == h else None for i, h in enumerate(hashes)]
    return (*guesses, *[None] * (reader.level.values - len(hashes)))


THREE_CUTS_AND_A_TAIL = Hosted(tuple(range(13)), (Move(1, 5, 9),), 2, SCATTERED, 4, count=4)
# Under seed 2 the window (0, 2) hashes like the block (1, 0), whose home the insertion cuts.
FORGED = Hosted((1, 0, 5, 5), (Insert(1, (7, 0, 2)),), 2, Hash(SMALL_FIELDS[2], 2), 4, count=2)

CONTRACTS = (
    Contract(
        claim,
        hosted(),
        (
            one_too_tight(claim, "values lacked"),
            Twin("blocks are sought only in place", about(claim, looks_in_place)),
            Twin("y may collide", replace(claim, hypotheses=can_be_published), lambda: [FORGED]),
        ),
        samples=60,
        exhaustive=Exhaustive(
            "blocks of 2; every script within (1, 4) on 11 distinct symbols", every_edit
        ),
        tight=lambda: [THREE_CUTS_AND_A_TAIL],
        attained=("values lacked",),
        occasions={
            "a level has too few syndromes": lambda case: pulled(case).string is None,
            "an edit is mended with fewer syndromes than are hosted": lambda case: (
                case.y != case.x and 1 < max(pulled(case).lacks) < case.count
            ),
        },
        gaps="Frames are left out. Taking one only lowers what a reader lacks.",
    ),
)
