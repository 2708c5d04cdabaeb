"""Radar echoes to observations of one or two sleepers. It needs numpy only."""

from .pipeline import WARM_UP_S, RadarPipeline
from .placement import placement_has_gone_bad
from .settings import RadarMemory, RadarSettings
from .setup import GuidedSetup, SetupFailure, SetupResult

__all__ = [
    "WARM_UP_S",
    "GuidedSetup",
    "RadarMemory",
    "RadarPipeline",
    "RadarSettings",
    "SetupFailure",
    "SetupResult",
    "placement_has_gone_bad",
]
