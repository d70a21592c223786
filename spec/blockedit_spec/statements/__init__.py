"""One statement for each lemma, theorem and bound. `blockedit-verify` runs them."""
