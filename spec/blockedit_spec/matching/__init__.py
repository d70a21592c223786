"""The `matching` scheme: the protocol of Section 3. docs/matching.md lists its repairs."""
