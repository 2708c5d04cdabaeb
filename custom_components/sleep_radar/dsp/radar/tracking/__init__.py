"""Tracking: detections to tracks, each with one life cycle, owner and likelihood."""

from .picture import Picture, TrackerState
from .sides import DEFAULT_REACH_M, Sides
from .track import Status, Track
from .tracker import Fix

__all__ = [
    "DEFAULT_REACH_M",
    "Fix",
    "Picture",
    "Sides",
    "Status",
    "Track",
    "TrackerState",
]
