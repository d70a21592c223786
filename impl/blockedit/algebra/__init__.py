"""The field, the polynomial hash, polynomials, and the Reed–Solomon code."""
