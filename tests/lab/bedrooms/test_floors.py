"""Floors under the figures from real bedrooms."""

import numpy as np
import pytest

from sleep_radar_dsp.analysis import analyze
from sleep_radar_dsp.sleep.model.waking import shipped_waking_model
from sleep_radar_lab.evaluate.bedrooms.homes import CLEAN, FAULTY, PATCHY, measure_homes
from sleep_radar_lab.evaluate.bedrooms.somnofy import measure_somnofy
from sleep_radar_lab.evaluate.bedrooms.wakings import held_out_models, measure_wakings
from sleep_radar_lab.train.waking import cued_nights, fit

pytestmark = pytest.mark.slow


def test_mats_against_diaries(data_dir):
    clean, patchy, faulty = (
        measure_homes(data_dir / "bedrooms/homes", names)
        for names in (CLEAN, PATCHY, FAULTY)
    )
    assert clean.right >= 0.92 * clean.in_diary
    assert patchy.right >= 0.42 * patchy.in_diary
    assert faulty.reported > 0
    assert faulty.scored_wrong == 0


def test_a_radars_nights_against_its_maker(data_dir):
    found = measure_somnofy(data_dir / "bedrooms/somnofy")
    assert np.mean(np.abs(found.table_errors_min)) <= 20
    assert np.mean(np.abs(found.history_errors_min)) <= 20
    assert max(found.daytime_errors_min) <= 15
    assert found.history_awakenings == pytest.approx(found.table_awakenings, rel=0.05)


def test_a_waking_day_is_no_sleep(data_dir):
    (sleeper,) = analyze(data_dir / "files/daytime_heart_rate.csv").sleepers
    assert (sleeper.nights, sleeper.total_sleep_s) == ((), 0)


def test_live_events_against_polysomnography(data_dir):
    nights = cued_nights(data_dir)
    assert fit(nights).both.waking == pytest.approx(
        shipped_waking_model().both.waking, abs=0.05
    )
    models = held_out_models(nights)
    walch, slpdb = (
        measure_wakings([night for night in nights if night.source == source], models)
        for source in ("walch", "slpdb")
    )
    assert np.mean(walch.real) >= 0.57
    assert np.mean(walch.found) >= 0.5
    assert np.mean(walch.found_long) >= 0.53
    assert np.median(walch.delays_s) < 60
    assert np.mean(walch.asleep_in_wake) <= 0.1
    assert np.mean(slpdb.real) >= 0.54
    assert np.mean(slpdb.found) >= 0.17
