"""Sketches and codes for block edits."""
