"""Stand-ins for numbers and strings, on which ordinary functions build solver terms."""
