"""Radar echoes to observations of one or two sleepers. It needs numpy only.

Names load on first use, so that one stage can be imported without the others.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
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


def __getattr__(name: str) -> object:
    if name in __all__:
        for module_name in ("settings", "placement", "pipeline", "setup"):
            module = import_module(f".{module_name}", __name__)
            if hasattr(module, name):
                return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
