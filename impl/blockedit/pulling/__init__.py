"""`publish` and `pull`: the levels of `pruning`, read from a file that any web server can host."""
