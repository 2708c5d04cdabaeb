"""Front end: blocks of echoes to clean seconds, and the movement in each range cell."""

from .frames import HISTORY_S, NEAREST_M, Frames
from .motion import MotionFilter, Scan

__all__ = ["HISTORY_S", "NEAREST_M", "Frames", "MotionFilter", "Scan"]
