"""The default scheme. docs/pruning.md has its argument."""
