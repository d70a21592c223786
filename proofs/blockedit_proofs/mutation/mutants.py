"""The mutants of a package: each of mutmut's operators, wherever it applies.

mutmut's own runner passes over decorated functions and module constants. Here that would leave
out every statement and every kernel, so only its operators are used.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators


@dataclass(frozen=True)
class Mutant:
    """One change to one file."""

    path: str
    line: int
    function: str
    """The outermost function or method around the change, or "" if there is none."""
    operator: str
    module: cst.Module
    old: cst.CSTNode
    new: cst.CSTNode

    @property
    def source(self) -> str:
        """The file with the change."""
        return str(self.module.deep_replace(self.old, self.new).code)

    def __str__(self) -> str:
        old, new = (" ".join(self.module.code_for_node(n).split()) for n in (self.old, self.new))
        return f"{self.path}:{self.line}: {old} → {new}"


def _nodes(node: cst.CSTNode, owner: str, function: str) -> Iterator[tuple[cst.CSTNode, str]]:
    """Each node outside a type annotation, with the function whose body holds it."""
    if isinstance(node, cst.Annotation):
        return
    yield node, function
    for child in node.children:
        if not function and isinstance(node, cst.FunctionDef) and child is node.body:
            yield from _nodes(child, owner, owner + node.name.value)
        elif isinstance(node, cst.ClassDef):
            yield from _nodes(child, f"{node.name.value}.", function)
        else:
            yield from _nodes(child, owner, function)


def mutants_of_file(path: str, source: str) -> list[Mutant]:
    """In the order of the text."""
    wrapper = MetadataWrapper(cst.parse_module(source), unsafe_skip_copy=True)
    places = wrapper.resolve(PositionProvider)
    return [
        Mutant(path, places[node].start.line, function, name, wrapper.module, node, new)
        for node, function in _nodes(wrapper.module, "", "")
        for kind, name, operator in mutation_operators
        if isinstance(node, kind)
        for new in operator(node)
    ]


def mutants_of(root: Path, folder: str) -> list[Mutant]:
    """Those of every file in the folder."""
    return [
        mutant
        for file in sorted((root / folder).rglob("*.py"))
        for mutant in mutants_of_file(file.relative_to(root).as_posix(), file.read_text("utf-8"))
    ]
