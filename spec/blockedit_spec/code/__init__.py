"""Section 5: a masked message, then marked packets that carry its sketch. See docs/code.md."""
