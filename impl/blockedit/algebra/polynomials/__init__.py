"""Polynomials over the field, through their values at the roots of unity."""
