"""The field of p = 2⁶⁴ − 2³² + 1: on words, on limbs, and on whole arrays."""
