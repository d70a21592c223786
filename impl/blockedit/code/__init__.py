"""The code: a masked message, then marked packets that carry its sketch."""
