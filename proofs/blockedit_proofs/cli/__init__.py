"""The `blockedit-verify` command."""
