"""Why to believe the spec: checks, searches, solvers and conformance (`blockedit-verify`)."""
