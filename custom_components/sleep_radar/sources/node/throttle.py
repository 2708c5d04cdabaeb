"""Caps on how much of the event loop, and of a core, a node can take."""

import asyncio
from dataclasses import dataclass

from ...dsp.echo import EchoBlock
from .receipts import Batch

# These spare the event loop. A node in real time needs under a hundredth of each.
MAX_MESSAGES_PER_S = 500
MAX_RECORDS_PER_S = 5000
MAX_BYTES_PER_S = 8_000_000
# What may be read in one go after a quiet spell.
_BURST_S = 0.25

# These spare the executor and the disk. Sensors cannot outrun time for long...
LIVE_ECHO_S_PER_S = 10
LIVE_RECORDS_PER_S = 100
# ...but at those rates this is worth an hour, so that a whole backlog passes at once.
LIVE_BURST_S = 360.0


@dataclass(slots=True)
class _Debt:
    burst_s: float
    paid_until_s: float = float("-inf")

    def add(self, now_s: float, cost_s: float) -> float:
        self.paid_until_s = max(self.paid_until_s, now_s - self.burst_s) + cost_s
        return self.paid_until_s - now_s


class Throttle:
    """Pauses the reader, so that TCP holds a flooding node back."""

    def __init__(self) -> None:
        self._brief, self._lasting = _Debt(_BURST_S), _Debt(LIVE_BURST_S)

    async def pay(self, size_bytes: int, batches: list[Batch], *, live: bool) -> None:
        """Account for one message, and always let other tasks have a turn.

        A playback that is not `live` has been asked to run fast, and may.
        """
        now_s = asyncio.get_running_loop().time()
        items = [item for batch in batches for item in batch.measurements]
        records = len(items) + sum(batch.unreadable for batch in batches)
        cost_s = max(
            1 / MAX_MESSAGES_PER_S,
            records / MAX_RECORDS_PER_S,
            size_bytes / MAX_BYTES_PER_S,
        )
        wait_s = self._brief.add(now_s, cost_s)
        if live:
            echo_s = sum(i.end_s - i.time_s for i in items if isinstance(i, EchoBlock))
            cost_s = max(echo_s / LIVE_ECHO_S_PER_S, records / LIVE_RECORDS_PER_S)
            wait_s = max(wait_s, self._lasting.add(now_s, cost_s))
        await asyncio.sleep(wait_s)
