"""Section 4: document exchange for B-distinct strings, by locally consistent parsing."""
