"""The Python side of the Lean proofs: building, auditing, and holding the model to the spec."""
