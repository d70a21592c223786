"""A sketch and the recoveries from it, under any scheme."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from blockedit_proofs.conformance.cases import traces
from blockedit_proofs.conformance.cases.building import Maker, output_of, symbols_of, traced
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import Fields, spelt
from blockedit_spec.container import Sketch, read_sketch, write_sketch
from blockedit_spec.edits import apply, within
from blockedit_spec.model import Budget, Edit
from blockedit_spec.strings import Symbols


def sketching(
    x: Symbols,
    budget: Budget,
    scheme: str = "pruning",
    sizing: str = "guaranteed",
    bits: int = 8,
    copies: Sequence[Symbols] = (),
) -> Fields:
    """The input of `sketch`."""
    options = {"scheme": scheme, "sizing": sizing, "k": budget.k, "t": budget.t}
    return {"x": spelt(x, bits), **options, "copies": [spelt(y, bits) for y in copies]}


@dataclass(frozen=True)
class Exchange:
    """A string, its sketch, and the vector that asks for that."""

    name: str
    x: Symbols
    sketch: Sketch
    vector: Vector

    @classmethod
    def of(cls, name: str, catches: str, fields: Fields) -> Self:
        """What the spec makes of this input of `sketch`."""
        vector = Maker(fields["scheme"], "sketch").valid(f"sketch-{name}", catches, **fields)
        x, sketch = (
            symbols_of(fields["x"]),
            read_sketch(bytes(symbols_of(output_of(vector, "sketch")))),
        )
        return cls(name, x, sketch, traced(vector, **traces.of_sketch(sketch, x)))

    @property
    def maker(self) -> Maker:
        """It makes the scheme's vectors for `recover`."""
        return Maker(self.vector.layer, "recover", self.vector.layer)

    @property
    def output(self) -> Fields:
        """The only output that `recover` may give."""
        return {"x": self.vector.input["x"]}

    def given(self, y: Symbols) -> Fields:
        """The input of `recover`."""
        bits = self.sketch.header.symbol_bits
        return {"sketch": spelt(write_sketch(self.sketch)), "y": spelt(y, bits)}

    def served(self, name: str, catches: str, y: Symbols, **trace: list[str]) -> Vector:
        """A recovery that the sketch promises."""
        id = f"recover-{self.name}-{name}"
        vector = self.maker.promised(id, catches, self.output, **self.given(y))
        steps = traces.of_steps(self.sketch, self.x, y)
        return traced(vector, **trace, levels=steps) if steps or trace else vector

    def after(self, name: str, catches: str, *script: Edit) -> Vector:
        """A recovery from a copy within the budget."""
        assert within(script, self.sketch.header.budget), name
        return self.served(name, catches, apply(script, self.x), edits=traces.of_script(script))

    def beyond(self, name: str, catches: str, y: Symbols) -> Vector:
        """A recovery that may fail, and may not give another string."""
        return self.maker.beyond(f"{self.name}-{name}", catches, self.output, **self.given(y))
