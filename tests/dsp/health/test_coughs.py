import json
from dataclasses import replace

import numpy as np
import pytest

from sleep_radar_dsp.formats.plain import to_plain
from sleep_radar_dsp.health.coughs import CoughTrends, cough_trends
from sleep_radar_dsp.sleep.records import Summary

HOURS_8 = 8 * 3600
NIGHT = Summary(
    0, 0, HOURS_8, False, 0, HOURS_8, HOURS_8, HOURS_8, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0
)


def nights(coughs, **series):
    return [
        replace(
            NIGHT,
            start_s=day * 86400,
            coughs=int(count),
            **{name: values[day] for name, values in series.items()},
        )
        for day, count in enumerate(coughs)
    ]


def test_naps_and_nights_without_a_microphone_say_nothing():
    naps = [replace(night, is_nap=True) for night in nights(range(20))]
    assert cough_trends([NIGHT, *naps]) == CoughTrends()


def test_under_a_week_gives_a_count_but_no_trend():
    assert cough_trends(nights([1, 2, 3, 4, 5, 6])) == CoughTrends(6, 3.5)


def test_each_figure_has_its_own_trend_whatever_the_order_of_nights():
    history = nights(
        range(20, 10, -1),
        cough_length_s=np.linspace(0.3, 0.6, 10),
        cough_level_db=[60, 62] * 5,
        cough_wakings=[None] * 10,
    )
    trends = cough_trends(history[::-1])
    assert (trends.count, trends.length) == ("falling", "rising")
    assert (trends.loudness, trends.wakings) == ("steady", "unknown")
    assert json.loads(json.dumps(to_plain(trends)))["count"] == "falling"


def test_one_bad_night_is_no_rise():
    assert cough_trends(nights([3, 5, 4, 2, 5, 3, 4, 2, 3, 400])).count == "steady"


def test_longer_nights_are_no_rise():
    hours = range(4, 13)
    history = nights([2 * h for h in hours], time_in_bed_s=[3600 * h for h in hours])
    assert cough_trends(history).count == "steady"


def test_an_old_cold_is_forgotten():
    trends = cough_trends(nights([80] * 30 + [2] * 28))
    assert (trends.nights, trends.per_night, trends.count) == (28, 2, "steady")


@pytest.mark.parametrize(
    ("counts", "advice"),
    [
        pytest.param(range(2, 44, 2), ("see_clinician",), id="keeps rising"),
        pytest.param(
            [0] * 21 + [6, 9, 12, 15, 20, 24, 30],
            ("see_clinician",),
            id="after quiet weeks",
        ),
        pytest.param(range(2, 18, 2), (), id="only a week"),
        pytest.param([0] * 5 + [1] * 5 + [2] * 5 + [3] * 5, (), id="few coughs"),
        pytest.param([*range(2, 42, 2), 30, 22, 18, 14, 10], (), id="getting better"),
    ],
)
def test_a_clinician_is_suggested_only_for_a_lasting_rise(counts, advice):
    assert cough_trends(nights(counts)).advice == advice


@pytest.mark.parametrize(
    ("driest", "coughs_when_dry", "advice"),
    [(25, 20, ("raise_humidity",)), (25, -20, ()), (50, 20, ())],
)
def test_humidity_is_suggested_when_coughs_go_with_dry_nights(
    driest, coughs_when_dry, advice
):
    rng = np.random.default_rng(0)
    dryness = rng.random(21)
    humidity = [None, *(driest + 25 * (1 - dryness[1:]))]
    history = nights(
        rng.poisson(22 + coughs_when_dry * dryness), humidity_percent=humidity
    )
    assert cough_trends(history).advice == advice


def test_steady_sleepers_are_seldom_advised():
    rng = np.random.default_rng(1)
    histories = (
        nights(rng.poisson(8, 28), humidity_percent=rng.uniform(30, 55, 28))
        for _ in range(200)
    )
    assert sum(bool(cough_trends(history).advice) for history in histories) <= 14
