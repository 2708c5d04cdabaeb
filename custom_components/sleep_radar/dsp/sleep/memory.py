"""What a bed's engine carries over a restart."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class BedMemory:
    """What the bed had learnt by `time_s`, when no night was under way."""

    time_s: float = 0.0
