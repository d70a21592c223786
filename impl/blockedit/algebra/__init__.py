"""The field, the hash and the code that every scheme is built on."""
