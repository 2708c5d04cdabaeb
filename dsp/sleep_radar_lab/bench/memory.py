"""How much memory this process has needed."""

import resource
import sys


def peak_mb() -> float:
    """Return the largest resident size so far. macOS counts bytes, Linux kilobytes."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1 << 20 if sys.platform == "darwin" else 1 << 10)
