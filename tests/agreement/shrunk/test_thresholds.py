"""The list of thresholds is complete, and shrinking them cannot meet stale machine code."""

import ast
import re
from importlib import import_module
from pathlib import Path

import pytest

import blockedit
from agreement.shrunk.thresholds import FIXED, SMALL

ROOT = Path(blockedit.__file__).parent
FOLDERS = ("algebra", "code", "exchange", "matching", "parsing", "pruning")
FILES = [ROOT / "patchwork.py", *(path for f in FOLDERS for path in (ROOT / f).rglob("*.py"))]
TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): ast.parse(path.read_bytes())
    for path in sorted(FILES)
    if path.stem != "__init__"
}


def names(nodes, context):
    every = (node for top in nodes for node in ast.walk(top))
    return {node.id for node in every if isinstance(node, ast.Name) and type(node.ctx) is context}


def functions(tree):
    return [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]


def test_every_number_is_shrunk_or_known_to_be_fixed():
    for name, tree in TREES.items():
        values = vars(import_module(f"blockedit.{name}"))
        own = names([node for node in tree.body if isinstance(node, ast.Assign)], ast.Store)
        copies = {
            alias.name
            for node in tree.body
            if isinstance(node, ast.ImportFrom)
            for alias in node.names
            if alias.name in SMALL.get(node.module.removeprefix("blockedit."), ())
        }
        numbers = {each for each in own | copies if type(values.get(each)) is int}
        assert numbers <= {*SMALL.get(name, ()), *FIXED.get(name, "").split()}, name


def test_no_function_hides_a_large_number():
    widths = {2**15, 2**16 - 1, 2**16, 2**23, 2**64}  # of digits, of a mebibyte, and of a word
    for name, tree in TREES.items():
        for node in (node for function in functions(tree) for node in ast.walk(function)):
            text = ast.unparse(node) if isinstance(node, ast.BinOp | ast.Constant) else ""
            if re.fullmatch(r"\d+( (\*|\*\*|<<) \d+)?", text):
                assert eval(text) <= 256 or eval(text) in widths, f"{name}, line {node.lineno}"


@pytest.mark.parametrize("name", SMALL)
def test_no_kernel_bakes_a_threshold_in(name):
    compiled = [
        f
        for f in functions(TREES[name])
        if {"kernel", "inline"} & names(f.decorator_list, ast.Load)
    ]
    assert not names(compiled, ast.Load) & set(SMALL[name])
