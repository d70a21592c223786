"""Where each numbered item of the paper lives. A module lists its own in `ITEMS`."""
