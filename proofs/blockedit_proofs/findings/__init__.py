"""Faults in the paper as printed, as code. A module lists its own in `FINDINGS`."""
