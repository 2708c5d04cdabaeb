import numpy as np
import pytest
from scipy import stats

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.health.trend_test import MAX_VALUES, trend_test


@pytest.mark.parametrize("count", [4, 7, 12])
def test_short_series_match_scipys_exact_test(count):
    values = np.random.default_rng(count).normal(size=count) + 0.3 * np.arange(count)
    trend = trend_test(values)
    exact = stats.kendalltau(range(count), values, method="exact")
    assert trend.p_value == pytest.approx(exact.pvalue)
    assert trend.slope == pytest.approx(stats.theilslopes(values).slope)


def test_counts_with_ties_are_rarely_called_a_trend_by_chance():
    rng = np.random.default_rng(0)
    called = [trend_test(rng.poisson(2, 14)).direction() != 0 for _ in range(600)]
    assert 0 < np.mean(called) <= 0.05


def test_one_odd_night_neither_makes_nor_hides_a_trend():
    assert trend_test([3, 4, 3, 4, 3, 4, 90]).direction() == 0
    assert trend_test([9, 8, 7, 6, 5, 4, 3, 2, 1, 0, -1, 90]).direction() == -1


def test_slope_is_per_unit_of_time_and_skips_missing_values():
    trend = trend_test([8, None, 0, np.nan, 2, 20, np.inf], [4, 5, 0, 6, 1, 10, 11])
    assert (trend.count, trend.slope) == (4, 2)


def test_a_flat_series_has_no_trend_and_a_short_one_no_verdict():
    assert trend_test([5] * 9).p_value == 1
    assert trend_test([1, 2, 3]) is None
    assert trend_test([1, 2, 3, 4], [0, 0, 0, 0]) is None


def test_unusable_series_are_refused():
    with pytest.raises(InputError, match="at most"):
        trend_test([0] * (MAX_VALUES + 1))
    with pytest.raises(InputError, match="one time for each"):
        trend_test([1, 2], [1])


def test_a_rise_after_weeks_of_zeros_has_a_direction():
    assert trend_test([0] * 21 + [6, 9, 12, 15, 20, 24, 30]).direction() == 1
