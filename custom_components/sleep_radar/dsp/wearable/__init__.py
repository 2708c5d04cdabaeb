"""Observations from a chest wearable: ECG, beat intervals, a band and motion."""

from .channels import Channel
from .observer import ChestObserver, ChestOutput

__all__ = ["Channel", "ChestObserver", "ChestOutput"]
