"""What a good radar would observe of a body, without rendering any echo."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from sleep_radar_dsp.observation import BreathingPause, Observation, Presence

from .body import Body
from .hypnogram import AWAY
from .randomness import Floats
from .rhythm import mean_rate, smooth
from .sleeper import Act

CHEST_FS = 5
# Rates are those of the window that has just ended, with a sensor's error.
_BREATH_WINDOW_S = 20
_HEART_WINDOW_S = 10
_BREATH_ERROR = 0.15
_HEART_ERROR = 0.6
# From this size a movement spoils the rates, and for this long afterwards.
_MOVING = 0.2
_SPOILT_S = 8
# A body whose echo has faded by this much looks like an empty bed.
_LOST_DB = 25
_SHORTEST_PAUSE_S = 10
_STRETCH_S = 3600
_PRESENCE = np.array([Presence.ABSENT, Presence.STILL, Presence.MOVING], object)


def observe(
    body: Body, sleeper: int, start_s: float, detail: bool
) -> Iterator[Observation]:
    """Yield one observation a second. `detail` adds the chest wave and beat intervals."""
    rng = body.seed.rng("observations")
    count = len(body.codes)
    seconds = np.arange(count, dtype=float)
    fade_db = sum(
        (holds * by_db for holds, by_db in body.during(Act.FADE, seconds, 5.0)),
        np.zeros(count),
    )
    seen = (body.codes != AWAY) & (fade_db < _LOST_DB)
    moving = seen & (body.movement >= _MOVING)
    calm = smooth((moving | ~seen).astype(float), _SPOILT_S) == 0
    breathes, beats = calm.copy(), calm.copy()
    pauses = {}
    for from_s, to_s in body.breathing.pauses:
        breathes[int(from_s) + _SPOILT_S : int(to_s) + _BREATH_WINDOW_S] = False
        if (
            to_s - from_s >= _SHORTEST_PAUSE_S
            and seen[int(from_s) : int(to_s) + 1].all()
        ):
            pauses[int(to_s) + 1] = BreathingPause(start_s + from_s, start_s + to_s)
    for holds, _ in body.during(Act.HIDE_PULSE, seconds, 2.0):
        beats &= holds == 0

    breathing, ends = body.breathing, seconds + 1
    breaths = mean_rate(breathing.starts_s, ends - _BREATH_WINDOW_S, ends)
    heart = mean_rate(body.heart.beats_s, ends - _HEART_WINDOW_S, ends)
    depths = smooth(
        np.interp(seconds, breathing.starts_s, breathing.depths), _BREATH_WINDOW_S
    )
    movement = body.movement * rng.lognormal(0, 0.2, count) + rng.exponential(
        0.003, count
    )
    columns = (
        (breaths + rng.normal(0, _BREATH_ERROR, count), breathes),
        (heart + rng.normal(0, _HEART_ERROR, count), beats),
        (body.distance_m(), seen),
        (depths * body.sleeper.breath_depth_mm, breathes),
    )
    presence = _PRESENCE[seen.astype(int) + moving]
    movement = np.round(movement * seen, 3)
    quality = np.round(np.where(seen, 0.9 - 0.7 * fade_db / _LOST_DB, 1.0), 2)
    for first in range(0, count, _STRETCH_S):
        part = slice(first, first + _STRETCH_S)
        rates, pulses, places, depths_mm = (
            np.where(
                known[part], np.round(values[part], 2).astype(object), np.array(None)
            ).tolist()
            for values, known in columns
        )
        nothing: list[tuple[float, ...]] = [()] * len(rates)
        waves = _chest(body, seconds[part]) if detail else nothing
        intervals = _intervals(body, seconds[part]) if detail else nothing
        for index, (state, size, trust) in enumerate(
            zip(
                presence[part],
                movement[part].tolist(),
                quality[part].tolist(),
                strict=True,
            )
        ):
            yield Observation(
                start_s + first + index,
                sleeper,
                state,
                size,
                rates[index],
                pulses[index],
                trust,
                places[index],
                depths_mm[index],
                waves[index] if state is Presence.STILL else (),
                () if pulses[index] is None else intervals[index],
                pauses.get(first + index),
            )


def _chest(body: Body, seconds: Floats) -> list[tuple[float, ...]]:
    time_s = seconds[0] + np.arange(len(seconds) * CHEST_FS) / CHEST_FS
    wave_mm = body.sleeper.breath_depth_mm * (body.breathing.wave(time_s) - 0.4)
    return list(map(tuple, np.round(wave_mm, 2).reshape(-1, CHEST_FS).tolist()))


def _intervals(body: Body, seconds: Floats) -> list[tuple[float, ...]]:
    beats_s = body.heart.beats_s
    edges = np.searchsorted(beats_s, np.append(seconds, seconds[-1] + 1))
    intervals_ms = np.round(1000 * np.diff(beats_s[edges[0] - 1 : edges[-1]])).tolist()
    cuts = (edges - edges[0]).tolist()
    return [tuple(intervals_ms[a:b]) for a, b in pairwise(cuts)]
