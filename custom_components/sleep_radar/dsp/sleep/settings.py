"""What the sleep engine needs to know about a bed."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class BedSettings:
    """How many sleep in the bed, and whether it has a microphone."""

    sleepers: int = 1
    hears_sound: bool = False
