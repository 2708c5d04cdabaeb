"""What the sleep engine needs to know about a bed."""

from dataclasses import dataclass

from .staging import StagingModel


@dataclass(frozen=True, slots=True)
class BedSettings:
    """How many sleep in the bed, whether it has a microphone, and who scores them."""

    sleepers: int = 1
    hears_sound: bool = False
    # None means the shipped weights.
    staging_model: StagingModel | None = None
