"""The demo's past."""

from datetime import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest

from sleep_radar_lab.demo import history
from sleep_radar_lab.demo.run import host_time_zone

HOUR = 3600


@pytest.mark.parametrize("zone", ["Europe/Berlin", "Asia/Kolkata"])
@pytest.mark.parametrize("hour", [0, 4, 5, 7, 8, 23])
def test_last_night_has_just_ended_at_any_time_of_day(zone, hour):
    now_s = datetime(2026, 10, 26, hour, tzinfo=ZoneInfo(zone)).timestamp()

    spans = history.spans(now_s, ZoneInfo(zone))

    assert len(spans) == 14
    assert 0 <= now_s - sum(spans[0]) < 22 * HOUR
    assert all(
        later[0] - sum(earlier) > 11 * HOUR for later, earlier in pairwise(spans)
    )


@pytest.mark.parametrize("start_s", [1_797_462_000, 1_797_462_017])
def test_the_engine_blames_the_boiler_twice_last_night(start_s):
    nights = history.couple_night(start_s, history.NIGHT_S, ago=0)

    (left,) = (night for night in nights if night.summary.sleeper == 0)
    assert [w.causes[0].name for w in left.awakenings if w.causes].count("Boiler") == 2


def test_the_time_zone_is_the_hosts_unless_that_is_nonsense(monkeypatch):
    monkeypatch.setenv("TZ", "Asia/Kolkata")
    assert host_time_zone() == "Asia/Kolkata"

    monkeypatch.setenv("TZ", "../nowhere")
    assert ZoneInfo(host_time_zone())
