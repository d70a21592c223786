"""What `pull` promises. docs/pull.md gives the argument."""

from dataclasses import dataclass

from blockedit_spec.capacity.pruning import Plan, compact_syndromes
from blockedit_spec.capacity.published import hosted_plan
from blockedit_spec.edits import cost
from blockedit_spec.pruning.protocol import Step
from blockedit_spec.pruning.step import exact_step
from blockedit_spec.pruning.values import Reader
from blockedit_spec.pulling.protocol import descend, index_of
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.statements.pruning import Hashed, symbols_fit
from blockedit_spec.strings import Symbols


@dataclass(frozen=True)
class Hosted(Hashed):
    """x is published with `count` syndromes for each level, down to blocks of `size` symbols."""

    count: int

    @property
    def plan(self) -> Plan:
        """The publisher's plan. It owes nothing to the script."""
        return hosted_plan(len(self.x), self.symbol_bits, self.size, self.count)


def collides(reader: Reader, x: Symbols, y: Symbols) -> bool:
    """Whether a window of y hashes like a block of x, and has another value."""
    blocks = list(zip(reader.block_hashes(x), reader.block_rows(x), strict=False))
    read = zip(reader.hash.of_windows(y, reader.level.size), reader.values(y), strict=True)
    return any(h == its and reader.row(value) != row for h, value in read for its, row in blocks)


def can_be_published(case: Hosted) -> bool:
    """The symbols fit, and every block has a locator."""
    field = case.hash.field
    located = field.has_locators and len(case.x) <= case.size * field.positions
    return symbols_fit(case) and located and case.count >= 0


def nothing_collides(case: Hosted) -> bool:
    """x can be published, and at no level does y collide with it."""
    return can_be_published(case) and not any(
        collides(Reader(case.hash, level, case.symbol_bits), case.x, case.y)
        for level, _ in case.plan.levels
    )


@statement("pull-bound", given=nothing_collides)
def reader_pays_for_its_distance(case: Hosted, subject: Step = exact_step) -> Verdict:
    """Barring a collision, a reader lacks at most 3k + ⌊t / b⌋ + 1 values at each level, for every
    (k, t) that covers its copy. That many syndromes give it x, unless a level has too few.
    """
    plan, spent = case.plan, cost(case.script)
    pulled = descend(plan, case.hash, index_of(plan, case.hash, case.x), case.y, subject)
    bounds = [
        Bound("values lacked", lack, compact_syndromes(spent.k, spent.t, level.size))
        for lack, (level, _) in zip(pulled.lacks, plan.levels, strict=False)
    ]
    ran_out = pulled.lacks[-1] > case.count
    return (*bounds, Fact("the result is x", ran_out or pulled.string == case.x))
