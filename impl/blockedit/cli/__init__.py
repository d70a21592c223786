"""The `blockedit` command."""
