"""The proofs. A module joins the catalogue by listing its own in `PROOFS`."""
