"""Vital signs from one chest's waveform, without the rest of the chain."""

import subprocess
import sys

import numpy as np
import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.radar.vitals import Vitals, VitalsMonitor

from ..helpers import MM_PER_RAD, breathing, heart


def chest_mm(fs, duration_s=90, hold_s=(0, 0)):
    t = np.arange(duration_s * fs) / fs
    breathing_s = t - np.clip(t - hold_s[0], 0, hold_s[1] - hold_s[0])
    beats = 0.15 * np.exp(-(((t * 66 / 60) % 1 - 0.5) ** 2) / 0.02)
    noise = np.random.default_rng(0).normal(0, 0.005, len(t))
    return 2 * np.sin(2 * np.pi * 14 / 60 * breathing_s) + beats + noise


def monitored(samples, fs, moving=()):
    monitor = VitalsMonitor(fs)
    return [
        monitor.push(second, part, moving=second in moving)
        for second, part in enumerate(samples.reshape(-1, fs))
    ]


@pytest.mark.parametrize("fs", [8, 20, 50])
@pytest.mark.parametrize("as_iq", [False, True])
def test_displacement_and_iq_give_both_rates_and_the_depth(fs, as_iq):
    samples = chest_mm(fs)
    told = monitored(3 + np.exp(-1j * samples / MM_PER_RAD) if as_iq else samples, fs)
    assert breathing(told) == pytest.approx(14, abs=0.3)
    assert heart(told) == pytest.approx(66, abs=1)
    assert told[-1].breath_depth_mm == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize("later_bpm", [None, 45, 84, 132])
def test_a_pulse_that_is_counted_on_is_let_go_when_it_ends_or_leaps(later_bpm):
    t = np.arange(240 * 20) / 20
    # Just after a search, so that counting alone has to notice.
    bpm = np.where(t < 182, 66, later_bpm or 0)
    beats = 0.15 * np.exp(-((np.cumsum(bpm / 1200) % 1 - 0.5) ** 2) / 0.02)
    noise = np.random.default_rng(0).normal(0, 0.005, len(t))
    told = monitored(2 * np.sin(2 * np.pi * 14 / 60 * t) + beats + noise, 20)
    assert heart(told[120:182]) == pytest.approx(66, abs=1)
    assert heart(told[215:235]) == pytest.approx(later_bpm, abs=2)


def test_a_held_breath_is_a_pause():
    told = monitored(chest_mm(10, hold_s=(45, 65)), 10)
    (pause,) = [vitals.pause for vitals in told if vitals.pause]
    assert (pause.start_s, pause.end_s) == pytest.approx((45, 65), abs=1.5)


def test_movement_and_lost_samples_have_no_rates_and_do_no_lasting_harm():
    samples = chest_mm(10, 120)
    samples[800] = np.nan
    told = monitored(samples, 10, moving=range(40, 46))
    assert breathing(told[40:50]) is None
    assert told[80] == Vitals()
    assert breathing(told[100:]) == pytest.approx(14, abs=0.3)


def test_too_slow_a_waveform_is_refused():
    with pytest.raises(InputError, match="samples a second"):
        VitalsMonitor(5)


def test_it_loads_no_other_stage():
    code = "import sys, sleep_radar_dsp.radar.vitals; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "sleep_radar_dsp.radar.vitals" in loaded
    assert "sleep_radar_dsp.radar.pipeline" not in loaded


@pytest.mark.parametrize("moving", [(), (60,), range(58, 63)])
def test_breaths_that_turn_shallow_are_no_pause(moving):
    samples = chest_mm(10, 130)
    samples[600:] *= 0.08
    told = monitored(samples, 10, moving)
    assert not any(vitals.pause for vitals in told)
    assert breathing(told[90:]) == pytest.approx(14, abs=0.3)
