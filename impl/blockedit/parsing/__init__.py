"""The `parsing` scheme: the protocol of Section 4, for B-distinct bit strings."""
