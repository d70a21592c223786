"""`python -m blockedit`."""

from blockedit.cli.main import main

main()
