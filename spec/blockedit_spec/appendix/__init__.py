"""Appendix A: the strings that the lower bounds count, and the protocol that meets them."""
