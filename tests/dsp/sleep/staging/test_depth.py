import numpy as np
import pytest

from sleep_radar_dsp.sleep.staging.depth import N3, REM, night_depths
from sleep_radar_dsp.sleep.staging.model import shipped_model
from sleep_radar_dsp.sleep.staging.signals import frozen

EPOCHS = 800


def decided(deep, rem, usual=None):
    chances = np.zeros((EPOCHS, 5))
    chances[:, N3], chances[:, REM], chances[:, 2] = deep, rem, 1 - deep - rem
    return night_depths(chances, np.ones(EPOCHS, bool), np.zeros(EPOCHS, bool), usual)


def test_a_stage_that_is_always_the_runner_up_gets_its_amount_where_it_is_likeliest():
    codes = decided(np.linspace(0.3, 0, EPOCHS), np.linspace(0, 0.3, EPOCHS))
    assert np.mean(codes == N3) == pytest.approx(0.15, abs=0.01)
    assert set(codes[:100]) == {N3}
    assert set(codes[-100:]) == {REM}


def test_usual_nights_temper_an_amount_but_never_overrule_clear_signals():
    usual, rem = shipped_model().shares_by_time, np.linspace(0.3, 0.7, EPOCHS)
    codes = decided(0.01, rem, usual)
    assert 0.3 < np.mean(codes == REM) < 0.42
    assert N3 not in codes


def test_a_coarse_rate_may_stand_still_for_longer_than_a_fine_one():
    def marked(run_points):
        changing = np.arange(1200) // run_points % 2
        return frozen(np.r_[changing, [5] * 120, changing].reshape(-1, 6) + 60.0).sum()

    assert (marked(1), marked(24)) == (20, 0)
