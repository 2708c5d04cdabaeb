"""What a bed's engine carries over a restart."""

from dataclasses import dataclass

from .model.follower import FollowerMemory


@dataclass(frozen=True, slots=True)
class BedMemory:
    """Each sleeper's sensors at `time_s`, when the bed was empty.

    With a `time_s` of 0 only their characters are taken over, and not their last values.
    """

    time_s: float = 0.0
    sleepers: tuple[FollowerMemory, ...] = ()
