"""The field, and the passes that a writer makes over a whole file, on plain buffers.

Nothing here loads NumPy, which takes as long as a compact sketch of 50 MB. `algebra` builds on it.
"""
