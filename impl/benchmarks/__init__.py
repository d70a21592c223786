"""Time and size blockedit beside its peers. From `impl/`: `python -m benchmarks`."""
