import pytest

from sleep_radar_dsp.activity.records import Activity, Stretch
from sleep_radar_dsp.health.getting_up import GettingUp, SignsMemory
from sleep_radar_dsp.health.motion_sleep import MotionSleep
from sleep_radar_dsp.health.personal_day import Sleep, day_starts, with_assumed_starts

H = 3600


def starts(*spans_h, now_h=500, **options):
    sleeps = [Sleep(a * H, b * H, (b - a) * H, *flags) for a, b, *flags in spans_h]
    return [start_s / H for start_s in day_starts(sleeps, now_h * H, **options)]


def test_naps_start_no_day_and_a_night_shift_does():
    assert starts((-1, 7), (14, 15.5), (32, 36.1), (36.3, 39.5)) == [7, 39.5]


def test_short_wakings_are_ignored_even_when_no_piece_is_long_enough():
    assert starts((0, 2), (2.5, 4.5), (5, 7)) == [7]


def test_sleeping_on_after_a_long_waking_moves_the_start():
    assert starts((0, 4), (6, 10)) == [10]


def test_the_shortest_sleep_is_adjustable():
    assert starts((0, 2.5)) == []
    assert starts((0, 2.5), min_sleep_s=2 * H) == [2.5]


def test_sleep_that_two_sources_saw_counts_once():
    assert starts((0, 2), (0.1, 2.1)) == []


def test_a_phone_on_the_desk_starts_no_day_but_one_on_the_nightstand_does():
    assert starts((0, 7), (9, 13, False), (23, 31, False)) == [7, 31]


def test_a_recording_that_stops_in_sleep_starts_the_day_only_if_it_stays_stopped():
    assert starts((0, 4, True, False), now_h=4.2) == []
    assert starts((0, 4, True, False), now_h=5.5) == [4]


def test_a_sleepless_night_makes_one_long_day_and_a_trip_many():
    assert with_assumed_starts([0, 50 * H], 60 * H) == [0, 50 * H]
    assert with_assumed_starts([0], 105 * H) == [0, 48 * H, 72 * H, 96 * H]
    assert with_assumed_starts([], 105 * H) == []


def worn(*parts):
    """Stretches of 20 s from (minutes, activity, root mean square)."""
    kinds = [kind for minutes, *kind in parts for _ in range(round(3 * minutes))]
    return [
        Stretch(20 * n, 20 * n + 20, Activity(activity), 0, rms_g)
        for n, (activity, rms_g) in enumerate(kinds)
    ]


NIGHT = worn(
    (30, "walking", 0.2),
    *[(59, "lying", 0.008), (1, "other", 0.15)] * 7,
    (30, "walking", 0.2),
    (300, "sitting", 0.008),
)


def test_an_accelerometer_finds_the_night_and_not_the_desk():
    finder = MotionSleep()
    (sleep,) = finder.push(NIGHT) + finder.finish()
    assert (sleep.start_s, sleep.end_s) == pytest.approx((1800, 7.5 * H), abs=120)
    assert sleep.proven
    assert sleep.woke


def test_an_accelerometers_sleep_does_not_depend_on_chunking():
    finder = MotionSleep()
    assert [s for one in NIGHT for s in finder.push([one])] == MotionSleep().push(NIGHT)


def test_a_sensor_that_never_stirs_proves_no_sleep_and_a_gap_ends_it():
    finder = MotionSleep()
    later = Stretch(9 * H, 9 * H + 5, Activity.LYING, 0, 0.002)
    (sleep,) = finder.push([*worn((240, "lying", 0.002)), later])
    assert (sleep.end_s, sleep.proven, sleep.woke) == (4 * H, False, False)


def days_from(events, needed):
    """Events are (hour, source) for a sign, or (hour, source, is resting)."""
    getting_up, found = GettingUp(SignsMemory(last_seen_s=0), needed), []
    for hour, source, *resting in [*events, (500, None)]:
        found.append(getting_up.advance(hour * H))
        if resting:
            getting_up.resting(source, hour * H, *resting)
        elif source:
            getting_up.sign(source, hour * H)
    return [start_s / H for start_s in found if start_s is not None]


def test_a_snack_at_night_starts_no_day_with_a_charger_alone():
    night = [(23, "c", True), (27, "c", False), (27.2, "c", True), (31, "c", False)]
    assert days_from(night, needed=1) == [31]


def test_a_long_snack_gives_only_one_of_two_signs():
    night = [(23, "c", True), (27, "c", False), (27.75, "c", True), (31, "c", False)]
    assert days_from([*night, (31.25, "brush")], needed=2) == [31]


def test_a_short_charge_in_the_afternoon_is_no_sign():
    assert days_from([(14, "c", True), (15, "c", False)], needed=1) == []


def test_a_working_day_on_the_charger_is_no_night_but_a_long_snack_is_put_right():
    hours = [0, 3.5, 4, 7, 9, 17, 23, 31]
    events = [(hour, "c", index % 2 == 0) for index, hour in enumerate(hours)]
    assert days_from(events, needed=1) == [3.5, 7, 31]


def test_a_toothbrush_starts_days_in_the_morning_only():
    hours = [7, 13, 23, 31, 49.5, 55]
    assert days_from([(hour, "brush") for hour in hours], needed=1) == [7, 31, 55]


def test_a_first_sign_at_bedtime_is_put_right_within_two_days():
    hours = [8, 16, 32, 40, 56, 64]
    assert days_from([(hour, "brush") for hour in hours], needed=1) == [8, 40, 64]
