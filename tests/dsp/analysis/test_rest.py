"""The nights in a heart rate that was recorded around the clock."""

import numpy as np
import pytest

from sleep_radar_dsp.analysis import analyze
from sleep_radar_dsp.analysis.rest import find_rest
from sleep_radar_dsp.formats.signals import Batch, Kind, Samples

from .recordings import table


def pulse(*parts, step_s=300):
    """Return the times and rates of some (hours, bpm). A rate of 0 is not worn."""
    bpm = np.concatenate([np.full(int(h * 3600 / step_s), float(b)) for h, b in parts])
    worn = np.flatnonzero(bpm)
    noise = np.random.default_rng(0).normal(1, 0.03, len(worn))
    return worn * float(step_s), (bpm[worn] * noise).round()


def hours_of_rest(*parts, kind=Kind.HEART_RATE):
    time_s, bpm = pulse(*parts)
    rest = find_rest(
        [Batch(0, {kind: Samples(time_s, 60_000 / bpm if kind is Kind.RR else bpm)})]
    )
    return rest and [(round(a / 3600), round(b / 3600)) for a, b in rest.periods_s]


@pytest.mark.parametrize("kind", [Kind.HEART_RATE, Kind.RR])
@pytest.mark.parametrize(("day", "night"), [(80, 60), (62, 48), (98, 80)])
def test_rest_is_judged_by_the_persons_own_day(kind, day, night):
    parts = [
        (10, day),
        (3, night),
        (0.5, day),
        (4.5, night),
        (8, day),
        (1, night),
        (4, day),
    ]

    assert hours_of_rest(*parts, kind=kind) == [(10, 18)]


def test_short_wearings_are_judged_by_the_long_ones():
    parts = [(16, 80), (8, 60), (6, 0), (8, 80), (4, 0), (7, 60)]

    assert hours_of_rest(*parts) == [(16, 24), (42, 49)]


def test_a_quiet_evening_is_no_rest():
    assert hours_of_rest((11, 85), (5, 78)) == []


@pytest.mark.parametrize("parts", [[(8, 80), (16, 0), (8, 80)], [(15, 58)]])
def test_nights_alone_are_left_to_the_engine(parts):
    assert hours_of_rest(*parts) is None


def test_a_table_of_a_whole_day_gives_only_its_night(tmp_path):
    time_s, bpm = pulse((8, 82), (5, 60), (3, 82), step_s=60)
    analysis = analyze(table(tmp_path, time=time_s, heart_rate=bpm))
    (night,) = analysis.nights

    assert (night.summary.start_s, night.summary.end_s) == pytest.approx(
        (8 * 3600, 13 * 3600), abs=1800
    )
    assert ["through the day" in warning for warning in analysis.warnings] == [True]
