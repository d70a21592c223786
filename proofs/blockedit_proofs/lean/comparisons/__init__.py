"""For each function of the model, how to compare it with the spec's."""
