"""Keeping the microphone's audio out of swap.

systemd's `MemorySwapMax` cannot do it on a Raspberry Pi, whose kernel starts with the
memory cgroup off. So the process locks its own pages.
"""

import ctypes
import os
import resource

# mlockall's flags: all pages, now and later, but only once they are used.
_MCL_CURRENT, _MCL_FUTURE, _MCL_ONFAULT = 1, 2, 4


def lock_memory() -> bool:
    """Keep this process in RAM for good, and say whether that was allowed."""
    limit, _ = resource.getrlimit(resource.RLIMIT_MEMLOCK)
    # Under a limit, an allocation would fail some time in the night. Root has none.
    if limit != resource.RLIM_INFINITY and os.geteuid() != 0:
        return False
    flags = _MCL_CURRENT | _MCL_FUTURE | _MCL_ONFAULT
    return bool(ctypes.CDLL(None).mlockall(flags) == 0)
