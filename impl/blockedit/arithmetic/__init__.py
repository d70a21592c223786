"""The field, and the passes that a writer makes over a whole file, on plain buffers.

Nothing here loads NumPy, which is slow to import. `algebra` builds on it.
"""
