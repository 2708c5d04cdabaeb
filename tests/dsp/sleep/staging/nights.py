"""Made-up nights with a plain structure, as epochs."""

import numpy as np

from sleep_radar_dsp.sleep.stages import SleepState
from sleep_radar_dsp.sleep.staging import Epoch, EpochSignals

AWAKE = slice(0, 30)
STEADY = slice(70, 130)
ERRATIC = slice(520, 570)


def night(count=640, *, heart=True, breathing=False, movement=True, bpm=60):
    """A restless start, then a steady stretch early and an erratic one late."""
    rng = np.random.default_rng(0)
    unrest, level, activity = np.full(640, 0.02), np.ones(640), np.zeros(640)
    unrest[AWAKE], level[AWAKE], activity[:30:2] = 0.06, 1.2, 15
    unrest[STEADY], unrest[ERRATIC], level[ERRATIC] = 0.006, 0.05, 1.08
    activity[[150, 260, 330, 410, 490, 590]] = 4
    wander = np.convolve(rng.normal(size=640 * 6), np.ones(4) / 2, "same")
    traces = level[:, None] * (1 + unrest[:, None] * wander.reshape(640, 6))
    return [
        Epoch(
            30.0 * index,
            SleepState.AWAKE if index < AWAKE.stop else SleepState.ASLEEP,
            False,
            EpochSignals(
                activity=activity[index] if movement else None,
                heart_trace=tuple(bpm * traces[index]) if heart else (),
                breathing_trace=tuple(14 * traces[index] ** 3) if breathing else (),
            ),
        )
        for index in range(count)
    ]
