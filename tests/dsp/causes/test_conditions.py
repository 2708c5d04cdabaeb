import numpy as np
import pytest

from sleep_radar_dsp.causes.conditions import RoomNight, find_conditions
from sleep_radar_dsp.room import Quantity

DAYS = np.arange(60)


def conditions(temperature_c, awake_share, count=60):
    return find_conditions(
        [
            RoomNight(day, awake_share[day], {Quantity.TEMPERATURE: temperature_c[day]})
            for day in range(count)
        ]
    )


def test_the_range_of_the_better_nights_is_named_once_there_are_enough():
    rng = np.random.default_rng(0)
    temperature_c = rng.uniform(15, 24, 60)
    awake = 0.08 - 0.04 * (abs(temperature_c - 19.5) < 1.5) + rng.normal(0, 0.01, 60)
    (found,) = conditions(temperature_c, awake)
    assert (found.low, found.high) == pytest.approx((18, 21), abs=1)
    assert found.minutes_gained == pytest.approx(0.04 * 480, rel=0.4)
    assert conditions(temperature_c, awake, count=20) == ()


@pytest.mark.parametrize(
    "calendar", [DAYS / 15, np.sin(DAYS / 15) * 2, 3.0 * (DAYS % 7 >= 5)]
)
def test_season_and_weekday_are_not_taken_for_the_room(calendar):
    found = 0
    for seed in range(60):
        room, sleep = np.random.default_rng(seed).normal(size=(2, 60))
        found += len(conditions(18 + calendar + room, 0.08 + 0.01 * (calendar + sleep)))
    assert found <= 3


def test_a_level_that_hardly_varies_says_nothing():
    wobble = np.random.default_rng(0).normal(size=60)
    assert conditions(19 + 0.05 * wobble, 0.08 + 0.01 * wobble) == ()
