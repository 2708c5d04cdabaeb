"""Vitals: one chest's motion to its wave, rates, pauses and beats.

It imports no other stage, so any sensor that gives a chest's waveform can use it.
"""

from .estimator import Vitals
from .monitor import VitalsMonitor

__all__ = ["Vitals", "VitalsMonitor"]
