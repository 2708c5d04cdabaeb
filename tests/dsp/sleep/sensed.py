"""Simulated nights as ordinary sensors report them."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.inputs import Silence
from sleep_radar_dsp.sleep.records import Night, Transition
from sleep_radar_lab.simulator import HOUR, MINUTE, Scenario
from sleep_radar_lab.simulator.sensors import Device, Fitter

BEDTIME_S, WOKEN_S, TRIP_S, UP_S = HOUR, 3.5 * HOUR, 6 * HOUR + 10 * MINUTE, 9 * HOUR


@cache
def usual_night(seed=0, hours=10):
    """In bed for 8 h, woken once, and once out for five minutes."""
    room = Scenario(hours * HOUR, seed)
    sleeper = (
        room.sleeper().goes_to_bed(BEDTIME_S).falls_asleep(BEDTIME_S + 15 * MINUTE)
    )
    sleeper.wakes(WOKEN_S, for_s=3 * MINUTE)
    sleeper.wakes(TRIP_S).leaves_bed(TRIP_S + MINUTE, for_s=5 * MINUTE)
    sleeper.falls_asleep(TRIP_S + 12 * MINUTE)
    sleeper.wakes(UP_S - 10 * MINUTE).leaves_bed(UP_S)
    return room.truth().sleepers[0]


def fitter(seed=0, hours=10):
    return Fitter(usual_night(seed % 3, hours), np.random.default_rng(seed))


@dataclass
class Run:
    engine: BedEngine
    outputs: list

    @property
    def nights(self):
        latest = {o.summary.start_s: o for o in self.outputs if isinstance(o, Night)}
        return list(latest.values())

    @property
    def summary(self):
        (night,) = self.nights
        return night.summary

    def events(self, kind):
        return [o for o in self.outputs if isinstance(o, Transition) and o.kind == kind]

    def trust(self, source):
        return next(s.trust for s in self.engine.live(0).sensors if s.source == source)

    def assert_usual(self):
        summary = self.summary
        assert abs(summary.total_sleep_s - usual_night().total_sleep_s) <= 30 * MINUTE
        assert 1 <= summary.awakenings <= 4
        assert (summary.exits, len(self.events("left_bed"))) == (1, 2)
        assert summary.score is not None


def follow(*devices, until_s=14 * HOUR, memory=None, **settings):
    both = Device.together(devices)
    engine = BedEngine(BedSettings(sensors=both.sensors, **settings), memory)
    inputs = [*(r for r in both.readings if r.time_s < until_s), Silence(until_s)]
    return Run(engine, [output for item in inputs for output in engine.push(item)])
