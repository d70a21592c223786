"""The vector files: one for each layer, and their schema."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from blockedit_proofs.conformance.operations import LAYERS
from blockedit_proofs.conformance.schema import schema
from blockedit_proofs.conformance.sharing import Pool, expanded
from blockedit_proofs.conformance.vector import Expect, Vector
from blockedit_proofs.conformance.wire import FORMAT

SHIPPED = Path(__file__).with_name("vectors")
REPAIR = "python -m blockedit_proofs.conformance.cases"


def _lines(items: Iterable[Any]) -> str:
    return "[" + ",".join(f"\n{json.dumps(item)}" for item in items) + "\n]"


def _layer_text(layer: str, vectors: Iterable[Vector], share: bool) -> str:
    """One vector to a line, so that a change shows as one."""
    pool = Pool()
    entries = [{k: v for k, v in vars(vector).items() if v is not None} for vector in vectors]
    listed = _lines(pool.shared(entries) if share else entries)
    head = f'"format": {FORMAT}, "layer": "{layer}"'
    return f'{{{head}, "vectors": {listed}, "shared": {_lines(pool.strings)}}}\n'


def files(vectors: Sequence[Vector], *, share: bool) -> dict[str, str]:
    """The text of each file, by name."""
    return {"schema.json": json.dumps(schema(), indent=1) + "\n"} | {
        f"{layer}.json": _layer_text(layer, (v for v in vectors if v.layer == layer), share)
        for layer in LAYERS
    }


def write(folder: Path, texts: dict[str, str]) -> None:
    """Put the files into a folder."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        (folder / name).write_bytes(text.encode())


def shipped() -> list[Vector]:
    """Every vector, the lowest layer first."""
    vectors = []
    for layer in LAYERS:
        stored = json.loads((SHIPPED / f"{layer}.json").read_bytes())
        for entry in expanded(stored["vectors"], stored["shared"]):
            vectors.append(Vector(**entry | {"expect": Expect(entry["expect"])}))
    return vectors
