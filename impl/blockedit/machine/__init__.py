"""What the kernels stand on: compilation, vector registers and threads."""
