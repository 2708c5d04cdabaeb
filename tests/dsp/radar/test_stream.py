"""Echoes of any shape, cut anyhow, and with every fault."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_lab.simulator import Radar, Scenario

from .helpers import (
    any_vitals,
    breathing,
    during,
    moving_seconds,
    pauses,
    present,
    run,
    sine_chest,
)

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
NOW_S = 1_800_000_000.0


def part(block, from_s, to_s, shift_s=0.0):
    first, last = round(from_s * block.fs), round(to_s * block.fs)
    time_s = block.time_s + first / block.fs + shift_s
    return replace(block, time_s=time_s, iq=block.iq[first:last])


@pytest.mark.parametrize("fs", [12.94, 20, 125])
def test_the_result_does_not_depend_on_the_blocks(fs):
    room = Scenario(70, start_s=NOW_S, radar=Radar(2, 12, fs))
    room.sleeper().turns_over(30)
    (whole,) = room.echoes(block_s=70)
    whole.iq[200:203] = np.nan
    cuts = [0, *np.sort(np.random.default_rng(0).uniform(0, 70, 150)), 71]
    told = run([whole])
    assert any_vitals(told)
    assert run(part(whole, *span) for span in pairwise(cuts)) == told


@pytest.mark.parametrize(
    "shape",
    [
        {"fs": 8.0},
        {"fs": 50.095},
        {"fs": 200.0},
        {"scale": 1e-25},
        {"scale": 1e30},
        {"antennas": 1, "distance_m": [0.6]},
        {"antennas": 1, "distance_m": [0.0], "at_m": 0.0},
        {"antennas": 4, "distance_m": np.arange(1.0, 0.2, -0.005)},
        {"distance_m": np.arange(0, 5, 0.1), "at_m": 3.2},
        {"distance_m": [5.0, 5.3, 5.6], "at_m": 5.3},
        {"time_s": NOW_S + 0.37},
    ],
    ids="-".join,
)
def test_any_radar(shape):
    told = run([sine_chest(40, **shape)])
    assert present(told) == 1
    assert breathing(told) == pytest.approx(14, abs=0.3)
    assert told[-1].distance_m == pytest.approx(shape.get("at_m", 0.6), abs=0.05)


def test_a_short_recording_gives_a_rate():
    assert breathing(run([sine_chest(14, per_min=18)])) == pytest.approx(18, abs=1)


@pytest.mark.parametrize("frames", [0, 1, 2, 3, 5, 21, 45])
def test_a_few_frames_give_no_vitals(frames):
    told = run([part(sine_chest(3), 0, frames / 20)])
    assert len(told) == -(-frames // 20)
    assert not any_vitals(told)


@pytest.mark.parametrize("value", [np.nan, np.inf, 3e38, 0])
@pytest.mark.parametrize("where", [np.s_[800:900], np.s_[800], np.s_[800:810, 0, 2]])
def test_bad_values_do_not_poison_what_follows(value, where):
    block = sine_chest(120)
    block.iq[where] = value
    told = run([block])
    assert pauses(told) == []
    assert present(during(told, 85)) == 1
    assert all(
        o.breaths_per_min == pytest.approx(14, abs=0.3) for o in during(told, 100)
    )


def test_a_dead_antenna_is_left_out():
    block = sine_chest()
    block.iq[:, 0] = np.nan
    assert breathing(run([block])) == pytest.approx(14, abs=0.3)


def test_lost_frames_are_no_movement_and_a_gap_stays_a_gap():
    block = sine_chest(120)
    spans = [(0, 30), (30.05, 40), (40.3, 60), (75, 120)]
    told = run(part(block, *span) for span in spans)
    assert [o.time_s for o in told] == [*range(60), *range(75, 120)]
    assert present(told) == 1
    assert moving_seconds(told) == pauses(told) == []
    assert breathing(during(told, 95)) == pytest.approx(14, abs=0.3)


def test_repeated_frames_are_dropped():
    block = sine_chest()
    assert run([part(block, 0, 30), part(block, 28, 29), part(block, 25, 60)]) == run(
        [block]
    )


def test_a_clock_that_is_slewed_changes_nothing():
    block = sine_chest(90)
    told = run(part(block, s, s + 1, shift_s=0.002 * s) for s in range(90))
    assert [o.time_s for o in told] == list(range(91))
    assert moving_seconds(told) == []


@pytest.mark.parametrize("jump_s", [-3600, 1e9])
def test_a_clock_that_jumps_and_returns_does_not_poison_what_follows(jump_s):
    block = sine_chest(120, time_s=NOW_S)
    told = run([part(block, 0, 40), part(block, 40, 45, jump_s), part(block, 45, 120)])
    later = during(told, NOW_S + 80, NOW_S + 120)
    assert len(later) == 40
    assert all(o.breaths_per_min == pytest.approx(14, abs=0.3) for o in later)


def test_frozen_frames_say_nothing():
    block = sine_chest(90)
    block.iq[800:] = block.iq[800]
    told = run([block])
    assert told[-1].time_s <= 41
    assert pauses(told) == []


def test_a_phase_that_is_held_at_zero_is_nobody():
    silent = EchoBlock(0, 10, np.zeros((400, 1, 1), np.complex64), np.ones(1), 60e9)
    told = run([silent])
    assert (len(told), present(told)) == (40, 0)


def test_another_radar_may_take_over():
    told = run(
        [sine_chest(30), sine_chest(40, antennas=3, fs=30, time_s=30, per_min=20)]
    )
    assert [o.time_s for o in told] == list(range(70))
    assert breathing(during(told, 50)) == pytest.approx(20, abs=0.3)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"fs": 0.0}, "fs"),
        ({"fs": np.nan}, "fs"),
        ({"time_s": np.inf}, "time"),
        ({"carrier_hz": 60.0}, "carrier_hz"),
        ({"distance_m": np.ones(2)}, "distance_m"),
        ({"distance_m": np.full(5, np.nan)}, "distance_m"),
        ({"iq": np.zeros((20, 5), np.complex64)}, "indexed"),
        ({"iq": np.zeros((20, 99, 5), np.complex64)}, "antennas"),
    ],
)
def test_impossible_echoes_are_refused_and_nothing_is_lost(change, cause):
    block, chain = sine_chest(40), RadarPipeline()
    told = chain.push(part(block, 0, 20))
    with pytest.raises(InputError, match=cause):
        chain.push(replace(part(block, 20, 21), **change))
    told += chain.push(part(block, 20, 40)) + chain.finish()
    assert told == run([block])


@pytest.mark.parametrize(
    "wrong",
    [{"sleepers": 0}, {"sleepers": 3}, {"zone_m": (1, 0.5)}, {"zone_m": (0, np.nan)}],
)
def test_impossible_settings_are_refused(wrong):
    with pytest.raises(InputError):
        RadarSettings(**wrong)


@settings(max_examples=40)
@given(
    seed=st.integers(0, 1000),
    fs=st.floats(4, 70),
    shape=st.tuples(st.integers(1, 3), st.integers(1, 6)),
    spacing_m=st.sampled_from([0.0, 0.05, 0.6]),
    sleepers=st.integers(1, 2),
    kinds=st.lists(
        st.sampled_from(["noise", "walk", "tone", "flat", "ramp", "lost"]), max_size=4
    ),
)
def test_whatever_comes_gives_orderly_finite_observations(
    seed, fs, shape, spacing_m, sleepers, kinds
):
    rng = np.random.default_rng(seed)
    parts = [np.zeros((0, *shape))]
    for kind in kinds:
        count = rng.integers(1, 15 * fs)
        noise = rng.normal(size=(count, *shape, 2)).view(complex)[..., 0]
        frame = np.arange(count)[:, None, None]
        made = {
            "noise": noise,
            "walk": noise.cumsum(axis=0),
            "tone": noise[0] * np.exp(4j * np.sin(1.5 * frame / fs)),
            "flat": noise[0] + 0 * frame,
            "ramp": noise[0].real * frame,
            "lost": noise * np.nan,
        }
        parts.append(made[kind] * 10.0 ** rng.choice([-20, 0, 0, 0, 20]))
    iq = np.concatenate(parts).astype(np.complex64)
    distance_m = 0.5 + spacing_m * np.arange(shape[1])
    told = run([EchoBlock(0.0, fs, iq, distance_m, 60e9)], sleepers)
    order = [(o.time_s, o.sleeper) for o in told]
    assert order == sorted(set(order))
    for o in told:
        values = (o.movement, o.breaths_per_min, o.heart_bpm, o.distance_m, *o.chest_mm)
        assert np.isfinite([value for value in values if value is not None]).all()
        assert 0 <= o.quality <= 1
