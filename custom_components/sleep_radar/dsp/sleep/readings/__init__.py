"""Observations from the readings of ordinary sensors, and from tables."""

from ..sensors import Reading, Signal
from .combining import combine
from .observer import ReadingsObserver

__all__ = ["Reading", "ReadingsObserver", "Signal", "combine"]
