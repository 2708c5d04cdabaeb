"""The account of which records have arrived, and what time each of them got."""

from collections import deque
from dataclasses import dataclass, replace

from ...dsp.errors import InputError
from ...dsp.formats.wire.records import Measurement, decode_record, start_of, unpack
from ...dsp.room import Sound
from .clock import ClockSample, ClockSegment, first_segment, next_segment

# Both are far above what a sound node needs, and bound what a broken one can cost.
_MAX_UNACKNOWLEDGED = 20_000
_MAX_SEGMENTS = 64


@dataclass(frozen=True, slots=True)
class ResumePoint:
    """Where a stream stands. Store it with the data, through `to_plain`."""

    boot_id: str = ""
    # The last record that was handed over, and the last that the node may forget.
    delivered: int = 0
    acknowledged: int = 0
    clock: tuple[ClockSegment, ...] = ()


@dataclass(frozen=True, slots=True)
class Batch:
    """Measurements in our time, and the point to resume from once they are stored."""

    measurements: tuple[Measurement, ...]
    resume: ResumePoint
    # These were handed over before a restart, with the same times.
    resent: bool = False
    # Records that the node dropped before these, and ones among these that made no sense.
    lost: int = 0
    unreadable: int = 0


class Receipts:
    """Turns packets into batches, each record once."""

    def __init__(self, resume: ResumePoint, rewind_s: float) -> None:
        self._rewind_s = rewind_s
        self._point = resume
        self._recent: deque[tuple[int, float]] = deque(maxlen=_MAX_UNACKNOWLEDGED)
        # The last record seen by this receipts, which may trail `delivered`.
        self.received = resume.acknowledged

    def meet(self, boot_id: str, sample: ClockSample) -> None:
        """Start a connection: afresh, if the node has restarted."""
        if boot_id == self._point.boot_id and self._point.clock:
            self.correct_clock(sample)
            return
        self._point = ResumePoint(boot_id, clock=(first_segment(sample),))
        self._recent.clear()
        self.received = 0

    def correct_clock(self, sample: ClockSample) -> None:
        """Follow drift and steps, for the records that are still to come."""
        clock = self._point.clock
        first = max(sample.reply.next_sequence, self._point.delivered + 1)
        if segment := next_segment(clock[-1], sample, first):
            earlier = [old for old in clock if old.first_sequence < first]
            if len(earlier) < _MAX_SEGMENTS:
                self._point = replace(self._point, clock=(*earlier, segment))

    def read(self, packet: bytes, latest_node_s: float) -> list[Batch]:
        """Decode a packet. A record from after `latest_node_s` is unreadable."""
        first, records = unpack(packet)
        if first <= self.received:
            raise InputError("sequence numbers run backwards")
        repeated = max(0, self._point.delivered + 1 - first)
        parts = (first, records[:repeated]), (first + repeated, records[repeated:])
        return [self._batch(*part, latest_node_s) for part in parts if part[1]]

    def _batch(self, first: int, records: list[bytes], latest_node_s: float) -> Batch:
        delivered = self._point.delivered
        measurements, unreadable = [], 0
        for sequence, record in enumerate(records, first):
            try:
                measurement = decode_record(record)
            except InputError:
                unreadable += 1
                continue
            if measurement is None:
                continue
            if start_of(measurement) > latest_node_s:
                unreadable += 1
                continue
            self._recent.append((sequence, start_of(measurement)))
            measurements.append(self._in_our_time(sequence, measurement))
        self.received = first + len(records) - 1
        self._advance()
        return Batch(
            tuple(measurements),
            self._point,
            resent=first <= delivered,
            lost=max(0, first - delivered - 1) if delivered else 0,
            unreadable=unreadable,
        )

    def _in_our_time(self, sequence: int, measurement: Measurement) -> Measurement:
        segment = self._segments_from(sequence)[0]
        offset_s = segment.offset_at(start_of(measurement))
        if isinstance(measurement, Sound):
            return replace(
                measurement,
                start_s=measurement.start_s + offset_s,
                end_s=measurement.end_s + offset_s,
            )
        return replace(measurement, time_s=measurement.time_s + offset_s)

    def _advance(self) -> None:
        recent = self._recent
        while recent and recent[0][1] < recent[-1][1] - self._rewind_s:
            recent.popleft()
        acknowledged = recent[0][0] - 1 if recent else self.received
        self._point = replace(
            self._point,
            delivered=max(self._point.delivered, self.received),
            acknowledged=acknowledged,
            clock=self._segments_from(acknowledged + 1),
        )

    def _segments_from(self, sequence: int) -> tuple[ClockSegment, ...]:
        clock = self._point.clock
        while len(clock) > 1 and clock[1].first_sequence <= sequence:
            clock = clock[1:]
        return clock
