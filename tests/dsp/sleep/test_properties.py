"""What must hold whatever the sensors and their faults, over seeded draws."""

import json
from dataclasses import replace

import numpy as np
import pytest

from sleep_radar_dsp.formats.plain import from_plain, to_plain
from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.inputs import Silence
from sleep_radar_dsp.sleep.memory import BedMemory
from sleep_radar_dsp.sleep.sensors import Signal
from sleep_radar_dsp.sleep.settings import EventTiming
from sleep_radar_lab.simulator.faults import Faults
from sleep_radar_lab.simulator.sensors import Device

from .sensed import BEDTIME_S, HOUR, MINUTE, UP_S, fitter, follow, usual_night

USELESS = [
    (Signal.PRESENCE, np.inf, 0),
    (Signal.PRESENCE, np.inf, 1),
    (Signal.PRESENCE, 30, 0),
    (Signal.PRESENCE, 1800, 0),
    (Signal.MOVEMENT, np.inf, 0),
    (Signal.MOVEMENT, np.inf, 1),
    (Signal.MOVEMENT, 30, 0),
    (Signal.MOVEMENT, 1800, 0),
    (Signal.HEART_RATE, 600, 0),
    (Signal.AWAKE, np.inf, 1),
    (Signal.AWAKE, 600, 0),
]


def drawn_bed(seed, **overrides):
    """Return one of the usual sets of sensors, each with its own faults."""
    rng, fit = np.random.default_rng(seed), fitter(seed)

    def faults(**fixed):
        return replace(Faults.drawn(rng), **overrides, **fixed)

    return Device.together(
        [
            lambda: [fit.mat(faults(lost_turns=0))],
            lambda: [fit.radar(faults())],
            lambda: [fit.mat(faults()), fit.vibration(faults())],
            lambda: [fit.load_cells(faults()), fit.energy(faults())],
            lambda: [fit.mat(faults()), fit.radar(faults())],
        ][seed % 5]()
    )


def longest(run):
    return max((n.summary for n in run.nights), key=lambda each: each.total_sleep_s)


@pytest.mark.parametrize(
    "seed",
    [*range(5), *(pytest.param(n, marks=pytest.mark.slow) for n in range(5, 20))],
)
def test_faults_drawn_at_random_leave_the_night(seed):
    summary = longest(follow(drawn_bed(seed)))
    assert (summary.start_s, summary.end_s) == pytest.approx(
        (BEDTIME_S, UP_S), abs=30 * MINUTE
    )
    assert summary.total_sleep_s == pytest.approx(
        usual_night().total_sleep_s, abs=45 * MINUTE
    )


@pytest.mark.parametrize("useless", USELESS, ids=str)
@pytest.mark.parametrize("bed", ["mat", pytest.param("radar", marks=pytest.mark.slow)])
def test_adding_a_useless_sensor_never_loses_a_night(bed, useless):
    fit = fitter(USELESS.index(useless))
    summary = longest(follow(getattr(fit, bed)(), fit.useless(*useless)))
    assert not summary.is_nap
    assert summary.total_sleep_s >= 0.75 * usual_night().total_sleep_s


@pytest.mark.parametrize("seed", [2, 4])
def test_the_form_of_the_input_never_changes_a_night(seed):
    changes = drawn_bed(seed, every_s=30, changes_only=True)
    repeats = drawn_bed(seed, every_s=30, changes_only=False)
    assert len(repeats.readings) > len(changes.readings)
    expected = follow(changes).outputs
    assert follow(repeats).outputs == expected

    # Live, the clock is read all the time.
    ticks = [Silence(float(time_s)) for time_s in range(0, 14 * HOUR + 1, 7)]
    engine = BedEngine(BedSettings(sensors=changes.sensors))
    inputs = sorted([*ticks, *changes.readings], key=lambda item: item.time_s)
    assert [output for item in inputs for output in engine.push(item)] == expected


@pytest.mark.parametrize("seed", [1, 3])
def test_a_restart_in_the_second_night_changes_nothing(seed):
    bed = drawn_bed(seed, every_s=5)
    later = [replace(r, time_s=r.time_s + 24 * HOUR) for r in bed.readings]
    two = replace(bed, readings=(*bed.readings, *later))
    cut_s = 28 * HOUR
    engine = follow(two, until_s=cut_s).engine
    assert engine.replay_from_s > UP_S

    stored = json.dumps(to_plain(engine.memory), allow_nan=False)
    memory = from_plain(BedMemory, json.loads(stored))
    journal = tuple(r for r in two.readings if r.time_s >= engine.replay_from_s)
    rebuilt = follow(
        replace(two, readings=journal), until_s=cut_s, memory=memory
    ).engine
    rest = [*(r for r in later if r.time_s >= cut_s), Silence(38 * HOUR)]
    outputs = [[o for item in rest for o in e.push(item)] for e in (engine, rebuilt)]
    assert outputs[0] == outputs[1] != []


def test_a_sensors_character_outlives_its_engine():
    bed = fitter().mat(Faults(dropouts_per_hour=10))
    first = follow(bed)
    first.engine.finish()
    second = follow(bed, memory=first.engine.memory)

    def false_exits(run):
        return [e for e in run.events("left_bed") if e.time_s < 6 * HOUR]

    assert len(false_exits(second)) == 0 < len(false_exits(first))


def test_early_events_come_sooner_and_sure_ones_are_surer():
    early, balanced, sure = (
        follow(fitter().radar(), event_timing=timing).events("woke_up")
        for timing in EventTiming
    )
    assert early[-1].time_s <= balanced[-1].time_s <= sure[-1].time_s
    assert early[-1].time_s < sure[-1].time_s
    assert min(e.confidence for e in early) < 0.85 <= min(e.confidence for e in sure)
