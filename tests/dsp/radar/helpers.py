"""Run the radar chain as a user would, and read what it told."""

import numpy as np

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.observation import Presence
from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_lab.evaluate.radar.runs import has_vitals, is_there, median_of

MM_PER_RAD = 0.3976


def run(blocks, sleepers=1, memory=None, **settings):
    chain = RadarPipeline(RadarSettings(sleepers, **settings), memory)
    return [o for block in blocks for o in chain.push(block)] + chain.finish()


def during(told, from_s, to_s=np.inf, sleeper=0):
    chosen = [o for o in told if o.sleeper == sleeper and from_s <= o.time_s < to_s]
    assert chosen, "nothing was told in this stretch"
    return chosen


def present(told):
    return np.mean([is_there(o) for o in told])


def moving_seconds(told):
    return [o.time_s for o in told if o.presence is Presence.MOVING]


def any_vitals(told):
    return any(map(has_vitals, told))


def breathing(told):
    return median_of(o.breaths_per_min for o in told)


def heart(told):
    return median_of(o.heart_bpm for o in told)


def pauses(told):
    return [(o.pause.start_s, o.pause.end_s) for o in told if o.pause]


def sine_chest(
    duration_s=60,
    *,
    per_min=14.0,
    bpm=66.0,
    depth_mm=4.0,
    pulse_mm=0.3,
    fs=20.0,
    antennas=2,
    distance_m=(0.4, 0.5, 0.6, 0.7, 0.8),
    at_m=0.6,
    scale=1.0,
    time_s=0.0,
    hold_s=(0, 0),
):
    """A textbook chest, which shares nothing with the simulator."""
    rng = np.random.default_rng(0)
    distance_m = np.array(distance_m, float)
    t = np.arange(round(duration_s * fs)) / fs
    breathing_s = t - np.clip(t - hold_s[0], 0, hold_s[1] - hold_s[0])
    chest_mm = depth_mm / 2 * np.sin(2 * np.pi * per_min / 60 * breathing_s)
    chest_mm += pulse_mm / 2 * np.sin(2 * np.pi * bpm / 60 * t)
    shape = (antennas, len(distance_m))
    pattern = np.exp(1j * np.arange(antennas))[:, None] * np.exp(
        -(((distance_m - at_m) / 0.1) ** 2)
    )
    iq = np.exp(-1j * chest_mm / MM_PER_RAD)[:, None, None] * pattern
    iq += 3 * np.exp(2j * np.pi * rng.random(shape))
    iq += 0.02 * rng.normal(size=(*iq.shape, 2)).view(complex)[..., 0]
    return EchoBlock(time_s, fs, (scale * iq).astype(np.complex64), distance_m, 60e9)
