"""A folder as one string, its canonical tar, and the changes that make a folder match one."""
