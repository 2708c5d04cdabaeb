"""A cap on how much of the event loop a node can take."""

import asyncio

# A node in real time needs under a hundredth of each. Half an hour's backlog
# arrives in about 3 s.
MAX_MESSAGES_PER_S = 500
MAX_RECORDS_PER_S = 5000
MAX_BYTES_PER_S = 8_000_000
# What may be read in one go after a quiet spell.
_BURST_S = 0.25


class Throttle:
    """Pauses the reader, so that TCP holds a flooding node back."""

    def __init__(self) -> None:
        self._paid_until_s = float("-inf")

    async def pay(self, size_bytes: int, records: int) -> None:
        """Account for one message, and always let other tasks have a turn."""
        now_s = asyncio.get_running_loop().time()
        cost_s = max(
            1 / MAX_MESSAGES_PER_S,
            records / MAX_RECORDS_PER_S,
            size_bytes / MAX_BYTES_PER_S,
        )
        self._paid_until_s = max(self._paid_until_s, now_s - _BURST_S) + cost_s
        await asyncio.sleep(self._paid_until_s - now_s)
