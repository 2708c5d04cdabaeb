"""The bedroom's sensors and the house's suspects, as inputs for the engine."""

from .source import RoomSource

__all__ = ["RoomSource"]
