"""What the sleep engine reports: transitions, live state and nights."""

from dataclasses import dataclass
from enum import StrEnum

from ..causes.records import Cause as Cause
from ..causes.records import Evidence
from ..causes.records import Exposure as Exposure
from ..observation import BreathingPause
from .stages import SleepState, Stage


@dataclass(frozen=True, slots=True)
class Awakening:
    """A waking from sleep. Its causes come likeliest first; none means unknown."""

    onset_s: float
    end_s: float
    causes: tuple[Cause, ...] = ()
    left_bed: bool = False
    # The waking that ended the night, which the count of awakenings leaves out.
    last: bool = False
    # The waking may have begun up to this much before `onset_s`.
    earlier_by_s: float = 0.0


class TransitionKind(StrEnum):
    """The moments that automations can act on."""

    WENT_TO_BED = "went_to_bed"
    FELL_ASLEEP = "fell_asleep"
    WOKE_UP = "woke_up"
    LEFT_BED = "left_bed"
    GOT_UP = "got_up"
    REPORT_READY = "report_ready"


@dataclass(frozen=True, slots=True)
class Transition:
    """Something that began at `onset_s` and was certain at `time_s`."""

    time_s: float
    sleeper: int
    kind: TransitionKind
    onset_s: float
    causes: tuple[Cause, ...] = ()
    # The probability that it happened, and how much before `onset_s` it may have begun.
    confidence: float = 1.0
    earlier_by_s: float = 0.0


class Trust(StrEnum):
    """Whether the bed believes one of its sensors, and if not, why."""

    TRUSTED = "trusted"
    UNAVAILABLE = "unavailable"
    DEAD = "dead"
    STUCK = "stuck"
    CHATTERING = "chattering"


@dataclass(frozen=True, slots=True)
class SensorStatus:
    """What one of a sleeper's sensors says now."""

    # An entity id, or the name of one of the source's own signals.
    source: str
    # "presence", "movement", "heart_rate" and so on.
    role: str
    value: float | None
    trust: Trust = Trust.TRUSTED


@dataclass(frozen=True, slots=True)
class LiveState:
    """What is known of a sleeper now. `None` is unknown."""

    state: SleepState = SleepState.UNKNOWN
    stage: Stage = Stage.UNKNOWN
    moving: bool = False
    breaths_per_min: float | None = None
    heart_bpm: float | None = None
    quality: float | None = None
    distance_m: float | None = None
    snoring: bool = False
    # Since going to bed.
    coughs: int = 0
    last_awakening: Awakening | None = None
    sensors: tuple[SensorStatus, ...] = ()


@dataclass(frozen=True, slots=True)
class Cough:
    """One of a sleeper's own coughs."""

    start_s: float
    end_s: float
    # Both are `None` from a microphone that is not calibrated.
    level_db: float | None
    # "soft", "medium" or "loud".
    loudness: str | None
    # Coughs in one run share a number, counted from 0 each night.
    bout: int
    woke: bool


class Doubt(StrEnum):
    """Why a night is not believed. Such a night has no score and stays out of trends."""

    TOO_LONG = "too_long"
    NO_SIGN_OF_LIFE = "no_sign_of_life"
    UNRELIABLE_SENSORS = "unreliable_sensors"


@dataclass(frozen=True, slots=True)
class Summary:
    """The figures of a night or nap. A sleeper and `start_s` identify it.

    From `start_s` to `end_s` is `total_sleep_s + awake_s + out_of_bed_s + gap_s`.
    A figure that the sources cannot give is `None`.
    """

    sleeper: int
    start_s: float
    end_s: float
    is_nap: bool
    fell_asleep_s: float
    woke_s: float
    time_in_bed_s: float
    total_sleep_s: float
    awake_s: float
    out_of_bed_s: float
    gap_s: float
    latency_s: float
    wake_after_onset_s: float
    # Shares, from 0 to 1.
    efficiency: float
    coverage: float
    awakenings: int
    arousals: int
    exits: int
    # From 0 to 100; naps have none.
    score: int | None = None
    light_sleep_s: float | None = None
    deep_sleep_s: float | None = None
    rem_s: float | None = None
    breaths_per_min: float | None = None
    heart_bpm: float | None = None
    breath_depth_mm: float | None = None
    signal_quality: float | None = None
    breathing_pauses: int | None = None
    pauses_per_hour: float | None = None
    coughs: int | None = None
    cough_bouts: int | None = None
    cough_wakings: int | None = None
    cough_length_s: float | None = None
    cough_level_db: float | None = None
    snoring_s: float | None = None
    temperature_c: float | None = None
    humidity_percent: float | None = None
    exposures: tuple[Exposure, ...] = ()
    lowest_heart_bpm: float | None = None
    # RMSSD of the beat intervals in sleep.
    heart_variability_ms: float | None = None
    doubt: Doubt | None = None
    # No sensor sees movement or vital signs, so sleep is a guess from time in bed.
    from_presence_only: bool = False
    # The signals support sleep and wake, but its depth only roughly.
    rough_stages: bool = False
    # The maker whose export gave this night, which is then not scored again.
    vendor: str | None = None
    edited: bool = False
    co2_ppm: float | None = None
    # The level that the quietest tenth of sleep stays under.
    noise_floor_db: float | None = None
    # Heard during the night, but not clearly any sleeper's.
    room_coughs: int | None = None
    room_snoring_s: float | None = None


@dataclass(frozen=True, slots=True)
class Timeline:
    """One value per epoch from the night's start. A lane with no data at all is empty."""

    stages: tuple[Stage, ...]
    movement: tuple[float | None, ...] = ()
    breaths_per_min: tuple[float | None, ...] = ()
    heart_bpm: tuple[float | None, ...] = ()
    snoring_s: tuple[float | None, ...] = ()
    sound_db: tuple[float | None, ...] = ()
    light_lx: tuple[float | None, ...] = ()
    temperature_c: tuple[float | None, ...] = ()
    humidity_percent: tuple[float | None, ...] = ()


@dataclass(frozen=True, slots=True)
class Night:
    """A night or nap in full. A later one with the same identity replaces it."""

    summary: Summary
    timeline: Timeline
    awakenings: tuple[Awakening, ...] = ()
    coughs: tuple[Cough, ...] = ()
    pauses: tuple[BreathingPause, ...] = ()
    evidence: Evidence | None = None
