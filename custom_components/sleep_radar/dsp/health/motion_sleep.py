"""Spells of sleep, from a worn accelerometer alone."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from ..activity.records import Activity, Stretch
from .personal_day import Sleep

_EPOCH_S = 60
# The root mean square at which sleep is as likely as not. A resting chest gives under
# 0.02 g. Sitting at a desk gives no more, so somebody upright must be far stiller.
_LYING_LIMIT_G = 0.025
_UPRIGHT_LIMIT_G = 0.004
_STEEPNESS = 4
# Turning over passes the median filter; getting up for six minutes does not.
_FILTER_EPOCHS = 11
# Every sleeper turns over now and then, and a phone on a table never does.
_MIN_STIRS = 2
# A recording that stops for longer than this says nothing of the time between.
_MAX_GAP_S = 600


@dataclass(slots=True)
class _Epoch:
    start_s: float
    seen_s: float = 0.0
    # Mean square acceleration, in units of the limit's square, times seconds.
    power_s: float = 0.0

    @property
    def sleep_probability(self) -> float:
        return float(1 / (1 + (self.power_s / self.seen_s) ** (_STEEPNESS / 2)))


class MotionSleep:
    """Reports each spell of sleep a few minutes after it ends."""

    def __init__(self) -> None:
        self._epochs: deque[_Epoch] = deque(maxlen=_FILTER_EPOCHS)
        self._open: _Epoch | None = None
        self._spell: tuple[float, float] | None = None
        self._stirs = 0

    def push(self, stretches: Iterable[Stretch]) -> list[Sleep]:
        """Take the activity tracker's stretches, before they are merged."""
        sleeps = []
        for stretch in stretches:
            start_s = stretch.start_s // _EPOCH_S * _EPOCH_S
            if self._open and start_s - self._open.start_s > _MAX_GAP_S:
                sleeps += self.finish()
            elif self._open and start_s > self._open.start_s:
                sleeps += self._close_epoch()
            self._open = self._open or _Epoch(start_s)
            lying = stretch.activity == Activity.LYING
            limit_g = _LYING_LIMIT_G if lying else _UPRIGHT_LIMIT_G
            self._open.seen_s += stretch.duration_s
            self._open.power_s += (stretch.rms_g / limit_g) ** 2 * stretch.duration_s
        return sleeps

    def finish(self) -> list[Sleep]:
        """End the sleep under way where the recording ends."""
        sleeps = self._close_epoch()
        if self._spell:
            self._spell = (self._spell[0], self._epochs[-1].start_s + _EPOCH_S)
        self._epochs.clear()
        return sleeps + self._end_spell(woke=False)

    def _close_epoch(self) -> list[Sleep]:
        if self._open is None:
            return []
        self._epochs.append(self._open)
        self._open = None
        if median(epoch.sleep_probability for epoch in self._epochs) <= 0.5:
            return self._end_spell(woke=True)
        middle = self._epochs[len(self._epochs) // 2]
        start_s = self._spell[0] if self._spell else middle.start_s
        self._spell = (start_s, middle.start_s + _EPOCH_S)
        self._stirs += middle.sleep_probability < 0.5
        return []

    def _end_spell(self, woke: bool) -> list[Sleep]:
        spell, proven = self._spell, self._stirs >= _MIN_STIRS
        self._spell, self._stirs = None, 0
        return [Sleep(*spell, spell[1] - spell[0], proven, woke)] if spell else []
