"""A whole run of a protocol, as a table and as a picture."""

from dataclasses import dataclass

from blockedit_proofs.drawing.levels import levels_picture
from blockedit_proofs.tracing import levels
from blockedit_proofs.tracing.levels import Fate, Level
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity import matching, parsing, pruning
from blockedit_spec.edits import apply, cost
from blockedit_spec.matching import protocol as section_3
from blockedit_spec.matching.hashing import WindowHash
from blockedit_spec.matching.matchings import Matcher, three_rounds
from blockedit_spec.model import Scheme, Script
from blockedit_spec.parsing import protocol as section_4
from blockedit_spec.pruning import protocol as descent
from blockedit_spec.strings import Symbols

HEADS = ("blocks", "found", "missing", "wrong", "sent", "needed")


@dataclass(frozen=True, repr=False)
class Trace:
    """What happened when Alice sent a sketch of x, and Bob held x after the script."""

    scheme: Scheme
    length: int
    symbol_bits: int
    script: Script
    levels: tuple[Level, ...]
    recovered: bool

    @property
    def title(self) -> str:
        """The run in one line."""
        unit = {1: "bits", 8: "bytes"}.get(self.symbol_bits, "symbols")
        spent, end = cost(self.script), "recovers x" if self.recovered else "fails"
        return f"{self.scheme} on {self.length:,} {unit}, k = {spent.k}, t = {spent.t}: Bob {end}"

    def __repr__(self) -> str:
        lines = [self.title, f"{'level':<11}" + "".join(f"{head:>9}" for head in HEADS)]
        for level in self.levels:
            counts = (len(level.fates), *map(level.count, Fate), level.sent, level.needed)
            lines.append(f"{level.name:<11}" + "".join(f"{count:>9,}" for count in counts))
        return "\n".join(lines)

    def svg(self) -> str:
        """The picture: both strings, the edits between them, and each level's blocks."""
        return levels_picture(self.title, self.length, self.script, self.levels)

    _repr_svg_ = svg  # what a notebook looks for


def run_pruning(plan: pruning.Plan, h: Hash, x: Symbols, script: Script) -> Trace:
    """`pruning`, under any plan and hash."""
    y = apply(script, x)
    recovered = descent.recover(plan, h, descent.sketch(plan, h, x), y) == x
    found = tuple(levels.of_pruning(plan, h, x, y))
    return Trace(Scheme.PRUNING, len(x), plan.symbol_bits, script, found, recovered)


def run_matching(
    plan: matching.Plan, h: WindowHash, x: Symbols, script: Script, matcher: Matcher = three_rounds
) -> Trace:
    """Section 3, on bits."""
    y = apply(script, x)
    recovered = section_3.recover(plan, h, section_3.sketch(plan, h, x), y, matcher) == x
    found = tuple(levels.of_matching(plan, h, x, y, matcher))
    return Trace(Scheme.MATCHING, len(x), 1, script, found, recovered)


def run_parsing(plan: parsing.Plan, h: Hash, x: Symbols, script: Script) -> Trace:
    """Section 4, on bits. The levels end where Bob cannot go on."""
    y = apply(script, x)
    drafts = list(section_4.trace(plan, h, section_4.sketch(plan, h, x), y))
    found = tuple(levels.of_parsing(plan, x, y, drafts))
    return Trace(Scheme.PARSING, len(x), 1, script, found, section_4.result(plan, drafts) == x)
