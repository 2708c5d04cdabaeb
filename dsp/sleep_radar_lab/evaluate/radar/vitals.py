"""Vital signs of simulated sleepers, and what beam steering adds to them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import product
from pathlib import Path

import numpy as np

from sleep_radar_dsp.radar.vitals import VitalsMonitor
from sleep_radar_lab.simulator import Radar, Scenario, recordings
from sleep_radar_lab.simulator.randomness import wander
from sleep_radar_lab.simulator.rhythm import mean_rate

from ...datasets import dataset
from .runs import BREATHING_SPAN_S, SETTLING_S, VitalsScore, observe, octave_errors

DURATION_S = 240
# How far into a night each of its stretches begins.
NIGHT_SHARES = (0.25, 0.5, 0.75)
TILT_DEG = 25.0
# An interval is told at most this long after its last beat.
BEAT_LAG_S = 11.0


def held_out_patients(data_dir: Path) -> list[Path]:
    """Return every second BIDMC record. Thresholds were chosen on the others."""
    return sorted(dataset(data_dir, "wearable/bidmc").glob("*.npz"))[1::2]


def driven_by_patients(paths: Iterable[Path], first_seed: int) -> VitalsScore:
    """Score sleepers whose breathing wave and beats are those of real patients."""
    score = VitalsScore()
    for seed, path in enumerate(paths, first_seed):
        room = Scenario(DURATION_S, seed)
        room.sleeper(restless=0).falls_asleep(0).follows(recordings.bidmc(path))
        score.add(observe(room.echoes())[0], room.truth().sleepers[0])
    return score


def annotators_disagreement(paths: Iterable[Path]) -> float:
    """Score the second annotator's breaths against the first's, as the radar is scored."""
    end_s = np.arange(SETTLING_S + 1, DURATION_S + 1, dtype=np.float64)
    errors = []
    for path in paths:
        with np.load(path) as file:
            first, second = (
                mean_rate(np.unique(file[key]), end_s - BREATHING_SPAN_S, end_s)
                for key in ("breath_t_1", "breath_t_2")
            )
        errors.append(np.abs(first - second).mean())
    return float(np.mean(errors))


def held_out_nights(data_dir: Path) -> list[Path]:
    """Return the slpdb records of every second person. The others were tuned on."""
    paths = sorted(dataset(data_dir, "sleep/slpdb").glob("*.npz"))
    people = sorted({path.stem[:5] for path in paths})[1::2]
    return [path for path in paths if path.stem[:5] in people]


def driven_by_sleepers(paths: Iterable[Path], first_seed: int) -> VitalsScore:
    """Score real beats of people asleep, with a breathing harmonic on the pulse."""
    score = VitalsScore()
    stretches = product(map(recordings.slpdb, paths), NIGHT_SHARES)
    for seed, (night, share) in enumerate(stretches, first_seed):
        assert night.beats_s is not None
        from_s = share * night.beats_s[-1]
        beats_s = night.beats_s[night.beats_s > from_s] - from_s
        bpm = 60 * float(np.sum(beats_s < DURATION_S)) / DURATION_S
        room = Scenario(DURATION_S, seed)
        sleeper = room.sleeper(restless=0, breaths_per_min=bpm / round(bpm / 16))
        sleeper.falls_asleep(0).follows(replace(night, beats_s=beats_s, stages=None))
        score.add(observe(room.echoes())[0], room.truth().sleepers[0])
    return score


def beside_a_fan(seeds: Iterable[int]) -> tuple[VitalsScore, VitalsScore]:
    """Score a tilted radar with a fan at the sleeper's distance: 3 antennas, and 1."""
    steered, single = VitalsScore(), VitalsScore()
    for seed in seeds:
        room = Scenario(DURATION_S, seed, radar=Radar(tilt_deg=TILT_DEG))
        room.fan(distance_m=0.65, oscillating=bool(seed % 2))
        room.sleeper(restless=0).falls_asleep(0)
        blocks, truth = list(room.echoes()), room.truth().sleepers[0]
        steered.add(observe(blocks)[0], truth)
        single.add(observe(replace(b, iq=b.iq[:, :1]) for b in blocks)[0], truth)
    return steered, single


def strong_second_harmonics(seeds: Iterable[int]) -> tuple[int, int, int]:
    """Return the seconds in all, with a heart rate, and with its half or double.

    The pulse's second harmonic is one to two times the size of its first.
    """
    seconds = told = wrong = 0
    for seed in seeds:
        rng, fs = np.random.default_rng(seed), 20
        bpm, time_s = rng.uniform(45, 75), np.arange(DURATION_S * fs) / fs
        breath, beat = (
            2
            * np.pi
            * (per_min / 60 * time_s + 0.1 * wander(time_s, 0.05, rng.random()))
            for per_min in (rng.uniform(10, 18), bpm)
        )
        pulse = np.sin(beat) + rng.uniform(1, 2) * np.sin(2 * beat + 7 * rng.random())
        chest_mm = 2 * np.sin(breath) + 0.06 * pulse + rng.normal(0, 0.01, len(beat))
        monitor = VitalsMonitor(fs)
        vitals = [
            monitor.push(*second) for second in enumerate(chest_mm.reshape(-1, fs))
        ]
        rates = [v.heart_bpm for v in vitals if v.heart_bpm]
        seconds, told = seconds + len(vitals), told + len(rates)
        wrong += octave_errors(rates, bpm)
    return seconds, told, wrong


@dataclass(slots=True)
class DetailScore:
    """Pauses and single beats."""

    pauses: int = 0
    found: int = 0
    invented: int = 0
    beats: int = 0
    interval_errors_ms: list[float] = field(default_factory=list)


def pauses_and_beats(seeds: Iterable[int]) -> DetailScore:
    """Score sleepers who pause for 12 to 40 s, for 5 s, and whose echo drops out."""
    score = DetailScore()
    for seed in seeds:
        rng = np.random.default_rng(seed)
        room = Scenario(480, seed)
        sleeper = room.sleeper(restless=0, breaths_per_min=rng.uniform(10, 18))
        sleeper.falls_asleep(0).stops_breathing(170, 5).fades(350, 40)
        for at in (100, 240):
            sleeper.stops_breathing(at, rng.uniform(12, 40))
        told, truth = observe(room.echoes())[0], room.truth().sleepers[0]
        found = [o.pause for o in told if o.pause]
        for pause in truth.pauses:
            hits = [
                p for p in found if p.start_s < pause.end_s and pause.start_s < p.end_s
            ]
            if pause.end_s - pause.start_s >= 10:
                score.pauses += 1
                score.found += bool(hits)
                found = [p for p in found if p not in hits[:1]]
        score.invented += len(found)

        true_ms = 1000 * np.diff(truth.beats_s)
        score.beats += int(np.sum((truth.beats_s > SETTLING_S) & (truth.beats_s < 350)))
        for o in told:
            if o.beat_intervals_ms and SETTLING_S < o.time_s < 350:
                lag_s = o.time_s + 1 - truth.beats_s[1:]
                recent_ms = true_ms[(lag_s > 0) & (lag_s < BEAT_LAG_S)]
                score.interval_errors_ms += _aligned_errors(
                    o.beat_intervals_ms, recent_ms
                )
    return score


def _aligned_errors(told_ms: tuple[float, ...], true_ms: np.ndarray) -> list[float]:
    """Return the errors of some intervals against the true run that fits them best."""
    count = min(len(told_ms), len(true_ms))
    errors = np.abs(
        np.lib.stride_tricks.sliding_window_view(true_ms, count) - told_ms[:count]
    )
    return list(errors[errors.sum(axis=1).argmin()])
