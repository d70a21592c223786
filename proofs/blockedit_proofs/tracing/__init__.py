"""Run a protocol of the spec, and record what became of each block."""
