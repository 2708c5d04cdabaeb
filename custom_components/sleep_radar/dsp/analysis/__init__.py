"""Recognise a recording and run it through the same engine that live use runs."""

from .records import Analysis, Options, SleeperAnalysis, Source
from .running import Progress, analyze, analyze_dated, read_observations

__all__ = [
    "Analysis",
    "Options",
    "Progress",
    "SleeperAnalysis",
    "Source",
    "analyze",
    "analyze_dated",
    "read_observations",
]
