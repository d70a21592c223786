"""The hash and the code on NumPy arrays: windows, scans, polynomials and decoding."""
