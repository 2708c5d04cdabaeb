from dataclasses import replace
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from sleep_radar_dsp.health.trends import trends
from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.records import Doubt, Exposure

from ..sleep.bedroom import HOUR, MINUTE, Bedroom

BERLIN = ZoneInfo("Europe/Berlin")


@pytest.fixture(scope="module")
def night():
    summary = Bedroom().lie_still(HOUR).finish().night.summary

    def build(day, minutes_late=0, hours=7, **changes):
        # The clocks go back on the third night.
        start = datetime(2026, 10, 23, tzinfo=BERLIN) + timedelta(
            day, minutes=minutes_late
        )
        start_s, end_s = start.timestamp(), (start + timedelta(hours=hours)).timestamp()
        times = {
            "start_s": start_s,
            "fell_asleep_s": start_s,
            "woke_s": end_s,
            "end_s": end_s,
        }
        return replace(
            summary, total_sleep_s=hours * HOUR, is_nap=hours < 3, **times, **changes
        )

    return build


def test_no_nights_give_no_figures():
    found = trends([], UTC)
    assert (found.nights, found.total_sleep_s, found.bedtime_of_day_s) == (
        0,
        None,
        None,
    )
    assert (found.total_sleep_trend, found.disturbers) == ("unknown", ())


def test_bedtimes_either_side_of_midnight_average_to_midnight(night):
    found = trends([night(0, -20), night(1, 20), night(4, -20), night(5, 20)], BERLIN)
    assert found.bedtime_of_day_s == 0
    assert found.wake_time_of_day_s == 7 * HOUR
    assert found.irregularity_s == 20 * MINUTE


def test_naps_stay_out_of_the_means(night):
    found = trends([night(1), night(0, 14 * 60, hours=1), night(0)], BERLIN)
    assert (found.nights, found.naps, found.total_sleep_s) == (2, 1, 7 * HOUR)
    assert found.irregularity_s is None


def test_shortening_nights_are_falling(night):
    nights = [night(day, hours=8 - day / 4) for day in range(8)]
    assert trends(nights, BERLIN).total_sleep_trend == "falling"


def test_evidence_is_gathered_over_the_nights(night):
    boiler = Exposure(
        "climate.boiler", CauseKind.CLIMATE, "Boiler", "heating", 1, 1, 0.01
    )
    (found,) = trends(
        [night(day, exposures=(boiler,)) for day in range(4)], BERLIN
    ).disturbers
    assert (found.occurrences, found.wakings, found.passes) == (4, 4, True)


def test_a_doubted_night_stays_out(night):
    believed = [night(0), night(1)]
    stuck = night(2, hours=20, doubt=Doubt.TOO_LONG)
    assert trends([*believed, stuck], BERLIN) == trends(believed, BERLIN)
