"""The records that Home Assistant has not acknowledged yet."""

from collections import deque
from itertools import islice

from sleep_radar_dsp.formats.wire.limits import MAX_PACKET_RECORDS
from sleep_radar_dsp.formats.wire.records import MAX_RECORDS_BYTES, pack

# Outlasts an update of Home Assistant or a restart of the router.
KEEP_S = 30 * 60.0
# Half an hour of the usual echoes is 15 MB. Larger frames are kept for less long.
MAX_BYTES = 20_000_000
# What Python spends on an entry beside the record, so that tiny ones count too.
_ENTRY_BYTES = 130
# How near to either limit counts as full.
_FULL = 0.95


class Backlog:
    """Numbers records from 1, and keeps the newest in memory only."""

    def __init__(self) -> None:
        self._entries: deque[tuple[float, bytes]] = deque()
        self._newest_s = float("-inf")
        self.size_bytes = 0
        self.next_sequence = 1

    @property
    def first_sequence(self) -> int:
        """The number of the oldest record that is kept."""
        return self.next_sequence - len(self._entries)

    @property
    def span_s(self) -> float:
        """How far back the records reach."""
        return self._newest_s - self._entries[0][0] if self._entries else 0.0

    def has_room(self, sent: int) -> bool:
        """Say whether a producer that can wait may go on, with records sent up to here."""
        # Very large frames fill the bytes sooner than an acknowledgement is due.
        all_sent = sent + 1 >= self.next_sequence
        return self.span_s < _FULL * KEEP_S and (
            all_sent or self.size_bytes < _FULL * MAX_BYTES
        )

    def append(self, time_s: float, record: bytes) -> None:
        """Add a record, and drop the oldest if that passes a limit."""
        self._entries.append((time_s, record))
        self._newest_s = max(self._newest_s, time_s)
        self.size_bytes += len(record) + _ENTRY_BYTES
        self.next_sequence += 1
        while self.size_bytes > MAX_BYTES or self.span_s > KEEP_S:
            self._drop_oldest()

    def acknowledge(self, through: int) -> None:
        """Forget the records up to and including this one."""
        while self._entries and self.first_sequence <= through:
            self._drop_oldest()

    def packet_after(self, after: int) -> tuple[bytes, int] | None:
        """Return the next packet, if there is one, and its last sequence number."""
        first = max(after + 1, self.first_sequence)
        skip = first - self.first_sequence
        records, size_bytes = [], 0
        for _, record in islice(self._entries, skip, skip + MAX_PACKET_RECORDS):
            size_bytes += len(record)
            if size_bytes > MAX_RECORDS_BYTES:
                break
            records.append(record)
        return (pack(first, records), first + len(records) - 1) if records else None

    def _drop_oldest(self) -> None:
        self.size_bytes -= len(self._entries.popleft()[1]) + _ENTRY_BYTES
