"""The stored formats. docs/format.md is their definition."""
