"""The generated pages are current, and the map and the errata are complete."""

import re
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import pytest

from blockedit_proofs.lean.theorems import best_theorem
from blockedit_proofs.pages import COMMAND, PAGES, rendered
from blockedit_proofs.pages.markdown import plain
from blockedit_proofs.registry import contracts, findings, items

DOCS = Path(__file__).parents[2] / "docs"
ITEMS_PER_SECTION = {"1": 8, "2": 9, "3": 16, "4": 13, "5": 8, "A": 3}
STATEMENTS = {
    "lemma": "3.5 3.7 3.9 3.10 3.11 3.12 3.13 3.14 3.15 4.4 4.5 4.7 4.8 4.9 4.12 5.5 5.6",
    "theorem": "3.2 3.16 4.3 4.13 5.3 5.4 5.7 5.8 A.1 A.2 A.3",
}


@pytest.mark.parametrize("name", PAGES)
def test_the_committed_page_is_current(name):
    current = (DOCS / name).read_text(encoding="utf-8") == rendered(name)
    assert current, f"docs/{name} is out of date: run `{COMMAND}`"


def test_the_repair_command_writes_the_pages(tmp_path):
    (tmp_path / "docs").mkdir()
    subprocess.run([sys.executable, *COMMAND.split()[1:]], cwd=tmp_path, check=True)
    written = {page.name: page.read_text("utf-8") for page in (tmp_path / "docs").iterdir()}
    assert written == {name: rendered(name) for name in PAGES}


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_to_files(name):
    targets = re.findall(r"\]\(([\w./-]+\.(?:py|md|lean))[)#]", rendered(name))
    assert [target for target in targets if not (DOCS / target).exists()] == []


def test_signs_are_escaped_outside_code():
    assert plain("|w*| < a<b in `a*b`") == r"\|w\*\| < a\<b in `a*b`"


def test_every_numbered_item_is_mapped():
    numbers = [f"{s}.{i + 1}" for s, count in ITEMS_PER_SECTION.items() for i in range(count)]
    assert list(items()) == numbers


def test_every_dotted_path_imports():
    for item in items().values():
        assert all(path.startswith("blockedit_spec.") for path in item.spec), item.id
        assert all(path.startswith("blockedit.") for path in item.implementation), item.id
        for path in item.spec + item.implementation:
            resolve_name(path)


def test_every_contract_and_finding_named_exists():
    assert {id for item in items().values() for id in item.contracts} <= set(contracts())
    mentioned = re.findall(r"\bE\d+\b", "".join(map(rendered, PAGES)))
    assert set(mentioned) <= set(findings())


def test_every_lemma_and_theorem_has_its_own_contract():
    for kind, numbers in STATEMENTS.items():
        for number in numbers.split():
            assert f"{kind}-{number.lower()}" in set(items()[number].contracts) & set(contracts())


def test_the_map_names_each_lean_theorem_in_its_items_row():
    rows = (DOCS / "paper-map.md").read_text("utf-8").splitlines()
    for item in items().values():
        (row,) = (row for row in rows if row.startswith(f"| {item.kind} {item.id} |"))
        linked = re.findall(r"\[`(\w+)`\]\(([\w./]+\.lean)\)", row)
        assert len(linked) == sum(best_theorem(id) is not None for id in item.contracts)
        for name, file in linked:
            assert f"def Statement.{name} :" in (DOCS / file).read_text("utf-8")


def test_every_finding_is_recorded():
    assert {f"E{number}" for number in range(1, 29)} <= set(findings())
