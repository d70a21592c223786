"""Document exchange from end to end, under any scheme."""
