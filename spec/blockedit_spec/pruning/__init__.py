"""The default scheme: Section 3's levels, with a step for Bob that lets no errors pile up.

The scheme and its argument are this project's own; docs/pruning.md has both.
"""
