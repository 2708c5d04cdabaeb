import numpy as np
import pytest

from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.sleep.night_heart import (
    heart_variability_ms,
    lowest_heart_bpm,
    lowest_of_lane,
)
from sleep_radar_dsp.sleep.stages import SleepState, Stage
from sleep_radar_dsp.sleep.staging import Epoch, summarize

ASLEEP = [Stage.N2] * 200


def epochs_of(intervals_ms, count=200):
    seen = Observation(
        0, 0, Presence.STILL, heart_bpm=60, beat_intervals_ms=intervals_ms
    )
    return [Epoch(0, SleepState.ASLEEP, False, summarize([seen]))] * count


@pytest.mark.parametrize("every", [1, 6, 10])
def test_the_lowest_rate_lasts_and_is_no_stray_reading(every):
    rates = [60.0] * 100 + [51.0] * 40 + [60.0] * 60
    rates[30] = 28.0
    lane = [None if index % every else bpm for index, bpm in enumerate(rates)]
    assert lowest_of_lane(lane, ASLEEP) == 51


def test_the_lowest_rate_needs_sleep_with_a_pulse():
    assert lowest_heart_bpm(epochs_of(()), ASLEEP) == 60
    assert lowest_heart_bpm(epochs_of(()), [Stage.AWAKE] * 200) is None
    assert lowest_of_lane((), ASLEEP) is None
    assert lowest_of_lane(([60.0] + [None] * 29) * 30, ASLEEP * 5) is None


def test_a_missed_beat_does_not_raise_the_variability():
    beats_ms = [980.0, 1020.0] * 15
    beats_ms[10:12] = [2000.0]
    assert heart_variability_ms(epochs_of(tuple(beats_ms)), ASLEEP) == 40


def test_variability_needs_clean_beats_for_much_of_the_night():
    clean = (980.0, 1020.0) * 15
    noise = tuple(np.random.default_rng(0).uniform(300, 2000, 30))
    epochs = epochs_of(clean, 40) + epochs_of(noise, 160)
    assert heart_variability_ms(epochs, ASLEEP) is None
