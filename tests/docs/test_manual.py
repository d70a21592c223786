"""The manual's examples print what it shows, and its links lead somewhere."""

import doctest
import os
import re
import subprocess
import sys
from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest

import blockedit

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def printed(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-c", f"exec 2>&1; {command}"],
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdout=subprocess.PIPE,
        text=True,
        check=False,
    )
    return re.sub(r".*compiling kernels.*\n", "", done.stdout)


@pytest.mark.parametrize(
    "page", ["README.md", "docs/commands.md", "docs/choosing.md", "docs/pull.md"]
)
def test_shell_examples(page, tmp_path):
    steps = re.findall(r"^\$ (.*)\n((?:[^$\n].*\n|\n)*)", "".join(blocks(page, "console")), re.M)
    assert len(steps) >= 4
    for command, shown in steps:
        assert printed(command, tmp_path) == shown, command


@pytest.mark.parametrize("page", ["docs/api.md", "docs/architecture.md", "docs/pull.md"])
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest(
        "".join(blocks(page, "pycon")), {}, page, page, 0
    )
    failed, tried = doctest.DocTestRunner().run(examples)
    assert (failed, tried > 5) == (0, True)


def test_the_api_page_names_everything_public():
    named = set(re.findall(r"`(\w+)", (ROOT / "docs/api.md").read_text()))
    reports = [kind for name in blockedit.__all__ if is_dataclass(kind := getattr(blockedit, name))]
    reported = {
        f.name for kind in reports if kind.__module__.startswith("blockedit.") for f in fields(kind)
    }
    assert {*blockedit.__all__, *reported} <= named


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor
