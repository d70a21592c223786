"""Which picture a contract's case gets."""

from collections.abc import Callable
from typing import Any

from blockedit_proofs.drawing.forests import forest_picture
from blockedit_proofs.drawing.levels import levels_picture
from blockedit_proofs.drawing.matchings import matching_picture
from blockedit_proofs.tracing.run import run_matching, run_parsing, run_pruning
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity.matching import plan_for
from blockedit_spec.edits import cost
from blockedit_spec.matching.matchings import three_rounds
from blockedit_spec.model import Delete, Insert
from blockedit_spec.parsing.partition import partition
from blockedit_spec.statements import matching_levels, matching_protocol, parsing, pruning
from blockedit_spec.statements.matchings import Pair
from blockedit_spec.statements.partition import Cuttable, Relabelled, Replaced
from blockedit_spec.strings import digest


def picture(case: object, subject: Callable[..., Any] | None = None) -> str | None:
    """The case in SVG, or None if it is of no kind that has a picture.

    `subject` is the function under test. It is drawn where it is a matcher or cuts two strings,
    and elsewhere the picture shows what the spec does.
    """
    match case:
        case Pair():
            return matching_picture(case, subject or three_rounds)
        case Relabelled(threshold, x, script):
            return forest_picture(threshold, x, script, subject or partition)
        case Cuttable(threshold, x):
            return forest_picture(threshold, x)
        case Replaced(threshold, before, old, new, _):
            edits = (Delete(len(before), len(old)), Insert(len(before), new))
            return forest_picture(threshold, case.strings[0], edits, subject or partition)
        case matching_levels.Run(x, script, _, h):
            return run_matching(case.plan, h, x, script, subject or three_rounds).svg()
        case matching_protocol.Exchange(x, script, constants) if plan_for(
            len(x), cost(script), constants
        ):
            h = seeded_hash(GOLDILOCKS, digest(x, 1), 0)
            return picture(matching_levels.Run(x, script, constants, h))
        case parsing.Exchange(_, x, script):
            return run_parsing(case.plan, seeded_hash(GOLDILOCKS, digest(x, 1), 0), x, script).svg()
        case pruning.Hashed(x, script, size, h, symbol_bits):
            plan = pruning.AllLevels(x, script, size, h, symbol_bits).plan()
            return run_pruning(plan, h, x, script).svg()
        case pruning.Edited(x, script) | matching_protocol.Exchange(x, script):
            spent = cost(script)
            return levels_picture(f"Edits with k = {spent.k}, t = {spent.t}", len(x), script)
    return None
