"""The cap that `ulimit -v` sets."""

import os
from math import inf


def memory_cap() -> float:
    """How much address space this process may have."""
    if os.name != "posix":
        return inf
    import resource

    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    return inf if cap == resource.RLIM_INFINITY else cap
