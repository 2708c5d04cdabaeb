"""What can be pushed into a bed's engine."""

from dataclasses import dataclass

from ..observation import Observation
from ..room import RoomEvent, RoomReading, Sound
from .sensors import Reading


@dataclass(frozen=True, slots=True)
class Silence:
    """A promise that no more observations from before `time_s` will come.

    The engine has no clock, so this is how it learns that a source has stayed away.
    """

    time_s: float


BedInput = Observation | Reading | RoomReading | RoomEvent | Sound | Silence
