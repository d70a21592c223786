"""The ways to run a contract."""
