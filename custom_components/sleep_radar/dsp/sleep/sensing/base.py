"""What all sensors share."""

from dataclasses import dataclass, field, fields
from typing import Any, Self

from ..records import Trust

# Before any recording. Unlike minus infinity, it can be stored as JSON.
NEVER_S = -1e12
# Changes this far apart, time after time, are Home Assistant's hourly statistics.
STATISTICS_FROM_S = 1500.0


def learnt(default: Any) -> Any:
    """Mark a field as part of a sensor's character, which outlives a night."""
    return field(default=default, metadata={"learnt": True})


@dataclass(slots=True)
class Learner:
    """Something with a character, and a present state that can be dropped."""

    def afresh(self) -> Self:
        """Return the character alone."""
        kept = (each.name for each in fields(self) if each.metadata)
        return type(self)(**{name: getattr(self, name) for name in kept})


@dataclass(slots=True)
class Channel(Learner):
    """A sensor's latest value, and the rhythm of its changes."""

    source: str = learnt("")
    signal: str = learnt("")
    value: float | None = None
    changed_s: float = NEVER_S
    # How many changes in a row came an hour or so after the one before.
    slow_changes: int = 0
    trust: Trust = Trust.TRUSTED

    @property
    def is_statistic(self) -> bool:
        """Whether its values are hourly means, which say nothing of any moment."""
        return self.slow_changes >= 2

    def change(self, time_s: float, value: float | None) -> float | None:
        """Take a new value, and return how long the last one held, if both are known."""
        known = value is not None and self.value is not None
        held_s = time_s - self.changed_s
        self.value, self.changed_s = value, time_s
        self.slow_changes = self.slow_changes + 1 if held_s > STATISTICS_FROM_S else 0
        return held_s if known else None
