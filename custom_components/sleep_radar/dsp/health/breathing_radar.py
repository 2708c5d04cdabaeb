"""The breathing test on a radar's observations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from ..observation import Observation, Presence
from .breathing_test import (
    COUGH_THRESHOLD,
    MAX_DURATION_S,
    MAX_MOVING_SHARE,
    MIN_DURATION_S,
    BreathingTest,
    Reason,
    Refusal,
)
from .breathing_wave import RATE_HZ, measure_wave

# On the scale of `Observation.movement` a twitch is 0.1, a cough 0.3 and turning over 1.
_COUGH_MOVEMENT = 0.2
_BODY_MOVEMENT = 0.6
# A run of coughs is over within this time. Shifting in a seat takes longer.
_LONGEST_JOLT_S = 3
# Below this a radar is looking at furniture.
_MIN_DEPTH_MM = 0.1


def measure_observations(
    observations: Sequence[Observation], cough_threshold: float = COUGH_THRESHOLD
) -> BreathingTest:
    """Measure one sleeper's `chest_mm`, or raise `Refusal`."""
    start_s = min((item.time_s for item in observations), default=0.0)
    seconds = {
        second: item
        for item in observations
        if (second := int(item.time_s - start_s)) < MAX_DURATION_S
    }
    if len(seconds) < MIN_DURATION_S:
        raise Refusal(Reason.TOO_SHORT)
    moving = [item for item in seconds.values() if _is_moving(item)]
    if len(moving) > MAX_MOVING_SHARE * len(seconds):
        raise Refusal(Reason.TOO_MUCH_MOVEMENT)

    steps = np.full((max(seconds) + 1, RATE_HZ), np.nan)
    for second, item in seconds.items():
        if item.chest_mm and item.presence != Presence.ABSENT and not _is_moving(item):
            given = np.arange(len(item.chest_mm)) / len(item.chest_mm)
            steps[second] = np.interp(
                np.arange(RATE_HZ) / RATE_HZ, given, item.chest_mm
            )
    wave = steps.ravel()
    usable = np.isfinite(wave)
    if usable.sum() < max(MIN_DURATION_S, len(seconds) / 2) * RATE_HZ:
        raise Refusal(Reason.NO_BREATHING)
    # The chest comes to rest somewhere else after a gap, which is no breath.
    rises = np.diff(np.where(usable, wave, np.nan), prepend=np.nan)
    test = measure_wave(np.nancumsum(rises), usable, cough_threshold)
    if test.amplitude < _MIN_DEPTH_MM:
        raise Refusal(Reason.NO_BREATHING)
    return replace(test, coughs_s=tuple(sorted([*test.coughs_s, *_jolts_s(seconds)])))


def _is_moving(item: Observation) -> bool:
    return item.presence == Presence.MOVING and (
        item.movement is None or item.movement >= _BODY_MOVEMENT
    )


def _jolts_s(seconds: Mapping[int, Observation]) -> Iterator[float]:
    """Yield the coughs that were too violent for the radar to follow the wave through."""

    def is_lost(second: int) -> bool:
        return second not in seconds or not seconds[second].chest_mm

    last = max(seconds)
    for lost, group in groupby(range(last + 1), is_lost):
        run = list(group)
        if not lost or len(run) > _LONGEST_JOLT_S or run[0] == 0 or run[-1] == last:
            continue
        sizes = {s: seconds[s].movement or 0.0 for s in run if s in seconds}
        if sizes and _COUGH_MOVEMENT <= max(sizes.values()) < _BODY_MOVEMENT:
            yield max(sizes, key=sizes.__getitem__) + 0.5
