"""The executable specification of block edits: written to be read, and slow on purpose.

Numbers such as "Lemma 3.7" refer to Cheng, Jin, Li and Wu, *Block Edit Errors with
Transpositions*. Positions here count from 0 and ranges are half-open, as in Python.
"""
