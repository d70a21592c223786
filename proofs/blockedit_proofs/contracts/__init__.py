"""How to find cases for each statement of the spec. A module lists its own in `CONTRACTS`."""
