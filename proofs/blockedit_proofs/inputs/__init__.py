"""Ordinary and hostile inputs, for contracts, vectors and tests."""
