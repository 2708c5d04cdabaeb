"""Windows of simulated clips, as examples for the pulse and the scene networks."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.radar.arrays import Reals
from sleep_radar_dsp.radar.detection.beam import learn_beam
from sleep_radar_dsp.radar.detection.profile import Profile
from sleep_radar_dsp.radar.detection.scene import scene_features
from sleep_radar_dsp.radar.detection.trace import Trace
from sleep_radar_dsp.radar.vitals.breathing import find_breaths
from sleep_radar_dsp.radar.vitals.pulse import (
    MIN_WINDOW_S,
    RATE_STEP,
    RATES_BPM,
    WINDOW_S,
    pulse_signs,
)

from .clips import CLIP_S, random_clip

# Some recordings hold a single range cell.
ONE_CELL_SHARE = 0.25
# A rate this many steps from the true one is a wrong one.
WRONG_FROM_STEPS = 2.5


class Window(NamedTuple):
    """Some seconds of a clip, with their class and true heart rate."""

    label: int
    kind: str
    duration_s: int
    bpm: float | None
    scene: Reals
    # A row for each rate, if the window is long enough.
    pulse: NDArray[np.float16] | None


def windows(seeds: Iterable[int]) -> Iterator[Window]:
    """Yield a long, a middling and a short window of each seed's clip."""
    for seed in seeds:
        label, kind, radar, distance_m, clip = random_clip(seed)
        rng = np.random.default_rng([seed, 1])
        near = np.abs(radar.distance_m - distance_m) < 0.15
        for window_s in (CLIP_S, int(rng.integers(8, 17)), int(rng.integers(2, 8))):
            iq = clip.iq[: round(window_s * radar.fs)]
            profile = Profile.of(iq, radar.distance_m)
            cell = profile.busiest()
            if profile.stirs[near].any():
                cell = int((profile.stirs * near).argmax())
            elif cell is None or not near[cell]:
                continue
            noise = profile.noise[cell] / radar.antennas
            if rng.random() < ONE_CELL_SHARE:
                iq, cell = iq[:, :, cell : cell + 1], 0
            beam = learn_beam(iq, cell, fs=radar.fs, noise=noise)
            trace = Trace.of(
                beam.echo(iq), radar.fs, 1000 * radar.wavelength_m / (4 * np.pi)
            )
            breaths, pulse = find_breaths(trace.wave_mm), None
            if window_s >= MIN_WINDOW_S:
                pulse = pulse_signs(trace, breaths).astype(np.float16)
            bpm = _mean_bpm(clip.beats_s, window_s)
            yield Window(
                label, kind, window_s, bpm, scene_features(beam, trace, breaths), pulse
            )


def pulse_rows(
    examples: Iterable[Window],
) -> tuple[Reals, NDArray[np.intp], NDArray[np.intp]]:
    """Return the features and index of each window's rates, and 1 where one is true."""
    rows, rates, labels = [], [], []
    for window in examples:
        # A hum looks like a smooth pulse. Machines are told by their regularity.
        if window.pulse is not None and window.kind != "machine":
            steps = np.abs(np.log(RATES_BPM / (window.bpm or 1.0))) / RATE_STEP
            chosen = (steps < 1) | (steps > WRONG_FROM_STEPS)
            rows.append(window.pulse[chosen])
            rates.append(np.flatnonzero(chosen))
            labels.append(steps[chosen] < 1)
    return (
        np.concatenate(rows),
        np.concatenate(rates),
        np.concatenate(labels).astype(np.intp),
    )


def _mean_bpm(beats_s: Reals | None, end_s: float) -> float | None:
    if beats_s is None:
        return None
    inside = beats_s[(beats_s > end_s - WINDOW_S) & (beats_s < end_s)]
    return 60 / float(np.diff(inside).mean()) if len(inside) > 1 else None
