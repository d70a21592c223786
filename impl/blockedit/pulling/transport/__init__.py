"""Ranges of a published file: from a web server, a buffer, or a function of the caller's."""
