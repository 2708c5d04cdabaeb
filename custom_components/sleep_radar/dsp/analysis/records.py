"""What an analysis is told, and what it finds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import tzinfo
from enum import StrEnum

from ..activity.records import Stretch
from ..causes.evidence import Disturber
from ..formats.notes import Choices
from ..observation import BreathingPause
from ..room import Sound
from ..sleep.records import Night, Transition
from ..sleep.settings import BedSettings
from ..sleep.stages import Stage


class Source(StrEnum):
    """The kinds of input."""

    ECHO_FILE = "radar echoes"
    INFINEON = "Infineon radar recording"
    EDF = "EDF"
    TABLE = "table"
    AUDIO = "audio"
    VIDEO = "video"
    EXPORT = "health export"
    KIT = "radar kit recording"


@dataclass(frozen=True, slots=True)
class Options:
    """What a file does not say."""

    bed: BedSettings = BedSettings()  # noqa: RUF009 (frozen, so safe to share)
    # In years, nearer sleeper first, each None if unknown.
    ages: tuple[float | None, ...] = ()
    # The zone of dates that name none.
    zone: tzinfo | None = None
    # The user's own choice of columns, channels or entities, by role.
    use: Choices = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class SleeperAnalysis:
    """One sleeper over a whole recording. A figure that was never trusted is `None`."""

    breaths_per_min: float | None = None
    heart_bpm: float | None = None
    distance_m: float | None = None
    # Of the seconds that the source could tell about.
    present_fraction: float = 0.0
    # These four have one value per epoch from the start, in or out of a night.
    # An export of more than 31 days leaves them empty.
    stages: tuple[Stage, ...] = ()
    breathing_lane: tuple[float | None, ...] = ()
    heart_lane: tuple[float | None, ...] = ()
    movement_lane: tuple[float | None, ...] = ()
    nights: tuple[Night, ...] = ()
    # None if the source has no breathing wave to find them in.
    pauses: tuple[BreathingPause, ...] | None = None
    # What the sleeper's event entity would have fired live.
    events: tuple[Transition, ...] = ()
    # What the bed found wrong with this sleeper's sensors, in sentences.
    warnings: tuple[str, ...] = ()
    # Each suspect's record over all the nights, the strongest first.
    disturbers: tuple[Disturber, ...] = ()

    @property
    def total_sleep_s(self) -> int:
        """The sleep of all nights and naps."""
        return round(sum(night.summary.total_sleep_s for night in self.nights))


@dataclass(frozen=True, slots=True)
class Analysis:
    """A recording's results, on a clock that shows `start_s` at its start.

    What the source cannot give is `None`, which is not the same as finding none.
    """

    source: Source
    start_s: float
    duration_s: float
    sleepers: tuple[SleeperAnalysis, ...] | None = None
    sounds: tuple[Sound, ...] | None = None
    beats_s: tuple[float, ...] | None = None
    stretches: tuple[Stretch, ...] | None = None
    # The columns, channels or entities that filled each role, and those that filled none.
    used: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    ignored: tuple[str, ...] = ()
    # What was repaired, left out or assumed, in sentences.
    warnings: tuple[str, ...] = ()

    @property
    def nights(self) -> list[Night]:
        """Every sleeper's nights and naps."""
        return [night for sleeper in self.sleepers or () for night in sleeper.nights]
