"""One chest's vital signs, measured every few seconds and held in between."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...observation import BreathingPause
from ..arrays import Phasors, Reals
from .ages import Rates, within
from .beats import Beats, find_beats
from .breathing import WAVE_FS, Breaths, count_breaths, wave_of
from .heart import HeartTracker
from .pauses import PauseFinder
from .pulse import LINE_WINDOW_S, MIN_WINDOW_S, WINDOW_S, Pulse, lone_line_bpm

LOOK_EVERY_S = 5
LONGEST_LOOK_S = 32
MIN_BREATHING_S = 12
# Slow breathers rest between breaths, but not for this long.
NOT_BREATHING_S = 7.0
# Breaths within this share of the usual pace may be this shallow.
SAME_PACE, SHALLOW_MM = 0.35, 0.08
SURE_SUPPORT = 2.5
SAME_LINE_BPM = 2.0
# The wave that is told forgets its level in about this long.
LEVEL_S = 8.0


class Vitals(NamedTuple):
    """One second of one chest. The fields mean what they do in an `Observation`."""

    breaths_per_min: float | None = None
    heart_bpm: float | None = None
    breath_depth_mm: float | None = None
    chest_mm: tuple[float, ...] = ()
    beat_intervals_ms: tuple[float, ...] = ()
    pause: BreathingPause | None = None
    # How clean and even the latest breaths were, from 0 to 1.
    clarity: float = 0.0


class ChestMotion(NamedTuple):
    """The latest seconds of an echo about its circle's centre, and its phase steps."""

    fs: float
    mm_per_rad: float
    arm: Phasors
    steps_rad: Reals


@dataclass(slots=True)
class VitalsEstimator:
    """All that is carried from one second of a chest to the next."""

    breaths_per_min: float | None = None
    heart_bpm: float | None = None
    depth_mm: float | None = None
    clarity: float = 0.0
    # How long the posture has lasted, and how much of that since the chest last rested.
    posture_s: int = 0
    breathing_s: int = 0
    pulse_looks: int = 0
    position_mm: float = 0.0
    level_mm: float = 0.0
    usual_per_min: float = 0.0
    stirs: list[int] = field(default_factory=list)
    heart: HeartTracker = field(default_factory=HeartTracker)
    pauses: PauseFinder = field(default_factory=PauseFinder)
    line_bpm: float | None = None
    last_beat_s: float | None = None

    @property
    def window_s(self) -> int:
        """How many of the latest seconds the next look needs."""
        # The start of a rest may still hold the end of a breath, or of a fade.
        wanted_s = (
            self.pauses.resting_s - 2 if self.pauses.resting_s else self.breathing_s
        )
        return min(max(wanted_s, WINDOW_S), self.posture_s, LONGEST_LOOK_S)

    @property
    def is_breathing(self) -> bool:
        """Whether the next look holds breaths, and so shows the whole of their circle."""
        return self.breathing_s >= MIN_WINDOW_S and not self.pauses.resting_s

    def restart(self, posture_s: int = 0) -> None:
        """Forget what a new posture, a dropout or a gap has made stale."""
        self.breaths_per_min = self.heart_bpm = self.depth_mm = self.line_bpm = None
        self.posture_s = self.breathing_s = posture_s
        self.pulse_looks, self.pauses = 0, PauseFinder()
        self.heart.doubt()

    def stir(self, second: int) -> Vitals:
        """Take a second in which the chest could not be followed for movement."""
        self.stirs = [*self.stirs[-LONGEST_LOOK_S:], second]
        self.posture_s += 1
        self.breathing_s += 1
        # Even a short movement can change how much of a breath faces the sensor.
        pause, self.pauses = self.pauses.end(second), PauseFinder()
        return self._told((), (), pause)

    def miss(self) -> Vitals:
        """Take a second in which a still chest was not seen."""
        self.posture_s += 1
        self.breathing_s += 1
        self.pauses.since_s += bool(self.pauses.resting_s)
        if self.pauses.since_s > 1:
            self.pauses = PauseFinder(swings_mm=self.pauses.swings_mm)
        return self._told((), (), None)

    def follow(self, second: int, steps_mm: Reals) -> Vitals:
        """Take a second of a chest that keeps still, as steps towards the sensor."""
        self.posture_s += 1
        self.breathing_s += 1
        *means_mm, whole_mm = (_integrator(len(steps_mm)) @ steps_mm).tolist()
        positions_mm = [self.position_mm + mean_mm for mean_mm in means_mm]
        self.position_mm += whole_mm
        wave_mm = []
        for position_mm in positions_mm:
            self.level_mm += (position_mm - self.level_mm) / (LEVEL_S * WAVE_FS)
            wave_mm.append(round(position_mm - self.level_mm, 3))
        pause = self.pauses.push(second, positions_mm) if self.usual_per_min else None
        if self.pauses.resting_s > NOT_BREATHING_S:
            self.breathing_s, self.breaths_per_min, self.depth_mm = 0, None, None
        return self._told(tuple(wave_mm), (), pause)

    def look(
        self, second: int, chest: ChestMotion, rates: Rates, so_far: Vitals
    ) -> Vitals:
        """Measure the rates anew, and return the second's vitals with them."""
        fs, breaths, intervals_ms = chest.fs, None, ()
        is_resting = self.pauses.resting_s >= MIN_BREATHING_S
        if is_resting or self.breathing_s >= MIN_BREATHING_S:
            wave_mm = wave_of(
                -chest.mm_per_rad * self._without_stirs(second, chest), fs
            )
            breaths = (
                self._shallow_breaths(wave_mm)
                if is_resting
                else count_breaths(wave_mm, self.usual_per_min)
            )
        self.breaths_per_min = within(
            breaths.per_min if breaths else None, rates.breaths_per_min
        )
        self.clarity, self.depth_mm = breaths.clarity if breaths else 0.0, None
        if breaths and self.breaths_per_min:
            self.depth_mm = round(breaths.depth_mm, 2)
            self.usual_per_min = breaths.per_min
        if len(chest.arm) >= MIN_WINDOW_S * fs:
            return self._told(
                so_far.chest_mm,
                self._look_at_heart(second, chest, breaths, rates),
                so_far.pause,
            )
        return self._told(so_far.chest_mm, intervals_ms, so_far.pause)

    def _shallow_breaths(self, wave_mm: Reals) -> Breaths | None:
        """Call off a rest through which small breaths go on at the usual pace."""
        breaths = count_breaths(wave_mm, self.usual_per_min, SHALLOW_MM)
        if breaths is None or abs(breaths.per_min / self.usual_per_min - 1) > SAME_PACE:
            return None
        self.breathing_s, self.pauses = self.window_s, PauseFinder()
        return breaths

    def _told(
        self,
        wave_mm: tuple[float, ...],
        intervals_ms: tuple[float, ...],
        pause: BreathingPause | None,
    ) -> Vitals:
        return Vitals(
            self.breaths_per_min,
            self.heart_bpm,
            self.depth_mm,
            wave_mm,
            intervals_ms,
            pause,
            self.clarity,
        )

    def _without_stirs(self, second: int, chest: ChestMotion) -> Reals:
        steps_rad, fs, count = chest.steps_rad.copy(), chest.fs, len(chest.steps_rad)
        for age in (second - at for at in self.stirs if 0 <= second - at < count / fs):
            steps_rad[
                max(count - round((age + 1) * fs), 0) : count - round(age * fs)
            ] = 0.0
        return steps_rad

    def _look_at_heart(
        self, second: int, chest: ChestMotion, breaths: Breaths | None, rates: Rates
    ) -> tuple[float, ...]:
        fs = chest.fs
        pulse = Pulse.of(chest.arm, chest.steps_rad, fs)
        beats = find_beats(pulse.wave, fs, self.heart.bpm)
        bpm = self.heart.look(pulse.scores, beats.bpm, breaths)
        self.pulse_looks = 0 if bpm is None else self.pulse_looks + 1
        before_bpm, self.line_bpm = self.line_bpm, None
        unsure = bpm is None or self.heart.support < SURE_SUPPORT
        if unsure and breaths and len(chest.arm) >= LINE_WINDOW_S * fs:
            self.line_bpm = lone_line_bpm(chest.steps_rad, fs, breaths.per_min)
        if (line_bpm := self.line_bpm) and abs(line_bpm - (bpm or 0)) > SAME_LINE_BPM:
            steady = before_bpm and abs(line_bpm - before_bpm) < SAME_LINE_BPM
            bpm, beats = line_bpm if steady else None, Beats()
        self.heart_bpm = within(bpm, rates.heart_bpm)
        if self.heart_bpm is None or not self.pulse_looks:
            return ()
        start_s = second + 1 - len(pulse.wave) / fs
        intervals_ms = []
        for end_s, length_s in beats.intervals_s:
            # Looks overlap, so most intervals have been told already.
            if (
                self.last_beat_s is None
                or start_s + end_s - length_s / 2 > self.last_beat_s
            ):
                self.last_beat_s = start_s + end_s
                intervals_ms.append(round(1000 * length_s, 1))
        return tuple(intervals_ms)


@lru_cache(maxsize=16)
def _integrator(steps: int) -> Reals:
    """Return weights that give the mean of each fifth of summed steps, and their total."""
    fine = np.tril(np.ones((steps, steps))).repeat(WAVE_FS, axis=0)
    return np.vstack([fine.reshape(WAVE_FS, steps, steps).mean(axis=1), np.ones(steps)])
