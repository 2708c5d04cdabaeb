"""Entity states as readings and room events: live, from the recorder and from files."""

from .bed import BedEntity, Binding
from .reader import HomeReader, Layout
from .room import RoomEntity
from .states import Actor, EntityState

__all__ = [
    "Actor",
    "BedEntity",
    "Binding",
    "EntityState",
    "HomeReader",
    "Layout",
    "RoomEntity",
]
