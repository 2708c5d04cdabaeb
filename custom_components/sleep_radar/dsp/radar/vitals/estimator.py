"""One chest's vital signs, measured every few seconds and held in between."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...observation import BreathingPause
from ..arrays import Reals
from .ages import Rates, within
from .beats import Beats, find_beats
from .breathing import (
    MIN_DEPTH_MM,
    WAVE_FS,
    Breaths,
    count_breaths,
    find_breaths,
    wave_of,
)
from .heart import HeartTracker
from .pauses import PauseFinder
from .pulse import MIN_WINDOW_S, WAVE_S, ChestMotion, pulse_signs, weigh_rates

LOOK_EVERY_S, LONGEST_LOOK_S, MIN_BREATHING_S = 5, 32, 12
# While both rates change by less than this share, every second look is left out,
# and a search for another circle, beat or heart rate is made only this often.
STEADY_SHARE, SEARCH_EVERY_S = 0.04, 60
# Counting beats cannot tell a rate from its half or double, so those must be unlikely.
LOCKED_RIVALRY = 0.35
# Breaths that are counted this clearly at the known pace need no search.
CLEAR_FROM = 0.75
# Slow breathers rest between breaths, but not for this long.
NOT_BREATHING_S = 7.0
# Breaths within this share of the usual pace may be this shallow.
SAME_PACE, SHALLOW_MM = 0.33, 0.08
# A "pulse" this near to twice the breathing rate is most likely the breathing's own shape.
SECOND_HARMONIC_WITHIN = 0.06
# The wave that is told forgets its level in about 8 s.
LEVEL_GAIN = 1 / (8 * WAVE_FS)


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


@dataclass(slots=True)
class VitalsEstimator:
    """All that is carried from one second of a chest to the next."""

    breaths_per_min: float | None = None
    heart_bpm: float | None = None
    depth_mm: float | None = None
    clarity: float = 0.0
    # The largest share by which a rate has lately changed from look to look.
    change: float = 2 * STEADY_SHARE
    # How long the posture has lasted, and how much of that since the chest last rested.
    posture_s: int = 0
    breathing_s: int = 0
    # At how many looks in a row a pulse was seen, which no curtain imitates.
    pulse_looks: int = 0
    usual_per_min: float = 0.0
    leaps: int = 0
    template: Reals | None = None
    last_beat_s: float | None = None
    position_mm: float = 0.0
    level_mm: float = 0.0
    # The seconds in which the chest could not be followed.
    stirs: list[int] = field(default_factory=list)
    heart: HeartTracker = field(default_factory=HeartTracker)
    pauses: PauseFinder = field(default_factory=PauseFinder)

    @property
    def window_s(self) -> int:
        """How many of the latest seconds the next look needs."""
        resting_s = self.pauses.resting_s
        # The start of a rest may still hold the end of a breath, or of a fade.
        wanted_s = resting_s - 2 if resting_s else self.breathing_s
        return min(max(wanted_s, WAVE_S), self.posture_s, LONGEST_LOOK_S)

    @property
    def breathes(self) -> bool:
        """Whether the chest has breathed for long enough to show its whole swing."""
        return self.breathing_s >= MIN_WINDOW_S and not self.pauses.resting_s

    def is_due(self, second: int) -> bool:
        """Tell whether to look. Looks follow the clock, so a restart falls into step."""
        every_s = 2 * LOOK_EVERY_S if self.change < STEADY_SHARE else LOOK_EVERY_S
        return (second + 1) % every_s == 0 and self.posture_s >= MIN_WINDOW_S

    def is_locked(self, second: int) -> bool:
        """Tell whether a look may build on the one before, instead of searching."""
        is_sure = self.change < STEADY_SHARE and self.heart.rivalry < LOCKED_RIVALRY
        return is_sure and (second + 1) % SEARCH_EVERY_S != 0

    def restart(self, posture_s: int = 0) -> None:
        """Forget what a new posture, a dropout or a gap has made stale."""
        self.breaths_per_min = self.heart_bpm = self.depth_mm = None
        self.posture_s = self.breathing_s = posture_s
        self.pulse_looks, self.change, self.pauses = 0, 2 * STEADY_SHARE, PauseFinder()
        self.heart.doubt()

    def follow(self, second: int, steps_mm: Reals | None, *, moving: bool) -> Vitals:
        """Take a second's steps towards the sensor, or None if they could not be read."""
        self.posture_s += 1
        self.breathing_s += 1
        wave_mm, pause = [], None
        if moving:
            self.stirs = [*self.stirs[-LONGEST_LOOK_S:], second]
            self.change = max(self.change, STEADY_SHARE)
            # Even a short movement can change how much of a breath faces the sensor.
            pause, self.pauses = self.pauses.end(second), PauseFinder()
        elif steps_mm is None:
            self.pauses.miss()
        else:
            start_mm, level_mm = self.position_mm, self.level_mm
            travel_mm = _integrator(len(steps_mm)).dot(steps_mm).tolist()
            *positions_mm, self.position_mm = [start_mm + t for t in travel_mm]
            for position_mm in positions_mm:
                level_mm += (position_mm - level_mm) * LEVEL_GAIN
                wave_mm.append(round(1e3 * (position_mm - level_mm)) / 1e3)
            self.level_mm = level_mm
            if self.usual_per_min:
                pause = self.pauses.push(second, positions_mm)
        if self.pauses.resting_s > NOT_BREATHING_S:
            self.breathing_s, self.change = 0, 2 * STEADY_SHARE
            self.breaths_per_min = self.depth_mm = None
        rates = self.breaths_per_min, self.heart_bpm, self.depth_mm
        return Vitals(*rates, tuple(wave_mm), (), pause, self.clarity)

    def look(
        self, second: int, chest: ChestMotion, rates: Rates, now: Vitals
    ) -> Vitals:
        """Measure the rates anew, and return the second's vitals with them."""
        breaths = self._count_breaths(second, chest)
        per_min = within(breaths.per_min if breaths else None, rates.breaths_per_min)
        self.clarity, self.depth_mm = breaths.clarity if breaths else 0.0, None
        if breaths and per_min:
            self.usual_per_min, self.depth_mm = per_min, breaths.depth_mm
        beats = self._follow_heart(chest, breaths, locked=self.is_locked(second))
        bpm, self.template = within(self.heart.bpm, rates.heart_bpm), beats.template
        if bpm and abs(2 * self.usual_per_min / bpm - 1) < SECOND_HARMONIC_WITHIN:
            bpm = None
        self.change = max(
            0.87 * self.change,
            _change(self.heart_bpm, bpm),
            # Breaths are counted over longer, so a change in them is less urgent.
            _change(self.breaths_per_min, per_min) / 2,
            STEADY_SHARE * bool(self.heart.weak_looks),
        )
        self.breaths_per_min, self.heart_bpm = per_min, bpm
        self.pulse_looks = self.pulse_looks + 1 if bpm else 0
        start_s = second + 1 - len(chest.speeds[0]) / chest.fs
        intervals_ms = self._untold_ms(beats, start_s)
        lasting = per_min, bpm, self.depth_mm
        return Vitals(*lasting, now.chest_mm, intervals_ms, now.pause, self.clarity)

    def _follow_heart(
        self, chest: ChestMotion, breaths: Breaths | None, *, locked: bool
    ) -> Beats:
        """Count on from beat to beat, or else weigh all rates."""
        wave, heart, beats = chest.speeds[0], self.heart, Beats()
        if locked and self.template is not None:
            beats = find_beats(wave, chest.fs, heart.bpm, self.template)
            if _change(heart.bpm, beats.bpm) < STEADY_SHARE:
                heart.bpm = beats.bpm
                return beats
        evidence = weigh_rates(pulse_signs(chest, breaths))
        if evidence.max() <= 2:
            beats = Beats()
        elif not locked:
            beats = find_beats(wave, chest.fs, heart.bpm)
        heart.look(evidence, beats.bpm)
        return beats

    def _count_breaths(self, second: int, chest: ChestMotion) -> Breaths | None:
        is_resting = self.pauses.resting_s >= MIN_BREATHING_S
        if self.breathing_s < MIN_BREATHING_S and not is_resting:
            return None
        steps_mm, fs = -chest.mm_per_rad * chest.steps_rad, chest.fs
        for age_s in (
            second - at for at in self.stirs if 0 <= second - at <= LONGEST_LOOK_S
        ):
            steps_mm[::-1][round(age_s * fs) : round((age_s + 1) * fs)] = 0
        least_mm = SHALLOW_MM if is_resting else MIN_DEPTH_MM
        wave_mm, usual, breaths = wave_of(steps_mm, fs), self.usual_per_min, None
        if self.is_locked(second) and self.breaths_per_min:
            breaths = count_breaths(wave_mm, 60 * WAVE_FS / usual, least_mm)
        if breaths is None or breaths.clarity < CLEAR_FROM:
            breaths = find_breaths(wave_mm, least_mm)
        if breaths is None:
            return None
        is_usual = not usual or abs(breaths.per_min / usual - 1) < SAME_PACE
        if is_resting and is_usual:
            # A rest is no pause if small breaths go on through it at the usual pace.
            self.breathing_s, self.pauses = self.window_s, PauseFinder()
            return breaths
        # Sway can pass for half the rate, so a leap must show at three looks.
        self.leaps = 0 if is_usual else self.leaps + 1
        return None if is_resting or 0 < self.leaps < 3 else breaths

    def _untold_ms(self, beats: Beats, start_s: float) -> tuple[float, ...]:
        """Return the intervals that no earlier look has told."""
        intervals_ms = []
        for end_s, length_s in beats.intervals_s if self.heart_bpm else ():
            middle_s = start_s + end_s - length_s / 2
            if self.last_beat_s is None or middle_s > self.last_beat_s:
                self.last_beat_s = start_s + end_s
                intervals_ms.append(round(1000 * length_s, 1))
        return tuple(intervals_ms)


def _change(old: float | None, new: float | None) -> float:
    return min(abs(new / old - 1), 0.2) if old and new else STEADY_SHARE


@lru_cache(maxsize=16)
def _integrator(steps: int) -> Reals:
    """Return weights that give the mean of each fifth of summed steps, and their total."""
    fine = np.tril(np.ones((steps, steps))).repeat(WAVE_FS, axis=0)
    return np.vstack([fine.reshape(WAVE_FS, steps, steps).mean(axis=1), np.ones(steps)])
