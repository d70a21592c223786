"""Mutation testing: `python -m blockedit_proofs.mutation`. docs/mutation.md gives the method.

Nothing here imports the spec or the implementation, so that a fork can import a mutant instead.
"""

from pathlib import Path

COMMAND = "python -m blockedit_proofs.mutation"
RESULTS = Path(__file__).with_name("results.json")
