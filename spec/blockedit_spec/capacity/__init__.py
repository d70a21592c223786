"""How much each scheme sends: integer formulas only.

The implementation imports these, so the bounds that are checked are the bounds that run.
"""
