"""Rewrite the generated pages. Run it from the top of the repository."""

import sys
from pathlib import Path

from blockedit_proofs.pages import PAGES, rendered

if not Path("docs").is_dir():
    sys.exit("there is no docs/ here: run this from the top of the repository")
for name in PAGES:
    Path("docs", name).write_text(rendered(name), encoding="utf-8")
    print(f"wrote docs/{name}")
