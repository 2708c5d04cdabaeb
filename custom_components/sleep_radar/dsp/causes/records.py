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
    # The sleeper named it, so no later evidence changes it.
    confirmed: bool = False


class Operator(StrEnum):
    """Who sets a suspect off, which decides how surely it must precede a waking."""

    # A thermostat, a visitor, an automation or the partner.
    OTHERS = "others"
    # A switch or appliance that may be on a timer or within the sleeper's reach.
    ANYONE = "anyone"
    # What people do on waking: lamps, doors, flushes, noise and motion.
    SLEEPER = "sleeper"


@dataclass(frozen=True, slots=True)
class Suspect:
    """Every time in one night that one source did one thing."""

    source: str
    kind: CauseKind
    name: str
    action: str
    operator: Operator
    times_s: tuple[float, ...]
    # Each event may have happened up to this much before its time.
    earlier_by_s: float = 0.0
    # For a level: the size of each change.
    changes: tuple[float, ...] = ()


@dataclass(frozen=True, slots=True)
class Arousal:
    """A burst of movement or a rise in pulse, whether or not it became a waking."""

    onset_s: float
    duration_s: float
    # Its rank among the night's arousals, from 0 to 1.
    strength: float
    earlier_by_s: float = 0.0


@dataclass(frozen=True, slots=True)
class Acquittal:
    """The sleeper's word that a source did not cause the waking at `onset_s`."""

    onset_s: float
    # None acquits every source.
    source: str | None = None


@dataclass(frozen=True, slots=True)
class Evidence:
    """What a night keeps so that its causes can be judged again, with more suspects."""

    arousals: tuple[Arousal, ...] = ()
    suspects: tuple[Suspect, ...] = ()
    # How late the body's sensors can show a response. None if they show only the exit.
    lag_s: float | None = None
    # The number of suspects that a search of the house picked these from.
    screened: int = 0
    acquittals: tuple[Acquittal, ...] = ()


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
