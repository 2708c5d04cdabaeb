"""What one sleeper is like and does, told as a story. Times are seconds from its start."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple, Self

from sleep_radar_dsp.sleep.stages import Stage

from .hypnogram import STAGES
from .recordings import Recording


class Act(Enum):
    """The things that a story can have a sleeper do."""

    ENTER = auto()
    LEAVE = auto()
    SLEEP = auto()
    WAKE = auto()
    STAGE = auto()
    TURN = auto()
    MOVE = auto()
    COUGH = auto()
    KEEP_STILL = auto()
    PAUSE = auto()
    SNORE = auto()
    FADE = auto()
    HIDE_PULSE = auto()
    BREATHE = auto()
    BEAT = auto()


class Cue(NamedTuple):
    """One line of a story. What `value` means depends on the act."""

    at: float
    act: Act
    for_s: float = math.inf
    value: float = math.nan
    cause: str | None = None

    @property
    def until(self) -> float:
        """When it is over."""
        return self.at + self.for_s


@dataclass(eq=False)
class Sleeper:
    """A body that lies awake in bed from the start, unless it first `goes_to_bed`."""

    distance_m: float = 0.6
    # Rates in light sleep; stages and movement shift them.
    breaths_per_min: float = 14.0
    heart_bpm: float = 60.0
    # Peak to peak, towards the radar, in the best posture.
    breath_depth_mm: float = 4.0
    pulse_mm: float = 0.15
    # Scales how often they move unasked; at 0 they only do what the story says.
    restless: float = 1.0
    # Scales how far rates stray; at 0 they keep exactly to the two above.
    variability: float = 1.0
    # Scales the body's echo; an adult is 1.
    size: float = 1.0
    azimuth_deg: float = 0.0
    elevation_deg: float = -5.0
    cues: list[Cue] = field(default_factory=list)
    recordings: list[Recording] = field(default_factory=list)

    def goes_to_bed(self, at: float, distance_m: float = math.nan) -> Self:
        """Walk in and lie down, which takes 15 s."""
        return self._cue(at, Act.ENTER, value=distance_m)

    def falls_asleep(self, at: float) -> Self:
        """Begin to cycle through the stages of sleep."""
        return self._cue(at, Act.SLEEP)

    def wakes(
        self, at: float, for_s: float = math.inf, cause: str | None = None
    ) -> Self:
        """Wake, if asleep, and go back to sleep after `for_s`."""
        return self._cue(at, Act.WAKE, for_s, cause=cause)

    def leaves_bed(self, at: float, for_s: float = math.inf) -> Self:
        """Get up and be gone 10 s later. Whoever returns after `for_s` is awake."""
        self._cue(at, Act.LEAVE)
        return self.goes_to_bed(at + for_s) if math.isfinite(for_s) else self

    def sleeps_in(self, stage: Stage, at: float, for_s: float = math.inf) -> Self:
        """Spend whatever sleep falls in this time in one stage."""
        return self._cue(at, Act.STAGE, for_s, STAGES.index(stage))

    def turns_over(
        self, at: float, to_distance_m: float = math.nan, for_s: float = 6.0
    ) -> Self:
        """Take another posture, and perhaps roll to another place."""
        return self._cue(at, Act.TURN, for_s, to_distance_m)

    def moves(self, at: float, for_s: float = 3.0, size: float = 0.6) -> Self:
        """Move without turning over; `size` is on the scale of an Observation."""
        return self._cue(at, Act.MOVE, for_s, size)

    def twitches(self, at: float) -> Self:
        """Jerk a limb."""
        return self.moves(at, for_s=0.7, size=0.1)

    def coughs(self, at: float, times: int = 1, level_db: float = 65.0) -> Self:
        """Cough once, or in a bout with 0.6 s between coughs."""
        for count in range(times):
            self._cue(at + 0.6 * count, Act.COUGH, 0.35, level_db)
        return self

    def keeps_still(self, at: float, for_s: float = math.inf) -> Self:
        """Make no movement that the story does not ask for, even if awake."""
        return self._cue(at, Act.KEEP_STILL, for_s)

    def stops_breathing(self, at: float, for_s: float) -> Self:
        """Pause after breathing out, while the heart goes on."""
        return self._cue(at, Act.PAUSE, for_s)

    def snores(self, at: float, for_s: float, level_db: float = 50.0) -> Self:
        """Snore on each breath in, while asleep."""
        return self._cue(at, Act.SNORE, for_s, level_db)

    def fades(self, at: float, for_s: float, by_db: float = 50.0) -> Self:
        """Lose the echo without any movement; by default it sinks below the noise."""
        return self._cue(at, Act.FADE, for_s, by_db)

    def hides_pulse(self, at: float, for_s: float = math.inf) -> Self:
        """Keep the heartbeat from reaching the skin that the radar sees."""
        return self._cue(at, Act.HIDE_PULSE, for_s)

    def breathes_at(self, per_min: float, at: float, for_s: float = math.inf) -> Self:
        """Change the resting breathing rate."""
        return self._cue(at, Act.BREATHE, for_s, per_min)

    def heart_beats_at(self, bpm: float, at: float, for_s: float = math.inf) -> Self:
        """Change the resting heart rate."""
        return self._cue(at, Act.BEAT, for_s, bpm)

    def follows(self, *recordings: Recording) -> Self:
        """Take what these real recordings hold instead of making it up.

        Stages begin on going to bed; breathing and beats repeat as needed. With real
        stages and a real heart, nothing that is still made up depends on the stage,
        so a stager cannot read the answer from the simulator's own assumptions.
        """
        self.recordings += recordings
        return self

    def told(self, *acts: Act) -> list[Cue]:
        """Return the cues of some acts, in order of time."""
        return sorted((c for c in self.cues if c.act in acts), key=lambda c: c.at)

    def recorded(self, signal: str) -> Recording | None:
        """Return the first followed recording that holds a signal."""
        held = (r for r in self.recordings if getattr(r, signal) is not None)
        return next(held, None)

    @property
    def shows_stages(self) -> bool:
        """Whether made-up signals may depend on the stage."""
        real_heart = self.recorded("beats_s") or self.recorded("heart_bpm")
        return not (real_heart and self.recorded("stages"))

    def _cue(
        self,
        at: float,
        act: Act,
        for_s: float = math.inf,
        value: float = math.nan,
        cause: str | None = None,
    ) -> Self:
        if not (at >= 0 and for_s > 0):
            raise ValueError(f"cannot {act.name.lower()} at {at} s for {for_s} s")
        self.cues.append(Cue(at, act, for_s, value, cause))
        return self
