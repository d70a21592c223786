"""`publish` and `pull`: the levels of `pruning`, with counts that each reader finds for itself.

The design is this project's own; docs/pull.md has it.
"""
