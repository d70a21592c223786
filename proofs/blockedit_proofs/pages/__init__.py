"""The pages of docs/ that are written from the registry. To add one, list it in `PAGES`."""

from collections.abc import Callable

from blockedit_proofs.pages import assurance, comparison, errata, paper_map

COMMAND = "python -m blockedit_proofs.pages"

PAGES: dict[str, Callable[[], str]] = {
    "assurance.md": assurance.page,
    "comparison.md": comparison.page,
    "errata.md": errata.page,
    "paper-map.md": paper_map.page,
}


def rendered(name: str) -> str:
    """The text of one page."""
    return f"<!-- Written by `{COMMAND}`. Do not edit. -->\n\n{PAGES[name]()}\n"
