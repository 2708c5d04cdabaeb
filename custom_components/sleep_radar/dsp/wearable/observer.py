"""Turn a chest wearable's channels into observations, an epoch at a time."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..observation import BreathingPause, Observation, Presence
from ..sleep.sensing.movement import MOVING_FROM
from ..sleep.stages import EPOCH_S
from . import beats, breathing, motion
from .channels import Channel, Floats, Samples, bridge
from .features import WINDOW_S, wearable_features
from .pulse import Pulse

# Each epoch is analysed with this much on either side, so filters have settled.
MARGIN_S = 6
# Breathing looks further back, for its rate and for the start of a long pause.
RATE_HISTORY_S = 30
PAUSE_HISTORY_S = 150
# A channel that is this far behind another has stopped, and is not waited for.
MAX_LAG_S = 3600
# Anything slower than 20 samples a second cannot show an R peak.
MAX_ECG_GAP_S = 0.05
MAX_CHEST_GAP_S = 1.5
MOTION_SCALES = {
    Channel.ACCELERATION: motion.ACCELERATION_G,
    Channel.GYROSCOPE: motion.ROTATION_RAD_S,
}


class ChestOutput(NamedTuple):
    """What became known. Beats are those found in an ECG."""

    observations: list[Observation]
    beats_s: list[float]


class ChestObserver:
    """Follows one wearer, who counts as in bed while any channel has a signal.

    Samples carry their own times, so rates may be anything and may vary. Epochs lie
    on multiples of 30 s, which makes the result independent of chunking.
    """

    def __init__(self, channels: Iterable[Channel], sleeper: int = 0) -> None:
        self._samples = {Channel(name): Samples(Channel(name)) for name in channels}
        if not self._samples:
            raise InputError("a wearable needs at least one channel")
        self._sleeper = sleeper
        self._pulse = Pulse()
        self._motion: Floats = np.full((WINDOW_S, 6), np.nan)
        self._done_s = -math.inf
        self._paused_until_s = -math.inf

    def push(
        self, channel: Channel, times_s: ArrayLike, values: ArrayLike
    ) -> ChestOutput:
        """Take samples of one channel; see `Channel` for their units and shapes."""
        if channel not in self._samples:
            raise InputError(f"{channel} is not one of this wearable's channels")
        self._samples[channel].add(times_s, values)
        latest_s = [samples.latest_s for samples in self._samples.values()]
        return self._run(max(min(latest_s), max(latest_s) - MAX_LAG_S) - MARGIN_S)

    def finish(self) -> ChestOutput:
        """Analyse what is left at the end of a recording."""
        return self._run(math.inf)

    def _run(self, until_s: float) -> ChestOutput:
        output = ChestOutput([], [])
        while self._done_s + EPOCH_S <= until_s:
            first_s = min(s.first_from(self._done_s) for s in self._samples.values())
            if first_s == math.inf:
                break
            start_s = int(first_s // EPOCH_S) * EPOCH_S
            if start_s + EPOCH_S > until_s:
                break
            output.beats_s.extend(self._follow_pulse(start_s))
            output.observations.extend(self._observe(start_s))
            self._done_s = start_s + EPOCH_S
            for channel, samples in self._samples.items():
                kept_s = PAUSE_HISTORY_S if channel is Channel.CHEST else MARGIN_S
                samples.forget_before(self._done_s - kept_s)
        return output

    def _follow_pulse(self, start_s: int) -> list[float]:
        end_s = start_s + EPOCH_S
        if Channel.ECG not in self._samples:
            strap = self._samples.get(Channel.BEAT_INTERVALS)
            if strap:
                self._pulse.add_intervals(*strap.between(start_s, end_s), end_s)
            return []
        first_s = start_s - MARGIN_S
        found = beats.find_beats(
            self._samples[Channel.ECG].on_grid(
                first_s, end_s + MARGIN_S, beats.FS, MAX_ECG_GAP_S
            )
        )
        found = found._replace(times_s=found.times_s + first_s)
        return list(self._pulse.add_beats(found, start_s, end_s).tolist())

    def _observe(self, start_s: int) -> list[Observation]:
        seconds = np.arange(start_s, start_s + EPOCH_S, dtype=float)
        movement = self._follow_motion(start_s)
        breaths, band_worn, pauses = self._follow_breathing(start_s)
        heart = self._pulse.rates_bpm(seconds)
        intervals = self._pulse.intervals_by_second(seconds)
        breaths[movement >= MOVING_FROM] = np.nan
        worn = band_worn | np.isfinite(movement) | np.isfinite(heart)
        known = np.flatnonzero(worn | np.array([bool(found) for found in intervals]))
        features = wearable_features(
            *self._pulse.normal(), self._pulse.beats, self._motion
        )
        return [
            Observation(
                float(start_s + i),
                self._sleeper,
                Presence.MOVING if movement[i] >= MOVING_FROM else Presence.STILL,
                _number(movement[i]),
                _number(breaths[i]),
                _number(heart[i]),
                beat_intervals_ms=intervals[i],
                pause=pauses.get(i),
                wearable_features=features if i == known[-1] else (),
                worn=True,
            )
            for i in known.tolist()
        ]

    def _follow_motion(self, start_s: int) -> Floats:
        missed_s = int(min(start_s - self._done_s, WINDOW_S))
        rows = np.full((missed_s + EPOCH_S, 6), np.nan)
        movement = np.full(EPOCH_S, np.nan)
        for place, (channel, scale) in enumerate(MOTION_SCALES.items()):
            if channel not in self._samples:
                continue
            even = self._samples[channel].on_grid(
                start_s - MARGIN_S,
                start_s + EPOCH_S + MARGIN_S,
                motion.FS,
                motion.MAX_GAP_S,
            )[MARGIN_S * motion.FS : -MARGIN_S * motion.FS]
            means = even.reshape(EPOCH_S, motion.FS, 3).mean(axis=1)
            rows[missed_s:, 3 * place : 3 * place + 3] = means
            movement = np.where(
                np.isnan(movement), motion.movement(even, scale), movement
            )
        self._motion = np.r_[self._motion, rows][-WINDOW_S:]
        return movement

    def _follow_breathing(
        self, start_s: int
    ) -> tuple[Floats, np.ndarray, dict[int, BreathingPause]]:
        """Return each second's rate, whether a band is worn, and pauses by their end."""
        at_s = RATE_HISTORY_S + np.arange(EPOCH_S, dtype=float)
        end_s = start_s + EPOCH_S
        if Channel.CHEST not in self._samples:
            wave = breathing.wave_of_heights(
                self._pulse.beats, start_s - RATE_HISTORY_S, end_s
            )
            rates = breathing.breathing_rates(wave, at_s, breathing.HEIGHT_PURITY)
            return rates, np.zeros(EPOCH_S, bool), {}

        first_s = start_s - PAUSE_HISTORY_S
        wave = self._samples[Channel.CHEST].on_grid(
            first_s, end_s + MARGIN_S, breathing.FS, MAX_CHEST_GAP_S
        )
        pauses = {}
        for begun_s, ended_s in breathing.breathing_pauses(wave):
            pause = BreathingPause(first_s + begun_s, first_s + ended_s)
            is_new = pause.start_s >= self._paused_until_s
            if is_new and start_s - MARGIN_S <= pause.end_s < end_s:
                pauses[max(int(pause.end_s - start_s), 0)] = pause
                self._paused_until_s = pause.end_s - breathing.SWING_S
        recent = wave[(PAUSE_HISTORY_S - RATE_HISTORY_S) * breathing.FS :]
        rates = breathing.breathing_rates(recent, at_s, breathing.BAND_PURITY)
        worn = np.isfinite(recent[(at_s * breathing.FS).astype(int)])
        return rates, worn & (np.ptp(bridge(recent)) > 0), pauses


def _number(value: float) -> float | None:
    return None if math.isnan(value) else float(value)
