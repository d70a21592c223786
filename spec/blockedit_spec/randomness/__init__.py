"""Long strings that look random to small tests, from short seeds (Sections 2.3 and 2.4)."""
