"""Tracking: detections to tracks, each with one life cycle, owner and likelihood."""

from .sides import DEFAULT_REACH_M, Sides
from .track import Status, Track
from .tracker import Tracker, TrackerState

__all__ = ["DEFAULT_REACH_M", "Sides", "Status", "Track", "Tracker", "TrackerState"]
