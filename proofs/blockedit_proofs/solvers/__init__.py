"""Proofs for all values, by Z3 and SymPy. docs/proving.md says how to read and add them."""
