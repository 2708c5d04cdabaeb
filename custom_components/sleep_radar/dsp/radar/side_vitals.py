"""One sleeper's vital signs, looked at every few seconds and held in between."""

import math
from collections import deque

from ..observation import BreathingPause
from .arrays import Reals
from .chest import Chest
from .frames import HISTORY_S, Frames
from .vitals.ages import Rates, within
from .vitals.beats import Beats, find_beats
from .vitals.breathing import Breaths, count_breaths, wave_of
from .vitals.heart import HeartTracker
from .vitals.pauses import PauseFinder
from .vitals.pulse import LINE_WINDOW_S, MIN_WINDOW_S, WINDOW_S, Pulse, lone_line_bpm

LOOK_EVERY_S = 5
MIN_BREATHING_S = 12
# Slow breathers rest between breaths, but not for this long.
NOT_BREATHING_S = 7.0
# Unless the pulse's shape has this much support, a lone line is looked for too.
# It is believed when two looks in a row agree this well.
SURE_SUPPORT = 2.5
SAME_LINE_BPM = 2.0
# The usual depth is the median of this many looks.
DEPTH_LOOKS = 7
# From the noise level up to this many decibels above it, quality rises from 0 to 1.
CLEAN_DB = 20.0


class Vitals:
    """Rates, depth, pauses and beats."""

    def __init__(self, frames: Frames, rates: Rates) -> None:
        self._frames = frames
        self.rates = rates
        self.breaths_per_min: float | None = None
        self.heart_bpm: float | None = None
        self.depth_mm: float | None = None
        self.usual_per_min = 0.0
        self.quality = 0.0
        # At how many looks in a row the beats' shape was seen, which no curtain imitates.
        self.pulse_looks = 0
        # What became known in the latest second.
        self.pause: BreathingPause | None = None
        self.intervals_ms: tuple[float, ...] = ()
        self.pauses = PauseFinder()
        # When the chest last rested for longer than between two breaths.
        self.rested_s = -math.inf
        self._heart = HeartTracker()
        self._line_bpm: float | None = None
        self._last_beat_s = -math.inf
        self._depths_mm: deque[float] = deque(maxlen=DEPTH_LOOKS)
        self._usual_depth_mm: float | None = None
        self._stirs: deque[int] = deque(maxlen=HISTORY_S)

    def stir(self, second: int) -> None:
        """Note a second in which the chest could not be followed for movement."""
        self._stirs.append(second)
        self.pause = self.pauses.interrupt()

    def restart(self) -> None:
        """Forget what a new posture, a dropout or a gap has made stale."""
        self.breaths_per_min = self.heart_bpm = self.depth_mm = self._line_bpm = None
        self._heart.doubt()
        self.pauses = PauseFinder()
        self._usual_depth_mm = None
        self._depths_mm.clear()

    def follow(self, second: int, chest: Chest) -> None:
        """Take a second of a chest that keeps still."""
        if not (chest.wave_mm and chest.on_path and self._usual_depth_mm):
            self.pauses.miss()
            return
        self.pause = self.pauses.push(
            second, chest.position_mm[:-1], self._usual_depth_mm
        )
        if self.pauses.resting_s > NOT_BREATHING_S:
            self.rested_s = second
            self.breaths_per_min = self.depth_mm = None

    def look(self, second: int, chest: Chest, still_s: int) -> None:
        """Measure anew, from a chest that has kept its posture for `still_s`."""
        frames = self._frames
        breathing_s = min(still_s, second - self.rested_s, HISTORY_S)
        if breathing_s >= MIN_WINDOW_S and not self.pauses.resting_s:
            echo = chest.refit(breathing_s)
            if breathing_s < WINDOW_S:
                echo = chest.echo(WINDOW_S)
        else:
            echo = chest.echo(max(breathing_s, WINDOW_S))
        steps_rad = chest.circle.steps_rad(echo)
        breaths = None
        if breathing_s >= MIN_BREATHING_S:
            calm = self._without_stirs(second, steps_rad)
            breaths = count_breaths(wave_of(-frames.mm_per_rad * calm, frames.fs))
        if breaths:
            self._note(breaths)
        self.breaths_per_min = within(
            breaths.per_min if breaths else None, self.rates.breaths_per_min
        )
        if self.breaths_per_min is None:
            self.depth_mm = None
        if frames.held_s >= MIN_WINDOW_S:
            pulse = Pulse.of(echo - chest.circle.centre, steps_rad, frames.fs)
            self._look_at_heart(second, pulse, steps_rad, breaths)
        trace = chest.target.trace
        snr_db = 10 * math.log10(max(trace.power / (trace.noise or math.inf), 1.0))
        clarity = breaths.clarity if breaths else 0.0
        self.quality = round(min(snr_db / CLEAN_DB, 1.0) * (1 + clarity) / 2, 2)

    def _note(self, breaths: Breaths) -> None:
        self.usual_per_min, self.depth_mm = breaths.per_min, round(breaths.depth_mm, 2)
        self._depths_mm.append(breaths.depth_mm)
        self._usual_depth_mm = sorted(self._depths_mm)[len(self._depths_mm) // 2]

    def _without_stirs(self, second: int, steps_rad: Reals) -> Reals:
        fs, count = self._frames.fs, len(steps_rad)
        ages = [second - at for at in self._stirs if 0 <= second - at < count / fs]
        if ages:
            steps_rad = steps_rad.copy()
        for age in ages:
            first = max(count - round((age + 1) * fs), 0)
            steps_rad[first : count - round(age * fs)] = 0.0
        return steps_rad

    def _look_at_heart(
        self, second: int, pulse: Pulse, steps_rad: Reals, breaths: Breaths | None
    ) -> None:
        fs = self._frames.fs
        beats = find_beats(pulse.wave, fs, self._heart.bpm)
        bpm = self._heart.look(pulse.scores, beats.bpm, breaths)
        self.pulse_looks = 0 if bpm is None else self.pulse_looks + 1
        before_bpm, self._line_bpm = self._line_bpm, None
        unsure = bpm is None or self._heart.support < SURE_SUPPORT
        if unsure and breaths and len(steps_rad) >= LINE_WINDOW_S * fs - 1:
            self._line_bpm = lone_line_bpm(steps_rad, fs, breaths.per_min)
        if (line_bpm := self._line_bpm) and abs(line_bpm - (bpm or 0)) > SAME_LINE_BPM:
            steady = before_bpm and abs(line_bpm - before_bpm) < SAME_LINE_BPM
            bpm, beats = line_bpm if steady else None, Beats()
        self.heart_bpm = within(bpm, self.rates.heart_bpm)
        if self.heart_bpm is None or not self.pulse_looks:
            return
        start_s = second + 1 - len(pulse.wave) / fs
        intervals_ms = []
        for end_s, length_s in beats.intervals_s:
            # Looks overlap, so most intervals have been told already.
            if start_s + end_s - length_s / 2 > self._last_beat_s:
                self._last_beat_s = start_s + end_s
                intervals_ms.append(round(1000 * length_s, 1))
        self.intervals_ms = tuple(intervals_ms)
