import math

import pytest

from sleep_radar_dsp.formats.plain import from_plain, to_plain
from sleep_radar_dsp.health.day_figures import DayFigures, DayMemory, Statistic

H = 3600


def figures(statistic, *values, scaled=False):
    day = DayFigures(DayMemory(0, 0), Statistic(statistic), scaled)
    day.start_day(0)
    for hour, value in values:
        day.update(hour * H, value)
    return day


def test_a_counter_that_resets_at_midnight_keeps_adding():
    day = figures(
        "sum", (0, 500), (10, 8000), (17, 0), (18, 300), (19, None), (20, 400)
    )
    assert day.today(21 * H) == 7900


def test_a_correction_is_no_reset_and_nonsense_is_no_reading():
    day = figures(
        "sum", (0, 0), (1, 1000), (2, 990), (3, math.nan), (4, 1e300), (5, 1100)
    )
    assert day.today(6 * H) == 1100


def test_a_start_that_is_learnt_late_takes_its_share():
    day = figures("sum", (0, 0), (12, 9000), (24.1, 9050))
    day.start_day(24 * H)
    assert (day.previous(), day.today(25 * H)) == (9000, 50)


def test_going_back_to_sleep_moves_the_start_and_keeps_the_day_before():
    day = figures("sum", (0, 0), (12, 9000))
    day.start_day(20 * H)
    day.update(20.2 * H, 9040)
    day.start_day(24 * H)
    day.start_day(20 * H)
    assert (day.started_s, day.previous(), day.today(25 * H)) == (24 * H, 9040, 0)


@pytest.mark.parametrize(
    ("statistic", "previous", "today"),
    [("mean", 70, 95), ("minimum", 60, 90), ("maximum", 90, 100)],
)
def test_a_value_holds_until_the_next_but_not_while_unknown(statistic, previous, today):
    day = figures(statistic, (0, 60), (8, None), (20, 90), (25, 100))
    day.start_day(24 * H)
    assert (day.previous(), day.today(26 * H)) == (previous, today)


def test_a_long_day_is_scaled_down_and_its_first_minute_not_blown_up():
    day = figures("sum", (0, 0), (0.01, 10), scaled=True)
    assert day.today(60) == 240
    day.update(30 * H, 12_000)
    day.start_day(48 * H)
    assert day.previous() == 6000


def test_days_go_on_turning_when_no_sleep_is_seen():
    day = figures("sum", (0, 0), (40, 100), (50, 130))
    day.advance(53 * H)
    assert day.today(53 * H) == 130
    day.advance(55 * H)
    assert (day.started_s, day.previous(), day.today(55 * H)) == (48 * H, 100, 30)


def test_memory_is_bounded_and_survives_being_stored():
    day = figures("sum", *((n / 60, n) for n in range(1500)))
    assert len(day.memory.slices) <= 200
    again = DayFigures(
        from_plain(DayMemory, to_plain(day.memory)), Statistic.SUM, False
    )
    again.start_day(24 * H)
    assert again.today(25 * H) == pytest.approx(60, abs=2)
    assert again.previous() + again.today(25 * H) == pytest.approx(1499)


def test_a_clock_that_runs_backwards_loses_nothing():
    day = figures("mean", (0, 10), (2, 20), (1, 30))
    assert day.today(4 * H) == 20
