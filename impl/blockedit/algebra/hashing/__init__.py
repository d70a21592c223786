"""The polynomial hash: of blocks, of any window, and the search for windows with given hashes."""
