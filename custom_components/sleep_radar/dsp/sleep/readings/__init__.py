"""Observations from the readings of ordinary sensors, and from tables."""

from .combining import combine
from .observer import Reading, ReadingsObserver, Signal

__all__ = ["Reading", "ReadingsObserver", "Signal", "combine"]
