"""Short simulated clips of every kind of scene, with their class."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.radar.arrays import Phasors
from sleep_radar_lab.simulator import Radar, Scenario
from sleep_radar_lab.simulator.radar import Scatterer, View
from sleep_radar_lab.simulator.randomness import Floats, wander
from sleep_radar_lab.simulator.recordings import Recording

LIFELESS, DRIFTING, MOVING, STILL = range(4)
CLIP_S = 20
# Stories begin before the clip does, so that it can show their aftermath.
LEAD_S = 12

Rng = np.random.Generator


class Clip(NamedTuple):
    """Echoes, and the times of the heartbeats in them if a pulse shows."""

    iq: Phasors
    beats_s: Floats | None = None


Maker = Callable[[Rng, Radar, float], Clip]


def random_clip(seed: int) -> tuple[int, str, Radar, float, Clip]:
    """Return a clip's class, its kind, its radar, the subject's distance and echoes."""
    rng = np.random.default_rng(seed)
    radar = Radar(
        antennas=int(rng.choice([1, 1, 2, 3, 3, 4])),
        cells=14,
        fs=float(rng.choice([10, 13, 20, 20, 20, 30, 36, 50])),
        bandwidth_hz=1.25e9,
        snr_db=rng.uniform(8, 48),
    )
    shares = np.array([share for _, _, share in KINDS])
    label, make, _ = KINDS[rng.choice(len(KINDS), p=shares / shares.sum())]
    distance_m = rng.uniform(0.5, 0.8)
    return label, make.__name__, radar, distance_m, make(rng, radar, distance_m)


def _spread(rng: Rng, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _room(rng: Rng, radar: Radar) -> Scenario:
    return Scenario(LEAD_S + CLIP_S, int(rng.integers(1 << 30)), radar=radar)


def _render(room: Scenario) -> Clip:
    return Clip(
        np.concatenate([b.iq for b in room.echoes(from_s=LEAD_S)]).astype(complex)
    )


def _heart_bpm(rng: Rng) -> float:
    return _spread(rng, 42, 130) if rng.random() < 0.75 else _spread(rng, 28, 230)


def sleeper(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render somebody at rest in bed, at times with a twitch, clutter nearby or no visible pulse."""
    room = _room(rng, radar)
    per_min = _spread(rng, 9, 24) if rng.random() < 0.7 else _spread(rng, 5, 65)
    person = room.sleeper(
        distance_m=distance_m,
        breaths_per_min=per_min,
        # Fast breaths are shallow, and slow frames cannot follow deep ones.
        breath_depth_mm=min(_spread(rng, 1, 12), 14 * radar.fs / per_min),
        heart_bpm=_heart_bpm(rng),
        pulse_mm=_spread(rng, 0.05, 0.4),
        variability=rng.choice([0, 0.5, 1, 1, 1.5, 2.5]),
        restless=0,
    )
    if rng.random() < 0.6:
        person.falls_asleep(0)
    if rng.random() < 0.2:
        person.follows(_rough_breathing(rng, per_min))
    if hidden := rng.random() < 0.15:
        person.hides_pulse(0)
    if rng.random() < 0.15:
        person.moves(LEAD_S + rng.uniform(0, 19), rng.uniform(0.5, 2), 0.15)
    if rng.random() < 0.1:
        person.stops_breathing(LEAD_S + rng.uniform(4, 16), 15)
    if rng.random() < 0.15 and radar.antennas > 1:
        room.fan(
            distance_m=distance_m + 0.1, strength=0.5, oscillating=rng.random() < 0.5
        )
    elif rng.random() < 0.1:
        room.curtain(distance_m=distance_m + 0.3, sway_mm=_spread(rng, 0.5, 8))
    beats_s = room.truth().sleepers[0].beats_s - LEAD_S
    return Clip(_render(room).iq, None if hidden else beats_s)


def _rough_breathing(rng: Rng, per_min: float) -> Recording:
    """Return breaths with the quick ripples that measured ones have."""
    time_s: Floats = np.arange(0, 2 * (LEAD_S + CLIP_S), 0.04, dtype=np.float64)
    turns = per_min / 60 * time_s + 0.1 * wander(time_s, 0.1, rng.random())
    wave: Floats = np.tanh(_spread(rng, 0.3, 3) * np.sin(2 * np.pi * turns))
    wave /= np.ptp(wave)
    for hz in (0.8, 2.0, 5.0):
        wave += _spread(rng, 0.005, 0.06) / hz * wander(time_s, hz, rng.random())
    return Recording(
        "rough",
        chest=wave,
        chest_fs=25.0,
        breaths_s=np.arange(0, time_s[-1], 60 / per_min),
    )


def mover(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render somebody who moves all the time, or in bursts."""
    room = _room(rng, radar)
    person = room.sleeper(distance_m=distance_m, restless=0)
    at, rest_s = LEAD_S - 1.0, rng.choice([0.0, 1.0, 3.0])
    while at < LEAD_S + CLIP_S:
        length_s = rng.uniform(3, 9) if rest_s else rng.uniform(3, 40)
        if rng.random() < 0.3:
            person.turns_over(at, distance_m + rng.uniform(-0.15, 0.15), length_s)
        else:
            person.moves(at, length_s, rng.uniform(0.4, 1.2))
        at += length_s + rest_s * rng.random()
    return _render(room)


def duvet(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render the bed that somebody has just left."""
    room = _room(rng, radar)
    room.sleeper(distance_m=distance_m, restless=0).leaves_bed(rng.uniform(0, 3))
    return _render(room)


def fan(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render a fan, which may swing."""
    room = _room(rng, radar)
    room.fan(distance_m=distance_m, oscillating=rng.random() < 0.65, azimuth_deg=20)
    return _render(room)


def curtain(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render a curtain in any draught."""
    room = _room(rng, radar)
    return _render(room.curtain(distance_m=distance_m, sway_mm=_spread(rng, 0.5, 12)))


def _seconds(radar: Radar) -> Floats:
    return np.arange(round(CLIP_S * radar.fs)) / radar.fs


def _glints(rng: Rng, radar: Radar, distance_m: float, paths_mm: list[Floats]) -> Clip:
    """Render points that follow some paths, beside a static reflector."""
    depth_m = rng.uniform(0.01, 0.05)
    points = [
        Scatterer(
            distance_m + rng.normal(0, depth_m) - path_mm / 1000,
            rng.uniform(0.2, 1) if index else 1.0,
            rng.normal(0, 10),
            rng.normal(0, 10),
        )
        for index, path_mm in enumerate(paths_mm)
    ]
    points.append(Scatterer(distance_m, _spread(rng, 0.1, 10), 0.0, 0.0))
    gains = np.ones(radar.antennas, complex)
    view = View(radar, points, np.zeros(len(paths_mm[0])), gains)
    return Clip(view.echoes(rng).astype(complex))


def _vitals(rng: Rng, radar: Radar) -> tuple[Floats, Floats, Floats]:
    """Return breathing and a pulse in mm, shaped unlike a sleeper's, and its beats."""
    time_s = _seconds(radar)
    hz = _spread(rng, 0.15, 0.45) if rng.random() < 0.65 else _spread(rng, 0.09, 1.2)
    angle = 2 * np.pi * (hz * time_s + rng.random())
    uneven = rng.choice([0, 0.5, 1]) * wander(time_s, 0.1, rng.random((2, 1)))
    angle += 0.6 * uneven[0]
    breath = np.sin(angle) + rng.uniform(0, 0.35) * np.sin(2 * angle + 7 * rng.random())
    squareness = _spread(rng, 0.1, 3)
    breath = np.tanh(squareness * breath) / np.tanh(squareness) * (1 + 0.15 * uneven[1])
    beat = 2 * np.pi * _heart_bpm(rng) / 60 * time_s + uneven[1]
    sharpness = _spread(rng, 0.05, 2) if rng.random() < 0.3 else _spread(rng, 2, 40)
    pulse = np.exp(sharpness * (np.cos(beat) - 1))
    pulse /= np.ptp(pulse)
    if rng.random() < 0.3:
        # A second swell can make the second harmonic the strongest.
        pulse += rng.uniform(0, 1) * np.sin(2 * beat + 7 * rng.random()) / 2
    if rng.random() < 0.65:
        # The valves shake the chest wall, differently at each beat.
        valves = np.exp(_spread(rng, 2, 16) * (np.cos(beat) - 1))
        valves += rng.uniform(0, 0.7) * np.exp(
            12 * (np.cos(beat - rng.uniform(2, 2.8)) - 1)
        )
        pulse += _spread(rng, 0.08, 1) * valves * rng.normal(size=len(beat))
    depth_mm = min(_spread(rng, 1, 10), 0.24 * radar.fs / hz)
    turns = beat / (2 * np.pi)
    beats_s = np.interp(np.arange(np.ceil(turns[0]), turns[-1]), turns, time_s)
    return depth_mm / 2 * breath, _spread(rng, 0.05, 0.5) * pulse, beats_s


def plain_chest(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render a chest that shows as one clean glint."""
    breath, pulse, beats_s = _vitals(rng, radar)
    if rng.random() < 0.2:
        return _glints(rng, radar, distance_m, [breath])
    return Clip(_glints(rng, radar, distance_m, [breath + pulse]).iq, beats_s)


def _upright(rng: Rng, radar: Radar, distance_m: float, fidget_mm: float) -> Clip:
    """Render a trunk of many glints that sways by fits and starts."""
    time_s = _seconds(radar)
    breath, pulse, beats_s = _vitals(rng, radar)
    fits = np.exp(rng.uniform(0, 0.7) * wander(time_s, 0.2, rng.random()))
    bursts = np.clip(wander(time_s, 0.25, rng.random()) + rng.uniform(0.3, 1.5), 0, 1)

    def sway(size_mm: float) -> Floats:
        slow, *quick = (
            share * wander(time_s, hz, rng.random())
            for hz, share in ((0.06, 1.0), (0.3, 0.25), (1.2, 0.05), (4.0, 0.006))
        )
        return np.asarray(size_mm * (slow + fits * np.sum(quick, axis=0)))

    size_mm, looseness = _spread(rng, 0.4, 4), rng.uniform(0.2, 0.6)
    trunk = sway(size_mm)
    paths = [
        trunk
        + sway(looseness * size_mm)
        + rng.uniform(0.1, 1) * breath
        + rng.uniform(0.3, 1) * pulse
        + fidget_mm * bursts * wander(time_s, 0.8, rng.random())
        for _ in range(rng.integers(2, 9))
    ]
    radar = replace(radar, snr_db=max(radar.snr_db, 18))
    return Clip(_glints(rng, radar, distance_m, paths).iq, beats_s)


def sitter(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render somebody sitting up, who sways and whose many glints interfere."""
    return _upright(rng, radar, distance_m, fidget_mm=0.0)


def fidgeter(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render somebody sitting up, who keeps shifting about."""
    return _upright(rng, radar, distance_m, fidget_mm=_spread(rng, 2, 12))


def drape(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render cloth or leaves that drift at random, with few glints."""
    time_s = _seconds(radar)
    size_mm, hz = _spread(rng, 0.2, 8), _spread(rng, 0.05, 1.2)
    common, alone = wander(time_s, hz, rng.random()), rng.uniform(0, 0.7)
    paths = [
        size_mm * (common + alone * wander(time_s, hz, rng.random()))
        for _ in range(rng.integers(1, 4))
    ]
    return _glints(rng, radar, distance_m, paths)


def machine(rng: Rng, radar: Radar, distance_m: float) -> Clip:
    """Render something that hums, rings, creeps, or swings too far to be a chest."""
    time_s = _seconds(radar)
    hum = np.sin(2 * np.pi * rng.uniform(2.5, 50) * time_s) * _spread(rng, 0.005, 1)
    hum *= np.exp(rng.choice([0, 1]) * wander(time_s, 0.2, rng.random()))
    slow = [
        np.zeros(len(time_s)),
        _spread(rng, 0.1, 6) * np.exp(-time_s / _spread(rng, 3, 60)),
        _spread(rng, 12, 60) * np.sin(2 * np.pi * time_s / rng.uniform(5, 20)),
    ][rng.integers(3)]
    return _glints(rng, radar, distance_m, [slow + (rng.random() < 0.7) * hum])


# Each kind's class, and its share of the clips.
KINDS: tuple[tuple[int, Maker, float], ...] = (
    (STILL, sleeper, 5),
    (STILL, plain_chest, 2),
    (STILL, sitter, 4.5),
    (MOVING, mover, 1.5),
    (MOVING, fidgeter, 1.2),
    (LIFELESS, duvet, 0.8),
    (LIFELESS, fan, 1.2),
    (DRIFTING, curtain, 4),
    (DRIFTING, drape, 2),
    (LIFELESS, machine, 1.5),
)
