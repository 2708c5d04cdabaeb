"""The map from a node's clock to ours.

It is a list of segments, each in force from a sequence number on. A new one only
ever applies to records that the node has yet to make, so a record that is sent
twice gets the same time twice.
"""

from dataclasses import dataclass

from ...dsp.formats.wire.control import ClockReply

# Well below the second by which causes and wakings are matched.
TOLERANCE_S = 0.1
# Ten times a poor crystal's drift, yet it moves a heart rate by under 0.1 a minute.
SLEW_RATE = 1e-3
# Slewing this away would take over an hour, so it counts as a clock being set.
STEP_S = 5.0


@dataclass(frozen=True, slots=True)
class ClockSegment:
    """An offset that glides from `offset_s` to `target_s`, starting at `node_s`."""

    first_sequence: int
    node_s: float
    offset_s: float
    target_s: float

    def offset_at(self, node_s: float) -> float:
        """Return what to add to a time of the node."""
        reach_s = SLEW_RATE * max(0.0, node_s - self.node_s)
        wanted_s = self.target_s - self.offset_s
        return self.offset_s + max(-reach_s, min(reach_s, wanted_s))


@dataclass(frozen=True, slots=True)
class ClockSample:
    """One exchange. The node read its clock between our sending and receiving."""

    reply: ClockReply
    received_s: float

    @property
    def round_trip_s(self) -> float:
        """The sample's uncertainty; negative if our clock was set back meanwhile."""
        return self.received_s - self.reply.sent_s

    def nearest_offset(self, offset_s: float) -> float:
        """Return the possible offset nearest to this one.

        A reply that waited behind a backlog allows a wide range, so it moves nothing.
        """
        lowest_s = self.reply.sent_s - self.reply.node_s
        return max(lowest_s, min(lowest_s + self.round_trip_s, offset_s))


def first_segment(sample: ClockSample) -> ClockSegment:
    """Return the map for a node that is new to us, backlog included."""
    reply = sample.reply
    offset_s = reply.sent_s + max(0.0, sample.round_trip_s) / 2 - reply.node_s
    return ClockSegment(0, reply.node_s, offset_s, offset_s)


def next_segment(
    latest: ClockSegment, sample: ClockSample, first_sequence: int
) -> ClockSegment | None:
    """Return a correction, if the sample calls for one."""
    target_s = sample.nearest_offset(latest.target_s)
    if sample.round_trip_s < 0 or abs(target_s - latest.target_s) <= TOLERANCE_S:
        return None
    node_s = sample.reply.node_s
    offset_s = latest.offset_at(node_s)
    if abs(target_s - offset_s) > STEP_S:
        offset_s = target_s
    return ClockSegment(first_sequence, node_s, offset_s, target_s)
