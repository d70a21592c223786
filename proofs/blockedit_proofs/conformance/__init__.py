"""Hold any program to the format: vectors, a driver and a fuzzer. See docs/conformance.md."""
