"""The chest's steps from the module's phase frames.

Nobody knows whether those hold the phase or its change since the last frame, and
firmware versions may differ. So both readings are weighed against the signal.
"""

import math
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from ..formats.mr60 import CARRIER_HZ

LIGHT_MM_PER_S = 299_792_458e3
MM_PER_RAD = LIGHT_MM_PER_S / CARRIER_HZ / (2 * math.tau)

# Ten to twenty seconds, in parts that are equally rough unless somebody moves.
WINDOW_FRAMES, PARTS = 160, 8
CALM_RATIO = 3.0
# A body that turns over gives random phases, whose steps are 1.8 rad.
CALM_STEP_RAD = 1.6
# Changes average out, as a chest goes nowhere. A mean beyond this share of their spread
# is an offset, which only phases have. Its absence says less: it may be filtered out.
OFFSET_SHARE = 0.4
NO_OFFSET_LOG_ODDS = 1.2
# The two readings differ five to ten times in the depth of a breath.
USUAL_DEPTH_MM, DEPTH_LOG_SPREAD = 2.5, 0.9
# Breathing, unlike noise, looks much the same this many frames later.
SMOOTH_FRAMES, MIN_SMOOTHNESS = 4, 0.3
MAX_WINDOW_LOG_ODDS, MAX_LOG_ODDS = 3.0, 30.0
# A chest's speed changes by less than this between frames.
SMOOTH_STEP_RAD = 1.5


class Reading(StrEnum):
    """What the first number of a phase frame is."""

    PHASES = "phases"
    CHANGES = "changes"


class PhaseReader:
    """Turns phase frames into steps of the phase, whichever they hold."""

    def __init__(self) -> None:
        # None until somebody has lain still in front of it. Phases are assumed till then.
        self.reading: Reading | None = None
        self._log_odds_of_changes = 0.0
        self._window: list[float] = []
        self._last_rad: float | None = None
        self._step_rad = 0.0

    def push(self, value_rad: float) -> float:
        """Take a frame's number, and return the step since the frame before."""
        self._window.append(value_rad)
        if len(self._window) == WINDOW_FRAMES:
            self._weigh(np.array(self._window))
            del self._window[: WINDOW_FRAMES // 2]
        last_rad, self._last_rad = self._last_rad, value_rad
        if self.reading is not Reading.CHANGES:
            value_rad -= value_rad if last_rad is None else last_rad
        self._step_rad = unwrapped(value_rad, self._step_rad)
        return self._step_rad

    def interrupt(self) -> None:
        """Note that the next frame does not follow on from the last."""
        self._window.clear()
        self._last_rad, self._step_rad = None, 0.0

    def _weigh(self, values_rad: NDArray[np.float64]) -> None:
        if log_odds := _log_odds_of_changes(values_rad):
            total = self._log_odds_of_changes + log_odds
            self._log_odds_of_changes = min(max(total, -MAX_LOG_ODDS), MAX_LOG_ODDS)
            self.reading = Reading.CHANGES if total > 0 else Reading.PHASES


def unwrapped(step_rad: float, last_step_rad: float) -> float:
    """Return a step the short way round, unless a quick breath has outrun the frames."""
    onward_rad = last_step_rad + math.remainder(step_rad - last_step_rad, math.tau)
    if abs(onward_rad) < math.tau and abs(onward_rad - last_step_rad) < SMOOTH_STEP_RAD:
        return onward_rad
    return math.remainder(step_rad, math.tau)


def _log_odds_of_changes(values_rad: NDArray[np.float64]) -> float:
    """Return what one window says; 0 unless it shows a chest that breathes at rest."""
    phases_rad = np.asarray(np.unwrap(values_rad), np.float64)
    steps_rad = np.diff(phases_rad, prepend=phases_rad[0])
    roughness = np.sqrt(np.mean(steps_rad.reshape(PARTS, -1) ** 2, axis=1))
    if roughness.max() > min(CALM_RATIO * np.median(roughness), CALM_STEP_RAD):
        return 0.0
    coarse = _without_drift(phases_rad).reshape(-1, SMOOTH_FRAMES).mean(axis=1)
    if not np.ptp(values_rad) or coarse[1:] @ coarse[:-1] <= MIN_SMOOTHNESS * (
        coarse @ coarse
    ):
        return 0.0
    mean_rad = np.average(values_rad, weights=np.hanning(len(values_rad)))
    wraps = np.ptp(phases_rad - values_rad) > math.pi
    if wraps or abs(mean_rad) > OFFSET_SHARE * values_rad.std():
        return -MAX_WINDOW_LOG_ODDS
    log_odds = NO_OFFSET_LOG_ODDS + _oddness(phases_rad) - _oddness(values_rad.cumsum())
    return min(max(log_odds, -MAX_WINDOW_LOG_ODDS), MAX_WINDOW_LOG_ODDS)


def _oddness(phases_rad: NDArray[np.float64]) -> float:
    """Return how unlikely a breath of this depth is, as a negative log-likelihood."""
    depth_mm = math.sqrt(8) * MM_PER_RAD * float(_without_drift(phases_rad).std())
    return 0.5 * (math.log(depth_mm / USUAL_DEPTH_MM + 1e-9) / DEPTH_LOG_SPREAD) ** 2


def _without_drift(values: NDArray[np.float64]) -> NDArray[np.float64]:
    ramp = np.arange(len(values)) - (len(values) - 1) / 2
    return np.asarray(values - values.mean() - ramp * (ramp @ values) / (ramp @ ramp))
