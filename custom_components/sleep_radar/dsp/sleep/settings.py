"""What the sleep engine needs to know about a bed."""

from dataclasses import dataclass

from .model.announcer import EventTiming as EventTiming
from .model.waking import WakingModel
from .sensors import Sensor
from .staging import StagingModel


@dataclass(frozen=True, slots=True)
class BedSettings:
    """How many sleep in the bed, whether it has a microphone, and who scores them."""

    sleepers: int = 1
    hears_sound: bool = False
    # None means the shipped weights.
    staging_model: StagingModel | None = None
    # A sensor that reports without being listed is taken as one of unknown kind.
    sensors: tuple[Sensor, ...] = ()
    event_timing: EventTiming = EventTiming.BALANCED
    # None means the shipped weights.
    waking_model: WakingModel | None = None
