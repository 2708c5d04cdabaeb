"""What a waking is blamed on, and what each night adds to a suspect's record."""

from dataclasses import dataclass
from enum import StrEnum

from ..room import CauseKind


@dataclass(frozen=True, slots=True)
class Onset:
    """When a waking began: at `time_s`, or up to `earlier_by_s` before."""

    time_s: float
    earlier_by_s: float = 0.0


class Certainty(StrEnum):
    """How firmly a cause is named."""

    # Told as "woke you".
    LIKELY = "likely"
    # Told as "just before you woke".
    POSSIBLE = "possible"


@dataclass(frozen=True, slots=True)
class Cause:
    """A room event that is blamed for an awakening."""

    time_s: float
    source: str
    kind: CauseKind
    name: str = ""
    action: str = ""
    change: float | None = None
    # The causes of one awakening share a weight of 1.
    weight: float = 1.0
    # For a partner's movement: what had woken the partner.
    via: "Cause | None" = None
    certainty: Certainty = Certainty.POSSIBLE


@dataclass(frozen=True, slots=True)
class Exposure:
    """How often one suspect acted while the sleeper slept, and what followed."""

    source: str
    kind: CauseKind
    name: str
    action: str
    occurrences: int
    wakings: int
    # The wakings that the same windows of time would hold by chance.
    expected: float
    # The mean size of its changes in level, in the unit of its Quantity.
    change: float | None = None
