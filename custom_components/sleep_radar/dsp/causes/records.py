"""What a waking is blamed on, and what each night adds to a suspect's record."""

from dataclasses import dataclass
from enum import StrEnum

from ..observation import EPOCH_S
from ..room import CauseKind

# The moments around an event at which the mean response is charted.
PROFILE_OFFSETS_S = tuple(range(-120, 301, 20))


@dataclass(frozen=True, slots=True)
class Onset:
    """When a waking began: at `time_s`, or up to `earlier_by_s` before."""

    time_s: float
    earlier_by_s: float = 0.0


@dataclass(frozen=True, slots=True)
class Waking:
    """A stretch of wake after sleep."""

    onset: Onset
    end_s: float
    # It ended the night.
    last: bool = False


@dataclass(frozen=True, slots=True)
class Course:
    """How a night went: whether each epoch was sleep, and the wakings."""

    start_s: float
    asleep: tuple[bool, ...]
    wakings: tuple[Waking, ...]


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
    # A search of the house brought it up. It is named only once its record passes.
    searched: bool = False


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
    source: str
    # It acquits every source except this one.
    all_others: bool = False

    def covers(self, source: str, onset_s: float) -> bool:
        """Whether it clears a source of a waking, whose onset an edit may have moved."""
        same_waking = abs(onset_s - self.onset_s) <= EPOCH_S
        return same_waking and (source == self.source) != self.all_others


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
class Response:
    """How much more the body stirred after a suspect's events than at control times.

    The variance and third moment are those of the controls. All three add up over nights.
    """

    excess: float
    variance: float
    third_moment: float


@dataclass(frozen=True, slots=True)
class Precedence:
    """Signs that tell a cause from the sleeper's own doing, when timing alone cannot."""

    # Events that the sleeper slept through without a stir.
    unnoticed: int
    # The fewest that a cause would have, on a night as restless as this.
    fewest_unnoticed: float
    # Like `Response.excess`, for events that came just after the body stirred.
    following: float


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
    # None in a night that was stored with its counts alone.
    response: Response | None = None
    # None if the sleeper cannot work it, or if their sensors leave no doubt of the order.
    precedence: Precedence | None = None
    # When those wakings began, and how long they lasted in all.
    onsets_s: tuple[float, ...] = ()
    awake_s: float = 0.0
    # For each of `PROFILE_OFFSETS_S`, the share of events at which the body was restless.
    profile: tuple[float, ...] = ()
    # The number of suspects that a search picked it from; 0 for one that is listed.
    screened: int = 0
