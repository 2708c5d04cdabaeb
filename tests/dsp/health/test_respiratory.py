from dataclasses import replace

import pytest

from sleep_radar_dsp.health.breathing_test import BreathingTest
from sleep_radar_dsp.health.respiratory import DatedTest, Part, respiratory_status
from sleep_radar_lab.health.respiratory_people import simulate_person

DAY = 86400
NOW = 28 * DAY
USUAL = {
    "breaths_per_min": 14.0,
    "breath_depth_mm": 4.0,
    "coughs": 12,
    "awakenings": 2,
    "wake_after_onset_s": 900,
}
NIGHTS = [replace(night, **USUAL) for night in simulate_person(0, 28).nights]


def ending(count=3, **figures):
    return NIGHTS[:-count] + [replace(night, **figures) for night in NIGHTS[-count:]]


def taken(days_ago, rate=14.0, coughs=0, amplitude=1.0, source="radar"):
    result = BreathingTest(120, rate, amplitude, 60 / rate, (5.0,) * coughs)
    return DatedTest(NOW - days_ago * DAY, source, result)


def test_a_steady_cougher_is_low_and_a_part_without_data_unknown():
    status = respiratory_status(NOW, NIGHTS)
    assert [status.part(part) for part in Part] == ["low", "low", None, "low"]
    assert (status.level, status.reasons) == ("low", [])


def test_too_little_or_too_old_is_unknown():
    assert respiratory_status(NOW, NIGHTS[-7:]).level is None
    assert respiratory_status(NOW, NIGHTS[-8:]).level == "low"
    assert respiratory_status(NOW + 4 * DAY, NIGHTS).level is None


@pytest.mark.parametrize(
    ("figures", "part", "level"),
    [
        ({"breaths_per_min": 15.5}, Part.BREATHLESSNESS, "medium"),
        ({"breaths_per_min": 18.0}, Part.BREATHLESSNESS, "high"),
        ({"breaths_per_min": 11.0}, Part.BREATHLESSNESS, "low"),
        ({"breath_depth_mm": 2.6}, Part.BREATHLESSNESS, "low"),
        ({"breath_depth_mm": 0.5}, Part.BREATHLESSNESS, "medium"),
        ({"coughs": 35}, Part.COUGHS, "medium"),
        ({"coughs": 90}, Part.COUGHS, "high"),
        ({"awakenings": 5, "wake_after_onset_s": 2400}, Part.SLEEP_QUALITY, "medium"),
        ({"awakenings": 9, "wake_after_onset_s": 6000}, Part.SLEEP_QUALITY, "high"),
    ],
)
def test_three_changed_nights_are_judged_and_one_is_not(figures, part, level):
    status = respiratory_status(NOW, ending(**figures))
    assert status.part(part) == status.level == level
    assert respiratory_status(NOW, ending(1, **figures)).level == "low"


def test_small_changes_count_when_they_come_together():
    small = {"breaths_per_min": 14.8, "coughs": 22, "awakenings": 5}
    for name, value in small.items():
        assert respiratory_status(NOW, ending(**{name: value})).level == "low"
    assert len(respiratory_status(NOW, ending(**small)).reasons) == 3


@pytest.mark.parametrize("flaw", [{"is_nap": True}, {"coverage": 0.2}])
def test_naps_and_patchy_nights_are_left_out(flaw):
    assert respiratory_status(NOW, ending(2, breaths_per_min=25, **flaw)).level == "low"


def test_a_missing_figure_spoils_no_other():
    nights = ending(2, breaths_per_min=float("nan"), coughs=None)
    assert respiratory_status(NOW, nights).level == "low"


@pytest.mark.parametrize(
    ("steps", "level"), [(7000, "low"), (4000, "medium"), (0, "high")]
)
def test_waking_activity_falls(steps, level):
    days = [(day * DAY, 8000 if day < 26 else steps) for day in range(29)]
    assert respiratory_status(NOW, activity=days).part(Part.WAKING_ACTIVITY) == level


@pytest.mark.parametrize(
    ("tests", "level"),
    [
        ([taken(1), taken(8, coughs=5)], "low"),
        ([taken(1, coughs=1)], "medium"),
        ([taken(1, coughs=1), taken(6, coughs=1)], "high"),
        ([taken(1, rate=20), taken(2, rate=15)], "low"),
        ([taken(1, rate=19)], "high"),
        ([taken(1, rate=9)], "high"),
    ],
)
def test_the_weeks_breathing_tests_have_fixed_limits(tests, level):
    assert respiratory_status(NOW, tests=tests).level == level


def test_the_limits_are_adjustable():
    status = respiratory_status(
        NOW, tests=[taken(1, rate=19)], usual_rate_per_min=(12, 22)
    )
    assert status.level == "low"


def test_shallower_tests_count_only_from_the_same_source_on_different_days():
    before = [taken(day) for day in range(4, 14)]

    def level(days_ago, **changes):
        latest = [taken(day, amplitude=0.4, **changes) for day in days_ago]
        return respiratory_status(NOW, tests=before + latest).level

    assert level([0, 1, 2]) == "medium"
    assert level([0, 1, 2], source="file") == "low"
    assert level([0, 0.01, 0.02]) == "low"
