"""A wearable's waves and beat intervals, through the observers that live sources use."""

from collections.abc import Set as AbstractSet

import numpy as np

from ..activity.records import Stretch
from ..activity.tracker import ActivityTracker
from ..formats.signals import Kind, Window
from ..observation import Observation
from ..wearable import Channel, ChestObserver

_CHANNELS = {
    Kind.ECG: Channel.ECG,
    Kind.RR: Channel.BEAT_INTERVALS,
    Kind.CHEST: Channel.CHEST,
    Kind.ACCELERATION: Channel.ACCELERATION,
    Kind.GYROSCOPE: Channel.GYROSCOPE,
}


class Wearable:
    """Gives observations if its wearer may be in bed, and collects beats and activities."""

    def __init__(self, kinds: AbstractSet[Kind], is_in_bed: bool, sleeper: int) -> None:
        self.beats_s: list[float] = []
        self.stretches: list[Stretch] = []
        channels = [_CHANNELS[kind] for kind in sorted(kinds) if kind in _CHANNELS]
        self._chest = ChestObserver(channels, sleeper) if is_in_bed else None
        self._activity = ActivityTracker() if Kind.ACCELERATION in kinds else None

    def push(self, window: Window) -> list[Observation]:
        """Take the next samples, and return the seconds that became known."""
        observations = []
        for kind, channel in _CHANNELS.items():
            if self._chest and kind in window:
                output = self._chest.push(channel, *window[kind])
                observations += output.observations
                self.beats_s += output.beats_s
        if self._activity and Kind.ACCELERATION in window:
            self._follow_activity(self._activity, window)
        return observations

    def finish(self) -> list[Observation]:
        """Return the last seconds of the recording."""
        if self._activity:
            self.stretches += self._activity.finish()
        if self._chest is None:
            return []
        output = self._chest.finish()
        self.beats_s += output.beats_s
        return output.observations

    def _follow_activity(self, tracker: ActivityTracker, window: Window) -> None:
        time_s, values = window[Kind.ACCELERATION]
        done = 0
        # The heart rate helps to tell activities apart, if it comes before their samples.
        for at_s, bpm in zip(*window.get(Kind.HEART_RATE, ((), ())), strict=True):
            if (upto := int(np.searchsorted(time_s, at_s))) > done:
                self.stretches += tracker.push(time_s[done:upto], values[done:upto])
                tracker.hint(float(at_s), heart_bpm=float(bpm))
                done = upto
        self.stretches += tracker.push(time_s[done:], values[done:])
