"""Detection: what stirs where in the latest seconds, and what each such thing is like."""

from .beam import Beam, cells_around
from .clutter import ClutterMap
from .survey import BODY_M, WINDOW_S, Detection, Survey

__all__ = [
    "BODY_M",
    "WINDOW_S",
    "Beam",
    "ClutterMap",
    "Detection",
    "Survey",
    "cells_around",
]
